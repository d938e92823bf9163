package org.zonoreach.benchmarks.speed;

import static org.zonoreach.benchmarks.Table.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.speed.Verdicts.Line;
import tools.jackson.databind.JsonNode;

/** The rows on the set library. Each operation meets whichever Python is fastest at it. */
record SetRows(List<String> pythons, int threads, double seconds, Verdicts verdicts) {

    void operations() {
        compare(Row.R, "operations", "n 100, 500 generators: ", "NumPy");
    }

    void sparse() {
        compare(Row.S, "sparse", "1,000 constraints: ", "HiGHS");
    }

    private void compare(Row row, String task, String prefix, String rival) {
        JsonNode ours =
                Child.probe("2g", "", task, seconds).onProcessors(threads).json();
        List<JsonNode> runs = baselines(task);
        for (String name : runs.get(0).propertyNames()) {
            JsonNode theirs = runs.stream()
                    .map(run -> run.required(name))
                    .min(Comparator.comparingDouble(SetRows::seconds))
                    .orElseThrow();
            add(row, prefix + name, ours.required(name), rival, theirs);
        }
        // Where the library has a solver of its own, it must also beat the one that it could have used.
        for (String name : ours.propertyNames()) {
            if (ours.has(name + SetProbe.ON_OJALGO)) {
                add(row, prefix + name, ours.required(name), "ojAlgo", ours.required(name + SetProbe.ON_OJALGO));
            }
        }
    }

    /** Work this small can be quicker on one thread, so that is tried too. */
    private List<JsonNode> baselines(String task) {
        List<JsonNode> runs = new ArrayList<>();
        for (String python : pythons) {
            try {
                Baselines found = Baselines.find(List.of(python), threads);
                Child child = found.script("sets.py", task);
                runs.add(child.json());
                if (threads > 1) {
                    runs.add(new Child(child.command(), 1, child.blasKernel()).json());
                }
            } catch (BadInputException e) {
                if (runs.isEmpty() && python.equals(pythons.get(pythons.size() - 1))) {
                    throw e;
                }
            }
        }
        return runs;
    }

    private void add(Row row, String workload, JsonNode ours, String rival, JsonNode theirs) {
        double answer = ours.required("answer").asDouble();
        double expected = theirs.required("answer").asDouble();
        if (!(Math.abs(answer - expected) <= 1e-6 * Math.abs(expected))) {
            throw new IllegalStateException(workload + " gives " + answer + ", but " + rival + " gives " + expected);
        }
        verdicts.atLeast(
                1,
                seconds(theirs) / seconds(ours),
                new Line(row, workload, time(seconds(ours)), rival + " " + time(seconds(theirs)), ""));
    }

    private static double seconds(JsonNode timing) {
        return timing.required("seconds").asDouble();
    }
}
