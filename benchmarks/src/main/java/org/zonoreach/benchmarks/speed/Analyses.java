package org.zonoreach.benchmarks.speed;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.zonoreach.benchmarks.speed.Problems.Problem;
import org.zonoreach.benchmarks.speed.Verdicts.Line;
import tools.jackson.databind.JsonNode;

/** Our side of the rows that time one problem. Rows share some measurements. */
final class Analyses {

    private final double seconds;
    private final int threads;
    private final boolean profiling;
    private final Verdicts verdicts;
    private final Map<Child, JsonNode> measured = new HashMap<>();

    Analyses(double seconds, int threads, boolean profiling, Verdicts verdicts) {
        this.seconds = seconds;
        this.threads = threads;
        this.profiling = profiling;
        this.verdicts = verdicts;
    }

    /** Times a problem. The first time, it also adds the share of vectorised code to the table, if that was asked for. */
    JsonNode time(Row row, Problem problem, String heap) {
        return measured.computeIfAbsent(Child.probe(heap, "", "analysis", seconds, threads, problem.file()), child -> {
            if (profiling) {
                profile(row, problem, heap);
            }
            return child.json();
        });
    }

    private void profile(Row row, Problem problem, String heap) {
        JsonNode counts = Child.probe(heap, "", "profile", seconds, threads, problem.file())
                .with(VectorShare.JVM_OPTIONS)
                .json();
        double samples = counts.required("samples").asDouble();
        double share = counts.required("vectorized").asDouble() / samples;
        verdicts.report(new Line(
                row,
                "time in vectorised code: " + problem.description(),
                String.format(Locale.ROOT, "%.0f%% of %,.0f samples", 100 * share, samples),
                "",
                ""));
    }
}
