package org.zonoreach.app.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.BoundedCache;
import org.zonoreach.app.internal.Digest;
import org.zonoreach.app.internal.log.LogReader;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.simulate.Simulation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A study file: which jobs there are, and what each one's problem is. Thread-safe. */
public final class Study {
    private static final int FILE_BYTES = 64 << 20;
    private static final int MOST_PARAMETERS = 64;
    private static final int PROBLEMS_KEPT = 4;

    private final String name;
    private final byte[] text;
    private final StudyFiles files;
    private final ObjectNode tree;
    private final List<String> problemFiles;
    private final JsonNode simulation;
    private final JobGrid grid;
    private final BoundedCache<String, ObjectNode> problems = new BoundedCache<>(PROBLEMS_KEPT);

    Study(String name, byte[] text, StudyFiles files) {
        this.name = name;
        this.text = text;
        this.files = files;
        Document document = Document.parse(name, text);
        tree = document.tree();
        Field study = Field.root(tree);
        problemFiles = document.locating(() -> problemFiles(study));
        simulation = document.locating(() -> simulation(study));
        grid = document.locating(() -> new JobGrid(parameters(study)));
    }

    /** Reads the study file, and refuses what would fail every job alike. */
    static Study read(Path file) {
        byte[] text;
        try (InputStream in = Files.newInputStream(file)) {
            text = in.readNBytes(FILE_BYTES + 1);
        } catch (IOException e) {
            throw BadInputException.cannot("read " + file, e);
        }
        if (text.length > FILE_BYTES) {
            throw new BadInputException(
                    file + " passes the limit of " + (FILE_BYTES >> 20) + " MiB. Write long lists as ranges.");
        }
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Study study = new Study(file.toString(), text, new StudyFiles(folder));
        study.rehearse();
        return study;
    }

    String name() {
        return name;
    }

    byte[] text() {
        return text;
    }

    StudyFiles files() {
        return files;
    }

    JobGrid grid() {
        return grid;
    }

    boolean isSimulated() {
        return !simulation.isMissingNode();
    }

    ObjectNode parametersOf(int job) {
        ObjectNode values = tree.objectNode();
        for (int p = 0; p < grid.parameters().size(); p++) {
            values.set(grid.parameters().get(p).name(), grid.value(job, p));
        }
        return values;
    }

    /** Throws if the problem cannot be read, or a path does not fit it. */
    Job job(int number) {
        String file = problemFiles.isEmpty() ? "" : problemFiles.get(tree.has("problems") ? grid.index(number, 0) : 0);
        ObjectNode problem = file.isEmpty() ? (ObjectNode) tree.get("problem") : problem(file);
        ObjectNode system = tree.objectNode();
        if (isSimulated()) {
            system.set("simulate", simulation);
        }
        int count = grid.parameters().size();
        for (int p = 0; p < count; p++) {
            for (KeyPath path : grid.parameters().get(p).paths()) {
                if (path.isUnder("simulate")) {
                    system = path.set(system, grid.value(number, p));
                } else {
                    problem = path.set(problem, grid.value(number, p));
                }
            }
        }
        OptionalInt seed =
                tree.has("seeds") ? OptionalInt.of(grid.value(number, count - 1).asInt()) : OptionalInt.empty();
        return new Job(problem, StudyFiles.folderOf(file), system.path("simulate"), seed);
    }

    /** Finds every file that a job will read, and sums all that decides the rows. */
    Manifest manifest() {
        grid.varyingOnly(parameter -> parameter.name().equals("problem") || varies(parameter, "data"))
                .forEach(this::findLogs);
        SortedMap<String, String> digests = files.digests();
        for (String file : problemFiles) {
            try {
                digests.put(StudyFiles.nameOf("", file), Digest.ofTree(problem(file)));
            } catch (BadInputException unreadable) {
                // Its jobs will say why, and the sum of its bytes stands.
            }
        }
        digests.remove(ownName());
        ArrayNode meaning = tree.arrayNode().add(tree.get("problem"));
        meaning.add(simulation.isMissingNode() ? tree.nullNode() : simulation);
        for (Parameter parameter : grid.parameters()) {
            meaning.add(parameter.name()).add(parameter.written());
        }
        if (namesFile(tree.path("simulate"))) {
            digests.remove(StudyFiles.nameOf("", theFile(Field.root(tree).get("simulate"))));
        }
        return new Manifest(grid.jobs(), Digest.ofTree(meaning), digests);
    }

    private void findLogs(int number) {
        try {
            Job job = job(number);
            if (!job.isSimulated() && job.problem().has("data")) {
                LogReader.files(job.problem().get("data"), files.in(job.folder()));
            }
        } catch (BadInputException wrong) {
            // The job's row will say so.
        }
    }

