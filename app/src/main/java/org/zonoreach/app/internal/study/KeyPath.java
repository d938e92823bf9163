package org.zonoreach.app.internal.study;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A place in a problem, such as {@code initial.center[0]}. A step of digits alone counts into a list, from 0. */
record KeyPath(String text, List<String> steps) {
    private static final Pattern FORM = Pattern.compile("[A-Za-z]+(\\.[A-Za-z]+|\\.\\d{1,9}|\\[\\d{1,9}]){0,15}");

    /** The keys that leave the learned model alone. */
    private static final List<String> QUESTION = List.of(
            "initial", "history", "controller", "input", "steps", "order", "directions", "safety", "attained", "sets");

    private static final List<String> MODEL =
            List.of("data", "model", "noise", "side", "method", "coverage", "checkData", "simulate");

    static KeyPath parse(String text) {
        if (!FORM.matcher(text).matches()) {
            throw new BadInputException("sweep: " + BadInputException.quote(text)
                    + " is not a path. Write one such as noise.process.radius or initial.center[0].");
        }
        List<String> steps = List.of(text.split("[.\\[\\]]+"));
        Spelling.requireKnownKeys(
                "sweep",
                steps.subList(0, 1),
                Stream.concat(MODEL.stream(), QUESTION.stream()).toList());
        return new KeyPath(text, steps);
    }

    boolean isUnder(String key) {
        return steps.get(0).equals(key);
    }

    boolean changesModel() {
        return MODEL.contains(steps.get(0));
    }

    /** Whether setting this path undoes having set the other. */
    boolean covers(KeyPath other) {
        return steps.size() <= other.steps.size() && steps.equals(other.steps.subList(0, steps.size()));
    }

    /** A tree with the value in place, which shares with {@code root} all that is off the path. Null removes a key. */
    ObjectNode set(ObjectNode root, JsonNode value) {
        return (ObjectNode) set(root, 0, value);
    }

    private JsonNode set(JsonNode node, int depth, JsonNode value) {
        if (depth == steps.size()) {
            return value;
        }
        String step = steps.get(depth);
        if (Character.isDigit(step.charAt(0))) {
            int index = Integer.parseInt(step);
            if (!(node instanceof ArrayNode list) || index >= list.size()) {
                throw misfit(depth, "a list with an entry " + index + ", counted from 0");
            }
            ArrayNode copy = list.arrayNode(list.size()).addAll(list);
            copy.set(index, set(list.get(index), depth + 1, value));
            return copy;
        }
        ObjectNode copy = JsonNodeFactory.instance.objectNode();
        if (node instanceof ObjectNode table) {
            copy.setAll(table);
        } else if (!node.isMissingNode()) {
            throw misfit(depth, "a table");
        } else if (value.isNull()) {
            return node;
        }
        JsonNode changed = set(node.path(step), depth + 1, value);
        if (changed.isNull() || changed.isMissingNode()) {
            copy.remove(step);
        } else {
            copy.set(step, changed);
        }
        return copy;
    }

    private BadInputException misfit(int depth, String wanted) {
        return new BadInputException("sweep." + text + ": " + String.join(".", steps.subList(0, depth)) + " is not "
                + wanted + ". Mend the path, or sweep the whole value.");
    }
}
