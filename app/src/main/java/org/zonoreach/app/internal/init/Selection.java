package org.zonoreach.app.internal.init;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.zonoreach.DataException;
import org.zonoreach.Execution;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.app.internal.log.LogReader;
import org.zonoreach.app.internal.log.LogSurvey;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.app.internal.validate.Split;
import org.zonoreach.app.internal.validate.Validator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Tries every {@link Candidate} on parts of a log that are held back, and chooses the one that serves best.
 *
 * @param horizon how far the trials predicted: the problem's steps, unless no held-back run is so long
 * @param outcome of the chosen problem, on the whole log
 */
public record Selection(Split split, int horizon, List<Trial> trials, Trial chosen, Outcome outcome) {
    /** One part in so many is held back. */
    private static final int PARTS = 4;

    /** A held-back part should hold a few stretches, and the longest history before them. */
    private static final int STRETCHES_PER_PART = 4;

    private static final int ROWS_FOR_HISTORY = 60;

    /** One part in so many of a short run is left for the history. */
    private static final int ROOM_FOR_LAGS = 3;

    /**
     * Returns the trials, and under {@code problem} what {@code init --auto} would write.
     *
     * @param problem only its {@code data} is read. Columns of a file that it does not assign are guessed
     * @param options may give {@code steps}
     * @param threads how many predict at once
     * @throws DataException if no candidate can be learned
     */
    public static ObjectNode select(
            JsonNode problem, FileSource files, JsonNode options, Execution execution, int threads) {
        OptionalInt steps = Field.root(options).allow("steps").find("steps").stream()
                .mapToInt(Validator::steps)
                .findAny();
        Field section = Field.root(problem).get("data", "Name a log, as in data: {file: log.csv}.");
        if (!(section.node() instanceof ObjectNode given)) {
            throw section.wrong("must be a section such as {file: log.csv}.");
        }
        ObjectNode data = given.objectNode().setAll(given);
        List<String> guessed = data.has("file") ? new Roles(LogSurvey.of(data, files), data).guessed() : List.of();
        Selection selection = of(LogReader.read(data, files), steps, execution, threads, (stage, done, all) -> {});
        return SelectionOutput.json(selection, data, guessed);
    }

    /** Without {@code asked}, the horizon is the usual one, or as much of it as the log's runs hold. */
    static Selection of(Log log, OptionalInt asked, Execution execution, int threads, Execution.Progress progress) {
        int wanted = asked.orElse(ProblemText.USUAL_STEPS);
        Split split = Split.spread(log, PARTS, STRETCHES_PER_PART * wanted + ROWS_FOR_HISTORY);
        int longest = split.heldOut().runs().stream()
                .mapToInt(run -> run.u().length)
                .max()
                .orElseThrow();
        int horizon = Math.min(wanted, Math.max(1, longest - longest / ROOM_FOR_LAGS));
        int steps = asked.orElse(horizon);
        Ranking ranking = Ranking.of(split, horizon);
        List<Trial> trials = tryAll(new Trial.Bench(split, steps, horizon, execution, threads), ranking, progress);
        while (true) {
            Trial best = ranking.best(trials).orElseThrow(() -> nothingServes(trials));
            try {
                return new Selection(split, horizon, trials, best, answer(best.candidate(), log, steps, execution));
            } catch (DataException | InvalidProblemException e) {
                trials.set(trials.indexOf(best), Trial.without(best.candidate(), String.valueOf(e.getMessage())));
            }
        }
    }

    /** From the last candidate back, so that the quick ones set the width that the slow ones must come near. */
    private static List<Trial> tryAll(Trial.Bench bench, Ranking ranking, Execution.Progress progress) {
        List<Trial> trials = new ArrayList<>();
        for (int i = Candidate.ALL.size() - 1; i >= 0; i--) {
            progress.report("validating", trials.size(), Candidate.ALL.size() + 1);
            Candidate candidate = Candidate.ALL.get(i);
            trials.add(
                    0,
                    candidate.isQuadratic() && trials.stream().anyMatch(Trial::foundNoCurvature)
                            ? Trial.without(candidate, "not tried, as type auto found no use for a higher degree")
                            : bench.test(candidate, ranking.hopeless(trials)));
        }
        return trials;
    }

    private static DataException nothingServes(List<Trial> trials) {
        return new DataException(
                DataException.Reason.EXCITATION,
                "no model could be learned from three quarters of the log and tested on the rest: "
                        + trials.get(trials.size() - 1).failure());
    }

    private static Outcome answer(Candidate candidate, Log log, int steps, Execution execution) {
        ObjectNode problem = question(candidate, log, steps);
        return Learning.parseWith(problem, data -> log).answer(Question.parse(problem), execution);
    }

    /** The problem that is written for a candidate, with an empty {@code data}. */
    private static ObjectNode question(Candidate candidate, Log log, int steps) {
        String text = new ProblemText(log, candidate, steps).settings(new double[0]);
        ObjectNode problem = Document.parse("problem.yaml", text).tree();
        problem.putObject("data");
        return problem;
    }
}
