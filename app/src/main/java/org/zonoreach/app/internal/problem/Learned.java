package org.zonoreach.app.internal.problem;

import org.zonoreach.Execution;
import org.zonoreach.LearnedModel;
import org.zonoreach.Reachability;

/** A model that any number of threads may put questions to, and the seconds that it took to learn. */
public record Learned(Learning learning, LearnedModel model, double seconds) {

    /** The outcome's time includes the learning, as if it had been done for this question alone. */
    public Outcome answer(Question asked, Execution execution) {
        Question question = asked.sizedFor(learning);
        long start = System.nanoTime();
        Reachability result = question.putTo(model.execution(execution));
        return new Outcome(learning, question, result, seconds + Outcome.secondsSince(start));
    }
}
