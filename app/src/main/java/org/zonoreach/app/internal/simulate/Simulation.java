package org.zonoreach.app.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.problem.Feedback;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Radii;
import org.zonoreach.app.internal.problem.Sets;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A known system, its noise, and how it is excited and logged. Immutable; one seed always gives one log. */
public final class Simulation {
    private final Dynamics dynamics;
    private final Zonotope process;
    private final Zonotope measurement;
    private final boolean extreme;
    private final Zonotope initial;
    private final List<Zonotope> input;
    private final Optional<ClosedLoop> loop;
    private final int runs;
    private final int steps;
    private final long seed;

    private Simulation(Field description) {
        dynamics = Systems.dynamics(description.get("system"));
        int n = dynamics.states();
        Field noise = description.find("noise").orElse(Field.of("noise", JsonNodeFactory.instance.objectNode()));
        noise.allow("process", "measurement", "draw");
        Zonotope none = Zonotope.of(new double[n]);
        process = noise.has("process") ? set(noise.get("process"), n, "states") : none;
        measurement = noise.has("measurement") ? set(noise.get("measurement"), n, "states") : none;
        extreme = noise.has("draw")
                && noise.get("draw").choice(List.of("uniform", "extreme")).equals("extreme");
        initial = set(description.get("initial", "Give the set that runs start in."), n, "states");
        Optional<Feedback> law = description.find("controller").map(Feedback::read);
        int drawn = law.filter(it -> !it.gain() && it.d().length > 0)
                .map(it -> Math.max(0, it.d()[0].length - n))
                .orElse(dynamics.inputs());
        input = drawn > 0 || description.has("input")
                ? List.of(set(
                        description.get("input", "Give the set to draw inputs from."),
                        drawn,
                        law.isPresent() ? "inputs to its controller" : "inputs"))
                : List.of();
        loop = law.map(it -> ClosedLoop.of(dynamics, it, drawn, description.get("controller")));
        runs = description.has("runs") ? positive(description.get("runs")) : 1;
        steps = positive(description.get("steps", "Give the number of steps in each run."));
        seed = description.has("seed") ? description.get("seed").integer() : 1;
        long rows = runs * (steps + 1L);
        if (rows > LogLimits.ROWS || rows * (n + dynamics.inputs()) > LogLimits.VALUES) {
            throw description
                    .get("steps")
                    .wrong("makes " + rows + " rows, past the limit of " + LogLimits.ROWS + " rows or "
                            + LogLimits.VALUES + " values. Give fewer runs or steps.");
        }
    }

    /** Takes a built-in system's name, or a table as in simulation.schema.json. */
    public static Simulation parse(Field description) {
        return new Simulation(Systems.complete(description));
    }

