package org.zonoreach.app.internal.simulate;

import java.util.Arrays;
import java.util.List;
import org.zonoreach.app.internal.problem.Feedback;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/**
 * A known system under a controller, with the state (x, c) and the input (r, v), where v is the error of the readings.
 *
 * @param references how many entries r has
 */
record ClosedLoop(Dynamics plant, Feedback law, int references) {

    /** Refuses a controller that does not fit the system. */
    static ClosedLoop of(Dynamics plant, Feedback law, int references, Field keys) {
        law.controller();
        int n = plant.states();
        double[][] d = law.d();
        boolean fits = d.length == plant.inputs()
                && d.length > 0
                && (law.gain()
                        ? d[0].length == n && references % d.length == 0 && references <= d.length
                        : d[0].length == n + references);
        if (!fits) {
            throw keys.wrong("does not fit the simulated system. " + (law.gain() ? "K" : "D")
                    + " needs a row for each of its "
                    + plant.inputs() + " inputs and a column for each of its " + n + " states"
                    + (law.gain() ? ", and input one entry for each row." : ", then one for each entry of input."));
        }
        return new ClosedLoop(plant, law, references);
    }

    /** Whether {@link #next} is linear. */
    static boolean isLinear(Dynamics plant, Feedback law) {
        return plant instanceof Dynamics.Linear
                && Arrays.stream(law.lower()).noneMatch(Double::isFinite)
                && Arrays.stream(law.upper()).noneMatch(Double::isFinite);
    }

    ConvexSet controllerStart() {
        return law.initial().orElse(Zonotope.of(new double[law.a().length]));
    }

    /** Returns u from the controller's state, the readings and r. */
    double[] input(double[] c, double[] readings, double[] r) {
        double[] u = times(law.d(), law.gain() ? readings : joined(readings, r));
        double[] added = law.gain() ? Arrays.copyOf(r, u.length) : Arrays.copyOf(times(law.c(), c), u.length);
        Arrays.setAll(u, i -> Math.max(law.lower()[i], Math.min(law.upper()[i], u[i] + added[i])));
        return u;
    }

    double[] nextControllerState(double[] c, double[] readings, double[] r) {
        return Simulation.plus(times(law.a(), c), times(law.b(), joined(readings, r)));
    }

    /** Takes (x, c) and (r, v). */
    double[] next(double[] state, double[] outside) {
        double[] x = Arrays.copyOf(state, plant.states());
        double[] c = Arrays.copyOfRange(state, x.length, state.length);
        double[] r = Arrays.copyOf(outside, references);
        double[] readings = Simulation.plus(x, Arrays.copyOfRange(outside, references, outside.length));
        return joined(plant.next(x, input(c, readings, r)), nextControllerState(c, readings, r));
    }

    /** See {@link Simulation#trueHulls}. */
    List<Interval> hulls(
            ConvexSet start, List<? extends ConvexSet> inputs, Zonotope process, Zonotope sensor, int horizon) {
        int n = plant.states();
        int order = law.a().length;
        TrueHulls hulls = new TrueHulls(
                order == 0
                        ? start
                        : start.toConstrained()
                                .cartesianProduct(controllerStart().toConstrained()),
                inputs.isEmpty()
                        ? List.of(sensor)
                        : inputs.stream()
                                .map(r -> r.toConstrained().cartesianProduct(sensor.toConstrained()))
                                .toList(),
                order == 0 ? process : process.cartesianProduct(Zonotope.of(new double[order])),
                horizon);
        return (isLinear(plant, law)
                        ? hulls.exact(asMatrices(n + order, references + n))
                        : hulls.sampled(this::next, true))
                .stream()
                        .map(hull -> Interval.of(Arrays.copyOf(hull.lower(), n), Arrays.copyOf(hull.upper(), n)))
                        .toList();
    }

    private Dynamics.Linear asMatrices(int states, int inputs) {
        double[][] a = new double[states][states];
        double[][] b = new double[states][inputs];
        for (int j = 0; j < states + inputs; j++) {
            double[] unit = new double[states + inputs];
            unit[j] = 1;
            double[] column = next(Arrays.copyOf(unit, states), Arrays.copyOfRange(unit, states, unit.length));
            for (int i = 0; i < states; i++) {
                (j < states ? a : b)[i][j < states ? j : j - states] = column[i];
            }
        }
        return new Dynamics.Linear(a, b);
    }

    private static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                product[i] += matrix[i][j] * vector[j];
            }
        }
        return product;
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
