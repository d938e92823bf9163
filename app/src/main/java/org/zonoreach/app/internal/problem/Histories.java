package org.zonoreach.app.internal.problem;

import java.util.List;
import org.zonoreach.History;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Zonotope;

/** Reads the key {@code history}. */
final class Histories {
    private Histories() {}

    static boolean isLog(Field history) {
        return history.node().isString() && history.choice(List.of("log")).equals("log");
    }

    static History read(Field history) {
        if (isLog(history)) {
            return History.endOfLog();
        }
        if (!history.node().isObject() || history.node().isEmpty()) {
            throw history.wrong("must be {x: [..], u: [..]} with the oldest step first, {steady: U}, or log.");
        }
        history.allow("x", "u", "steady");
        if (!history.has("steady")) {
            return History.of(steps(history, "x"), steps(history, "u"));
        }
        if (history.node().size() > 1) {
            throw history.wrong("has both steady and a list of steps. Keep one.");
        }
        Field input = history.get("steady");
        return input.node().isObject() ? History.steady(Sets.convex(input)) : History.steady(input.vector());
    }

    private static List<ConvexSet> steps(Field history, String name) {
        return history.find(name).map(Question::limited).map(Field::items).orElse(List.of()).stream()
                .map(Histories::rowOrSet)
                .toList();
    }

    static ConvexSet rowOrSet(Field value) {
        return value.node().isObject() ? Sets.convex(value) : Zonotope.of(Sets.coordinates(value));
    }
}
