package org.zonoreach.bridge.internal.tiled;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.zonoreach.kernel.internal.Lanes;

/** What this JVM and processor do at full speed. Each question is answered once, when first asked. */
public final class Processor {

    private Processor() {}

    /** Says whether {@link Math#fma} is an instruction. Otherwise it goes through BigDecimal, hundreds of times slower. */
    public static boolean hasFusedMultiplyAdd() {
        return Fused.PRESENT;
    }

    /** Says why the Vector API is absent or would crawl, or is empty. */
    public static Optional<String> whyNoVectors() {
        return Vectors.WHY_NOT;
    }

    /** Returns the vector tiles, which {@link #whyNoVectors} must have allowed. */
    static Tiles vectorTiles() {
        return Loaded.TILES;
    }

    static Lanes vectorLanes() {
        return Loaded.LANES;
    }

    private static final class Loaded {
        static final Tiles TILES = VectorTiles.forThisProcessor();
        static final Lanes LANES = new VectorLanes();
    }

    private static final class Fused {
        private static final int CALLS = 100;
        private static final long SURELY_HARDWARE_NANOS = 8_000;

        /** Reading a JVM option takes tens of milliseconds when cold, so it only settles what the clock cannot. */
        static final boolean PRESENT = isQuick() || option("UseFMA", "true").equals("true");

        private static boolean isQuick() {
            double value = Math.E;
            for (int attempt = 0; attempt < 3; attempt++) {
                long start = System.nanoTime();
                for (int i = 0; i < CALLS; i++) {
                    value = Math.fma(value, 1 / Math.PI, Math.E);
                }
                if (System.nanoTime() - start < SURELY_HARDWARE_NANOS) {
                    return value > 0;
                }
            }
            return false;
        }
    }

    private static final class Vectors {
        static final Optional<String> WHY_NOT = examine();

        private static Optional<String> examine() {
            if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
                return Optional.of("the Vector API is not loaded; start Java with --add-modules=jdk.incubator.vector");
            }
            if (!hasFusedMultiplyAdd()) {
                return Optional.of("this processor has no fused multiply-add; use the auto or scalar back end");
            }
            if (!hasOptimizingCompiler()) {
                return Optional.of("the Vector API is slow without HotSpot's C2 compiler; "
                        + "use a HotSpot JVM without -Xint or -XX:TieredStopAtLevel");
            }
            if (VectorTiles.LANES < 2) {
                return Optional.of("this JVM has no vector instructions for doubles; use the auto or scalar back end");
            }
            return Optional.empty();
        }

        /** HotSpot describes itself as an emulated client when it stops at C1. */
        private static boolean hasOptimizingCompiler() {
            String mode = System.getProperty("java.vm.info", "");
            return System.getProperty("java.vm.name", "").contains("Server VM")
                    && !mode.contains("interpreted")
                    && !mode.contains("emulated-client");
        }
    }

    private static String option(String name, String otherwise) {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options == null ? otherwise : options.getVMOption(name).getValue();
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return otherwise;
        }
    }
}