    /** The seed in the description, or 1. */
    public long seed() {
        return seed;
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** Whether {@link #trueHulls} is exact. */
    public boolean isLinear() {
        return dynamics instanceof Dynamics.Linear;
    }

    /**
     * Starts and inputs are uniform in the factors of their sets. Measurement noise has a stream of its own, so adding
     * it leaves the true states as they were.
     */
    public Log log(long logSeed) {
        SplittableRandom random = new SplittableRandom(logSeed);
        SplittableRandom sensor = random.split();
        List<Log.Run> logged = new ArrayList<>();
        for (int run = 1; run <= runs; run++) {
            double[][] x = new double[steps + 1][];
            double[][] u = new double[steps][];
            double[] state = initial.sample(random);
            double[] c = loop.isPresent() ? TrueHulls.vertex(loop.get().controllerStart(), random) : new double[0];
            x[0] = plus(state, draw(measurement, sensor));
            for (int k = 0; k < steps; k++) {
                u[k] = input.isEmpty() ? new double[0] : input.get(0).sample(random);
                if (loop.isPresent()) {
                    double[] r = u[k];
                    u[k] = loop.get().input(c, x[k], r);
                    c = loop.get().nextControllerState(c, x[k], r);
                }
                state = plus(dynamics.next(state, u[k]), draw(process, random));
                x[k + 1] = plus(state, draw(measurement, sensor));
                if (!Arrays.stream(x[k + 1]).allMatch(Double::isFinite)) {
                    throw new BadInputException("steps: the system overflows"
                            + (dynamics instanceof Dynamics.WithTerms ? ", or leaves the domain of a term," : "")
                            + " at step " + (k + 1) + " of run " + run
                            + ". Give fewer steps and more runs, or a smaller initial set.");
                }
            }
            String name = "simulated run " + run + " step ";
            logged.add(new Log.Run(x, u, k -> name + k));
        }
        return new Log(
                List.copyOf(logged),
                names("x", dynamics.states()),
                names("u", dynamics.inputs()),
                new double[dynamics.states() + dynamics.inputs()],
                List.of(),
                "seed-" + logSeed);
    }

    /** The same log as the {@code data} section of a problem. */
    public ObjectNode data(long logSeed) {
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        ArrayNode trajectories = data.putArray("trajectories");
        for (Log.Run run : log(logSeed).runs()) {
            ObjectNode trajectory = trajectories.addObject();
            addRows(trajectory.putArray("x"), run.x());
            addRows(trajectory.putArray("u"), run.u());
        }
        return data;
    }

    /**
     * Boxes, from step 0, whose every side the true system reaches: the exact hull if it {@link #isLinear is linear},
     * and otherwise that of sampled runs. They end early if the states overflow.
     *
     * @param inputs none, one for all steps, or one for each
     */
    public List<Interval> trueHulls(ConvexSet start, List<? extends ConvexSet> inputs, int horizon) {
        int given = inputs.isEmpty() ? 0 : inputs.get(0).dimension();
        if (start.dimension() != dynamics.states() || given != dynamics.inputs()) {
            throw new BadInputException("the problem has " + start.dimension() + " states and " + given
                    + " inputs, but the simulated system has " + dynamics.states() + " and " + dynamics.inputs() + ".");
        }
        TrueHulls hulls = new TrueHulls(start, inputs, process, horizon);
        return dynamics instanceof Dynamics.Linear linear ? hulls.exact(linear) : hulls.sampled(dynamics::next, false);
    }

    /** Whether {@link #trueHulls} is exact under a controller. */
    public boolean isLinearUnder(Feedback law) {
        return ClosedLoop.isLinear(dynamics, law);
    }

    /** As {@link #trueHulls}, under a controller that reads through this simulation's measurement noise. */
    public List<Interval> trueHullsUnder(Feedback law, ConvexSet start, List<? extends ConvexSet> inputs, int horizon) {
        int references = inputs.isEmpty() ? 0 : inputs.get(0).dimension();
        return ClosedLoop.of(dynamics, law, references, Field.of("controller", JsonNodeFactory.instance.objectNode()))
                .hulls(start, inputs, process, measurement, horizon);
    }

    static double[] plus(double[] a, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + b[i]);
        return sum;
    }

    private double[] draw(Zonotope noise, SplittableRandom random) {
        return extreme ? noise.sampleExtreme(random) : noise.sample(random);
    }

    private static Zonotope set(Field field, int dimension, String of) {
        Zonotope set = Sets.zonotope(Radii.spread(field, dimension));
        if (set.dimension() != dimension) {
            throw field.wrong("has " + set.dimension() + " entries, but the system has " + dimension + " " + of + ".");
        }
        return set;
    }

    private static int positive(Field field) {
        if (field.integer() < 1) {
            throw field.wrong("must be at least 1.");
        }
        return field.integer();
    }

    static List<String> names(String letter, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> letter + i).toList();
    }

    private static void addRows(ArrayNode list, double[][] rows) {
        for (double[] row : rows) {
            Arrays.stream(row).forEach(list.addArray()::add);
        }
    }
}
