package org.zonoreach.app.internal.init;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.LogSurvey;
import org.zonoreach.app.internal.log.LogSurvey.Signal;
import org.zonoreach.app.internal.log.table.Declared.Use;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Guesses, from names, from what the file declares and from how values move, what the columns are for that the user did not assign. */
final class Roles {
    private static final List<String> KEYS = List.of("states", "inputs", "nextStates", "time", "trajectory");

    private static final Pattern RUN = name("run|traj(ectory)?|episode|trial|experiment|(run|traj(ectory)?)[ _]?id");
    private static final Pattern TIME =
            name("(?-i:t)|tout|x_value|(.*[ _.])?(time|timestamp|datetime)([ _].*)?|date|zeit|temps|tiempo|tempo|tijd");
    private static final Pattern INPUT =
            name("u([-_\\d].*|m)?|(?-i:Q)\\d+|(.*[ _.])?(u|inputs?|cmd|command|control|heater"
                    + "|throttle|steer(ing)?|torque|pwm)([ _\\d].*)?");
    private static final Pattern NEXT = name("x_?(\\+|p|plus|next|1T)|.*[ _]next|next[ _].*");
    private static final Pattern NUMBERED_STATE = name("x_?(\\d+|-|m|minus|0T)");

    private static final String BY_NAME = "its name";
    private static final String BY_FILE = "the file says so";

    private final LogSurvey survey;
    private final ObjectNode data;
    private final List<Motion> motions;
    /** The columns that are as long as the longest, or one shorter, and that the file does not set aside. */
    private final List<Signal> eligible;

    private final Map<Integer, String> roles = new HashMap<>();
    private final Map<Integer, String> reasons = new HashMap<>();
    private final List<String> guessed = new ArrayList<>();

    /** Adds the guesses to {@code data}. */
    Roles(LogSurvey survey, ObjectNode data) {
        this.survey = survey;
        this.data = data;
        motions = survey.signals().stream().map(Motion::new).toList();
        for (String key : KEYS) {
            for (JsonNode column : data.path(key).isArray() ? data.path(key) : List.of(data.path(key))) {
                survey.find(column).forEach(signal -> roles.put(signal.number(), key));
            }
        }
        List<Signal> given = using("states");
        List<Signal> offered = survey.signals().stream()
                .filter(signal -> signal.declared().use() != Use.NEITHER)
                .toList();
        List<Signal> leading = given.isEmpty() ? declared(offered, Use.STATE) : given;
        int length = (leading.isEmpty() ? offered : leading)
                .stream().mapToInt(signal -> signal.values().length).max().orElse(0);
        eligible = offered.stream()
                .filter(signal -> Math.abs(signal.values().length - length) <= 1)
                .toList();
        guess("trajectory", because(BY_NAME, matching(RUN, free(signal -> true))));
        if (!data.has("states") && !data.has("nextFile")) {
            guess("nextStates", because(BY_NAME, matching(NEXT, free(this::varies))));
        }
        boolean inSequence = !data.has("nextStates") && !data.has("nextFile");
        if (inSequence && !data.has("timeFile")) {
            guess("time", clock());
        }
        setClocksAside();
        if (inSequence && !data.has("trajectory")) {
            guess("trajectory", runNumbers());
        }
        if (!data.has("inputFile") && !data.has("inputs")) {
            guess("inputs", inputs(inSequence));
        }
        guess("states", states());
    }

    /** The keys that were guessed. */
    List<String> guessed() {
        return guessed;
    }

    /** The key that uses this column, or empty. */
    String of(Signal signal) {
        return roles.getOrDefault(signal.number(), "");
    }

    /** Why the column was given its use, or left without one. Empty if the user chose, or it is plain to see. */
    String reason(Signal signal) {
        boolean misfit = of(signal).isEmpty() && signal.declared().use() != Use.NEITHER && !eligible.contains(signal);
        return reasons.getOrDefault(signal.number(), misfit ? "its length differs" : "");
    }

    Motion motion(Signal signal) {
        return motions.get(signal.number() - 1);
    }

    /** The best of the columns that could be the time. A row number comes last. */
    private Map<Signal, String> clock() {
        List<Signal> timed = free(signal -> isNamedClock(signal)
                && (motion(signal).climbs() || motion(signal).isRoundedClock()));
        if (!timed.isEmpty()) {
            return Map.of(timed.get(0), timed.get(0).column().dated() ? "it holds times" : "its name, and it climbs");
        }
        List<Signal> even = free(this::isEvenClock);
        even.sort(Comparator.comparing(signal -> motion(signal).countsRows()));
        return survey.signals().size() == 1 ? Map.of() : because("it climbs evenly", even);
    }

    private static boolean isNamedClock(Signal signal) {
        return signal.column().dated() || TIME.matcher(signal.name()).matches();
    }

    /** A ramp that is called a state or an input is taken at its word. */
    private boolean isEvenClock(Signal signal) {
        return signal.declared().use() == Use.UNKNOWN
                && !NUMBERED_STATE.matcher(signal.name()).matches()
                && !INPUT.matcher(signal.name()).matches()
                && motion(signal).climbsEvenly();
    }

    private void setClocksAside() {
        for (Signal signal : free(this::varies)) {
            if (signal.column().dated()
                    || isEvenClock(signal)
                    || (isNamedClock(signal) && motion(signal).neverFalls())) {
                reasons.put(signal.number(), motion(signal).countsRows() ? "it counts rows" : "it is a clock");
            }
        }
    }

