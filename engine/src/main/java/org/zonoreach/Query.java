package org.zonoreach;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.Past;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.learn.Settings;
import org.zonoreach.internal.learn.StatedController;
import org.zonoreach.internal.learn.StatedPast;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Require;
import org.zonoreach.internal.verdict.Requirement;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;

/** What to compute from a start: the horizon, the inputs, and any safety requirement. Each setter returns a new query. */
public final class Query {

    /** The longest horizon. */
    public static final int MAX_STEPS = 100_000;

    /** The longest horizon with {@link #attained}, whose cost grows with its square. */
    public static final int MAX_ATTAINED_STEPS = 2_000;

    /** The largest {@link #order}. */
    public static final int MAX_ORDER = 10_000;

    final int steps;

    // Each is written only on a fresh copy, before that is returned.
    List<ConvexSet> inputs = List.of();
    boolean inputPerStep;
    StatedPast history = StatedPast.missing();

    @Nullable
    StatedController controller;

    double order = 100;
    List<double[]> directions = List.of();
    boolean attained;
    List<HalfSpaces> stayIn = List.of();
    List<HalfSpaces> avoid = List.of();

    private Query(int steps) {
        this.steps = steps;
    }

    /** Asks for steps 0 to {@code steps}. */
    public static Query steps(int steps) {
        if (steps < 0 || steps > MAX_STEPS) {
            throw new InvalidProblemException("steps", "is " + steps + ", but must be from 0 to " + MAX_STEPS);
        }
        return new Query(steps);
    }

    /** Allows any input from this set at every step. */
    public Query input(ConvexSet input) {
        Query next = copy();
        next.inputs = List.of(input);
        next.inputPerStep = false;
        return next;
    }

    /** Gives one input set for each step. */
    public Query inputs(List<? extends ConvexSet> perStep) {
        if (perStep.size() != steps) {
            throw new InvalidProblemException(
                    "input",
                    "lists " + perStep.size() + " sets for " + steps + " steps; give one set, or one per step");
        }
        Query next = copy();
        next.inputs = List.copyOf(perStep);
        next.inputPerStep = true;
        return next;
    }

    /** Gives the steps before step 0, which a model with more than one lag needs. */
    public Query history(History past) {
        Query next = copy();
        next.history = past.stated;
        return next;
    }

    /** Closes the loop. The input sets then bound the controller's own input r, and {@link Step#input} what it applies. */
    public Query controller(Controller loop) {
        Query next = copy();
        next.controller = loop.stated();
        return next;
    }

    /** Keeps at most {@code order} generators per state in each set; 100 unless set. */
    public Query order(double largest) {
        if (!(largest >= 1 && largest <= MAX_ORDER)) {
            throw new InvalidProblemException("order", "is " + largest + ", but must be from 1 to " + MAX_ORDER);
        }
        Query next = copy();
        next.order = largest;
        return next;
    }

    /** Asks for {@link Step#supports} in these directions. */
    public Query directions(double[]... vectors) {
        List<double[]> copies = new ArrayList<>();
        for (double[] vector : vectors) {
            copies.add(Vectors.requireFinite("directions", vector.clone()));
        }
        Query next = copy();
        next.directions = List.copyOf(copies);
        return next;
    }

    /** Asks for {@link Step#attained}. */
    public Query attained(boolean wanted) {
        if (wanted && steps > MAX_ATTAINED_STEPS) {
            throw new InvalidProblemException(
                    "attained", "is limited to " + MAX_ATTAINED_STEPS + " steps; shorten the horizon or remove it");
        }
        Query next = copy();
        next.attained = wanted;
        return next;
    }

    /** Adds the requirement that the state is in this region at every step, step 0 included. */
    public Query stayIn(HalfSpaces region) {
        Query next = copy();
        next.stayIn = append(stayIn, region);
        return next;
    }

    /** Adds the requirement that the state is outside this region, and off its boundary, at every step. */
    public Query avoid(HalfSpaces region) {
        Query next = copy();
        next.avoid = append(avoid, region);
        return next;
    }

    private static List<HalfSpaces> append(List<HalfSpaces> regions, HalfSpaces region) {
        List<HalfSpaces> longer = new ArrayList<>(regions);
        longer.add(region);
        return List.copyOf(longer);
    }

    private Query copy() {
        Query copy = new Query(steps);
        copy.inputs = inputs;
        copy.inputPerStep = inputPerStep;
        copy.history = history;
        copy.controller = controller;
        copy.order = order;
        copy.directions = directions;
        copy.attained = attained;
        copy.stayIn = stayIn;
        copy.avoid = avoid;
        return copy;
    }

    Requirement requirement() {
        return new Requirement(stayIn, avoid);
    }

    Horizon horizon(int states, Past past, Settings settings) {
        return new Horizon(
                past,
                inputSets(),
                directions,
                (int) Math.floor(order * states + 1e-9),
                controller == null ? null : controller.law(states, !inputs.isEmpty(), settings));
    }

    /** Bounds what the controller applies at a step. A list of input sets says nothing of the last. */
    Optional<Interval> applied(Tube tube, int step) {
        ControlLaw law = tube.horizon().controller();
        return law == null || steps == 0 || (step == steps && inputPerStep)
                ? Optional.empty()
                : law.applied(tube, step, tube.horizon().inputs().get(Math.min(step, steps - 1)));
    }

    private List<GivenSet> inputSets() {
        if (!inputPerStep) {
            GivenSet only =
                    inputs.isEmpty() ? GivenSet.ofPacked(Dense.zeros(1, 0)) : GivenSet.of("input", inputs.get(0));
            return Collections.nCopies(steps, only);
        }
        List<GivenSet> sets = new ArrayList<>();
        for (int k = 0; k < steps; k++) {
            boolean repeated = k > 0 && inputs.get(k).equals(inputs.get(k - 1));
            sets.add(repeated ? sets.get(k - 1) : GivenSet.of(inputKey(k), inputs.get(k)));
        }
        return sets;
    }

    void validate(ConvexSet initial, int states, int inputCount) {
        Require.dimension("initial", initial.dimension(), states, "state");
        validate(states, inputCount);
    }

    void requireEndOfLog() {
        if (!(history instanceof StatedPast.EndOfLog)) {
            throw new InvalidProblemException("initial", "is missing; give a set, or take the history from the log");
        }
    }

    void validate(int states, int systemInputs) {
        int inputCount =
                controller == null ? systemInputs : controller.references(states, systemInputs, !inputs.isEmpty());
        if (inputs.isEmpty() && inputCount > 0 && steps > 0) {
            throw new InvalidProblemException("input", "is missing; give a set of dimension " + inputCount);
        }
        for (int k = 0; k < inputs.size(); k++) {
            if (inputCount == 0 && inputs.get(k).dimension() > 0) {
                throw new InvalidProblemException("input", "is given, but the system has no inputs; remove it");
            }
            Require.dimension(
                    inputKey(k),
                    inputs.get(k).dimension(),
                    inputCount,
                    controller == null ? "input" : "input of the controller");
        }
        for (double[] direction : directions) {
            Require.dimension("directions", direction.length, states, "state");
        }
        for (HalfSpaces region : stayIn) {
            Require.dimension("safety.stayIn", region.dimension(), states, "state");
        }
        for (HalfSpaces region : avoid) {
            Require.dimension("safety.avoid", region.dimension(), states, "state");
        }
    }

    private String inputKey(int step) {
        return inputPerStep ? "input[" + step + "]" : "input";
    }
}
