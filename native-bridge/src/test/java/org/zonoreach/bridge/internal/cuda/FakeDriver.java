package org.zonoreach.bridge.internal.cuda;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.zonoreach.bridge.Tool;

/** Builds, loads and controls src/test/cpp/fake_libcuda.cpp. */
final class FakeDriver {

    private FakeDriver() {}

    /** The stand-in's settings and counters, in its order. */
    enum Register {
        DEVICES,
        MEMORY,
        MULTIPROCESSORS,
        /** How many allocations, copies, launches and waits succeed before one fails, or -1. */
        CALLS_UNTIL_FAULT,
        /** What every wait returns, once queued work has failed. */
        LASTING_ERROR,
        USED,
        ALLOCATIONS,
        UPLOADED,
        COPIES,
        LAUNCHES,
        LARGEST_GRID,
        WAITS;

        @SuppressWarnings("EnumOrdinal")
        long get() {
            return read(ordinal());
        }

        @SuppressWarnings("EnumOrdinal")
        void set(long value) {
            write(ordinal(), value);
        }
    }

    /** Must come before JCuda's first use: its library then binds to the libcuda.so.1 that is already loaded. */
    static void load() throws IOException, InterruptedException {
        assumeTrue(
                System.getProperty("os.name").equals("Linux")
                        && System.getProperty("os.arch").equals("amd64"),
                "the stand-in driver needs x86-64 Linux");
        String library = Path.of("target", "fake-libcuda.so").toAbsolutePath().toString();
        Tool.run(
                "g++",
                "-std=c++17",
                "-O2",
                "-fno-strict-aliasing",
                "-Wall",
                "-Werror",
                "-shared",
                "-fPIC",
                "-Wl,-soname,libcuda.so.1",
                "-Wl,-Bsymbolic",
                "-Isrc/main/cuda",
                "-o",
                library,
                "src/test/cpp/fake_libcuda.cpp");
        System.load(library);
    }

    private static native long read(int register);

    private static native void write(int register, long value);
}
