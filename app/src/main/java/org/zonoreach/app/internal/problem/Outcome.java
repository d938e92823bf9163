package org.zonoreach.app.internal.problem;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.Execution;
import org.zonoreach.Reachability;
import org.zonoreach.Verdict;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.log.files.FileSource;
import tools.jackson.databind.JsonNode;

/**
 * A problem and its answer: all that any output is made from.
 *
 * @param seconds learning and propagation, without reading or writing
 */
public record Outcome(Learning learning, Question question, Reachability result, double seconds) {

    public static Outcome of(JsonNode tree, FileSource files, Execution execution) {
        Question question = Question.parse(tree);
        return Learning.parse(tree, files).answer(question, execution);
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    public int exitCode() {
        if (result.diverged()) {
            return ExitCode.OVERFLOW;
        }
        return result.verdict().orElse(Verdict.SAFE) == Verdict.SAFE ? ExitCode.OK : ExitCode.NOT_PROVED;
    }

    public String method() {
        return result.model().method().toString();
    }

    public List<String> states() {
        return result.model().stateNames();
    }

    /** The result's, and those of the way in which the log was read. */
    public List<String> assumptions() {
        List<String> assumptions = new ArrayList<>(result.assumptions());
        assumptions.addAll(learning.caveats().assumptions());
        return assumptions;
    }

    /** What the user should hear of the logs, the learning and an overflow. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(learning.notes());
        notes.addAll(result.diagnostics().notes());
        if (result.diverged()) {
            int last = result.last().index();
            String end = result.undefinedTerm()
                    .map(term -> "The set of step " + last + " leaves the domain of " + term)
                    .orElse("The sets overflow at step " + (last + 1));
            notes.add(end + ", so the result ends at step " + last + ".");
        }
        return notes;
    }
}
