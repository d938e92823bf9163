package org.zonoreach.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Workers;

/** JVMs that lack something, or have narrower vectors than this one. */
class OtherJvmsTest {

    private static final String VECTORS = "--add-modules=jdk.incubator.vector";
    private static final String OPTIONAL_JARS = "(nd4j|jcuda|javacpp).*";

    @Test
    void eachMissingBackEndSaysWhyAndAutoStillWorks() throws IOException, InterruptedException {
        assertThat(Tool.java(CheckAll.class, OPTIONAL_JARS))
                .contains(
                        "auto: agrees",
                        "start Java with " + VECTORS,
                        "add org.nd4j:nd4j-native",
                        "add org.jcuda:jcuda");
    }

    @ParameterizedTest
    @CsvSource({"-XX:TieredStopAtLevel=1, C2 compiler", "-XX:-UseFMA, no fused multiply-add"})
    void simdRefusesToCrawl(String option, String reason) throws IOException, InterruptedException {
        assertThat(Tool.java(CheckAll.class, OPTIONAL_JARS, VECTORS, option)).contains("auto: agrees", reason);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void simdAgreesAtNeonAndAvx2Widths(int bytes) throws IOException, InterruptedException {
        assumeTrue(Backend.named("simd").orElseThrow().whyUnavailable().isEmpty(), "this machine cannot run simd");
        assertThat(Tool.java(CheckAll.class, OPTIONAL_JARS, VECTORS, "-XX:MaxVectorSize=" + bytes))
                .contains("simd: agrees");
    }

    @Test
    void aSmallJobLoadsNeitherVectorsNorNd4j() throws IOException, InterruptedException {
        String loaded = Tool.java(CheckAuto.class, "", VECTORS, "-verbose:class");
        assertThat(loaded.lines())
                .contains("agrees")
                .anyMatch(line -> line.contains("PlainTiles"))
                .noneMatch(line -> line.matches(".* (jdk\\.incubator\\.vector|org\\.nd4j|jcuda)\\.[\\w.$]+ source:.*"));
    }

    static final class CheckAll {
        public static void main(String[] arguments) {
            for (Backend backend : Backend.all()) {
                System.out.println(backend.name() + ": "
                        + Agreement.check(backend, Workers.of(1)).orElse("agrees"));
            }
        }
    }

    static final class CheckAuto {
        public static void main(String[] arguments) {
            System.out.println(Agreement.check(Backend.named("auto").orElseThrow(), Workers.of(1))
                    .orElse("agrees"));
        }
    }
}