    /** A column of whole numbers at whose changes the time starts again, or the other signals jump. */
    private Map<Signal, String> runNumbers() {
        for (Signal signal : free(signal -> varies(signal)
                && motion(signal).numbersBlocks()
                && signal.declared().use() == Use.UNKNOWN
                && !INPUT.matcher(signal.name()).matches())) {
            BitSet changes = changes(signal);
            BitSet breaks = breaks();
            if (changes.stream().allMatch(breaks::get)) {
                return Map.of(signal, "the time breaks where it changes");
            }
            breaks.or(changes);
            if (Influence.among(
                            moving().stream()
                                    .filter(other -> !other.equals(signal))
                                    .toList(),
                            breaks)
                    .filter(fit -> fit.jumpsAt(changes))
                    .isPresent()) {
                return Map.of(signal, "the others jump where it changes");
            }
        }
        return Map.of();
    }

    private Map<Signal, String> inputs(boolean inSequence) {
        List<Signal> free = free(this::varies);
        if (!declared(free, Use.INPUT).isEmpty()) {
            return because(BY_FILE, declared(free, Use.INPUT));
        }
        Map<Signal, String> inputs = because(BY_NAME, matching(INPUT, free));
        inputs.keySet().removeAll(declared(free, Use.STATE));
        List<Signal> open = free(signal -> varies(signal)
                && !inputs.containsKey(signal)
                && signal.declared().use() != Use.STATE
                && !NUMBERED_STATE.matcher(signal.name()).matches());
        List<Signal> held =
                open.stream().filter(signal -> motion(signal).isHeld()).toList();
        if (inputs.isEmpty() && !data.has("states") && held.size() < free.size()) {
            inputs.putAll(because("it stays put, as a setting does", held));
        }
        List<Signal> moving = moving();
        Optional<Influence> influence = inSequence ? Influence.among(moving, breaks()) : Optional.empty();
        if (influence.isPresent()) {
            for (Signal signal :
                    open.stream().filter(influence.get()::isUnpredictable).toList()) {
                List<Signal> others = (data.has("states") ? using("states") : moving)
                        .stream()
                                .filter(other ->
                                        moving.contains(other) && !other.equals(signal) && !inputs.containsKey(other))
                                .toList();
                Optional<Signal> driven = influence.get().driven(signal, others);
                if (driven.isPresent()) {
                    inputs.put(signal, "nothing predicts it, and it helps to predict " + called(driven.get()));
                } else if (!data.has("states")
                        && motion(signal).leaps()
                        && others.stream().anyMatch(other -> !motion(other).leaps())) {
                    inputs.putIfAbsent(signal, "nothing predicts it, and it leaps as a setting does");
                }
            }
        }
        return inputs;
    }

    private Map<Signal, String> states() {
        List<Signal> rest = free(this::varies);
        if (!declared(rest, Use.STATE).isEmpty()) {
            return because(BY_FILE, declared(rest, Use.STATE));
        }
        List<Signal> numbered = matching(NUMBERED_STATE, rest);
        if (rest.isEmpty() && !data.has("states")) {
            throw new BadInputException("no column of " + survey.file() + " looks like a state. Give data.states. "
                    + String.join(" ", survey.unread()));
        }
        return numbered.isEmpty() ? because("it varies, and has no other use", rest) : because(BY_NAME, numbered);
    }

    /** The signals that may be states or inputs. */
    private List<Signal> moving() {
        return eligible.stream()
                .filter(signal ->
                        varies(signal) && (isFree(signal) || of(signal).matches("states|inputs")))
                .toList();
    }

    /** The rows that do not follow on the one before, as far as the roles so far show. */
    private BitSet breaks() {
        BitSet breaks = new BitSet();
        survey.restarts().forEach(breaks::set);
        using("trajectory").forEach(label -> breaks.or(changes(label)));
        using("time").forEach(time -> breaks.or(motion(time).jumps()));
        return breaks;
    }

    private static BitSet changes(Signal signal) {
        BitSet changes = new BitSet();
        double[] values = signal.values();
        for (int k = 1; k < values.length; k++) {
            changes.set(k, Math.abs(values[k] - values[k - 1]) > 0);
        }
        return changes;
    }

    private void guess(String key, Map<Signal, String> found) {
        if (data.has(key) || found.isEmpty()) {
            return;
        }
        boolean single = key.equals("time") || key.equals("trajectory");
        ArrayNode columns = data.arrayNode();
        for (Signal signal : found.keySet().stream()
                .limit(single ? 1 : found.size())
                .sorted(Comparator.comparingInt(Signal::number))
                .toList()) {
            roles.put(signal.number(), key);
            reasons.put(signal.number(), found.get(signal));
            boolean byName = !signal.name().isEmpty()
                    && survey.find(data.stringNode(signal.name())).size() == 1;
            columns.add(byName ? data.stringNode(signal.name()) : data.numberNode(signal.number()));
        }
        data.set(key, single ? columns.get(0) : columns);
        guessed.add(key);
    }

    private boolean isFree(Signal signal) {
        return of(signal).isEmpty() && !reasons.containsKey(signal.number());
    }

    private List<Signal> free(Predicate<Signal> test) {
        return eligible.stream()
                .filter(signal -> isFree(signal) && test.test(signal))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private List<Signal> using(String key) {
        return survey.signals().stream()
                .filter(signal -> of(signal).equals(key))
                .toList();
    }

    private boolean varies(Signal signal) {
        return motion(signal).varies();
    }

    private static String called(Signal signal) {
        return signal.name().isEmpty() ? "column " + signal.number() : signal.name();
    }

    private static Map<Signal, String> because(String reason, List<Signal> signals) {
        Map<Signal, String> found = new LinkedHashMap<>();
        signals.forEach(signal -> found.put(signal, reason));
        return found;
    }

    private static List<Signal> declared(List<Signal> signals, Use use) {
        return signals.stream().filter(signal -> signal.declared().use() == use).toList();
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
