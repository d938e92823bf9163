package org.zonoreach.app.internal.init;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.zonoreach.DataException;
import org.zonoreach.Diagnostics;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.app.internal.cli.ExecutionOptions;
import org.zonoreach.app.internal.cli.Phase;
import org.zonoreach.app.internal.cli.ProgressDisplay;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.log.LogOptions;
import org.zonoreach.app.internal.log.LogReader;
import org.zonoreach.app.internal.log.LogSurvey;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.output.InertText;
import org.zonoreach.app.internal.output.TextTable;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.validate.Validator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.ObjectNode;

/** Describes a log and writes a problem for it, once a trial has shown that a model can be learned. */
@Command(
        name = "init",
        description = "Describe a log, and write a problem file that runs. Columns that you do not assign are guessed.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  zonoreach init log.csv --auto --steps 30",
            "  zonoreach init log.csv",
            "  zonoreach init log.xlsx --states T1,T2 --inputs 'Heater 1' --out oven.yaml",
            "  zonoreach init runs/*/states.csv --input-file runs/*/inputs.csv"
        })
@SuppressWarnings("NullAway.Init")
public final class InitCommand implements Callable<Integer> {
    private static final FileSource FILES = FileSource.relativeTo(Path.of(""));

    private static final int MOST_LIKELY_STATES = 8;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "LOG", description = "Delimited text, .xlsx, .mat, .h5, .npy or .npz.")
    private List<String> logs;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "The problem file, or - for standard output. Default: problem.yaml.")
    private Path out = Path.of("problem.yaml");

    @Option(names = "--force", description = "Replace the problem file if it exists.")
    private boolean force;

    @Option(
            names = "--auto",
            description = "Try models, lags and methods on parts of the log that are held back, and write the best.")
    private boolean auto;

    @Option(names = "--steps", paramLabel = "N", description = "The horizon, which --auto chooses for. Default: 10.")
    private @Nullable Integer steps;

    @Mixin
    private LogOptions options;

    @Mixin
    private ExecutionOptions executionOptions;

    @Override
    public Integer call() throws IOException {
        Streams streams = Streams.of(spec);
        boolean toFile = !out.toString().equals("-");
        if (toFile) {
            requireWritable();
        }
        OptionalInt horizon = steps == null
                ? OptionalInt.empty()
                : OptionalInt.of(Validator.steps(Field.of("--steps", IntNode.valueOf(steps))));
        Execution execution = executionOptions.execution();
        PrintStream description = toFile ? streams.out() : streams.err();
        ObjectNode data = options.section(logs);
        Roles roles;
        Log log;
        try {
            addFilesBeside(data, streams);
            LogSurvey survey = LogSurvey.of(data, FILES);
            roles = new Roles(survey, data);
            describe(survey, roles, description);
            survey.unread().forEach(note -> streams.say("note", note));
            log = LogReader.read(data, FILES);
        } catch (BadInputException e) {
            throw new BadInputException(LogOptions.inTermsOfOptions(e.getMessage(), "LOG"), e);
        }
        description.println("\n" + Digits.count(log.transitions(), "transition") + " in "
                + Digits.count(log.runs().size(), "run")
                + ", with " + Digits.count(log.states().size(), "state") + " and "
                + Digits.count(log.inputs().size(), "input") + ".");
        log.notes().forEach(note -> streams.say("note", LogOptions.inTermsOfOptions(note, "LOG")));
        if (log.inputs().isEmpty() && !data.has("inputs")) {
            streams.say(
                    "note",
                    "No column looks like an input, so the problem has none. If something drives the system, name it with --inputs.");
        }
        if (roles.guessed().contains("states") && log.states().size() > MOST_LIKELY_STATES) {
            streams.say(
                    "note",
                    "Every column that varies was taken for a state. Fewer give narrower sets: choose them with --states.");
        }
        Draft draft;
        try {
            draft = auto ? chosen(log, horizon, execution, streams, description) : plain(log, horizon, streams);
        } catch (DataException e) {
            streams.say("error", LogOptions.inTermsOfOptions(Failure.of(e).message(), "LOG"));
            streams.err()
                    .println("No problem file was written. Choose the columns with --states and --inputs"
                            + (auto ? "." : ", or try --auto, which copes with idle and collinear ones."));
            return ExitCode.DATA;
        }
        if (toFile) {
            rebase(data);
        }
        String text = draft.text.file(
                data, roles.guessed(), draft.facts.processNoise().intervalHull().radius());
        if (toFile) {
            AtomicFile.write(out, text);
            String name = out.toString().matches("[\\w./\\\\:-]+") ? out.toString() : "\"" + out + "\"";
            description.println("Wrote " + out + ". Next: zonoreach run " + name + " --out report.html");
        } else {
            streams.out().print(text);
        }
        return ExitCode.OK;
    }

    /** A problem that has been tried, and what its learning found. */
    private record Draft(ProblemText text, Diagnostics facts) {}

    private static Draft plain(Log log, OptionalInt horizon, Streams streams) {
        int steps = horizon.orElse(ProblemText.USUAL_STEPS);
        FirstLook look = new FirstLook(log);
        ProblemText text = new ProblemText(log, Candidate.PLAIN, steps);
        look.diagnostics().notes().forEach(note -> streams.say("note", note));
        look.outgrowth(text.typicalState(), steps).ifPresent(note -> streams.say("note", note));
        return new Draft(text, look.diagnostics());
    }

    private Draft chosen(Log log, OptionalInt horizon, Execution execution, Streams streams, PrintStream description) {
        Selection selection;
        try (ProgressDisplay progress = ProgressDisplay.on(streams, List.of(Phase.VALIDATING))) {
            selection = Selection.of(log, horizon, execution, executionOptions.threads(), progress);
        }
        SelectionOutput.lines(selection).forEach(description::println);
        Diagnostics facts = selection.outcome().result().diagnostics();
        facts.notes().forEach(note -> streams.say("note", note));
        return new Draft(
                new ProblemText(
                        log,
                        selection.chosen().candidate(),
                        selection.outcome().question().steps()),
                facts);
    }

    private void requireWritable() throws IOException {
        if (!out.toString().matches("(?i).*\\.ya?ml")) {
            throw new BadInputException("--out: the problem is written as YAML. Give a name that ends in .yaml.");
        }
        if (!force && Files.isRegularFile(out) && Files.size(out) > 0) {
            throw new BadInputException(out + " exists already. Choose another name with --out, or add --force.");
        }
    }

    private static void addFilesBeside(ObjectNode data, Streams streams) {
        if (!data.has("inputs") && !data.has("inputFile") && LogOptions.findInputsBeside(data, FILES)) {
            streams.say(
                    "note",
                    "The inputs are taken from " + data.get("inputFile").get(0).asString()
                            + ", which lies beside the log.");
            if (!data.has("time") && !data.has("timeFile") && !data.has("nextFile") && !data.has("nextStates")) {
                LogOptions.findBeside(data, "timeFile", List.of("time", "times", "t"), FILES);
            }
        }
    }

    private static void describe(LogSurvey survey, Roles roles, PrintStream out) {
        TextTable table = new TextTable();
        table.row("column", "name", "values", "range", "used as", "because");
        for (LogSurvey.Signal signal : survey.signals()) {
            DoubleSummaryStatistics values = roles.motion(signal).range();
            String role = roles.of(signal);
            table.row(
                    String.valueOf(signal.number()),
                    InertText.printable(signal.name()),
                    String.valueOf(values.getCount()),
                    values.getCount() == 0
                            ? "text or empty"
                            : values.getMin() == values.getMax()
                                    ? "always " + Digits.brief(values.getMin())
                                    : Digits.interval(values.getMin(), values.getMax()),
                    role.isEmpty() ? "-" : role + (roles.guessed().contains(role) ? " (guessed)" : ""),
                    InertText.printable(roles.reason(signal)));
        }
        out.println(InertText.printable(survey.file()));
        table.lines().forEach(out::println);
    }

    /** Names in a problem start at its folder, and ours at the working folder. */
    private void rebase(ObjectNode data) throws IOException {
        Path parent = out.getParent();
        if (parent == null) {
            return;
        }
        Path folder = (Files.isDirectory(parent) ? parent : Files.createDirectories(parent)).toRealPath();
        Path here = Path.of("").toRealPath();
        String inside = parent.toString().replace('\\', '/') + "/";
        Path way = Objects.equals(folder.getRoot(), here.getRoot()) ? folder.relativize(here) : here;
        String back = folder.equals(here) ? "" : way.toString().replace('\\', '/') + "/";
        for (int i = 0; i < data.path("exclude").size(); i++) {
            String rows = data.get("exclude").get(i).asString();
            if (rows.startsWith(inside)) {
                data.withArrayProperty("exclude").set(i, rows.substring(inside.length()));
            }
        }
        for (String key : List.of("file", "inputFile", "timeFile", "nextFile")) {
            for (int i = 0; i < data.path(key).size(); i++) {
                String name = data.get(key).get(i).asString().replace('\\', '/');
                if (name.startsWith(inside)) {
                    name = name.substring(inside.length());
                } else if (!name.matches("(/|[A-Za-z]:).*")) {
                    name = back + name;
                }
                data.withArrayProperty(key).set(i, name);
            }
        }
    }
}
