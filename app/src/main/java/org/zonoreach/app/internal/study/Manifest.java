package org.zonoreach.app.internal.study;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;

/**
 * What a folder's rows were computed from.
 *
 * @param study the sum of the sweep, the seeds and the simulated system
 * @param files the sum of each problem and log, by its name from the study's folder
 */
record Manifest(int jobs, String study, SortedMap<String, String> files) {
    private static final int FORMAT = 1;

    static Manifest read(Path file) {
        Document document = Document.read(file);
        JsonNode tree = document.tree();
        if (!tree.path("format").isInt()
                || !tree.has("study")
                || tree.get("format").asInt() != FORMAT) {
            throw new BadInputException(
                    file + " belongs to another program, or to a newer Zonoreach. Choose another --out.");
        }
        return document.locating(() -> {
            Field root = Field.root(tree);
            Field listed = root.get("files");
            SortedMap<String, String> files = new TreeMap<>();
            for (String name : listed.node().propertyNames()) {
                files.put(name, listed.get(name).text());
            }
            return new Manifest(root.get("jobs").integer(), root.get("study").text(), files);
        });
    }

    void write(Path file) {
        AtomicFile.write(file, out -> {
            try (JsonGenerator json = ResultJson.generator(out)) {
                json.writeStartObject()
                        .writeNumberProperty("format", FORMAT)
                        .writeNumberProperty("jobs", jobs)
                        .writeStringProperty("study", study)
                        .writeObjectPropertyStart("files");
                files.forEach(json::writeStringProperty);
                json.writeEndObject().writeEndObject().writeRaw('\n');
            }
        });
    }

    /** The first thing that is not as it was, as a clause. */
    Optional<String> changeSince(Manifest earlier) {
        boolean sameStudy = jobs == earlier.jobs && study.equals(earlier.study);
        for (Map.Entry<String, String> file : files.entrySet()) {
            String was = earlier.files.get(file.getKey());
            if (was == null ? sameStudy : !was.equals(file.getValue())) {
                return Optional.of(file.getKey() + (was == null ? " is new" : " has changed"));
            }
        }
        if (!sameStudy) {
            return Optional.of("the study has changed");
        }
        return earlier.files.keySet().stream()
                .filter(name -> !files.containsKey(name))
                .findFirst()
                .map(name -> name + " is gone");
    }
}
