package org.zonoreach.internal.lp;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Workers;

/**
 * A revised dual simplex for max c·x subject to [A I] x = b and |x_j| ≤ half_j, with sparse rows of size about 1.
 *
 * <p>Every variable has two bounds, so every basis is dual feasible, and each solve starts from the last one's. The row
 * to leave is chosen by steepest edge (Forrest and Goldfarb, 1992). It only proposes: {@link FactorBlock} checks what it
 * returns. Not thread-safe.
 */
final class SparseSimplex {

    /** A basic variable may pass its bound by this much. */
    private static final double FEASIBLE = Tolerance.BOUNDARY / 100;

    /**
     * Reduced costs are moved off zero by this much, so that degenerate objectives cannot cycle. The smaller ones follow
     * only while the bound and the point are apart.
     */
    private static final double[] PERTURBATIONS = {1e-7, 1e-10, 1e-13};

    /** An entry of the tableau below this share of its row of the inverse is never a pivot. */
    private static final double NOISE = FEASIBLE / 100;

    /** The factors are computed afresh if two ways to one number differ by this share. */
    private static final double DRIFT = 1e-7;

    /** Up to this many rows, the first weights are computed and not guessed. That costs a solve for each. */
    private static final int WEIGHED_ROWS = 2000;

    /**
     * What a solve claims.
     *
     * @param point a maximiser, if it found one
     * @param multipliers with a point, those of the least bound; without, a combination of the rows that no x may meet
     */
    record Claim(double @Nullable [] point, double[] multipliers) {}

    private final SparseRows rows;
    private final SparseRows columns;
    private final double[] b;
    private final SparseBasis basis;
    private final Breakpoints breakpoints;
    private final double[] x;
    private final double[] cost;
    private final double[] reduced;

    /** The bound at which each variable sits, as −1 or 1; 0 in the basis. */
    private final double[] side;

    /** For each basic variable, the squared length of its row of the basis inverse. */
    private final double[] weights;

    private final double[] inverseRow;
    private final double[] pivotRow;
    private final double[] pivotColumn;
    private final double[] work;
    private double[] half;
    private double perturbation;
    private boolean started;

    /** Takes [A I] by rows and by columns. */
    SparseSimplex(SparseRows rows, SparseRows columns, double[] b) {
        this.rows = rows;
        this.columns = columns;
        this.b = b;
        int variables = rows.columns();
        breakpoints = new Breakpoints(variables);
        x = new double[variables];
        cost = new double[variables];
        reduced = new double[variables];
        half = new double[variables];
        side = Vectors.filled(variables, 1);
        weights = Vectors.filled(variables, 1);
        pivotRow = new double[variables];
        inverseRow = new double[b.length];
        pivotColumn = new double[b.length];
        work = new double[b.length];
        basis = new SparseBasis(rows, columns, new int[b.length]);
    }

    private void start() {
        System.arraycopy(StartingBasis.of(rows, columns), 0, basis.chosen, 0, b.length);
        Arrays.fill(side, 1);
        factorise();
        boolean diagonal = Arrays.stream(basis.chosen).allMatch(j -> columns.length(j) == 1);
        for (int i = 0; i < b.length; i++) {
            int j = basis.chosen[i];
            weights[j] = diagonal || b.length > WEIGHED_ROWS
                    ? 1 / (columns.normInf(j) * columns.normInf(j))
                    : Vectors.dot(inverseRow(i), inverseRow);
        }
    }

    private double[] inverseRow(int place) {
        Arrays.fill(inverseRow, 0);
        inverseRow[place] = 1;
        basis.solveTransposed(inverseRow);
        return inverseRow;
    }

