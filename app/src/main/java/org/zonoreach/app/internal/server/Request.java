package org.zonoreach.app.internal.server;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The keys of a request: its own, which are taken out one by one, and those of a problem, which remain. */
final class Request {
    private final ObjectNode keys;
    private final FileSource files;
    private final @Nullable Document file;

    /** Reads the problem file, if the request names one and {@code readsProblems} allows it. */
    Request(ObjectNode keys, FileSource files, boolean readsProblems) {
        this.keys = keys;
        this.files = files;
        Optional<Field> name = take("problem");
        if (name.isPresent() && !readsProblems) {
            throw name.get().wrong("names a file, which only --stdio with no --data-root reads. Send its text.");
        }
        file = name.map(Request::read).orElse(null);
    }

    private static Document read(Field name) {
        try {
            return Document.read(Path.of(name.text()));
        } catch (InvalidPathException e) {
            throw name.wrong("is not a file's name.");
        }
    }

    /** The keys of {@code base}, replaced by those of {@code changes}, or removed where those are null. */
    static ObjectNode changed(ObjectNode base, ObjectNode changes) {
        ObjectNode problem = base.objectNode().setAll(base);
        for (Map.Entry<String, JsonNode> change : changes.properties()) {
            if (change.getValue().isNull()) {
                problem.remove(change.getKey());
            } else {
                problem.set(change.getKey(), change.getValue());
            }
        }
        return problem;
    }

    Optional<Field> take(String key) {
        return Optional.ofNullable(keys.remove(key)).map(node -> Field.of(key, node));
    }

    /** The keys that have not been taken, over those of the problem file. */
    ObjectNode problem() {
        return file == null ? keys : changed(file.tree(), keys);
    }

    /** Where the problem's logs are: beside the problem file, unless the request names its own. */
    FileSource logs() {
        return file == null || keys.has("data") ? files : file.files();
    }

    /** Where the names in the request itself start. */
    FileSource files() {
        return files;
    }

    boolean namesAFile() {
        return file != null;
    }

    String title() {
        return file == null ? "Zonoreach" : String.valueOf(Path.of(file.name()).getFileName());
    }

    /** Puts the file and line before a complaint, unless the request has changed the file's keys. */
    <T> T locating(Supplier<T> work) {
        return file == null || !keys.isEmpty() ? work.get() : file.locating(work);
    }
}
