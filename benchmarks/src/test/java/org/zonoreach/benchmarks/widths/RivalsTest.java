package org.zonoreach.benchmarks.widths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.zonoreach.Trajectories;
import org.zonoreach.benchmarks.Workloads;
import org.zonoreach.benchmarks.widths.Rival.Bound;
import org.zonoreach.sets.Zonotope;
import picocli.CommandLine;

class RivalsTest {

    /** From 1, the state goes to 1, 2 and 3: the fit is 2, σ is 1, and its standard error 1/√3. */
    @Test
    void fitsAsOnPaper() {
        Trajectories.Builder log = Trajectories.builder();
        for (int next = 1; next <= 3; next++) {
            log.add(new double[][] {{1}, {next}});
        }
        LeastSquares fit = new LeastSquares(log.build());
        assertThat(fit.twoSigma().upper()[0][0]).isCloseTo(2 + 2 / Math.sqrt(3), within(1e-12));
        assertThat(fit.conformantDisturbance().lower()[0]).isCloseTo(-1, within(1e-12));
        assertThat(fit.conformantDisturbance().upper()[0]).isCloseTo(1, within(1e-12));
    }

    @Test
    void countsAMissThatTheHullHides() {
        List<Bound> cube = only(Workloads.cube(5, 0, 1));
        List<Bound> diagonal = only(Workloads.diagonal(5, 1));
        assertThat(RivalsCommand.deepestMiss(diagonal, cube)).isEqualTo(0.5);
        assertThat(RivalsCommand.deepestMiss(cube, cube)).isZero();
    }

    @Test
    void theGuaranteedMethodsNeverMiss() {
        StringWriter out = new StringWriter();
        assertThat(new CommandLine(new RivalsCommand())
                        .setOut(new PrintWriter(out))
                        .execute("--seeds", "1", "--seconds", "0"))
                .isZero();
        assertThat(out.toString().lines().filter(line -> line.matches(".*\\| (zonotope|constrained|tight) \\|.*")))
                .hasSize(12)
                .allMatch(line -> line.contains("| 0 of 1 |"));
    }

    private static List<Bound> only(Zonotope set) {
        return List.of(new Bound(set.intervalHull(), set::support));
    }
}
