package org.zonoreach.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.Method;
import org.zonoreach.Query;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.output.Summary;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.problem.Question;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.JsonNodeFactory;

/** Answers one problem. */
@Command(
        name = "run",
        description = "Compute the reachable sets of a problem, and decide its safety requirement.",
        footer = {
            "",
            "Examples:",
            "  zonoreach run problem.yaml",
            "  zonoreach run problem.yaml --out report.html --out result.json",
            "  zonoreach run problem.yaml --steps 20 --out - | jq '.steps[-1].upper'",
            "  zonoreach run problem.yaml --compare zonotope --axes x1,x2 --out sets.png"
        })
@SuppressWarnings("NullAway.Init")
public final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM", description = "A YAML or JSON file, or - for standard input.")
    private Path problem;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write a file, by its extension: json, csv (hulls), mat, html (report), svg or png."
                    + " May be repeated. With -, print the JSON in place of the summary.")
    private List<Path> out = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = Methods.class,
            description = "tight, zonotope, constrained, residual or calibrated, in place of the file's.")
    private @Nullable String method;

    @Option(names = "--steps", paramLabel = "N", description = "The horizon, in place of the file's.")
    private @Nullable Integer steps;

    @Option(
            names = "--compare",
            paramLabel = "NAME",
            split = ",",
            completionCandidates = Methods.class,
            description = "Run these methods too, and show them beside the first, which alone sets the exit code.")
    private List<String> compare = new ArrayList<>();

    @Option(
            names = "--axes",
            paramLabel = "X,Y",
            description = "Draw the projection on two states, by name or by number from 1; or the tube of one."
                    + " May be repeated. Default: every tube.")
    private List<String> axes = new ArrayList<>();

    @Mixin
    private ExecutionOptions options;

    static final class Methods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Learning.METHODS.iterator();
        }
    }

    @Override
    public Integer call() {
        Streams streams = Streams.of(spec);
        Outputs outputs = new Outputs(out, axes);
        Execution execution = options.execution();
        List<Method> others = new ArrayList<>();
        for (String name : compare) {
            others.add(methodOf("--compare", name));
        }
        // No bar is drawn over a problem that is being typed.
        Document typed = problem.toString().equals("-") ? Document.read("standard input", streams.in()) : null;
        List<Outcome> outcomes;
        try (ProgressDisplay progress = ProgressDisplay.on(streams, phases(others.size() + 1))) {
            Document document = withOptions(typed == null ? read(outputs) : typed);
            outcomes = answer(document, outputs, others, progress.watch(execution), progress);
            progress.begin(Phase.WRITING);
            outputs.write(String.valueOf(Path.of(document.name()).getFileName()), outcomes);
        }
        if (outputs.printsJson()) {
            ResultJson.writeIndented(outcomes, streams.out());
        } else {
            streams.out().print(Summary.of(outcomes));
        }
        return outcomes.get(0).exitCode();
    }

    private static List<Phase> phases(int methods) {
        List<Phase> phases = new ArrayList<>(List.of(Phase.READING));
        for (int i = 0; i < methods; i++) {
            phases.addAll(List.of(Phase.LEARNING, Phase.PROPAGATING, Phase.SEARCHING));
        }
        phases.add(Phase.WRITING);
        return phases;
    }

    /** The outcome of the problem's own method, and then those of the others. */
    private static List<Outcome> answer(
            Document document, Outputs outputs, List<Method> others, Execution execution, ProgressDisplay progress) {
        Question question = document.locating(() -> Question.parse(document.tree()));
        Learning learning = document.locating(() -> Learning.parse(document.tree(), outputs.sparing(document)));
        for (String note : learning.notes()) {
            progress.note(note);
        }
        if (learning.data().isPresent()) {
            outputs.checkAxes(learning.states());
        }
        List<Outcome> outcomes = new ArrayList<>();
        progress.begin(Phase.LEARNING);
        outcomes.add(document.locating(() -> learning.answer(question, execution)));
        for (Method other : others) {
            progress.begin(Phase.LEARNING);
            if (outcomes.stream().noneMatch(done -> done.result().model().method() == other)) {
                outcomes.add(compared(learning.withMethod(other), question, execution, other));
            }
        }
        List<String> notes = outcomes.get(0).notes();
        for (String note : notes.subList(learning.notes().size(), notes.size())) {
            progress.note(note);
        }
        return outcomes;
    }

    private Document read(Outputs outputs) {
        outputs.spare(problem);
        return Document.read(problem);
    }

    /** Puts the options' values in place of the problem's own. */
    private Document withOptions(Document document) {
        if (method != null) {
            Learning.replaceMethod(document.tree(), methodOf("--method", method));
        }
        if (steps != null) {
            if (steps < 0 || steps > Query.MAX_STEPS) {
                throw new BadInputException("--steps: is " + steps + ", but must be from 0 to " + Query.MAX_STEPS);
            }
            document.tree().put("steps", steps);
        }
        return document;
    }

    private static Method methodOf(String option, String name) {
        return Learning.method(Field.of(option, JsonNodeFactory.instance.stringNode(name)));
    }

    private static Outcome compared(Learning learning, Question question, Execution execution, Method method) {
        if (learning.data().isEmpty()) {
            throw new BadInputException("--compare: every method gives the same sets for a known model. Remove it.");
        }
        try {
            return learning.answer(question, execution);
        } catch (InvalidProblemException e) {
            throw new BadInputException("--compare " + method + ": " + e.getMessage(), e);
        }
    }
}
