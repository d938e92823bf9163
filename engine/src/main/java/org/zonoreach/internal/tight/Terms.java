package org.zonoreach.internal.tight;

import java.util.HashMap;
import java.util.Map;
import org.zonoreach.internal.linear.GeneratorImages;

/**
 * What the generators of one source, at one age, add to a bound: a term |a + S| for each generator (a row) and each
 * target (a column), where S = ⟨B, Ψ − Ψ₀⟩. Each is at most intercept + rise · S.
 */
final class Terms {
    final GeneratorImages source;
    final int age;
    final int width;

    /** a. */
    final double[] nominal;

    final double[] intercept;
    final double[] rise;

    /** The most by which the line lies above its term: 0 where the sign is the same for all models. */
    final double[] loss;

    /** The B that a search has asked for, by place. */
    final Map<Integer, double[]> slopes = new HashMap<>();

    /** Takes a, and the range of S, for each term. */
    Terms(GeneratorImages source, int age, int width, double[] nominal, double[] low, double[] high) {
        this.source = source;
        this.age = age;
        this.width = width;
        this.nominal = nominal;
        intercept = new double[nominal.length];
        rise = new double[nominal.length];
        loss = new double[nominal.length];
        for (int at = 0; at < nominal.length; at++) {
            double least = nominal[at] + low[at];
            double most = nominal[at] + high[at];
            if (least >= 0 || most <= 0) {
                rise[at] = least >= 0 ? 1 : -1;
                intercept[at] = rise[at] * nominal[at];
            } else {
                rise[at] = (most + least) / (most - least);
                loss[at] = -2 * least * (most / (most - least));
                intercept[at] = loss[at] + rise[at] * nominal[at];
            }
        }
    }

    /**
     * Turns the terms of the error's directions into those of the error y itself, and returns its weights μ. Where
     * a + S₋ &gt; 0, y (a + S) ≤ (a + S₋) y + f (S − S₋) for |y| ≤ f; a negative coefficient takes the mirror image.
     */
    double[] weighErrors(double[] low, double[] high) {
        double[] weights = new double[nominal.length];
        for (int at = 0; at < nominal.length; at++) {
            if (loss[at] == 0) {
                double nearest = rise[at] > 0 ? low[at] : high[at];
                weights[at] = nominal[at] + nearest;
                intercept[at] = -rise[at] * nearest;
            }
        }
        return weights;
    }
}
