package org.zonoreach.benchmarks.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.Stopwatch;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * One entry of a JMH result file.
 *
 * @param benchmark the method's name
 * @param times seconds for one operation, in each iteration
 * @param bytes heap allocated for one operation, or NaN if that was not measured
 */
record Score(String benchmark, Map<String, String> parameters, double[] times, double bytes) {

    static Path file(Path folder, Suite suite) {
        return folder.resolve(suite + ".json");
    }

    /** Returns nothing if the folder has no results of that suite. */
    static List<Score> read(Path folder, Suite suite) {
        Path file = file(folder, suite);
        List<Score> scores = new ArrayList<>();
        if (!Files.exists(file)) {
            return scores;
        }
        try {
            for (JsonNode entry : JsonMapper.shared().readTree(Files.readAllBytes(file))) {
                scores.add(of(entry));
            }
        } catch (IOException e) {
            throw BadInputException.cannot("read " + file, e);
        } catch (JacksonException e) {
            throw new BadInputException(file + " is not a JMH result. Write it again with benchmarks/run suite.", e);
        }
        return scores;
    }

    private static Score of(JsonNode entry) {
        String name = entry.required("benchmark").asString();
        Map<String, String> parameters = new TreeMap<>();
        entry.path("params").forEachEntry((key, value) -> parameters.put(key, value.asString()));
        double[] times = entry.requiredAt("/primaryMetric/rawData")
                .valueStream()
                .flatMap(JsonNode::valueStream)
                .mapToDouble(microseconds -> microseconds.asDouble() / 1e6)
                .toArray();
        double bytes = entry.at("/secondaryMetrics/gc.alloc.rate.norm/score").asDouble(Double.NaN);
        return new Score(name.substring(name.lastIndexOf('.') + 1), parameters, times, bytes);
    }

    String parameter(String name) {
        return Objects.requireNonNull(parameters.get(name), name);
    }

    /** Identifies the measurement across runs. */
    String label() {
        return parameters.entrySet().stream()
                .map(Object::toString)
                .collect(Collectors.joining(" ", benchmark + " ", ""));
    }

    double seconds() {
        return Stopwatch.middle(times);
    }

    /** Says whether this is slower by more than {@code tolerance}, with no iteration as fast as any of the earlier ones. */
    boolean isSlowerThan(Score earlier, double tolerance) {
        return seconds() > (1 + tolerance) * earlier.seconds()
                && Arrays.stream(times).min().orElseThrow()
                        > Arrays.stream(earlier.times).max().orElseThrow();
    }

    /** Says whether this allocates more by over {@code tolerance}, and by more than the kilobyte that JMH itself may. */
    boolean isHungrierThan(Score earlier, double tolerance) {
        return bytes > (1 + tolerance) * earlier.bytes + 1000;
    }
}