    /** Solves for an objective, with entries of size at most about 1, over all the variables. */
    Claim maximise(double[] objective, double[] halfWidths) {
        half = halfWidths;
        if (!started) {
            start();
        }
        started = solve(objective, PERTURBATIONS[0]);
        if (!started || Vectors.normInf(objective) == 0) {
            return started ? new Claim(x.clone(), new double[b.length]) : new Claim(null, inverseRow.clone());
        }
        double[] point = x.clone();
        double[] best = new double[b.length];
        double least = Double.POSITIVE_INFINITY;
        for (int stage = 1; started; stage++) {
            point = x.clone();
            for (double[] y : List.of(multipliers(objective), multipliers(cost))) {
                double bound = bound(objective, y);
                best = bound < least ? y : best;
                least = bound < least ? bound : least;
            }
            if (stage == PERTURBATIONS.length
                    || least - Vectors.dot(objective, x) <= NOISE * Vectors.norm1(objective)) {
                break;
            }
            started = solve(objective, PERTURBATIONS[stage]);
        }
        return new Claim(point, best);
    }

    private double bound(double[] objective, double[] y) {
        double[] rest = objective.clone();
        addRows(-1, y, rest);
        return Vectors.dot(y, b) + Vectors.dot(Vectors.abs(rest), half);
    }

