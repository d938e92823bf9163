package org.zonoreach.app.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.zonoreach.app.internal.output.Digits;

/** What a study came to, in a few lines. */
final class Totals {
    private final Map<String, Integer> statuses = new TreeMap<>(Comparator.reverseOrder());
    private final Map<String, Integer> verdicts = new TreeMap<>();
    private int jobs;
    private int statistical;
    private int outsideLog;
    private int uninformative;
    private int compared;
    private int contained;
    private int code;
    private Optional<String> firstError = Optional.empty();

    void add(ResultRow row) {
        jobs++;
        code = Math.max(code, row.code());
        statuses.merge(row.text("status"), 1, Integer::sum);
        boolean isStatistical = row.text("guarantee").equals("statistical");
        statistical += isStatistical ? 1 : 0;
        outsideLog += row.text("diagnostics.outsideLog").equals("true") ? 1 : 0;
        uninformative += row.text("diagnostics.uninformative").isEmpty() ? 0 : 1;
        String verdict = row.text("verdict");
        if (!verdict.isEmpty()) {
            verdicts.merge(isStatistical && verdict.equals("safe") ? "statistically safe" : verdict, 1, Integer::sum);
        }
        if (!row.text("truth.contained").isEmpty()) {
            compared++;
            contained += (int) row.number("truth.contained");
        }
        if (firstError.isEmpty() && row.text("status").equals("error")) {
            firstError = Optional.of("job " + row.job() + " is the first that failed: " + row.text("error.message"));
        }
    }

    /** The highest exit code of any job. */
    int code() {
        return code;
    }

    Optional<String> firstError() {
        return firstError;
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(Digits.count(jobs, "job") + ": " + listed(statuses)));
        if (!verdicts.isEmpty()) {
            lines.add("Verdicts: " + listed(verdicts));
        }
        if (statistical > 0) {
            lines.add("The sets of " + Digits.count(statistical, "job")
                    + " are statistical: they hold most trajectories, not all."
                    + (outsideLog > 0 ? " In " + outsideLog + " of them the question leaves the log." : ""));
        }
        if (uninformative > 0) {
            lines.add("The sets of " + Digits.count(uninformative, "job")
                    + " are uninformative: far wider than the log.");
        }
        if (compared > 0) {
            lines.add("The hulls contain the true system's in " + contained + " of " + compared + "."
                    + (statistical > 0 ? " That is its worst case, which statistical sets do not claim to hold." : ""));
        }
        return lines;
    }

    private static String listed(Map<String, Integer> counts) {
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ", "", "."));
    }
}
