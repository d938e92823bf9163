package org.zonoreach.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * The factors {β : A β = b, ‖β‖∞ ≤ 1} of a constrained zonotope, for any A, solved by ojAlgo.
 *
 * <p>For every y, c·β ≤ y·b + ‖c − Aᵀy‖₁ (Neumaier and Shcherbina, 2004). Bounds and emptiness are read from that
 * inequality at the solver's multipliers, so a wrong or failed solve only widens the answer.
 */
public final class FactorPolytope {

    /** Factors may exceed 1 by this much before a set counts as empty. */
    private static final double TOLERANCE = 1e-9;

    private static final double DEPENDENT = 1e-10;

    /** What could be proved about the polytope. */
    public enum Feasibility {
        EMPTY,
        FEASIBLE,
        UNKNOWN
    }

    /** An upper bound on an objective, and the solver's maximiser if it found a feasible one. */
    public record Maximum(double bound, double @Nullable [] point) {}

    private final int size;
    private final Dense rows;
    private final double[] targets;
    private final double[] errors;
    private final boolean inconsistent;

    /**
     * Makes the rows orthonormal, and drops those that the others imply.
     *
     * @param rounding how far each entry of b may be off through rounding
     */
    public FactorPolytope(Dense a, double[] b, double[] rounding) {
        size = a.columns();
        List<double[]> kept = new ArrayList<>();
        double[] target = new double[b.length];
        double[] error = new double[b.length];
        boolean contradiction = false;
        for (int i = 0; i < b.length; i++) {
            Workers.checkCancelled();
            double[] row = a.row(i);
            double largest = Vectors.normInf(row);
            double scale = largest < Double.MIN_NORMAL ? 1 : 1 / largest;
            row = Vectors.scaled(scale, row);
            double value = scale * b[i];
            double length = Vectors.norm1(row);
            double off = scale * rounding[i] + 4 * Vectors.EPSILON * (length + Math.abs(value));
            for (int pass = 0; pass < 2; pass++) {
                for (int k = 0; k < kept.size(); k++) {
                    double along = Vectors.dot(row, kept.get(k));
                    Vectors.addScaled(row, -along, kept.get(k));
                    value -= along * target[k];
                    off += Math.abs(along) * error[k];
                }
            }
            double rest = Vectors.norm2(row);
            if (rest > DEPENDENT) {
                target[kept.size()] = value / rest;
                error[kept.size()] = off / rest;
                kept.add(Vectors.scaled(1 / rest, row));
            } else {
                contradiction |= Math.abs(value) > Vectors.norm1(row) + off + TOLERANCE * length;
            }
        }
        rows = Matrices.of(size, kept);
        targets = Arrays.copyOf(target, kept.size());
        errors = Arrays.copyOf(error, kept.size());
        inconsistent = contradiction;
    }

    /** Returns whether A β = b has no solution at all, whatever the size of β. */
    public boolean isInconsistent() {
        return inconsistent;
    }

    /** Decides by the largest σ for which A β = σ b has a solution, a program that is never infeasible. */
    public Feasibility feasibility() {
        if (inconsistent || separates(targets)) {
            return Feasibility.EMPTY;
        }
        if (Vectors.normInf(Matrices.combine(targets, rows)) <= 1 + TOLERANCE) {
            return Feasibility.FEASIBLE;
        }
        double[] lower = Vectors.concat(Vectors.filled(size, -1), new double[] {0});
        double[] upper = Vectors.concat(Vectors.filled(size, 1), new double[] {2});
        Dense stretched = Matrices.beside(rows, new Dense(targets.length, 1, Vectors.scaled(-1, targets)));
        Optional<Ojalgo.Claim> claim =
                Ojalgo.maximise(Vectors.unit(size + 1, size), stretched, new double[targets.length], lower, upper);
        if (claim.isEmpty()) {
            return Feasibility.UNKNOWN;
        }
        if (separates(claim.get().multipliers())) {
            return Feasibility.EMPTY;
        }
        double[] point = claim.get().point();
        boolean found = satisfies(Vectors.scaled(1 / Math.max(1, point[size]), Arrays.copyOf(point, size)));
        return found ? Feasibility.FEASIBLE : Feasibility.UNKNOWN;
    }

    /** Bounds {@code objective · β} from above. */
    public Maximum maximise(double[] objective) {
        double largest = Vectors.normInf(objective);
        double[] cost = largest < Double.MIN_NORMAL ? new double[size] : Vectors.scaled(1 / largest, objective);
        double free = Vectors.norm1(objective);
        if (targets.length == 0) {
            double[] corner = new double[size];
            Arrays.setAll(corner, j -> Math.signum(objective[j]));
            return new Maximum(free, corner);
        }
        Optional<Ojalgo.Claim> claim =
                Ojalgo.maximise(cost, rows, targets, Vectors.filled(size, -1), Vectors.filled(size, 1));
        if (claim.isEmpty()) {
            return new Maximum(free, null);
        }
        double[] y = claim.get().multipliers();
        double bound = largest * Math.min(certified(cost, y), certified(cost, Vectors.scaled(-1, y)));
        double[] point = claim.get().point();
        return new Maximum(bound < free ? bound : free, satisfies(point) ? point : null);
    }

    private double certified(double[] cost, double[] y) {
        return Vectors.dot(y, targets)
                + Vectors.norm1(Vectors.minus(cost, Matrices.combine(y, rows)))
                + Vectors.dot(Vectors.abs(y), errors);
    }

    private boolean separates(double[] y) {
        double reach = Vectors.norm1(Matrices.combine(y, rows));
        return Math.abs(Vectors.dot(y, targets)) > reach * (1 + TOLERANCE) + Vectors.dot(Vectors.abs(y), errors);
    }

    private boolean satisfies(double[] point) {
        double[] miss = Vectors.minus(Matrices.times(rows, point), targets);
        for (int i = 0; i < miss.length; i++) {
            if (!(Math.abs(miss[i]) <= 10 * TOLERANCE * Math.sqrt(size) + errors[i])) {
                return false;
            }
        }
        return Vectors.normInf(point) <= 1 + 10 * TOLERANCE;
    }
}
