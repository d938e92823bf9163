package org.zonoreach.internal.lp;

import java.util.Optional;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/** The engine's only door to ojAlgo, which is loaded on first use. Nothing that it returns is trusted unchecked. */
public final class Ojalgo {

    static {
        // Without this, ojAlgo prints a notice about hardware profiles to standard output.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    private Ojalgo() {}

    /** What a solver claims: an optimal point, and multipliers of the equalities up to one common sign. */
    public record Claim(double[] point, double[] multipliers) {}

    /** Maximises {@code objective · x} subject to {@code a x = b} and the bounds; empty if the solver gives up. */
    public static Optional<Claim> maximise(double[] objective, Dense a, double[] b, double[] lower, double[] upper) {
        Workers.checkCancelled();
        Optimisation.Options options = new Optimisation.Options();
        options.iterations_abort = 1000 + 50 * (a.rows() + a.columns());
        options.sparse = false;
        try {
            LinearSolver.Builder builder = LinearSolver.newBuilder(Vectors.scaled(-1, objective))
                    .lower(lower.clone())
                    .upper(upper.clone());
            for (int i = 0; i < b.length; i++) {
                builder.equality(b[i], a.row(i));
            }
            Optimisation.Result result = builder.build(options).solve();
            if (!result.getState().isFeasible()) {
                return Optional.empty();
            }
            double[] multipliers =
                    result.getDualSolution().map(y -> y.get().toRawCopy1D()).orElse(new double[0]);
            return Optional.of(new Claim(
                    result.toRawCopy1D(), multipliers.length == b.length ? multipliers : new double[b.length]));
        } catch (ArithmeticException | IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }
}
