package org.zonoreach.benchmarks.speed;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.launch.Commands;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.benchmarks.Stopwatch;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The whole {@code batch} command, files included, on a sweep of the noise bound. Each job learns its own model. */
final class StudyProbe {

    static final int JOBS = 1000;

    private StudyProbe() {}

    static Map<String, Double> threads(double seconds, Path problem) {
        double[] radius = Field.of("radius", Document.read(problem).tree().at("/noise/process/radius"))
                .vector();
        ObjectNode study = JsonNodeFactory.instance
                .objectNode()
                .put("problem", problem.getFileName().toString());
        ArrayNode radii = study.putObject("sweep").putArray("noise.process.radius");
        for (int job = 0; job < JOBS; job++) {
            ArrayNode wider = radii.addArray();
            for (double entry : radius) {
                wider.add(entry * (1 + job / 20_000.0));
            }
        }
        Path file = problem.resolveSibling("study.json");
        AtomicFile.write(file, study.toString());
        double[] times = Stopwatch.medians(seconds, List.of(() -> run(file, 1), () -> run(file, 2)));
        return Map.of("one", times[0], "two", times[1]);
    }

    private static double run(Path study, int threads) {
        try {
            Path out = Files.createTempDirectory(study.getParent(), "study");
            try {
                return Stopwatch.timed(() -> batch(
                                "batch",
                                study.toString(),
                                "--out",
                                out.toString(),
                                "--threads",
                                Integer.toString(threads)))
                        .getAsDouble();
            } finally {
                try (Stream<Path> written = Files.walk(out)) {
                    for (Path path : written.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(path);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void batch(String... arguments) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        PrintStream console = new PrintStream(messages, true, StandardCharsets.UTF_8);
        if (Commands.execute(new Streams(InputStream.nullInputStream(), console, console, false), arguments) != 0) {
            throw new IllegalStateException(messages.toString(StandardCharsets.UTF_8));
        }
    }
}
