package org.zonoreach.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where the project's files are, and how its JVMs are started. */
public final class Checkout {

    /** The option without which a JVM has no simd back end. */
    public static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

    private Checkout() {}

    /** Resolves a path against the project's root. */
    public static Path file(String relative) {
        return Path.of(System.getProperty("zonoreach.root", "")).resolve(relative);
    }

    /** Returns the options of every measured JVM, which are those of the launcher that bear on speed. */
    public static List<String> jvmOptions() {
        List<String> options =
                new ArrayList<>(List.of("-Dsun.misc.unsafe.memory.access=allow", "--enable-native-access=ALL-UNNAMED"));
        if (System.getProperty("os.name", "").equals("Linux")) {
            options.add("-XX:+UseTransparentHugePages");
        }
        return options;
    }
}
