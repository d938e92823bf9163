package org.zonoreach.app.internal.problem;

import java.util.Map;
import java.util.Optional;
import org.zonoreach.Trajectories;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Gives a set that is only {@code {radius: r}} its dimension, which is known once the logs have been read. */
public final class Radii {
    /** Whether the sets under a key are of inputs, or else of states. The last two stand within a history. */
    private static final Map<String, Boolean> OF_INPUTS = Map.of(
            "noise", false, "initial", false, "safety", false, "history", false, "input", true, "u", true, "steady",
            true);

    private Radii() {}

    /** The problem with each such radius repeated for every coordinate. It is the same node if there is none. */
    public static JsonNode spread(JsonNode problem, int states, int inputs) {
        ObjectNode copy = null;
        for (Map.Entry<String, JsonNode> entry : problem.properties()) {
            if (OF_INPUTS.containsKey(entry.getKey()) && holdsOne(entry.getValue())) {
                copy = copy == null ? JsonNodeFactory.instance.objectNode().setAll((ObjectNode) problem) : copy;
                JsonNode sets = entry.getValue().deepCopy();
                int entries = entry.getKey().equals("input") ? Feedback.references(problem, states, inputs) : inputs;
                spreadWithin(sets, entry.getKey(), states, entries);
                copy.set(entry.getKey(), sets);
            }
        }
        return copy == null ? problem : copy;
    }

    /** As {@link #spread(JsonNode, int, int)}, with the sizes of the data, or else of the known model. */
    static JsonNode spread(JsonNode problem, Optional<Trajectories> data) {
        if (data.isPresent()) {
            return spread(
                    problem,
                    data.get().stateNames().size(),
                    data.get().inputNames().size());
        }
        JsonNode model = problem.path("model");
        return spread(problem, model.path("A").size(), model.path("B").path(0).size());
    }

    /** One set, as in a simulation. */
    public static Field spread(Field set, int dimension) {
        JsonNode copy = set.node().deepCopy();
        spreadWithin(copy, "", dimension, dimension);
        return Field.of(set.key(), copy);
    }

    private static void spreadWithin(JsonNode node, String key, int outer, int inputs) {
        int dimension = OF_INPUTS.getOrDefault(key, false) ? inputs : outer;
        if (isOne(node) && dimension > 1) {
            JsonNode radius = node.get("radius");
            ArrayNode list = ((ObjectNode) node).putArray("radius");
            while (list.size() < dimension) {
                list.add(radius);
            }
        }
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            spreadWithin(entry.getValue(), entry.getKey(), dimension, inputs);
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            spreadWithin(node.get(i), "", dimension, inputs);
        }
    }

    private static boolean holdsOne(JsonNode node) {
        for (JsonNode child : node) {
            if (holdsOne(child)) {
                return true;
            }
        }
        return isOne(node);
    }

    private static boolean isOne(JsonNode set) {
        return set.size() == 1 && set.path("radius").isNumber();
    }
}