    /** Returns the multipliers of the rows that make the objective vanish on the basis, refined once. */
    private double[] multipliers(double[] objective) {
        double[] y = new double[b.length];
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < y.length; i++) {
                work[i] = objective[basis.chosen[i]] - (pass == 0 ? 0 : columns.dot(basis.chosen[i], y));
            }
            basis.solveTransposed(work);
            Vectors.addScaled(y, 1, work);
        }
        return y;
    }

    /** Returns whether it reached a solution. */
    private boolean solve(double[] objective, double size) {
        perturbation = size;
        System.arraycopy(objective, 0, cost, 0, cost.length);
        price();
        for (int j = 0; j < cost.length; j++) {
            side[j] = side[j] * reduced[j] < -size ? -side[j] : side[j];
            shift(j, Math.max(0, side[j] * reduced[j]));
        }
        locate();
        boolean located = true;
        for (int pivots = 0; pivots < 200 + 10 * b.length + x.length; pivots++) {
            Workers.checkCancelled();
            int place = leaving();
            int breakpoint = place < 0 ? -1 : entering(place);
            if (breakpoint >= 0) {
                boolean exchanged = pivot(place, breakpoint);
                if (!exchanged && basis.isFresh()) {
                    break;
                }
                located = !exchanged || basis.isStale();
                if (located) {
                    refresh();
                }
            } else if (located) {
                return place < 0;
            } else {
                located = true;
                if (!(locate() < DRIFT)) {
                    refresh();
                }
            }
        }
        return false;
    }

    /** Changes the cost of a variable outside the basis, so that it prefers its bound by a little more than {@code room}. */
    private void shift(int j, double room) {
        if (side[j] != 0) {
            double scatter = j * 0.6180339887;
            double wanted = side[j] * (room + perturbation * (1 + scatter - Math.floor(scatter)));
            cost[j] += wanted - reduced[j];
            reduced[j] = wanted;
        }
    }

    private void refresh() {
        factorise();
        price();
        for (int j = 0; j < cost.length; j++) {
            if (side[j] * reduced[j] < 0) {
                shift(j, 0);
            }
        }
        locate();
    }

    private void factorise() {
        for (int j : basis.chosen) {
            side[j] = 1;
        }
        basis.factorise();
        for (int j : basis.chosen) {
            side[j] = 0;
            x[j] = 0;
        }
    }

    private void price() {
        System.arraycopy(cost, 0, reduced, 0, cost.length);
        addRows(-1, multipliers(cost), reduced);
    }

    private void addRows(double factor, double[] y, double[] target) {
        for (int i = 0; i < y.length; i++) {
            if (y[i] != 0) {
                rows.addRow(i, factor * y[i], target);
            }
        }
    }

    /** Corrects the basic variables by the residual, again if that moved them far, and returns how far it first did. */
    private double locate() {
        for (int j = 0; j < x.length; j++) {
            x[j] = side[j] == 0 ? x[j] : side[j] * half[j];
        }
        double moved = correct();
        if (moved > DRIFT) {
            correct();
        }
        return moved;
    }

    private double correct() {
        for (int i = 0; i < b.length; i++) {
            work[i] = b[i] - rows.dot(i, x);
        }
        basis.solve(work);
        moveBasis(1, work);
        return Vectors.norm1(work);
    }

    private void moveBasis(double factor, double[] direction) {
        for (int i = 0; i < direction.length; i++) {
            x[basis.chosen[i]] += factor * direction[i];
        }
    }

    /** Returns the place of the basic variable whose return to its bounds gains most, or −1 if all are within them. */
    private int leaving() {
        int best = -1;
        double steepest = 0;
        for (int i = 0; i < b.length; i++) {
            int j = basis.chosen[i];
            double excess = Math.abs(x[j]) - half[j];
            if (excess > FEASIBLE && excess * excess > steepest * weights[j]) {
                steepest = excess * excess / weights[j];
                best = i;
            }
        }
        return best;
    }

    /** Forms the row of the tableau at a place, and returns what {@link Breakpoints#choose} makes of it. */
    private int entering(int place) {
        Arrays.fill(pivotRow, 0);
        addRows(1, inverseRow(place), pivotRow);
        int leaving = basis.chosen[place];
        double sign = Math.signum(x[leaving]);
        double noise = NOISE * Vectors.normInf(inverseRow);
        breakpoints.clear();
        for (int j = 0; j < x.length; j++) {
            double rate = -sign * side[j] * pivotRow[j];
            if (rate > noise) {
                double room = side[j] * reduced[j];
                breakpoints.add(j, room > 0 ? room / rate : 0, 2 * half[j] * rate, FEASIBLE * rate / 2);
            }
        }
        return breakpoints.choose(Math.abs(x[leaving]) - half[leaving], FEASIBLE);
    }

    /** Exchanges the two variables, or returns false if the factors have drifted too far for that. */
    private boolean pivot(int place, int breakpoint) {
        int entering = breakpoints.variable(breakpoint);
        int leaving = basis.chosen[place];
        Arrays.fill(pivotColumn, 0);
        columns.addRow(entering, 1, pivotColumn);
        basis.solve(pivotColumn);
        double pivot = pivotColumn[place];
        if (!(Math.abs(pivot - pivotRow[entering]) < (basis.isFresh() ? 0.5 : DRIFT) * Math.abs(pivot))) {
            return false;
        }
        double sign = Math.signum(x[leaving]);
        double step = sign * breakpoints.step(breakpoint);
        Vectors.addScaled(reduced, step, pivotRow);
        reduced[leaving] = step;
        flip(breakpoint);
        double move = (x[leaving] - sign * half[leaving]) / pivot;
        moveBasis(-move, pivotColumn);
        x[entering] += move;
        x[leaving] = sign * half[leaving];
        side[leaving] = sign;
        side[entering] = 0;
        reweigh(place, entering);
        basis.exchange(place, entering, pivotColumn);
        return true;
    }

    /** Moves the variables at the first {@code count} breakpoints to their other bounds. */
    private void flip(int count) {
        if (count == 0) {
            return;
        }
        Arrays.fill(work, 0);
        for (int k = 0; k < count; k++) {
            int j = breakpoints.variable(k);
            columns.addRow(j, 2 * x[j], work);
            x[j] = -x[j];
            side[j] = -side[j];
        }
        basis.solve(work);
        moveBasis(1, work);
    }

    private void reweigh(int place, int entering) {
        double own = Vectors.dot(inverseRow, inverseRow);
        System.arraycopy(inverseRow, 0, work, 0, work.length);
        basis.solve(work);
        double reciprocal = 1 / pivotColumn[place];
        for (int i = 0; i < work.length; i++) {
            double share = pivotColumn[i] * reciprocal;
            if (share != 0) {
                int j = basis.chosen[i];
                double weight = weights[j] + share * (share * own - 2 * work[i]);
                weights[j] = weight > 1e-4 && weight < Double.MAX_VALUE ? weight : 1e-4;
            }
        }
        weights[entering] = Math.min(Double.MAX_VALUE, own * reciprocal * reciprocal);
    }
}
