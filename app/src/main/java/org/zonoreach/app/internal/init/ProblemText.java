package org.zonoreach.app.internal.init;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.log.LogOptions;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.output.Digits;
import tools.jackson.databind.JsonNode;

/** Writes a first problem file for a log, with a comment on each choice that the user should make their own. */
final class ProblemText {
    static final double MARGIN = 1.1;

    private static final String TEMPLATE = """
            # Written by zonoreach init. The start, the inputs and the horizon are placeholders: put in your own.
            data:
            %s
            # affine is x(k+1) = c + A x(k) + B u(k) + w(k). Others: linear, polynomial with a degree, lipschitz.
            model: {type: affine}

            # The bound on w is %s times the smallest that fits this log, so the sets are conditional on it.
            # For a guarantee, state a bound that you trust. The estimate amounts to
            #   process: {radius: %s}
            noise:
              process: {estimate: %2$s}

            # Where the system starts: around a typical sample, by 1%% of each state's range.
            initial:
              center: %s
              radius: %s
            %s
            steps: 10

            # tight gives the narrowest sets, and zonotope the quickest answer.
            method: tight

            # Can it leave a region? This one is the logged range; null leaves a side open.
            # safety:
            #   stayIn:
            #     lower: %s
            #     upper: %s
            """;

    private static final String INPUT = """

            # What the inputs may do at each step: here, anything in their logged range.
            input:
              lower: %s
              upper: %s
            """;

    private ProblemText() {}

    /** {@code noise} is the radius that the estimate comes to. */
    static String of(JsonNode data, List<String> guessed, Log log, double[] noise) {
        List<double[]> x =
                log.runs().stream().flatMap(run -> Arrays.stream(run.x())).toList();
        List<DoubleSummaryStatistics> states = statistics(x);
        List<DoubleSummaryStatistics> inputs = statistics(
                log.runs().stream().flatMap(run -> Arrays.stream(run.u())).toList());
        double[] start = nearestToMean(x, states);
        int n = states.size();
        return TEMPLATE.formatted(
                dataKeys(data, guessed),
                MARGIN,
                list(n, i -> significant(noise[i], 3, RoundingMode.UP)),
                list(n, i -> rounded(start[i], states.get(i), RoundingMode.HALF_EVEN)),
                list(n, i -> significant(range(states.get(i)) / 100, 1, RoundingMode.HALF_EVEN)),
                inputs.isEmpty()
                        ? "\n# This problem has no input. If something drives the system, list it under data.inputs.\n"
                        : INPUT.formatted(lower(inputs), upper(inputs)),
                lower(states),
                upper(states));
    }

    private static String dataKeys(JsonNode data, List<String> guessed) {
        StringBuilder text = new StringBuilder();
        for (String key : LogOptions.KEYS) {
            JsonNode value = data.path(key);
            List<String> items = new ArrayList<>();
            value.forEach(item -> items.add(scalar(item)));
            boolean files = key.matches("file|.*File");
            if (!data.hasNonNull(key) || (value.isArray() && items.isEmpty())) {
                continue;
            }
            text.append("  ").append(key).append(':');
            if (files && items.size() > 1) {
                items.forEach(item -> text.append("\n    - ").append(item));
            } else {
                text.append(' ').append(!value.isArray() ? scalar(value) : files ? items.get(0) : items);
            }
            text.append(guessed.contains(key) ? "  # a guess: check it\n" : "\n");
        }
        return text.toString();
    }

    /** Quotes, as JSON does, all but the words that YAML can only take for text. */
    private static String scalar(JsonNode value) {
        boolean plain = value.isString()
                && value.asString()
                        .matches(
                                "(?i)(?!(y|n|yes|no|on|off|true|false|null|nan|inf|infinity)$)(\\.\\./|/)*[a-z][\\w./-]*");
        return plain ? value.asString() : value.toString();
    }

    private static List<DoubleSummaryStatistics> statistics(List<double[]> rows) {
        return IntStream.range(0, rows.get(0).length)
                .mapToObj(i -> rows.stream().mapToDouble(row -> row[i]).summaryStatistics())
                .toList();
    }

    /** The mean itself may be a state that the system never visits. */
    private static double[] nearestToMean(List<double[]> rows, List<DoubleSummaryStatistics> columns) {
        double[] nearest = rows.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (double[] row : rows) {
            double distance = 0;
            for (int i = 0; i < row.length; i++) {
                distance += Math.abs(row[i] - columns.get(i).getAverage()) / range(columns.get(i));
            }
            if (distance < least) {
                least = distance;
                nearest = row;
            }
        }
        return nearest;
    }

    private static String lower(List<DoubleSummaryStatistics> columns) {
        return list(columns.size(), i -> rounded(columns.get(i).getMin(), columns.get(i), RoundingMode.FLOOR));
    }

    private static String upper(List<DoubleSummaryStatistics> columns) {
        return list(columns.size(), i -> rounded(columns.get(i).getMax(), columns.get(i), RoundingMode.CEILING));
    }

    private static double range(DoubleSummaryStatistics column) {
        return Math.max(column.getMax() - column.getMin(), Double.MIN_NORMAL);
    }

    /** To about a thousandth of the column's range, however far from zero that lies. */
    private static BigDecimal rounded(double value, DoubleSummaryStatistics column, RoundingMode mode) {
        return BigDecimal.valueOf(value).setScale(3 - (int) Math.ceil(Math.log10(range(column))), mode);
    }

    private static BigDecimal significant(double value, int digits, RoundingMode mode) {
        return BigDecimal.valueOf(value).round(new MathContext(digits, mode));
    }

    private static String list(int length, IntFunction<BigDecimal> entry) {
        return IntStream.range(0, length)
                .mapToObj(i -> Digits.text(entry.apply(i).stripTrailingZeros()))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
