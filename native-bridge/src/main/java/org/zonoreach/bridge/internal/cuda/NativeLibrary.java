package org.zonoreach.bridge.internal.cuda;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import org.zonoreach.bridge.internal.Failures;

/** Loads JCuda's native library, which links to the driver's. A JVM gets one attempt, so the outcome is kept. */
final class NativeLibrary {

    private static final String DRIVER_CLASS = "jcuda.driver.JCudaDriver";
    private static final String TEMPORARY = "java.io.tmpdir";
    private static final String FOLDER_MEND =
            "; name a folder that can be written to and allows programs with -D" + TEMPORARY;

    private static final Optional<String> WHY_NOT = load();

    private NativeLibrary() {}

    /** Says why the library did not load, or is empty. */
    static Optional<String> whyNot() {
        return WHY_NOT;
    }

    /**
     * JCuda unpacks its library into the temporary folder, and loads any file of that name that is there already, be it
     * cut short or another user's. It takes no other folder, so the property names a new, private one while it loads.
     */
    private static Optional<String> load() {
        if (!Failures.isOnClassPath(DRIVER_CLASS)) {
            return Optional.of(Failures.notShipped("JCuda", "org.jcuda:jcuda:12.6.0"));
        }
        String shared = System.getProperty(TEMPORARY);
        File folder;
        try {
            folder = Files.createTempDirectory("zonoreach-cuda").toFile();
        } catch (IOException e) {
            return Optional.of("JCuda's library could not be unpacked in " + shared + FOLDER_MEND);
        }
        // Not sooner, since another thread may read the property meanwhile.
        folder.deleteOnExit();
        System.setProperty(TEMPORARY, folder.getPath());
        try {
            Class.forName(DRIVER_CLASS);
            return Optional.empty();
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.of(explain(cause(e).replace(folder + File.separator, "")));
        } finally {
            System.setProperty(TEMPORARY, shared);
            removeLibraries(folder);
        }
    }

    private static void removeLibraries(File folder) {
        File[] libraries = folder.listFiles((parent, name) -> name.contains("JCuda"));
        for (File library : libraries == null ? new File[0] : libraries) {
            if (!library.delete()) {
                library.deleteOnExit();
            }
        }
    }

    /** JCuda's message holds two stack traces. The one that matters is of the attempt on its own jar. */
    private static String cause(Throwable failure) {
        return String.valueOf(failure.getMessage())
                .lines()
                .dropWhile(line -> !line.endsWith("as a resource:"))
                .skip(1)
                .findFirst()
                .map(line -> line.replaceFirst("^java\\.[\\w.]+: ", ""))
                .orElseGet(() -> Failures.rootMessage(failure));
    }

    /** Adds the mend to the words of the system's loader. */
    static String explain(String cause) {
        String quoted = " (" + cause + ")";
        if (cause.contains("No resource found")) {
            return "JCuda's native library is missing" + quoted
                    + "; add org.jcuda:jcuda-natives:12.6.0, which exists for x86-64 Linux and Windows";
        }
        if (cause.contains("libcuda.so") || cause.contains("dependent libraries")) {
            return "the NVIDIA driver's CUDA library did not load" + quoted
                    + "; this back end needs an NVIDIA GPU and driver 525 or newer";
        }
        if (cause.contains("failed to map segment") || cause.contains("No space left")) {
            return "JCuda's library could not run from the temporary folder" + quoted + FOLDER_MEND;
        }
        return "JCuda's native library did not load" + quoted + "; mend that, or use the auto back end";
    }
}
