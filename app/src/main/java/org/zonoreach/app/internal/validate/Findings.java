package org.zonoreach.app.internal.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.output.Headline;
import org.zonoreach.app.internal.output.InertText;
import org.zonoreach.app.internal.output.TextTable;
import org.zonoreach.app.internal.validate.Coverage.Miss;
import org.zonoreach.app.internal.validate.Validation.Count;

/**
 * All that {@code validate} found, and the words for it that the summary and the report share.
 *
 * @param split empty if other logs were given
 */
record Findings(Validation validation, Optional<Split> split, List<String> notes) {
    private static final int MOST_ROWS = 10;
    private static final int MOST_STATES = 6;

    /** The lines that {@code validate} prints. */
    List<String> summary() {
        List<String> lines = new ArrayList<>();
        lines.add("Held-out data inside the " + validation.model().method() + " sets");
        TextTable totals = new TextTable();
        totals().forEach(row -> totals.row("  " + row.get(0), row.get(1)));
        lines.addAll(totals.lines());
        lines.addAll(setting());
        lines.add("");
        TextTable table = new TextTable();
        byStep().forEach(row -> table.row().addAll(row));
        lines.addAll(table.lines());
        lines.add("");
        lines.addAll(conclusions());
        return lines.stream().map(InertText::printable).toList();
    }

    /** Rows of a name and a count. */
    List<List<String>> totals() {
        List<List<String>> rows = new ArrayList<>();
        if (validation.transitions().total() > 0) {
            rows.add(List.of("transitions", validation.transitions().text()));
        }
        rows.add(List.of(
                validation.horizon() + "-step stretches", validation.stretches().text()));
        rows.add(List.of("whole trajectories", validation.runs().text()));
        return rows;
    }

    /** What was claimed, and what it was tested on. */
    List<String> setting() {
        List<String> sentences = new ArrayList<>();
        validation
                .model()
                .diagnostics()
                .calibration()
                .ifPresent(calibration -> sentences.add("The sets are statistical, for about "
                        + Digits.percent(Math.min(calibration.coverage(), calibration.supported())) + " of stretches: "
                        + Headline.chosen(calibration) + "."));
        split.ifPresent(parts -> sentences.add(parts.describe()));
        return sentences;
    }

    /** A heading, then a row for some of the steps. */
    List<List<String>> byStep() {
        List<String> states = validation.model().stateNames();
        int shown = Math.min(MOST_STATES, states.size());
        List<String> heading = new ArrayList<>(List.of("ahead", "in the set", "in its hull"));
        states.subList(0, shown).forEach(name -> heading.add("width " + name));
        List<List<String>> rows = new ArrayList<>(List.of(heading));
        int last = validation.ahead().size();
        int stride = (last + MOST_ROWS - 1) / MOST_ROWS;
        for (int k = 1; k <= last; k++) {
            if (k == 1 || k % stride == 0 || k == last) {
                Coverage step = validation.ahead().get(k - 1);
                List<String> row =
                        new ArrayList<>(List.of(String.valueOf(k), step.count().text(), String.valueOf(step.inHull())));
                for (int i = 0; i < shown; i++) {
                    row.add(Digits.brief(step.meanWidth(i)));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** The width, the worst miss, and where the misses started. */
    List<String> conclusions() {
        List<String> sentences = new ArrayList<>();
        validation
                .width()
                .ifPresent(width -> sentences.add("After "
                        + Digits.count(validation.ahead().size(), "step") + " the sets are " + Digits.brief(width)
                        + (width > 1
                                ? " times as wide as the logged range, on average, so holding the data says little."
                                : " of the logged range wide, on average.")));
        sentences.add(validation.worst().map(this::describe).orElse("No miss."));
        Count all = validation.stretches();
        Count outside = validation.outside();
        if (all.missed() > 0 && validation.model().diagnostics().samples() > 0) {
            Count within = new Count(all.contained() - outside.contained(), all.total() - outside.total());
            sentences.add("Of the stretches that missed, " + outside.missed() + " of " + all.missed()
                    + " started outside the learned range."
                    + (outside.missed() > 0 && within.total() > 0
                            ? " Of those that started inside it, " + within.text() + " are contained."
                            : ""));
        }
        if (validation.overflowed() > 0) {
            sentences.add("The sets overflowed in " + Digits.count(validation.overflowed(), "prediction")
                    + ", which count as not contained. Give fewer --steps.");
        }
        return sentences;
    }

    private String describe(Miss miss) {
        String start = "Worst miss: " + miss.row() + ", " + Digits.count(miss.stepsAhead(), "step") + " ahead, ";
        return miss.ratio() <= 1
                ? start + "is inside the hull but outside the set."
                : start + "has " + validation.model().stateNames().get(miss.state()) + " = " + miss.value()
                        + ", outside " + Digits.interval(miss.lower(), miss.upper()) + " by "
                        + Digits.brief(Math.max(miss.lower() - miss.value(), miss.value() - miss.upper())) + ".";
    }
}
