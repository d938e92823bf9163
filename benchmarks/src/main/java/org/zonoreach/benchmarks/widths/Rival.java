package org.zonoreach.benchmarks.widths;

import static org.zonoreach.benchmarks.Workloads.FIVE_STATE_INPUT;
import static org.zonoreach.benchmarks.Workloads.FIVE_STATE_START;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.zonoreach.Analysis;
import org.zonoreach.Execution;
import org.zonoreach.Method;
import org.zonoreach.Trajectories;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** The ways from a log of the five-state system to its reachable sets. */
enum Rival {
    IDENTIFIED("identified, ± 2σ"),
    CONFORMANT("reachset conformant"),
    ZONOTOPE("zonotope"),
    CONSTRAINED("constrained"),
    TIGHT("tight");

    static final int STEPS = 6;

    private final String title;

    Rival(String title) {
        this.title = title;
    }

    /** One step's set. */
    record Bound(Interval hull, ToDoubleFunction<double[]> support) {}

    /** Returns steps 1 to {@link #STEPS}. All but the conformant model are told the true noise bound. */
    List<Bound> reach(Trajectories data, Zonotope noise) {
        return switch (this) {
            case IDENTIFIED -> propagate(new LeastSquares(data).twoSigma()::encloseProduct, noise);
            case CONFORMANT -> {
                LeastSquares fit = new LeastSquares(data);
                yield propagate(
                        z -> z.map(fit.model()), fit.conformantDisturbance().toZonotope());
            }
            case ZONOTOPE, CONSTRAINED, TIGHT ->
                Analysis.of(data)
                        .processNoise(noise)
                        .method(Method.valueOf(name()))
                        .execution(Execution.defaults().threads(1))
                        .reach(FIVE_STATE_START, FIVE_STATE_INPUT, STEPS)
                        .steps()
                        .stream()
                        .skip(1)
                        .map(step -> new Bound(step.hull(), step::support))
                        .toList();
        };
    }

    /** Returns the sets of x(k+1) = model(x(k), u(k)) + w(k), with no reduction. */
    static List<Bound> propagate(UnaryOperator<Zonotope> model, Zonotope noise) {
        List<Bound> bounds = new ArrayList<>();
        Zonotope set = FIVE_STATE_START;
        for (int k = 0; k < STEPS; k++) {
            set = model.apply(set.cartesianProduct(FIVE_STATE_INPUT)).plus(noise);
            bounds.add(new Bound(set.intervalHull(), set::support));
        }
        return bounds;
    }

    @Override
    public String toString() {
        return title;
    }
}
