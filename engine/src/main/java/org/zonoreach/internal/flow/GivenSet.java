package org.zonoreach.internal.flow;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/**
 * A set that uncertainty comes from: the start, an input or the noise.
 *
 * @param generators with {@code center}, a zonotope around it
 * @param constrained the set itself over those generators, if it is not the zonotope
 * @param given the set as the caller wrote it, if there is one
 */
public record GivenSet(
        double[] center,
        Dense generators,
        double[] lower,
        double[] upper,
        @Nullable ConstrainedZonotope constrained,
        @Nullable ConvexSet given,
        Amplification amplification)
        implements StateSet {

    /** Rescaling takes two linear programs for each generator. */
    private static final int RESCALE_UP_TO = 100;

    /** The least share of the way to the center by which a point is drawn in. */
    private static final double INWARDS = 1e-12;

    public GivenSet(
            double[] center,
            Dense generators,
            double[] lower,
            double[] upper,
            @Nullable ConstrainedZonotope constrained,
            @Nullable ConvexSet given) {
        this(center, generators, lower, upper, constrained, given, new Amplification());
    }

    public static GivenSet of(String key, ConvexSet set) {
        ConstrainedZonotope general = set.toConstrained();
        if (general.isEmpty()) {
            throw new InvalidProblemException(key, "is empty: no factors in [-1, 1] satisfy A and b; relax them");
        }
        if (set instanceof Interval box) {
            Dense packed = Rounding.aroundBox(box.lower(), box.upper());
            return new GivenSet(packed.row(0), Packed.generators(packed), box.lower(), box.upper(), null, set);
        }
        if (general.constraintCount() > 0) {
            general = general.unconstrained().generatorCount() <= RESCALE_UP_TO ? rescaled(general) : solvable(general);
        }
        GivenSet around = ofPacked(general.unconstrained().packed());
        int n = set.dimension();
        for (int i = 0; i < n && general.constraintCount() > 0; i++) {
            double[] axis = Vectors.unit(n, i);
            StateSet.narrow(
                    around.lower, around.upper, i, -set.supportBound(Vectors.scaled(-1, axis)), set.supportBound(axis));
        }
        return new GivenSet(
                around.center,
                around.generators,
                around.lower,
                around.upper,
                general.constraintCount() > 0 ? general : null,
                set);
    }

    /**
     * Tightens the zonotope around a constrained set, with the rounding of that written out: a box, and a further factor
     * for each constraint. Flows put other generators under these constraints, and would lose anything less plain.
     */
    private static ConstrainedZonotope rescaled(ConstrainedZonotope set) {
        Dense packed = set.unconstrained().packed();
        return padded(
                loosened(set.rescale(), set),
                Vectors.scaled(Rounding.gamma(packed.rows() + 1), Matrices.absSum(packed)));
    }

    /** Returns the set, loosened only if its A and b alone would have no solution. */
    private static ConstrainedZonotope solvable(ConstrainedZonotope set) {
        return ConstrainedZonotope.of(set.unconstrained(), set.constraintMatrix(), set.constraintVector())
                        .isEmpty()
                ? loosened(set, set)
                : set;
    }

    /**
     * Lets each constraint miss by the rounding of the one that was written. A set whose parts only touch can need more,
     * since the rule for boundaries was all that kept it from being empty.
     */
    private static ConstrainedZonotope loosened(ConstrainedZonotope set, ConstrainedZonotope written) {
        Dense packed = set.unconstrained().packed();
        Dense rows = Dense.of(packed.rows() - 1, set.constraintMatrix());
        double[] spread = Matrices.absSum(Matrices.transpose(Dense.of(rows.columns(), written.constraintMatrix())));
        double[] targets = Vectors.abs(written.constraintVector());
        Zonotope base = Zonotope.ofPacked(Matrices.stack(packed, Dense.zeros(rows.rows(), packed.columns())));
        for (double share = 2 * Tolerance.ROUNDING; ; share *= 16) {
            double[] slack = new double[spread.length];
            for (int i = 0; i < slack.length; i++) {
                slack[i] = spread[i] == 0 ? targets[i] : share * (spread[i] + targets[i]);
            }
            ConstrainedZonotope loosened = ConstrainedZonotope.of(
                    base, Matrices.beside(rows, Matrices.diagonal(slack)).toArrays(), set.constraintVector());
            if (share >= 1 || !loosened.isEmpty()) {
                return loosened;
            }
        }
    }

    /** Takes a packed zonotope, which need not be finite. */
    public static GivenSet ofPacked(Dense packed) {
        int n = packed.columns();
        double[] center = packed.row(0);
        double[] radius = new double[n];
        for (int row = 1; row < packed.rows(); row++) {
            for (int o = 0; o < n; o++) {
                radius[o] = Rounding.sumUp(radius[o], Math.abs(packed.get(row, o)));
            }
        }
        return new GivenSet(
                center,
                Packed.generators(packed),
                Rounding.sumDown(center, Vectors.scaled(-1, radius)),
                Rounding.sumUp(center, radius),
                null,
                null);
    }

    /** Returns the set plus a box. */
    static ConstrainedZonotope padded(ConstrainedZonotope set, double[] box) {
        return set.constraintCount() == 0
                ? Zonotope.ofPacked(Rounding.padded(set.unconstrained().packed(), box))
                        .toConstrained()
                : set.plus(Zonotope.box(new double[box.length], box));
    }

    /** Returns this set about another origin. Its bounds hold, but its center is rounded. */
    GivenSet minus(double[] origin) {
        double[] back = Vectors.scaled(-1, origin);
        double[] moved = Vectors.plus(center, back);
        // Bounds far from zero have lost digits that the moved ones can hold.
        GivenSet around = ofPacked(Matrices.stack(Dense.zeros(1, moved.length), generators));
        double[] below = Rounding.sumDown(around.lower, Rounding.sumDown(center, back));
        double[] above = Rounding.sumUp(around.upper, Rounding.sumUp(center, back));
        for (int i = 0; i < moved.length; i++) {
            StateSet.narrow(below, above, i, Rounding.sumDown(lower[i], back[i]), Rounding.sumUp(upper[i], back[i]));
        }
        return new GivenSet(
                moved,
                generators,
                below,
                above,
                constrained == null || !Vectors.isFinite(moved) ? null : constrained.plus(Zonotope.of(back)),
                null);
    }

    /** Returns whether the two sets differ in their centers at most. */
    public boolean hasShapeOf(GivenSet other) {
        return Objects.equals(constrained, other.constrained)
                && Arrays.equals(generators.data(), other.generators.data());
    }

    /** Returns whether each generator lies along an axis of its own, with no constraints. */
    public boolean isBox() {
        double[] radius = Matrices.absSum(generators);
        int entries = 0;
        for (double entry : generators.data()) {
            entries += entry == 0 ? 0 : 1;
        }
        return constrained == null
                && entries == Matrices.nonZeroRows(generators).rows()
                && entries == Arrays.stream(radius).filter(side -> side != 0).count();
    }

    /** Returns the packed zonotope of (x, u), for x in a packed zonotope and u in this set. */
    public Dense after(Dense state) {
        return Matrices.stack(
                Matrices.rowVector(Vectors.concat(state.row(0), center)),
                Matrices.blockDiagonal(Packed.generators(state), generators));
    }

    /** Tests a point against the set as it was written, which may accept it within its allowance. */
    public boolean allows(double[] point) {
        if (!Vectors.isFinite(point)) {
            return false;
        }
        if (given instanceof Interval || generators.rows() == 0) {
            return Arrays.equals(point, clamped(point));
        }
        return (given != null ? given : Zonotope.ofPacked(enclosure())).contains(point);
    }

    /**
     * Bounds how much of {@code direction · point} is owed to lying outside the set, for a point that the set {@link
     * #allows} or that {@link #extremePoint} gave. Constraints magnify their allowance where they nearly depend on each other, and where they nearly pin the factors, which the support shows.
     */
    public double overshoot(double[] direction, double[] point) {
        if (given instanceof Interval || generators.rows() == 0) {
            return 0;
        }
        double[] sizes = Vectors.abs(direction);
        double size = 2 * Vectors.dot(sizes, Vectors.abs(center));
        if (constrained == null || !Vectors.isFinite(direction)) {
            return Tolerance.allowance(Vectors.dot(sizes, Matrices.absSum(generators)), size);
        }
        ConstrainedZonotope written = given == null ? constrained : given.toConstrained();
        double spread =
                Vectors.dot(sizes, written.unconstrained().intervalHull().radius());
        return Tolerance.allowance(amplification.of(written) * spread, size)
                + Math.max(0, Vectors.dot(direction, point) - support(direction));
    }

    /** Returns a point that was rounded from one of the set, moved to where rounding should no longer matter. */
    public double[] drawnIn(double[] point) {
        if (given instanceof Interval || constrained != null) {
            return clamped(point);
        }
        double[] spread = Matrices.absSum(generators);
        double share = INWARDS;
        for (int i = 0; i < spread.length; i++) {
            share = spread[i] > 0 ? Math.max(share, Rounding.gamma(4) * Math.abs(center[i]) / spread[i]) : share;
        }
        double[] inner = center.clone();
        Vectors.addScaled(inner, Math.max(0, 1 - share), Vectors.minus(point, center));
        return clamped(inner);
    }

    private double[] clamped(double[] point) {
        double[] clamped = new double[point.length];
        Arrays.setAll(clamped, i -> point[i] < lower[i] ? lower[i] : point[i] > upper[i] ? upper[i] : point[i]);
        return clamped;
    }

    /** Returns a point of the set that maximises {@code direction}. */
    public double[] extremePoint(double[] direction) {
        if (constrained != null) {
            return (given != null ? given.toConstrained() : constrained).extremePoint(direction);
        }
        double[] signs = Matrices.times(generators, direction);
        for (int j = 0; j < signs.length; j++) {
            signs[j] = Math.signum(signs[j]);
        }
        return clamped(Vectors.plus(center, Matrices.combine(signs, generators)));
    }

    @Override
    public Dense enclosure() {
        return Matrices.stack(Matrices.rowVector(center), generators);
    }

    @Override
    public double support(double[] direction) {
        return given != null ? given.supportBound(direction) : StateSet.super.support(direction);
    }

    @Override
    public ConstrainedZonotope set(int generatorLimit) {
        return given != null ? given.toConstrained() : StateSet.super.set(generatorLimit);
    }
}
