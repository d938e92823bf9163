package org.zonoreach.app.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.app.internal.cli.Problems.TURN;
import static org.zonoreach.app.internal.cli.Problems.with;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.cli.Problems;
import org.zonoreach.app.internal.cli.Program;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

/** The summary, the CSV file and the MAT file. */
class TablesTest {
    private static final String CONSTRAINED = with(
            TURN,
            "{initial: {c: [1, 2], G: [[1, 0, 3], [0, 2, 0]], A: [[1, 1, 0]], b: [1]}, safety: {stayIn: {upper: [9, 4.5]}}}");

    @Test
    void theSummaryHasARowForEachStep() {
        assertThat(Cli.withInput(TURN, "run", "-").out()).contains("""
                        step  x1              x2
                        0     [1.00, 2.00]    [3.00, 5.00]
                        1     [-5.00, -3.00]  [1.00, 2.00]
                        """);
    }

    @Test
    void theSummaryStaysShortForManyStatesAndSteps() {
        String[] names = IntStream.range(0, 30).mapToObj(i -> "s" + i).toArray(String[]::new);
        String out = Cli.withInput(Problems.ring(names), "run", "-", "--steps=40", "--method=zonotope")
                .out();
        assertThat(out).contains("step 40", "and 6 more");
        assertThat(out.lines()).hasSizeLessThan(40);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0.12345      | 0.98765      | [0.123, 0.988]
                    -0.98711     | -0.12399     | [-0.988, -0.123]
                    1000.0001    | 1000.0003    | [1000.000100, 1000.000300]
                    -1.234e-9    | 1.234e-9     | [-1.24e-9, 1.24e-9]
                    0.25         | 0.25         | [0.25, 0.25]
                    0            | 0            | [0, 0]
                    -1.7e308     | 1.7e308      | [-1.70e308, 1.70e308]
                    """)
    void intervalsAreRoundedOutwards(double lower, double upper, String text) {
        assertThat(Digits.interval(lower, upper)).isEqualTo(text);
    }

    @Property(tries = 500, seed = "3")
    void aPrintedIntervalContainsTheComputedOne(@ForAll long seed) {
        Random random = new Random(seed);
        double lower = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
        double upper = lower + Math.pow(10, random.nextDouble(-30, 30));
        String[] ends = Digits.interval(lower, upper).replaceAll("[\\[\\]]", "").split(", ", -1);
        assertThat(Double.parseDouble(ends[0]))
                .isLessThanOrEqualTo(lower + 1e-14 * Math.abs(lower) + 1e-12 * (upper - lower));
        assertThat(Double.parseDouble(ends[1]))
                .isGreaterThanOrEqualTo(upper - 1e-14 * Math.abs(upper) - 1e-12 * (upper - lower));
    }

    @Test
    void theCsvHasTheHullsAndSupports(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("hulls.csv");
        Cli.withInput(TURN + "directions: [[1, 1]]", "run", "-", "--out", file);
        List<String> lines = Files.readAllLines(file);
        assertThat(lines)
                .hasSize(3)
                .startsWith("k,x1_lower,x1_upper,x2_lower,x2_upper,support1", "0,1.0,2.0,3.0,5.0,7.0");
        assertThat(Arrays.stream(lines.get(2).split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {1, -5, -3, 1, 2, -1}, within(1e-13));
    }

    @Test
    void namesStayTextInASpreadsheet(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("hulls.csv");
        Cli.withInput(Problems.ring("=1+1", "T, \"°C\""), "run", "-", "--out", file, "--compare=zonotope");
        List<CsvRecord> rows =
                CsvReader.builder().ofCsvRecord(Files.readString(file)).stream().toList();
        assertThat(rows.get(0).getFields())
                .containsExactly(
                        "\uFEFFk", "'=1+1_lower", "'=1+1_upper", "T, \"°C\"_lower", "T, \"°C\"_upper", "method");
        assertThat(rows.get(12).getFields()).startsWith("5").endsWith("zonotope");
    }

    @Test
    void theMatFileHasCorasShapes(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("sets.mat");
        Cli.withInput(CONSTRAINED, "run", "-", "--out", file);
        try (MatFile mat = Mat5.readFromFile(file.toFile())) {
            assertThat(mat.getCell("c").getMatrix(0).getDimensions()).containsExactly(2, 1);
            assertThat(mat.getCell("G").getMatrix(0).getDimensions()).containsExactly(2, 3);
            assertThat(mat.getCell("G").getMatrix(0).getDouble(0, 2)).isEqualTo(3);
            assertThat(mat.getCell("A").getMatrix(0).getDimensions()).containsExactly(1, 3);
            assertThat(mat.getChar("verdict").getString()).isEqualTo("violated");
        }
    }

    @Test
    void octaveFindsTheHullFromTheMatFilesSets(@TempDir Path folder) throws Exception {
        String octave = Program.require("octave-cli", "octave");
        Cli.withInput(CONSTRAINED, "run", "-", "--out", folder.resolve("sets.mat"));
        Cli.withInput(
                Problems.ring("T °C", "θ"), "run", "-", "--method=zonotope", "--out", folder.resolve("named.mat"));
        Files.writeString(folder.resolve("check.m"), """
                load sets.mat
                m = columns(G{2});
                [~, most] = glpk(G{2}(2, :)', A{2}, b{2}, -ones(m, 1), ones(m, 1), ...
                                 repmat('S', 1, numel(b{2})), repmat('C', 1, m), -1);
                printf('%.3f %.3f %d\\n', c{2}(2) + most, ub(2, 2), witness.step);
                load named.mat
                printf('%s|%s|%d\\n', states{:}, norm(c{6} - sum(abs(G{6}), 2) - lb(:, 6)) < 1e-9);
                """);
        Cli run = Program.start(folder, new ProcessBuilder(octave, "--norc", "--quiet", "check.m"))
                .finish();
        assertThat(run.out()).as(run.err()).isEqualTo("5.000 5.000 1\nT °C|θ|1\n");
    }
}
