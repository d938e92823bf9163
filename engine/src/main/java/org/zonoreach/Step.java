package org.zonoreach;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Where the state can be at one time. The hull is stored; the set is built when it is asked for. */
public final class Step {

    private final int index;
    private final StateSet bounds;
    private final int generatorLimit;
    private final double[] supports;
    private final @Nullable Interval attained;
    private final @Nullable Interval input;

    Step(
            int index,
            StateSet bounds,
            int generatorLimit,
            double[] supports,
            @Nullable Interval attained,
            @Nullable Interval input) {
        this.index = index;
        this.bounds = bounds;
        this.generatorLimit = generatorLimit;
        this.supports = supports;
        this.attained = attained;
        this.input = input;
    }

    /** Returns k, from 0. */
    public int index() {
        return index;
    }

    /** Returns bounds on each state. */
    public Interval hull() {
        return bounds.hull();
    }

    /**
     * Builds a set within {@link #hull} that contains every reachable state. It has constraints only where the start or
     * the inputs have, or where the hull cuts its zonotope.
     */
    public ConstrainedZonotope set() {
        return bounds.set(generatorLimit);
    }

    /** Bounds {@code direction · x} from above, in the way that the hull's sides are bounded. */
    public double support(double... direction) {
        Vectors.requireSize("direction", Vectors.requireFinite("direction", direction).length, bounds.lower().length);
        return bounds.support(direction);
    }

    /** Returns {@link #support} in each of the query's directions. */
    public double[] supports() {
        return supports.clone();
    }

    /** Returns a hull whose every side some model that explains the data does reach, if it was asked for and found. */
    public Optional<Interval> attained() {
        return Optional.ofNullable(attained);
    }

    /**
     * Returns bounds on the input that the query's controller applies at this step. Empty without one, and at the last
     * step if the inputs were listed step by step.
     */
    public Optional<Interval> input() {
        return Optional.ofNullable(input);
    }

    /** Tests membership in {@link #set}. */
    public boolean contains(double... point) {
        return set().contains(point);
    }

    /**
     * Returns a polygon, anticlockwise, around the projection on two states, counted from 0. It needs no linear program
     * after step 0, and may be slightly larger than the vertices of {@link #set}.
     */
    public double[][] outline(int first, int second) {
        if (index == 0) {
            return set().vertices(first, second);
        }
        double[][] polygon = Zonotope.ofPacked(bounds.enclosure()).vertices(first, second);
        double[] lower = {bounds.lower()[first], bounds.lower()[second]};
        double[] upper = {bounds.upper()[first], bounds.upper()[second]};
        double[][] clipped = HalfSpaces.box(lower, upper).clip(polygon);
        return polygon.length < 3 || clipped.length < 3 ? polygon : clipped;
    }
}
