package org.zonoreach.benchmarks.speed;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Compares two sides' answers: the {@code lower} and {@code upper} bounds of every state at every step. */
final class Hulls {

    private Hulls() {}

    /** Returns the largest ratio of one of our hulls' sides to the same side of theirs. */
    static double widest(JsonNode ours, JsonNode theirs) {
        return largestRatio(sides(ours), sides(theirs));
    }

    /** Returns the farthest that one of our bounds is from theirs. */
    static double farthest(JsonNode ours, JsonNode theirs) {
        return Math.max(distance(ours, theirs, "lower"), distance(ours, theirs, "upper"));
    }

    static double largestRatio(double[] ours, double[] theirs) {
        return largest(ours, theirs, (a, b) -> a == b ? 1 : a / b);
    }

    /** Returns the numbers in some rows, one row after another. */
    static double[] numbers(Iterable<JsonNode> rows) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        rows.forEach(row -> row.forEach(number -> numbers.add(number.asDouble())));
        return numbers.build().toArray();
    }

    private static double[] sides(JsonNode hulls) {
        double[] lower = numbers(hulls.required("lower"));
        double[] sides = numbers(hulls.required("upper"));
        Arrays.setAll(sides, i -> sides[i] - lower[i]);
        return sides;
    }

    private static double distance(JsonNode ours, JsonNode theirs, String bound) {
        return largest(numbers(ours.required(bound)), numbers(theirs.required(bound)), (a, b) -> Math.abs(a - b));
    }

    /** Gives NaN, which meets no target, if a side ended early or has no numbers. */
    private static double largest(double[] ours, double[] theirs, DoubleBinaryOperator measure) {
        return IntStream.range(0, ours.length == theirs.length ? ours.length : 0)
                .mapToDouble(i -> measure.applyAsDouble(ours[i], theirs[i]))
                .max()
                .orElse(Double.NaN);
    }
}
