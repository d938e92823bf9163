package org.zonoreach.app.internal.validate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.LearnedModel;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.cli.ExecutionOptions;
import org.zonoreach.app.internal.cli.Phase;
import org.zonoreach.app.internal.cli.ProgressDisplay;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.log.LogOptions;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.output.Trees;
import org.zonoreach.app.internal.problem.Document;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Learns a problem's model and tests its sets on other logs. Misses are a finding, so they do not set the exit code. */
@Command(
        name = "validate",
        description = "Count how much of some held-out logs the sets contain, one step and many steps ahead.",
        sortOptions = false,
        footer = {
            "",
            "The logs are read as the problem's own are, unless options say otherwise.",
            "",
            "Examples:",
            "  zonoreach validate problem.yaml --hold-out 0.25 --out report.html",
            "  zonoreach validate problem.yaml --data held-out.csv",
            "  zonoreach validate problem.yaml --data runs/*.csv --steps 1 --out coverage.json"
        })
@SuppressWarnings("NullAway.Init")
public final class ValidateCommand implements Callable<Integer> {
    private static final Path STANDARD_OUTPUT = Path.of("-");
    private static final List<Phase> PHASES =
            List.of(Phase.READING, Phase.LEARNING, Phase.READING, Phase.VALIDATING, Phase.WRITING);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM", description = "A YAML or JSON file.")
    private Path problem;

    @Option(names = "--data", arity = "1..*", paramLabel = "LOG", description = "The held-out logs.")
    private List<String> logs = new ArrayList<>();

    @Option(
            names = "--hold-out",
            paramLabel = "SHARE",
            description = "In place of --data: test on this share of the problem's own log, and learn from the rest.")
    private @Nullable Double holdOut;

    @Option(names = "--steps", paramLabel = "N", description = "How far ahead to predict, in place of the file's.")
    private @Nullable Integer steps;

    @Option(names = "--every", paramLabel = "N", description = "Start from every Nth row. Default: 1.")
    private int every = 1;

    @Option(names = "--method", paramLabel = "NAME", description = "The method, in place of the file's.")
    private @Nullable String method;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write a .json file or an .html report; with -, print the JSON alone. May be repeated.")
    private List<Path> out = new ArrayList<>();

    @Mixin
    private LogOptions logOptions;

    @Mixin
    private ExecutionOptions executionOptions;

    @Override
    public Integer call() {
        Streams streams = Streams.of(spec);
        out.forEach(this::requireOutput);
        if (logs.isEmpty() && !logOptions.section(logs).isEmpty()) {
            throw new BadInputException("the options on reading logs apply to --data. To read the problem's own log"
                    + " differently, change its data section.");
        }
        Document document = Document.read(problem);
        Execution execution = executionOptions.execution();
        Findings findings;
        try (ProgressDisplay progress = ProgressDisplay.on(streams, PHASES)) {
            findings = new Validator(document.tree(), options(), new Terminal(document, progress))
                    .run(document.files(), progress.watch(execution), executionOptions.threads());
        }
        if (out.contains(STANDARD_OUTPUT)) {
            streams.out().print(json(findings));
        } else {
            findings.summary().forEach(streams.out()::println);
        }
        for (Path file : out) {
            if (hasExtension(file, ".html")) {
                AtomicFile.write(file, ValidationReport.of(String.valueOf(problem.getFileName()), findings));
            } else if (hasExtension(file, ".json")) {
                AtomicFile.write(file, json(findings));
            }
        }
        return ExitCode.OK;
    }

    private static String json(Findings findings) {
        return Trees.text(ValidationJson.of(findings)) + "\n";
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private void requireOutput(Path file) {
        if (!file.equals(STANDARD_OUTPUT) && !hasExtension(file, ".json") && !hasExtension(file, ".html")) {
            throw new BadInputException("--out: give a name that ends in .json or .html, or - for standard output.");
        }
        if (file.toAbsolutePath().normalize().equals(problem.toAbsolutePath().normalize())) {
            throw new BadInputException("--out: " + file + " is the problem file. Give another name.");
        }
    }

    private ObjectNode options() {
        ObjectNode options = JsonNodeFactory.instance.objectNode();
        if (!logs.isEmpty()) {
            options.set("data", logOptions.section(logs));
        }
        options.put("holdOut", holdOut).put("steps", steps).put("every", every).put("method", method);
        return options.removeNulls();
    }

    /** Words messages in terms of flags and lines, and shows the progress. */
    private record Terminal(Document document, ProgressDisplay progress) implements Validator.Caller {
        @Override
        public String option(String key) {
            return key.equals("holdOut") ? "--hold-out" : "--" + key;
        }

        @Override
        public <T> T onProblem(Supplier<T> work) {
            return document.locating(work);
        }

        /** Names on the command line start at the working folder, and not at the problem's. */
        @Override
        public Log heldOut(ObjectNode data, JsonNode own, LearnedModel model, FileSource files) {
            try {
                return HeldOut.read(data, own, model, FileSource.relativeTo(Path.of("")));
            } catch (BadInputException e) {
                throw new BadInputException(LogOptions.inTermsOfOptions(e.getMessage(), "--data"), e);
            }
        }

        @Override
        public void begin(Phase phase) {
            progress.begin(phase);
        }

        @Override
        public void note(String note) {
            progress.note(note);
        }

        @Override
        public void report(String stage, long done, long total) {
            progress.report(stage, done, total);
        }
    }
}
