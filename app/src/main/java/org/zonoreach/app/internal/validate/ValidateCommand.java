package org.zonoreach.app.internal.validate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.LearnedModel;
import org.zonoreach.Query;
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
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.app.internal.problem.Radii;
import org.zonoreach.app.internal.problem.Sets;
import org.zonoreach.sets.Zonotope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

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
            "  zonoreach validate problem.yaml --data held-out.csv",
            "  zonoreach validate problem.yaml --data runs/*.csv --steps 1 --out coverage.json"
        })
@SuppressWarnings("NullAway.Init")
public final class ValidateCommand implements Callable<Integer> {
    private static final double DEFAULT_ORDER = 100;
    private static final List<Phase> PHASES =
            List.of(Phase.READING, Phase.LEARNING, Phase.READING, Phase.VALIDATING, Phase.WRITING);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM", description = "A YAML or JSON file.")
    private Path problem;

    @Option(names = "--data", required = true, arity = "1..*", paramLabel = "LOG", description = "The held-out logs.")
    private List<String> logs;

    @Option(names = "--steps", paramLabel = "N", description = "How far ahead to predict, in place of the file's.")
    private @Nullable Integer steps;

    @Option(names = "--every", paramLabel = "N", description = "Start from every Nth row. Default: 1.")
    private int every = 1;

    @Option(names = "--method", paramLabel = "NAME", description = "The method, in place of the file's.")
    private @Nullable String method;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write a .json file; with -, print the JSON alone.")
    private @Nullable Path out;

    @Mixin
    private LogOptions logOptions;

    @Mixin
    private ExecutionOptions executionOptions;

    @Override
    public Integer call() {
        Streams streams = Streams.of(spec);
        boolean printsJson = out != null && out.toString().equals("-");
        if (out != null && !printsJson) {
            requireOutput(out);
        }
        Document document = Document.read(problem);
        if (method != null) {
            Learning.replaceMethod(
                    document.tree(),
                    Learning.method(Field.of("--method", document.tree().stringNode(method))));
        }
        int ofFile = document.locating(() -> Question.parse(document.tree())).steps();
        int horizon = steps == null ? Math.max(1, ofFile) : steps;
        if (horizon < 1 || horizon > Query.MAX_STEPS) {
            throw new BadInputException("--steps: is " + horizon + ", but must be from 1 to " + Query.MAX_STEPS + ".");
        }
        if (every < 1) {
            throw new BadInputException("--every: is " + every + ", but must be at least 1.");
        }
        Execution execution = executionOptions.execution();
        ValidationOutput output;
        try (ProgressDisplay progress = ProgressDisplay.on(streams, PHASES)) {
            Learning learning = document.locating(() -> Learning.parse(document.tree(), document.files()));
            progress.begin(Phase.LEARNING);
            LearnedModel model = document.locating(() -> learning.withHorizon(horizon)
                    .learn(progress.watch(execution))
                    .model());
            model.diagnostics().notes().forEach(progress::note);
            progress.begin(Phase.READING);
            Log log = heldOut(document.tree().path("data"), model);
            log.notes().forEach(progress::note);
            if (log.fingerprint().equals(learning.fingerprint())) {
                progress.note("These are the logs that the model was learned from, so they test nothing new.");
            }
            progress.begin(Phase.VALIDATING);
            JsonNode sized = Radii.spread(
                    document.tree(), log.states().size(), log.inputs().size());
            Predictor predictor = predictor(Field.root(sized), model.execution(execution.threads(1)), log);
            output = new ValidationOutput(
                    Validation.of(predictor, log, horizon, every, executionOptions.threads(), progress),
                    model,
                    horizon);
        }
        if (printsJson) {
            output.writeJson(streams.out());
            return ExitCode.OK;
        }
        output.print(streams.out());
        if (out != null) {
            AtomicFile.write(out, output::writeJson);
        }
        return ExitCode.OK;
    }

    private void requireOutput(Path file) {
        if (!file.toString().endsWith(".json")) {
            throw new BadInputException("--out: give a name that ends in .json, or - for standard output.");
        }
        if (file.toAbsolutePath().normalize().equals(problem.toAbsolutePath().normalize())) {
            throw new BadInputException("--out: " + file + " is the problem file. Give another name.");
        }
    }

    private Log heldOut(JsonNode own, LearnedModel model) {
        try {
            return HeldOut.read(logOptions.section(logs), own, model, FileSource.relativeTo(Path.of("")));
        } catch (BadInputException e) {
            throw new BadInputException(LogOptions.inTermsOfOptions(e.getMessage(), "--data"), e);
        }
    }

    /** The held-out logs are allowed the measurement noise and the rounding that the problem's own were. */
    private static Predictor predictor(Field problem, LearnedModel model, Log log) {
        int n = log.states().size();
        double[] rounding = model.diagnostics().precision().orElse(new double[log.writtenPrecision().length]);
        Zonotope error = Zonotope.box(new double[n], Arrays.copyOf(rounding, n));
        if (problem.node().path("noise").has("measurement")) {
            error = error.plus(Sets.zonotope(problem.get("noise").get("measurement")));
        }
        return new Predictor(
                model,
                error,
                Arrays.copyOfRange(rounding, n, rounding.length),
                problem.find("order").map(Field::number).orElse(DEFAULT_ORDER));
    }
}
