package org.zonoreach.app.internal.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.zonoreach.Execution;
import org.zonoreach.LearnedModel;
import org.zonoreach.Query;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.cli.Phase;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Question;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Learns a problem's model and tests its sets on data that it was not learned from. */
public final class Validator {

    /** What differs between the command line and a program. The defaults are a program's. */
    interface Caller extends Execution.Progress {
        /** What messages call an option. */
        default String option(String key) {
            return key;
        }

        /** Does work that may find fault with the problem. */
        default <T> T onProblem(Supplier<T> work) {
            return work.get();
        }

        /** Reads the held-out logs of the option {@code data}. */
        default Log heldOut(ObjectNode data, JsonNode own, LearnedModel model, FileSource files) {
            return HeldOut.read(data, own, model, files);
        }

        default void begin(Phase phase) {}

        default void note(String note) {}

        @Override
        default void report(String stage, long done, long total) {}
    }

    private final ObjectNode problem;
    private final Field options;
    private final Caller caller;
    private final List<String> notes = new ArrayList<>();

    /** Changes the method of {@code problem} if the options do. */
    Validator(ObjectNode problem, JsonNode options, Caller caller) {
        this.problem = problem;
        this.options = Field.root(options).allow("data", "holdOut", "steps", "every", "method");
        this.caller = caller;
        if (options.has("data") == options.has("holdOut")) {
            throw new BadInputException("give either " + caller.option("data") + " with other logs, or "
                    + caller.option("holdOut") + " with a share of the problem's own, such as 0.25.");
        }
        option("method").ifPresent(name -> Learning.replaceMethod(problem, Learning.method(name)));
    }

    /**
     * Returns what {@code validate --out -} prints.
     *
     * @param files for the problem's logs and the held-out ones
     * @param options either {@code data}, a data section that is completed from the problem's, or {@code holdOut}; and
     *     any of {@code steps}, {@code every} and {@code method}
     * @param threads how many predict at once
     */
    public static ObjectNode validate(
            ObjectNode problem, FileSource files, JsonNode options, Execution execution, int threads) {
        ObjectNode own = problem.objectNode().setAll(problem);
        return ValidationJson.of(new Validator(own, options, new Caller() {}).run(files, execution, threads));
    }

    Findings run(FileSource files, Execution execution, int threads) {
        int ofFile = caller.onProblem(() -> Question.parse(problem)).steps();
        int horizon = option("steps").map(Validator::steps).orElse(Math.max(1, ofFile));
        int every = option("every").map(Validator::every).orElse(1);
        Optional<Double> share = option("holdOut").map(Validator::share);
        Learning whole = caller.onProblem(() -> Learning.parse(problem, files));
        Optional<Split> split = share.map(held -> Split.of(ownLog(whole), held));
        Learning learning = split.map(parts -> Learning.parseWith(problem, data -> parts.learning()))
                .orElse(whole);
        split.ifPresent(parts -> whole.notes().forEach(this::note));
        caller.begin(Phase.LEARNING);
        LearnedModel model = caller.onProblem(
                () -> learning.withHorizon(horizon).learn(execution).model());
        model.diagnostics().notes().forEach(this::note);
        caller.begin(Phase.READING);
        Log log = split.map(Split::heldOut).orElseGet(() -> otherLogs(learning, model, files));
        caller.begin(Phase.VALIDATING);
        Predictor predictor = Predictor.of(problem, learning, model.execution(execution.threads(1)));
        return new Findings(Validation.of(predictor, log, horizon, every, threads, caller), split, notes);
    }

    private Optional<Field> option(String key) {
        return options.find(key).map(value -> Field.of(caller.option(key), value.node()));
    }

    /** Reads a horizon of at least one step. */
    public static int steps(Field option) {
        if (option.integer() < 1 || option.integer() > Query.MAX_STEPS) {
            throw option.wrong("is " + option.integer() + ", but must be from 1 to " + Query.MAX_STEPS + ".");
        }
        return option.integer();
    }

    private static int every(Field option) {
        if (option.integer() < 1) {
            throw option.wrong("is " + option.integer() + ", but must be at least 1.");
        }
        return option.integer();
    }

    private static double share(Field option) {
        if (!(option.number() > 0 && option.number() < 1)) {
            throw option.wrong("must be a share between 0 and 1, such as 0.25.");
        }
        return option.number();
    }

    private Log ownLog(Learning learning) {
        return learning.log()
                .orElseThrow(() -> new BadInputException(caller.option("holdOut")
                        + ": a known model has no log of its own. Give " + caller.option("data") + "."));
    }

    private Log otherLogs(Learning learning, LearnedModel model, FileSource files) {
        if (!(options.get("data").node() instanceof ObjectNode data)) {
            throw options.get("data").wrong("must be a data section, such as {file: held-out.csv}.");
        }
        Log log = caller.heldOut(data, problem.path("data"), model, files);
        log.notes().forEach(this::note);
        if (log.fingerprint().equals(learning.fingerprint())) {
            note("These are the logs that the model was learned from, so they test nothing new. Use "
                    + caller.option("holdOut") + " to keep a share of them back.");
        }
        return log;
    }

    private void note(String note) {
        notes.add(note);
        caller.note(note);
    }
}
