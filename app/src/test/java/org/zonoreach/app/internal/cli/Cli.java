package org.zonoreach.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import org.zonoreach.app.internal.launch.Commands;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A command line that was run in this process, and what it printed. */
public record Cli(int code, String out, String err) {

    /** Takes paths and numbers as well as texts. */
    public static Cli run(Object... arguments) {
        return withInput("", arguments);
    }

    public static Cli withInput(String input, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Streams streams = new Streams(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                false);
        int code = Commands.execute(
                streams, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Cli(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Standard output as JSON. */
    public JsonNode json() {
        return JsonMapper.shared().readTree(out);
    }
}
