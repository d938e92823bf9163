package org.zonoreach.app.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.zonoreach.Reachability;
import org.zonoreach.Step;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.sets.Interval;

/** The short text that {@code run} prints. */
public final class Summary {
    private static final int MOST_STEPS = 11;
    private static final int MOST_STATES = 24;
    private static final int WIDEST_TABLE = 110;

    private Summary() {}

    /** Describes the first outcome, and compares the others with it. */
    public static String of(List<Outcome> outcomes) {
        Outcome outcome = outcomes.get(0);
        Reachability result = outcome.result();
        List<String> lines = new ArrayList<>();
        lines.add(Headline.work(outcome) + ", " + Digits.brief(outcome.seconds()) + " s");
        result.uninformative().ifPresent(lines::add);
        lines.add("");
        lines.addAll(hulls(outcome));
        lines.add("");
        if (outcomes.size() > 1) {
            lines.addAll(comparison(outcomes));
            lines.add("");
        }
        OptionalDouble slack = Headline.slack(result.last());
        if (slack.isPresent()) {
            lines.add("Attained: the last hull has " + Digits.brief(slack.getAsDouble())
                    + " times the width of one that is really reached.");
        }
        result.diagnostics()
                .calibration()
                .ifPresent(chosen -> lines.add("Calibration: " + Headline.chosen(chosen) + "."));
        lines.add("Guarantee: " + result.guarantee() + ". " + Headline.worth(result));
        lines.addAll(outcome.learning().caveats().assumptions());
        if (result.verdict().isPresent()) {
            lines.add("Verdict: " + result.verdict().get() + ". "
                    + result.verdictReason().orElseThrow());
        }
        result.margin().ifPresent(margin -> lines.add("Least margin: " + Headline.margin(margin)));
        for (String advice : result.advice()) {
            lines.add("Advice: " + advice);
        }
        StringBuilder text = new StringBuilder();
        for (String line : lines) {
            text.append(InertText.printable(line)).append('\n');
        }
        return text.toString();
    }

    /** A row for each step if the states fit side by side, and otherwise a row for each state. */
    private static List<String> hulls(Outcome outcome) {
        List<Step> steps = outcome.result().steps();
        List<String> states = outcome.states();
        if (states.size() <= MOST_STATES) {
            TextTable byStep = new TextTable();
            byStep.row("step").addAll(states);
            for (int k : Headline.spread(steps.size() - 1, MOST_STEPS)) {
                List<String> row = byStep.row(Integer.toString(k));
                for (int i = 0; i < states.size(); i++) {
                    row.add(bounds(steps.get(k).hull(), i));
                }
            }
            if (byStep.width() <= WIDEST_TABLE) {
                return byStep.lines();
            }
        }
        int[] shown = Headline.spread(steps.size() - 1, 4);
        TextTable byState = new TextTable();
        List<String> heading = byState.row("state");
        for (int k : shown) {
            heading.add("step " + k);
        }
        for (int i = 0; i < Math.min(states.size(), MOST_STATES); i++) {
            List<String> row = byState.row(states.get(i));
            for (int k : shown) {
                row.add(bounds(steps.get(k).hull(), i));
            }
        }
        List<String> lines = byState.lines();
        if (states.size() > MOST_STATES) {
            lines.add("and " + (states.size() - MOST_STATES) + " more; --out hulls.csv writes them all");
        }
        return lines;
    }

    private static String bounds(Interval hull, int state) {
        return Digits.interval(hull.lower()[state], hull.upper()[state]);
    }

    private static List<String> comparison(List<Outcome> outcomes) {
        TextTable table = new TextTable();
        for (List<String> row : comparisonRows(outcomes)) {
            table.row().addAll(row);
        }
        return table.lines();
    }

    /** A heading, then a row for each method. */
    public static List<List<String>> comparisonRows(List<Outcome> outcomes) {
        boolean verdicts = outcomes.get(0).result().verdict().isPresent();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("method", "guarantee", "relative width", "seconds", "verdict"));
        for (Outcome outcome : outcomes) {
            OptionalDouble ratio = Headline.widthRatio(outcome, outcomes.get(0));
            String unmeasured = outcome.result().diverged() ? "overflow" : "-";
            rows.add(List.of(
                    outcome.method(),
                    outcome.result().guarantee().toString(),
                    ratio.isPresent() ? Digits.brief(ratio.getAsDouble()) : unmeasured,
                    Digits.brief(outcome.seconds()),
                    verdicts ? outcome.result().verdict().orElseThrow().toString() : ""));
        }
        rows.replaceAll(row -> verdicts ? row : row.subList(0, row.size() - 1));
        return rows;
    }
}
