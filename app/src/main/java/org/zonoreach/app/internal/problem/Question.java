package org.zonoreach.app.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.zonoreach.Analysis;
import org.zonoreach.Controller;
import org.zonoreach.LearnedModel;
import org.zonoreach.Query;
import org.zonoreach.Reachability;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.HalfSpaces;
import tools.jackson.databind.JsonNode;

/**
 * The part of a problem that leaves the learned model alone: the start, the horizon and what to report.
 *
 * @param initial empty if the run goes on from the last row of the log
 * @param inputs none, one for all steps, or one for each; under a controller, of its own input
 * @param stayIn at most one region
 * @param sets whether the result lists each step's set beside its hull
 */
public record Question(
        Optional<ConvexSet> initial,
        List<ConvexSet> inputs,
        Optional<Feedback> controller,
        int steps,
        List<double[]> directions,
        List<HalfSpaces> stayIn,
        List<HalfSpaces> avoid,
        boolean sets,
        Query query,
        JsonNode tree) {

    private static final String[] KEYS = {
        "data",
        "model",
        "noise",
        "side",
        "method",
        "coverage",
        "checkData",
        "initial",
        "history",
        "controller",
        "input",
        "steps",
        "order",
        "directions",
        "safety",
        "attained",
        "sets",
        "$schema"
    };

    /** Reads no file. Also refuses an unknown key at the top of the problem. */
    public static Question parse(JsonNode tree) {
        Field problem = requireKnownKeys(tree);
        int steps = problem.get("steps", "Give the horizon, such as steps: 10.").integer();
        Query query = Query.steps(steps);
        Optional<Field> history = problem.find("history");
        Optional<ConvexSet> initial = !problem.has("initial")
                        && history.filter(Histories::isLog).isPresent()
                ? Optional.empty()
                : Optional.of(Sets.convex(problem.get("initial", "Give a set such as {center: [..], radius: [..]}.")));
        if (history.isPresent()) {
            query = query.history(Histories.read(history.get()));
        }
        List<ConvexSet> inputs = new ArrayList<>();
        if (tree.path("input").isArray()) {
            for (Field set : problem.get("input").items()) {
                inputs.add(Sets.convex(set));
            }
            query = query.inputs(inputs);
        } else if (problem.has("input")) {
            inputs.add(Sets.convex(problem.get("input")));
            query = query.input(inputs.get(0));
        }
        Optional<Feedback> controller = problem.find("controller").map(Feedback::read);
        if (controller.isPresent()) {
            Controller law = controller.get().controller();
            Optional<Field> sensor = problem.find("noise").flatMap(noise -> noise.find("measurement"));
            query = query.controller(
                    sensor.map(Sets::zonotope).map(law::sensorNoise).orElse(law));
        }
        if (problem.has("order")) {
            query = query.order(problem.get("order").number());
        }
        if (problem.has("attained")) {
            query = query.attained(problem.get("attained").flag());
        }
        double[][] directions =
                problem.has("directions") ? limited(problem.get("directions")).matrix() : new double[0][];
        query = query.directions(directions);
        List<HalfSpaces> stayIn = new ArrayList<>();
        List<HalfSpaces> avoid = new ArrayList<>();
        if (problem.has("safety")) {
            readSafety(problem.get("safety"), stayIn, avoid);
        }
        for (HalfSpaces region : stayIn) {
            query = query.stayIn(region);
        }
        for (HalfSpaces region : avoid) {
            query = query.avoid(region);
        }
        boolean sets = !problem.has("sets") || problem.get("sets").flag();
        return new Question(
                initial,
                List.copyOf(inputs),
                controller,
                steps,
                List.of(directions),
                List.copyOf(stayIn),
                List.copyOf(avoid),
                sets,
                query,
                tree);
    }

    /** Returns the top of the problem, if it has no unknown key. */
    public static Field requireKnownKeys(JsonNode tree) {
        return Field.root(tree).allow(KEYS);
    }

    /** The question with the dimensions that a lone radius leaves open. */
    Question sizedFor(Learning learning) {
        JsonNode sized = Radii.spread(tree, learning.data());
        return sized.equals(tree) ? this : parse(sized);
    }

    /** Learns, and answers this question. */
    public Reachability putTo(Analysis analysis) {
        return initial.isPresent() ? analysis.reach(initial.get(), query) : analysis.reach(query);
    }

    public Reachability putTo(LearnedModel model) {
        return initial.isPresent() ? model.reach(initial.get(), query) : model.reach(query);
    }

    private static void readSafety(Field safety, List<HalfSpaces> stayIn, List<HalfSpaces> avoid) {
        safety.allow("stayIn", "avoid");
        if (safety.has("stayIn")) {
            stayIn.add(Sets.region(safety.get("stayIn")));
        }
        if (safety.has("avoid")) {
            Field regions = limited(safety.get("avoid"));
            for (Field region : regions.node().isObject() ? List.of(regions) : regions.items()) {
                avoid.add(Sets.region(region));
            }
        }
        if (stayIn.isEmpty() && avoid.isEmpty()) {
            throw safety.wrong("requires nothing. Give stayIn or avoid, or remove it.");
        }
    }

    static Field limited(Field list) {
        if (list.node().size() > ProblemLimits.LIST_ITEMS) {
            throw list.wrong("passes the limit of " + ProblemLimits.LIST_ITEMS + " items. Give fewer.");
        }
        return list;
    }
}
