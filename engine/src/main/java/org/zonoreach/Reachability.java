package org.zonoreach;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.explain.Advice;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.verdict.Safety;

/** The sets from one start, and what they are worth. */
public final class Reachability {

    private final LearnedModel model;
    private final Supplier<List<String>> assumptions;
    private final Advice advice;
    private final List<Step> steps;
    private final boolean diverged;
    private final List<String> undefinedTerms;
    private final Safety.@Nullable Finding finding;
    private final Diagnostics diagnostics;

    Reachability(
            LearnedModel model,
            Supplier<List<String>> assumptions,
            Advice advice,
            List<Step> steps,
            Tube tube,
            Safety.@Nullable Finding finding,
            Diagnostics diagnostics) {
        this.model = model;
        this.assumptions = assumptions;
        this.advice = advice;
        this.steps = List.copyOf(steps);
        diverged = tube.diverged();
        undefinedTerms = List.copyOf(tube.undefinedTerms());
        this.finding = finding;
        this.diagnostics = diagnostics;
    }

    /** Returns the steps from 0, all finite. */
    public List<Step> steps() {
        return steps;
    }

    /** Returns the last finite step. */
    public Step last() {
        return steps.get(steps.size() - 1);
    }

    /** Returns whether the step after {@link #last} overflowed, or had an {@link #undefinedTerm}, before the horizon. */
    public boolean diverged() {
        return diverged;
    }

    /** Returns the term whose domain the {@link #last} set and its input leave, if that ended the run. */
    public Optional<String> undefinedTerm() {
        return undefinedTerms.stream().findFirst();
    }

    /** Returns the model that the sets came from, with its method, names and assumptions. */
    public LearnedModel model() {
        return model;
    }

    /** Returns what the sets are worth. */
    public Guarantee guarantee() {
        return model.guarantee();
    }

    /** Returns the conditions of that guarantee, as sentences: those of the model, and those of any controller. */
    public List<String> assumptions() {
        return assumptions.get();
    }

    /** Returns the verdict if the query has a safety requirement. It is never safe after an overflow or without a guarantee. */
    public Optional<Verdict> verdict() {
        return finding == null ? Optional.empty() : Optional.of(finding.verdict());
    }

    /** Returns one sentence on what the verdict rests on, naming the step and the requirement. */
    public Optional<String> verdictReason() {
        return finding == null ? Optional.empty() : Optional.of(finding.reason());
    }

    /** Returns the least margin behind {@link Verdict#SAFE}; empty too if no state at all could break the requirement. */
    public Optional<SafetyMargin> margin() {
        return Optional.ofNullable(finding == null ? null : finding.margin())
                .map(margin -> new SafetyMargin(margin.distance(), margin.step(), margin.requirement()));
    }

    /** Returns the trajectory behind {@link Verdict#VIOLATED}. */
    public Optional<Witness> witness() {
        return finding == null
                ? Optional.empty()
                : Optional.ofNullable(finding.witness()).map(Witness::new);
    }

    /** Returns facts about the data and the computation, learning included. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** Returns a sentence if the last set is far wider than a state's range in the log, and not just as the question asks. */
    public Optional<String> uninformative() {
        return advice.uninformative();
    }

    /**
     * Returns sentences on why the sets are wide and what would help; none if nothing stands out. The first call on a
     * model's results may make a few small fits to its log.
     */
    public List<String> advice() {
        return advice.sentences();
    }
}
