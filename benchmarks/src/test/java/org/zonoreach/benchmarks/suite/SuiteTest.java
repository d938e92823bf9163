package org.zonoreach.benchmarks.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.jmh.Methods;

class SuiteTest {

    @TempDir
    Path folder;

    private final StringWriter printed = new StringWriter();

    @ParameterizedTest
    @MethodSource("org.zonoreach.benchmarks.suite.Suite#problems")
    void everyTimedProblemRunsToItsLastStep(String problem) {
        Methods benchmark = new Methods();
        benchmark.problem = problem;
        benchmark.order = 100;
        benchmark.steps = 2;
        benchmark.prepare();
        assertThat(benchmark.reach().steps()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "10, 11, 12; 5000; 0; 0 of 1",
                "20, 21, 22; 5000; 1; slower",
                "11, 21, 22; 5000; 0; 0 of 1",
                "5, 6, 7; 9000; 1; allocates more"
            })
    void callsOnlyAClearChangeARegression(String times, int bytes, int code, String words) throws IOException {
        assertThat(compare(results("old", "10, 11, 12", 5000), results("new", times, bytes)))
                .isEqualTo(code);
        assertThat(printed.toString()).contains("spread states=6", "11.0 µs", words);
    }

    @Test
    void refusesFoldersThatCannotBeCompared() throws IOException {
        Path good = results("old", "10", 0);
        assertThatThrownBy(() -> compare(good, folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no benchmark in common");
        Files.writeString(folder.resolve("spread.json"), "[{\"benchmark\": ");
        assertThatThrownBy(() -> compare(good, folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("spread.json is not a JMH result");
    }

    private int compare(Path earlier, Path later) {
        return CompareCommand.compare(earlier, later, List.of(Suite.values()), 0.15, new PrintWriter(printed));
    }

    private Path results(String name, String times, int bytes) throws IOException {
        Path results = Files.createDirectory(folder.resolve(name));
        Files.writeString(results.resolve("spread.json"), """
                [{"benchmark": "Kernels.spread", "params": {"states": "6"}, "primaryMetric": {"rawData": [[%s]]},
                  "secondaryMetrics": {"gc.alloc.rate.norm": {"score": %d}}}]""".formatted(times, bytes));
        return results;
    }
}
