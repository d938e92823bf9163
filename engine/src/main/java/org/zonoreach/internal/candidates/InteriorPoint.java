package org.zonoreach.internal.candidates;

import java.util.Arrays;
import java.util.Optional;
import org.zonoreach.internal.linalg.Banded;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * A model and factors strictly within [−1, 1], which primal-dual Newton steps move onto the {@link ReadingEquations}.
 *
 * <p>A step minimises − Σ log(1 − factor²) + pull · ‖Φ − target‖² / 2 under the linearised equations. Neighbouring
 * transitions alone share factors, so it takes time in proportion to the log. The equations are bilinear and nothing here
 * is sure to converge: only {@link ReadingEquations#check} decides.
 */
final class InteriorPoint {

    /** A step goes at most this share of the way to a bound. */
    private static final double TO_BOUND = 0.95;

    /** Stands in for the noise of an equation that no factor can move, as a variance. */
    private static final double LEAST_VARIANCE = 1e-12;

    private static final int CORRECTIONS = 8;

    private final ReadingEquations equations;
    private Dense model;
    private final double[] factors;

    /** The multipliers of the factors' bounds. */
    private final double[] below;

    private final double[] above;

    /** How far Φ has come since this point was made. */
    private final double[] travelled;

    private int steps;

    /** Starts from the fit, with no errors at all. */
    InteriorPoint(ReadingEquations equations) {
        this(equations, equations.regression.fit, new double[equations.factors()]);
    }

    private InteriorPoint(ReadingEquations equations, Dense model, double[] factors) {
        this.equations = equations;
        this.model = model;
        this.factors = factors.clone();
        below = new double[factors.length];
        above = new double[factors.length];
        Arrays.setAll(below, i -> 1 / (1 + factors[i]));
        Arrays.setAll(above, i -> 1 / (1 - factors[i]));
        travelled = new double[model.data().length];
    }

    InteriorPoint copy() {
        return new InteriorPoint(equations, model, factors);
    }

    /** Returns the Newton steps that this point has taken. */
    int steps() {
        return steps;
    }

    /** Takes a step towards the middle, or with a pull away from it. Returns the share of it that the bounds allowed. */
    double step(double pull, double[] target) {
        return step(1, pull, target);
    }

    /** Removes what linearising has left of the residuals, by the least changes, until the check passes. */
    Optional<CheckedModel> settle() {
        Optional<CheckedModel> checked = equations.check(model, factors);
        for (int i = 0; i < CORRECTIONS && checked.isEmpty() && step(0, 0, travelled) > 0; i++) {
            checked = equations.check(model, factors);
        }
        return checked;
    }

    private double step(double centring, double pull, double[] target) {
        steps++;
        ReadingEquations.Linearised near = equations.linearise(model, factors);
        double[] freedom = new double[factors.length];
        double[] change = new double[factors.length];
        double[] wanted = near.residuals();
        Banded coupling = new Banded(wanted.length, equations.bandwidth());
        for (int i = 0; i < factors.length; i++) {
            ReadingEquations.Column column = near.columns()[i];
            freedom[i] = 1 / (below[i] / (1 + factors[i]) + above[i] / (1 - factors[i]));
            change[i] = centring * freedom[i] * (1 / (1 + factors[i]) - 1 / (1 - factors[i]));
            coupling.addOuter(freedom[i], column.first(), column.entries());
            for (int k = 0; k < column.entries().length; k++) {
                wanted[column.first() + k] -= change[i] * column.entries()[k];
            }
        }
        coupling.factor(LEAST_VARIANCE, LEAST_VARIANCE);
        double[] move = solve(coupling, near.ofModel(), wanted, pull, target);
        for (int i = 0; i < factors.length; i++) {
            double[] entries = near.columns()[i].entries();
            change[i] += freedom[i] * Vectors.dot(entries, 0, wanted, near.columns()[i].first(), entries.length);
        }
        return Vectors.isFinite(change) && Vectors.isFinite(move) ? advance(change, move, centring > 0) : 0;
    }

    /** Returns the move of Φ, and overwrites {@code wanted} with the multipliers of the equations. */
    private double[] solve(Banded coupling, double[][] ofModel, double[] wanted, double pull, double[] target) {
        int size = travelled.length;
        double[][] rows = new double[wanted.length][];
        for (int r = 0; r < rows.length; r++) {
            rows[r] = Arrays.copyOf(ofModel[r], size + 1);
            rows[r][size] = wanted[r];
        }
        coupling.forward(rows);
        Banded normal = new Banded(size, size - 1);
        double[] right = Vectors.scaled(pull, Vectors.minus(target, travelled));
        for (double[] row : rows) {
            double[] own = Arrays.copyOf(row, size);
            normal.addOuter(1, 0, own);
            Vectors.addScaled(right, row[size], own);
        }
        for (int j = 0; j < size; j++) {
            normal.addOuter(pull, j, new double[] {1});
        }
        normal.factor(Vectors.EPSILON, 0);
        double[] move = normal.solve(right);
        for (int r = 0; r < rows.length; r++) {
            wanted[r] = rows[r][size] - Vectors.dot(rows[r], 0, move, 0, size);
        }
        coupling.backward(wanted);
        return move;
    }

    private double advance(double[] change, double[] move, boolean withMultipliers) {
        double share = 1;
        for (int i = 0; i < factors.length; i++) {
            share = Math.min(share, TO_BOUND * (1 - Math.signum(change[i]) * factors[i]) / Math.abs(change[i]));
        }
        for (int i = 0; i < factors.length; i++) {
            if (withMultipliers) {
                below[i] = Math.max((1 - TO_BOUND) * below[i], (1 - below[i] * share * change[i]) / (1 + factors[i]));
                above[i] = Math.max((1 - TO_BOUND) * above[i], (1 + above[i] * share * change[i]) / (1 - factors[i]));
            }
            factors[i] += share * change[i];
        }
        model = equations.moved(model, Vectors.scaled(share, move));
        Vectors.addScaled(travelled, share, move);
        return share;
    }
}
