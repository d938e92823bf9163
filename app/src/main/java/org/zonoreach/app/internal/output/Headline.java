package org.zonoreach.app.internal.output;

import java.util.OptionalDouble;
import org.zonoreach.Calibration;
import org.zonoreach.Diagnostics;
import org.zonoreach.Reachability;
import org.zonoreach.SafetyMargin;
import org.zonoreach.Step;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.sets.Interval;

/** The few sentences and figures that the summary and the report both give. */
public final class Headline {
    private Headline() {}

    /** What the sets are worth, as a sentence. */
    public static String worth(Reachability result) {
        return switch (result.guarantee()) {
            case STATISTICAL -> statistical(result.diagnostics());
            case GUARANTEED -> "The sets contain every true trajectory if the stated bounds and model class hold.";
            case CONDITIONAL -> "The sets contain every true trajectory if a bound estimated from the data holds.";
            case NONE -> "The sets may miss true trajectories.";
        };
    }

    /** For example "at least 0.25 at step 3, from avoid[0]." */
    public static String margin(SafetyMargin margin) {
        return "at least " + Digits.atLeast(margin.distance()) + " at step " + margin.step() + ", from "
                + (margin.requirement().equals("stayIn") ? "the edge of " : "") + margin.requirement() + ".";
    }

    private static String statistical(Diagnostics facts) {
        if (facts.outsideLog()) {
            return "The question leaves what the log covers, so it is not known how many trajectories stay in the sets.";
        }
        Calibration calibration = facts.calibration().orElseThrow();
        boolean supported = calibration.supported() >= calibration.coverage();
        return "About " + Digits.percent(Math.min(calibration.coverage(), calibration.supported()))
                + " of future trajectories stay in the sets, if their prediction errors are distributed like the log's."
                + (supported
                        ? ""
                        : " The log is too short to show the " + Digits.percent(calibration.coverage())
                                + " asked for.");
    }

    /** For example "8 lags, degree 1, 120 stretches without overlap". */
    public static String chosen(Calibration calibration) {
        return Digits.count(calibration.lags(), "lag") + ", degree " + calibration.degree() + ", "
                + calibration.stretches() + (calibration.stretches() == 1 ? " stretch" : " stretches")
                + " without overlap";
    }

    /** For example "Method tight, 6 steps from 390 transitions". */
    public static String work(Outcome outcome) {
        int samples = outcome.result().diagnostics().samples();
        String steps = Digits.count(outcome.result().last().index(), "step");
        return samples == 0
                ? "Known model, " + steps
                : "Method " + outcome.method() + ", " + steps + " from " + Digits.count(samples, "transition");
    }

    /** The mean over the states of a box's width as a multiple of another's, leaving out those where that is 0. */
    private static OptionalDouble widthRatio(Interval box, Interval unit) {
        double[] radius = box.radius();
        double[] unitRadius = unit.radius();
        double sum = 0;
        int count = 0;
        for (int i = 0; i < radius.length; i++) {
            if (unitRadius[i] > 0) {
                sum += radius[i] / unitRadius[i];
                count++;
            }
        }
        return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / count);
    }

    /** How much wider the hull is than the attained one: the most by which it can be conservative. */
    public static OptionalDouble slack(Step step) {
        return step.attained().isPresent()
                ? widthRatio(step.hull(), step.attained().get())
                : OptionalDouble.empty();
    }

    /** The last step's width as a multiple of {@code unit}'s; empty if they end at different steps. */
    static OptionalDouble widthRatio(Outcome outcome, Outcome unit) {
        Step last = outcome.result().last();
        return last.index() == unit.result().last().index()
                ? widthRatio(last.hull(), unit.result().last().hull())
                : OptionalDouble.empty();
    }

    /** At most {@code most} of the numbers 0 to {@code last}, at a round spacing and with both ends. */
    public static int[] spread(int last, int most) {
        int stride = 1;
        for (int round = 0; (last + stride - 1) / stride + 1 > most; round++) {
            stride = round % 3 == 1 ? stride * 5 / 2 : stride * 2;
        }
        int[] chosen = new int[(last + stride - 1) / stride + 1];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = Math.min(last, i * stride);
        }
        return chosen;
    }
}
