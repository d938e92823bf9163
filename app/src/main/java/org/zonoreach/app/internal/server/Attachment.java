package org.zonoreach.app.internal.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.zonoreach.app.internal.cli.Outputs;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.report.View;
import tools.jackson.core.JsonGenerator;

/** A report, picture or table that a request asks for beside its result. The server itself writes no file. */
final class Attachment {
    private final Optional<String> extension;
    private final List<String> axes;
    private final String title;

    Attachment(Request request) {
        extension = request.take("out").map(out -> out.choice(Outputs.EXTENSIONS));
        Optional<Field> given = request.take("axes");
        if (given.isPresent() && extension.filter(Outputs.PICTURES::contains).isEmpty()) {
            throw given.get().wrong("draws nothing unless out is html, svg or png. Remove it.");
        }
        axes = given.map(Field::items).orElse(List.of()).stream()
                .map(Field::text)
                .toList();
        title = request.title();
    }

    /** Writes the result, and then the file in Base64. */
    Consumer<JsonGenerator> after(Outcome outcome) {
        List<View> views =
                axes.stream().map(text -> View.parse(text, outcome.states())).toList();
        return json -> {
            ResultJson.writeFields(outcome, json);
            if (extension.isPresent()) {
                ByteArrayOutputStream file = new ByteArrayOutputStream();
                try {
                    Outputs.write(extension.get(), title, List.of(outcome), views, file);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                json.writeBinaryProperty("file", file.toByteArray());
            }
        };
    }
}
