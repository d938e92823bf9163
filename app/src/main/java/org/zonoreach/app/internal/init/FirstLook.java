package org.zonoreach.app.internal.init;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zonoreach.Analysis;
import org.zonoreach.Diagnostics;
import org.zonoreach.LearnedModel;
import org.zonoreach.Method;
import org.zonoreach.ModelClass;
import org.zonoreach.Query;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.validate.LoggedRange;
import org.zonoreach.sets.Zonotope;

/** Shows that a log supports the plain problem, and whether its sets will be worth having. */
final class FirstLook {
    /** Sets from a point that are wider than this share of a state's range have outgrown the log. */
    private static final double WIDE = 0.5;

    /** Up to this size {@code tight} is quick enough to check a wide result of {@code zonotope}. */
    private static final int MOST_SIGNALS_FOR_TIGHT = 12;

    private record Width(int state, double share, Method method) {}

    private final Log log;
    private final LoggedRange range;
    private final Analysis analysis;
    private final LearnedModel quick;

    /** Throws {@link org.zonoreach.DataException} if the model cannot be learned. */
    FirstLook(Log log) {
        this.log = log;
        range = LoggedRange.of(log);
        analysis = Analysis.of(log.trajectories()).model(ModelClass.affine()).estimatedProcessNoise(Candidate.MARGIN);
        quick = log.caveats().explaining(analysis.method(Method.ZONOTOPE)::learn);
    }

    Diagnostics diagnostics() {
        return quick.diagnostics();
    }

    /** Says so if the sets from a typical sample, under the mean input, outgrow the log. */
    Optional<String> outgrowth(double[] start, int asked) {
        int steps = Math.min(asked, ProblemText.USUAL_STEPS);
        Optional<Width> width = widest(quick, start, steps);
        if (width.isPresent() && log.states().size() + log.inputs().size() <= MOST_SIGNALS_FOR_TIGHT) {
            width = widest(analysis.method(Method.TIGHT).learn(), start, steps);
        }
        return width.map(wide -> "The trial sets outgrow the log: " + Digits.count(steps, "step")
                + " after a single start, the " + wide.method + " set of "
                + log.states().get(wide.state) + " is " + Digits.brief(wide.share)
                + " times as wide as its logged range. Run init with --auto, which tries other models and methods.");
    }

    private Optional<Width> widest(LearnedModel model, double[] start, int steps) {
        double[] input = range.inputs().stream()
                .mapToDouble(DoubleSummaryStatistics::getAverage)
                .toArray();
        Query query =
                input.length == 0 ? Query.steps(steps) : Query.steps(steps).input(Zonotope.of(input));
        double[] radius = model.reach(Zonotope.of(start), query).last().hull().radius();
        return IntStream.range(0, radius.length)
                .mapToObj(i -> new Width(i, range.share(i, 2 * radius[i]).orElse(0), model.method()))
                .filter(width -> width.share > WIDE)
                .max(Comparator.comparingDouble(Width::share));
    }
}
