package org.zonoreach.benchmarks.speed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.zonoreach.benchmarks.Stopwatch;

/** How much of some warm work is in the Vector API's loops, by Flight Recorder's samples of the running Java threads. */
final class VectorShare {

    /** Without these, a sample in inlined code is credited to the nearest safepoint. */
    static final List<String> JVM_OPTIONS = List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints");

    private static final String SAMPLE = "jdk.ExecutionSample";
    private static final Set<String> VECTOR_LOOPS = Set.of("VectorTiles", "TallStrips", "FlatStrips", "VectorLanes");

    private VectorShare() {}

    static Map<String, Double> of(double seconds, Runnable work) {
        Stopwatch.median(seconds, Stopwatch.timed(work));
        try (Recording recording = new Recording()) {
            recording.enable(SAMPLE).withPeriod(Duration.ofMillis(2));
            recording.start();
            Stopwatch.median(seconds, Stopwatch.timed(work));
            recording.stop();
            Path file = Files.createTempFile("zonoreach-benchmark", ".jfr");
            try {
                recording.dump(file);
                return count(RecordingFile.readAllEvents(file));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, Double> count(List<RecordedEvent> events) {
        List<Boolean> samples = events.stream()
                .filter(event -> event.getEventType().getName().equals(SAMPLE) && event.getStackTrace() != null)
                .map(event -> isVectorized(event.getStackTrace().getFrames().stream()
                        .map(frame -> frame.getMethod().getType().getName())
                        .toList()))
                .toList();
        return Map.of("samples", (double) samples.size(), "vectorized", (double)
                samples.stream().filter(vectorized -> vectorized).count());
    }

    /** The innermost of our classes decides, so the plain loops that finish a ragged row do not count. */
    static boolean isVectorized(List<String> classesFromTheTop) {
        return classesFromTheTop.stream()
                .filter(name -> name.startsWith("org.zonoreach."))
                .findFirst()
                .filter(name -> VECTOR_LOOPS.contains(name.substring(name.lastIndexOf('.') + 1)))
                .isPresent();
    }
}
