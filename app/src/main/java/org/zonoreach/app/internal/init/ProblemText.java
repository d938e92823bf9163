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
import org.zonoreach.app.internal.validate.LoggedRange;
import tools.jackson.databind.JsonNode;

/** Writes a first problem file for a log, with a comment on each choice that the user should make their own. */
final class ProblemText {
    static final int USUAL_STEPS = 10;

    private static final String HEAD = """
            # Written by zonoreach init. The start, the inputs and the horizon are placeholders: put in your own.
            data:
            """;

    private static final String BOUNDED = """
            # affine is x(k+1) = c + A x(k) + B u(k) + w(k). Others: linear, polynomial with a degree, lipschitz.
            model: %s

            # The bound on w is %s times the smallest that fits this log, so the sets are conditional on it.
            # For a guarantee, state a bound that you trust. The estimate amounts to
            #   process: {radius: %s}
            noise:
              process: {estimate: %2$s}
            """;

    private static final String CALIBRATED = """
            # What is auto is chosen from the log on each run. A number under lags fixes them.
            model: %s

            # The sets are statistical: about this share of whole trajectories stays in them, if future
            # prediction errors are distributed like the log's.
            coverage: 0.99
            """;

    private static final String AROUND_A_SAMPLE = """

            # Where the system starts: around a typical sample, by 1%% of each state's range.
            initial:
              center: %s
              radius: %s
            """;

    private static final String FROM_THE_END = """

            # The run goes on from the last row of the log. To start elsewhere, from rest, give for example
            #   initial: {center: %s}
            #   history: {steady: %s}
            history: log
            """;

    private static final String NO_INPUT = """

            # This problem has no input. If something drives the system, list it under data.inputs.
            """;

    private static final String ANY_INPUT = """

            # What the inputs may do at each step: here, anything in their logged range.
            input:
              lower: %s
              upper: %s
            """;

    private static final String LAST_INPUT = """

            # What the inputs may do at each step: here, keep their last value. Their logged range is
            #   input: {lower: %s, upper: %s}
            input: {center: %s}
            """;

    private static final String TAIL = """

            steps: %s

            # %s
            method: %s

            # Can it leave a region? This one is the logged range; null leaves a side open.
            # safety:
            #   stayIn:
            #     lower: %s
            #     upper: %s
            """;

    private final Log log;
    private final Candidate candidate;
    private final int steps;
    private final List<DoubleSummaryStatistics> states;
    private final List<DoubleSummaryStatistics> inputs;

    ProblemText(Log log, Candidate candidate, int steps) {
        this.log = log;
        this.candidate = candidate;
        this.steps = steps;
        LoggedRange range = LoggedRange.of(log);
        states = range.states();
        inputs = range.inputs();
    }

    /** The whole file. {@code noise} is the radius that an estimate comes to. */
    String file(JsonNode data, List<String> guessed, double[] noise) {
        return HEAD + dataKeys(data, guessed) + "\n" + settings(noise);
    }

    /** All the keys but {@code data}. */
    String settings(double[] noise) {
        boolean calibrated = candidate.isCalibrated();
        String model = calibrated
                ? CALIBRATED.formatted(candidate.modelText())
                : BOUNDED.formatted(
                        candidate.modelText(),
                        Candidate.MARGIN,
                        list(noise.length, i -> significant(noise[i], 3, RoundingMode.UP)));
        String method = calibrated
                ? "calibrated measures its errors on the log. With a noise bound that you trust, tight gives a guarantee."
                : "tight gives the narrowest sets, and zonotope the quickest answer.";
        return model
                + (calibrated || candidate.choosesLags() ? fromTheEnd() : aroundASample())
                + TAIL.formatted(steps, method, candidate.method(), lower(states), upper(states));
    }

    private String aroundASample() {
        return AROUND_A_SAMPLE.formatted(
                        row(typicalState(), states),
                        list(states.size(), i -> significant(range(states.get(i)) / 100, 1, RoundingMode.HALF_EVEN)))
                + (inputs.isEmpty() ? NO_INPUT : ANY_INPUT.formatted(lower(inputs), upper(inputs)));
    }

    private String fromTheEnd() {
        Log.Run run = log.runs().get(log.runs().size() - 1);
        double[] last = run.u()[run.u().length - 1];
        String input = list(last.length, i -> BigDecimal.valueOf(last[i]));
        return FROM_THE_END.formatted(row(run.x()[run.u().length], states), input)
                + (inputs.isEmpty() ? NO_INPUT : LAST_INPUT.formatted(lower(inputs), upper(inputs), input));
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

    /** The logged state nearest to the mean, which itself may be a state that the system never visits. */
    double[] typicalState() {
        List<double[]> rows =
                log.runs().stream().flatMap(run -> Arrays.stream(run.x())).toList();
        double[] nearest = rows.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (double[] row : rows) {
            double distance = 0;
            for (int i = 0; i < row.length; i++) {
                distance += Math.abs(row[i] - states.get(i).getAverage()) / range(states.get(i));
            }
            if (distance < least) {
                least = distance;
                nearest = row;
            }
        }
        return nearest;
    }

    private static String row(double[] values, List<DoubleSummaryStatistics> columns) {
        return list(values.length, i -> rounded(values[i], columns.get(i), RoundingMode.HALF_EVEN));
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
