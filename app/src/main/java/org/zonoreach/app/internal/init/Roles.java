package org.zonoreach.app.internal.init;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.LogSurvey;
import org.zonoreach.app.internal.log.LogSurvey.Signal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Guesses, from names and from how values move, what the columns are for that the user did not assign. */
final class Roles {
    private static final List<String> KEYS = List.of("states", "inputs", "nextStates", "time", "trajectory");

    private static final Pattern RUN = name("run|traj(ectory)?|episode|trial|experiment|(run|traj(ectory)?)[ _]?id");
    private static final Pattern TIME = name("(?-i:t)|tout|(.*[ _])?(time|timestamp|datetime)([ _].*)?|date|zeit");
    private static final Pattern INPUT = name("u([-_\\d].*|m)?|q\\d+|(.*[ _.])?(u|inputs?|cmd|command|control|heater"
            + "|throttle|steer(ing)?|torque|pwm)([ _\\d].*)?");
    private static final Pattern NEXT = name("x_?(\\+|p|plus|next|1T)|.*[ _]next|next[ _].*");
    private static final Pattern NUMBERED_STATE = name("x_?(\\d+|-|m|minus|0T)");

    private final LogSurvey survey;
    private final ObjectNode data;
    private final Map<Integer, String> roles = new HashMap<>();
    private final List<String> guessed = new ArrayList<>();

    /** Adds the guesses to {@code data}. */
    Roles(LogSurvey survey, ObjectNode data) {
        this.survey = survey;
        this.data = data;
        for (String key : KEYS) {
            for (JsonNode column : data.path(key).isArray() ? data.path(key) : List.of(data.path(key))) {
                survey.find(column).forEach(signal -> roles.put(signal.number(), key));
            }
        }
        boolean statesGiven = data.has("states");
        guess("trajectory", matching(RUN, free(signal -> true)));
        if (!statesGiven && !data.has("nextFile")) {
            guess("nextStates", matching(NEXT, free(Roles::varies)));
        }
        if (!data.has("timeFile") && !data.has("nextStates") && !data.has("nextFile")) {
            guess("time", free(this::isTime));
        }
        if (!data.has("inputFile")) {
            List<Signal> named = matching(INPUT, free(Roles::varies));
            guess("inputs", named.isEmpty() && !statesGiven ? heldColumns() : named);
        }
        List<Signal> rest = free(signal -> varies(signal) && !counts(signal));
        List<Signal> numbered = matching(NUMBERED_STATE, rest);
        guess("states", numbered.isEmpty() ? rest : numbered);
    }

    /** The keys that were guessed. */
    List<String> guessed() {
        return guessed;
    }

    /** The key that uses this column, or empty. */
    String of(Signal signal) {
        return roles.getOrDefault(signal.number(), "");
    }

    /** Whether it is mostly numbers, and not always the same one. */
    static boolean varies(Signal signal) {
        double[] present = present(signal);
        return 2 * present.length >= signal.values().length
                && Arrays.stream(present).anyMatch(value -> value != present[0]);
    }

    static double[] present(Signal signal) {
        return Arrays.stream(signal.values()).filter(Double::isFinite).toArray();
    }

    private void guess(String key, List<Signal> signals) {
        if (data.has(key)) {
            return;
        }
        if (signals.isEmpty()) {
            if (key.equals("states")) {
                throw new BadInputException("no column of " + survey.file() + " looks like a state. Give data.states.");
            }
            return;
        }
        boolean single = key.equals("time") || key.equals("trajectory");
        ArrayNode columns = data.arrayNode();
        for (Signal signal : single ? signals.subList(0, 1) : signals) {
            roles.put(signal.number(), key);
            boolean byName = !signal.name().matches("\\d*")
                    && survey.find(data.stringNode(signal.name())).size() == 1;
            columns.add(byName ? data.stringNode(signal.name()) : data.numberNode(signal.number()));
        }
        data.set(key, single ? columns.get(0) : columns);
        guessed.add(key);
    }

    /** Columns that are free and as long as the longest, or one shorter. */
    private List<Signal> free(Predicate<Signal> test) {
        int longest = survey.signals().stream()
                .mapToInt(signal -> signal.values().length)
                .max()
                .orElse(0);
        return survey.signals().stream()
                .filter(signal -> of(signal).isEmpty() && signal.values().length >= longest - 1 && test.test(signal))
                .toList();
    }

    /** An operator's setting stays put for many samples; a measurement hardly does. */
    private List<Signal> heldColumns() {
        List<Signal> held = free(signal -> varies(signal) && share(signal, step -> step == 0) > 0.9);
        return held.size() == free(signal -> varies(signal) && !counts(signal)).size() ? List.of() : held;
    }

    private boolean isTime(Signal signal) {
        return signal.name().isEmpty()
                ? signal.number() == 1 && survey.signals().size() > 1 && counts(signal)
                : TIME.matcher(signal.name()).matches() && share(signal, step -> step > 0) >= 0.5;
    }

    /** Whether it climbs by about the same amount in nearly every row, as a clock or a row number does. */
    private static boolean counts(Signal signal) {
        double[] steps = steps(signal).sorted().toArray();
        double usual = steps.length < 4 ? 0 : steps[steps.length / 2];
        return usual > 0 && share(signal, step -> Math.abs(step - usual) < 0.05 * usual) > 0.9;
    }

    private static double share(Signal signal, DoublePredicate test) {
        return (double) steps(signal).filter(test).count()
                / Math.max(1, steps(signal).count());
    }

    private static DoubleStream steps(Signal signal) {
        double[] values = present(signal);
        return IntStream.range(1, values.length).mapToDouble(k -> values[k] - values[k - 1]);
    }

    private static List<Signal> matching(Pattern pattern, List<Signal> signals) {
        return signals.stream()
                .filter(signal -> pattern.matcher(signal.name()).matches())
                .toList();
    }

    /** Allows a unit or an index in brackets after the name. */
    private static Pattern name(String choices) {
        return Pattern.compile("(?:" + choices + ") ?(?:[(\\[].*)?", Pattern.CASE_INSENSITIVE);
    }
}
