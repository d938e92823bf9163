package org.zonoreach;

import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.learn.StatedPast;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Zonotope;

/**
 * The steps before step 0, of which a model with L {@linkplain ModelClass#lags lags} needs L − 1. Older ones are
 * ignored.
 */
public final class History {

    final StatedPast stated;

    private History(StatedPast stated) {
        this.stated = stated;
    }

    /**
     * Returns a history with a set for each step, oldest first, so that both lists end at step −1. Each step's value is
     * free within its set. {@code inputs} is empty for a system without any.
     */
    public static History of(List<? extends ConvexSet> states, List<? extends ConvexSet> inputs) {
        return new History(new StatedPast.Listed(List.copyOf(states), List.copyOf(inputs)));
    }

    /** As {@link #of(List, List)}, with a row of exact values for each step. */
    public static History of(double[][] states, double[][] inputs) {
        return of(points(states), points(inputs));
    }

    private static List<Zonotope> points(double[][] rows) {
        return Arrays.stream(rows).map(row -> Zonotope.of(row)).toList();
    }

    /** Returns the history of a state that sat at its value of step 0, under one constant input from this set. */
    public static History steady(ConvexSet input) {
        return new History(new StatedPast.Steady(List.of(input)));
    }

    /** As {@link #steady(ConvexSet)}, under an exact input. Give no value for a system without inputs. */
    public static History steady(double... input) {
        return input.length == 0 ? new History(new StatedPast.Steady(List.of())) : steady(Zonotope.of(input));
    }

    /**
     * Returns the history of a run that goes on from the last row of the log that was learned from. Each reading is
     * allowed the measurement noise and rounding of that log. {@link LearnedModel#reach(Query)} also starts there.
     */
    public static History endOfLog() {
        return new History(new StatedPast.EndOfLog());
    }
}
