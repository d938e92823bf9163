package org.zonoreach.benchmarks.speed;

import static org.zonoreach.benchmarks.Table.time;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.zonoreach.benchmarks.speed.Pythons.Timing;
import org.zonoreach.benchmarks.speed.Verdicts.Line;
import tools.jackson.databind.JsonNode;

/** The rows on the set library. Each operation meets whichever Python is fastest at it. */
record SetRows(Pythons pythons, int threads, double seconds, Verdicts verdicts) {

    void operations() {
        compare(Row.R, "operations", "n 100, 500 generators: ", "sets");
    }

    void sparse() {
        compare(Row.S, "sparse", "1,000 constraints: ", "HiGHS");
    }

    private void compare(Row row, String task, String prefix, String rival) {
        // The set operations take no bound on their threads.
        JsonNode ours = Child.probe(Rows.AMPLE_HEAP, "", task, seconds)
                .with(List.of("-XX:ActiveProcessorCount=" + threads))
                .json();
        List<Timing> runs = baselines(task);
        for (String name : runs.get(0).json().propertyNames()) {
            Timing theirs = runs.stream()
                    .map(run -> new Timing(run.python(), run.json().required(name)))
                    .min(Comparator.comparingDouble(Timing::seconds))
                    .orElseThrow();
            String against = theirs.python().describe(rival, theirs.seconds());
            add(row, prefix + name, ours.required(name), against, theirs.json());
        }
        // Where the library has a solver of its own, it must also beat the one that it could have used.
        for (String name : ours.propertyNames()) {
            if (ours.has(name + SetProbe.ON_OJALGO)) {
                JsonNode theirs = ours.required(name + SetProbe.ON_OJALGO);
                add(row, prefix + name, ours.required(name), "ojAlgo " + time(Rows.seconds(theirs)), theirs);
            }
        }
    }

    /** Work this small can be quicker on one thread, so that is tried too. */
    private List<Timing> baselines(String task) {
        return IntStream.of(threads, 1)
                .distinct()
                .mapToObj(count -> pythons.each(python -> {
                    Child child = python.script("sets.py", task);
                    return new Timing(python, new Child(child.command(), count, child.blasKernel()).json());
                }))
                .flatMap(List::stream)
                .toList();
    }

    private void add(Row row, String workload, JsonNode ours, String against, JsonNode theirs) {
        double answer = ours.required("answer").asDouble();
        double expected = theirs.required("answer").asDouble();
        if (!(Math.abs(answer - expected) <= 1e-6 * Math.abs(expected))) {
            throw new IllegalStateException(workload + " gives " + answer + ", but " + against + " gives " + expected);
        }
        double taken = Rows.seconds(ours);
        verdicts.atLeast(1, Rows.seconds(theirs) / taken, new Line(row, workload, time(taken), against, ""));
    }
}
