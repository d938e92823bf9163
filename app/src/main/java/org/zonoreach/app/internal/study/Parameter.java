package org.zonoreach.app.internal.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.zonoreach.app.internal.problem.Field;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * One thing that a study varies. A range makes its values on demand.
 *
 * @param paths where the value goes; none for the problem and the seed
 * @param written what the study file says, by which a change is noticed
 */
record Parameter(String name, List<KeyPath> paths, int size, IntFunction<JsonNode> values, JsonNode written) {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    /** Enough to tell the values of any range apart, and few enough that 0.3 reads as 0.3. */
    private static final MathContext DIGITS = new MathContext(14);

    /** Takes one path, or several with commas between, which then get the same value. */
    static Parameter swept(String name, Field values) {
        List<KeyPath> paths = Arrays.stream(name.split(",", -1))
                .map(path -> KeyPath.parse(path.strip()))
                .toList();
        return of(name, paths, values);
    }

    static Parameter problems(List<String> files) {
        ArrayNode names = NODES.arrayNode();
        files.forEach(names::add);
        return new Parameter("problem", List.of(), files.size(), names::get, names);
    }

    /** Takes a count, a list or a range. */
    static Parameter seeds(Field seeds) {
        if (!seeds.node().isContainer()) {
            int count = checkedSize(seeds, seeds.integer());
            return new Parameter("seed", List.of(), count, i -> NODES.numberNode(i + 1), seeds.node());
        }
        Parameter parameter = of("seed", List.of(), seeds);
        for (int i = 0; i < parameter.size; i++) {
            Field.of("seeds", parameter.value(i)).integer();
        }
        return parameter;
    }

    JsonNode value(int index) {
        return values.apply(index);
    }

    boolean changesModel() {
        return paths.isEmpty() || paths.stream().anyMatch(KeyPath::changesModel);
    }

    private static Parameter of(String name, List<KeyPath> paths, Field values) {
        JsonNode node = values.node();
        if (node.isArray()) {
            return new Parameter(name, paths, checkedSize(values, node.size()), node::get, node);
        }
        if (!values.has("from") && !values.has("to")) {
            throw values.wrong("must be a list of values, or a range such as {from: 1, to: 9, step: 2}."
                    + (node.isObject() ? " Join the keys of a path with dots." : ""));
        }
        values.allow("from", "to", "step", "count", "log");
        BigDecimal from = BigDecimal.valueOf(values.get("from").number());
        BigDecimal to = BigDecimal.valueOf(values.get("to").number());
        if (values.has("count") && !values.has("step")) {
            int count = checkedSize(values.get("count"), values.get("count").integer());
            return new Parameter(name, paths, count, spread(values, from, to, Math.max(1, count - 1)), node);
        }
        if (values.has("count") || values.has("log")) {
            throw values.wrong("takes either step, or count with an optional log. Keep one of the two.");
        }
        BigDecimal step =
                BigDecimal.valueOf(values.has("step") ? values.get("step").number() : 1);
        if (step.signum() == 0 || step.signum() * to.compareTo(from) < 0) {
            throw values.wrong("never gets from " + from + " to " + to + " in steps of " + step + ". Mend step.");
        }
        int size = checkedSize(
                values, to.subtract(from).divide(step, 0, RoundingMode.FLOOR).doubleValue() + 1);
        return new Parameter(name, paths, size, i -> number(from.add(step.multiply(BigDecimal.valueOf(i)))), node);
    }

    private static IntFunction<JsonNode> spread(Field range, BigDecimal from, BigDecimal to, int gaps) {
        if (!range.has("log") || !range.get("log").flag()) {
            return i -> number(from.multiply(BigDecimal.valueOf(gaps - i))
                    .add(to.multiply(BigDecimal.valueOf(i)))
                    .divide(BigDecimal.valueOf(gaps), DIGITS));
        }
        if (from.signum() <= 0 || to.signum() <= 0) {
            throw range.wrong("has log: true, so from and to must be above 0.");
        }
        double first = StrictMath.log10(from.doubleValue());
        double last = StrictMath.log10(to.doubleValue());
        return i -> number(
                i == 0 || i == gaps
                        ? (i == 0 ? from : to)
                        : new BigDecimal(StrictMath.pow(10, first + (last - first) * i / gaps), DIGITS));
    }

    private static JsonNode number(BigDecimal exact) {
        double value = exact.doubleValue();
        return value == (int) value ? NODES.numberNode((int) value) : NODES.numberNode(value);
    }

    private static int checkedSize(Field field, double size) {
        if (size < 1) {
            throw field.wrong("gives no value. Give at least one.");
        }
        JobGrid.requireAllowed(field.key(), size);
        return (int) size;
    }
}
