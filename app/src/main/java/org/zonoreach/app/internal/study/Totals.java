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
    private int compared;
    private int contained;
    private int code;
    private Optional<String> firstError = Optional.empty();

    void add(ResultRow row) {
        jobs++;
        code = Math.max(code, row.code());
        statuses.merge(row.text("status"), 1, Integer::sum);
        if (!row.text("verdict").isEmpty()) {
            verdicts.merge(row.text("verdict"), 1, Integer::sum);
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
        if (compared > 0) {
            lines.add("The hulls contain the true system's in " + contained + " of " + compared + ".");
        }
        return lines;
    }

    private static String listed(Map<String, Integer> counts) {
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ", "", "."));
    }
}
