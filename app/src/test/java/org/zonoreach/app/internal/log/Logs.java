package org.zonoreach.app.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Reads logs that a test holds in memory. */
final class Logs {
    private static final YAMLMapper YAML = new YAMLMapper();

    private Logs() {}

    static JsonNode section(String keys) {
        return YAML.readTree("{" + keys + "}");
    }

    static Log read(String keys, String text) {
        return read(keys, text.getBytes(UTF_8));
    }

    static Log read(String keys, byte[] bytes) {
        return LogReader.read(section("file: log, " + keys), FileSource.of(Map.of("log", bytes)));
    }

    /** Takes each file's name and then its text. */
    static Log readFiles(String keys, String... files) {
        Map<String, byte[]> bytes = new HashMap<>();
        for (int i = 0; i < files.length; i += 2) {
            bytes.put(files[i], files[i + 1].getBytes(UTF_8));
        }
        return LogReader.read(section(keys), FileSource.of(bytes));
    }

    /** The runs as "states / inputs", with a bar between them and whole numbers without their ".0". */
    static String show(Log log) {
        return log.runs().stream()
                .map(run -> Arrays.deepToString(run.x()) + " / " + Arrays.deepToString(run.u()))
                .collect(Collectors.joining(" | "))
                .replaceAll("\\.0(?=[],])", "")
                .replace("], [", "; ")
                .replaceAll("[\\[\\],]", "")
                .replaceAll(" /[ ;]*(?= \\||$)", "");
    }

    static void assertRefused(ThrowingCallable reading, String... mentions) {
        assertThatThrownBy(reading).isInstanceOf(BadInputException.class).hasMessageContainingAll(mentions);
    }
}