    /** A misspelt path would fail every job, and leave a folder that the mended study may not use. */
    private void rehearse() {
        if (tree.has("problems")) {
            return;
        }
        Job first = job(0);
        try {
            JobRunner.check(first, files.in(first.folder()));
        } catch (BadInputException | InvalidProblemException e) {
            for (Parameter parameter : grid.parameters()) {
                for (KeyPath path : parameter.paths()) {
                    if (path.steps().stream()
                            .anyMatch(
                                    key -> String.valueOf(e.getMessage()).startsWith("unknown key \"" + key + "\""))) {
                        throw new BadInputException(name + ": sweep." + path.text() + ": " + e.getMessage(), e);
                    }
                }
            }
        }
    }

    private static boolean varies(Parameter parameter, String key) {
        return parameter.paths().stream().anyMatch(path -> path.isUnder(key));
    }

    private ObjectNode problem(String file) {
        return problems.get(file, () -> readTree(file));
    }

    private ObjectNode readTree(String file) {
        try (InputStream in = files.in("").open(file)) {
            return Document.read(file, in).tree();
        } catch (IOException e) {
            throw BadInputException.cannot("read " + file, e);
        }
    }

    private String ownName() {
        return String.valueOf(Path.of(name).getFileName());
    }

    private List<String> problemFiles(Field study) {
        study.allow("problem", "problems", "sweep", "simulate", "seeds", "$schema");
        if (study.has("problem") == study.has("problems")) {
            throw new BadInputException("a study needs one of problem: FILE and problems: [PATTERN, ..].");
        }
        if (study.has("problem")) {
            return tree.get("problem").isObject() ? List.of() : List.of(theFile(study.get("problem")));
        }
        Field patterns = study.get("problems");
        Set<String> found = new LinkedHashSet<>();
        for (Field pattern : patterns.node().isArray() ? patterns.items() : List.of(patterns)) {
            found.addAll(match(pattern));
        }
        found.remove(ownName());
        if (found.isEmpty()) {
            throw patterns.wrong("names no problem. Give files, or patterns such as cases/*.yaml.");
        }
        return List.copyOf(found);
    }

    private String theFile(Field field) {
        List<String> found = match(field);
        if (found.size() > 1) {
            throw field.wrong("matches " + found.size() + " files. Name one; several problems go under problems.");
        }
        return found.get(0);
    }

    private List<String> match(Field pattern) {
        String wanted = pattern.text();
        try {
            return files.in("").match(wanted);
        } catch (BadInputException e) {
            throw new BadInputException(pattern.key() + ": " + e.getMessage(), e);
        }
    }

    private static boolean namesFile(JsonNode simulate) {
        return simulate.isString() && simulate.asString().contains(".");
    }

    private JsonNode simulation(Field study) {
        JsonNode given = tree.path("simulate");
        if (namesFile(given)) {
            given = readTree(theFile(study.get("simulate")));
        }
        if (!given.isMissingNode()) {
            Simulation.parse(Field.of("simulate", given));
        }
        return given.isString() ? tree.objectNode().set("system", given) : given;
    }

    private List<Parameter> parameters(Field study) {
        List<Parameter> parameters = new ArrayList<>();
        if (study.has("problems")) {
            parameters.add(Parameter.problems(problemFiles));
        }
        if (study.has("sweep")) {
            Field sweep = study.get("sweep");
            if (!sweep.node().isObject() || sweep.node().size() > MOST_PARAMETERS) {
                throw sweep.wrong("must be a table of at most " + MOST_PARAMETERS
                        + " paths, each with its values, such as steps: [5, 10].");
            }
            for (String key : sweep.node().propertyNames()) {
                parameters.add(Parameter.swept(key, sweep.get(key)));
            }
        }
        requireEffect(parameters.stream()
                .flatMap(parameter -> parameter.paths().stream())
                .toList());
        if (study.has("seeds")) {
            if (!study.has("simulate")) {
                throw study.get("seeds").wrong("needs a system to simulate. Add simulate, as in simulate: five-state.");
            }
            parameters.add(Parameter.seeds(study.get("seeds")));
        }
        return parameters;
    }

    /** Refuses a path whose values no job would see. */
    private void requireEffect(List<KeyPath> paths) {
        for (int i = 0; i < paths.size(); i++) {
            KeyPath path = paths.get(i);
            String mend = null;
            if (path.isUnder("simulate") && !tree.has("simulate")) {
                mend = "the study simulates nothing. Add simulate.";
            } else if (path.text().equals("simulate.seed")) {
                mend = "give seeds instead.";
            } else if (path.isUnder("data") && tree.has("simulate")) {
                mend = "simulate replaces the data. Sweep a key such as simulate.steps instead.";
            }
            for (KeyPath later : paths.subList(i + 1, paths.size())) {
                if (later.covers(path)) {
                    mend = later.text() + " comes later and replaces it. Put that first, or remove one.";
                }
            }
            if (mend != null) {
                throw new BadInputException("sweep." + path.text() + ": " + mend);
            }
        }
    }
}
