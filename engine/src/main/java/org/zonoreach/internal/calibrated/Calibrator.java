package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.DataException;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.calibrated.ModelChoice.Chosen;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.message.Text;

/** Learns the calibrated models of one log, for a horizon and a coverage. */
public final class Calibrator {

    /** The cost of a course with set-valued inputs grows with the square of its steps. */
    public static final int MAX_STEPS = 2_000;

    static final String STAGE = "calibrating";

    private static final int MAX_PREDICTED = 100_000;
    private static final int MAX_TERMS = 2_000;

    /** Neighbouring stretches err alike, so long logs are tested at only so many starts in each horizon. */
    private static final double STARTS_PER_HORIZON = 20;

    /** No log is thinned to fewer stretches than give so many misses. */
    private static final double MISSES = 40;

    private static final int NAMED_SPIKES = 3;

    private final Transitions source;
    private final Family family;
    private final int steps;
    private final double coverage;
    private final ComputeContext context;
    private final ScaledLog.Versions log;

    public Calibrator(Transitions source, Family family, int steps, double coverage, ComputeContext context) {
        this.source = source;
        this.family = family;
        this.steps = steps;
        this.coverage = coverage;
        this.context = context;
        log = ScaledLog.of(source, family.constant());
    }

    /**
     * Returns the model that predicts best. If that is a polynomial which was chosen, an affine model with the same lags
     * follows: it is worse from a point, but carries a wide set without loss.
     */
    public List<CalibratedModel> learn() {
        requireWithinLimits();
        requireLongEnough();
        List<Chosen> chosen = new ModelChoice(log.mended(), family, steps, coverage, context).choose();
        LogExtent extent =
                LogExtent.of(log.mended(), chosen.get(0).candidate().terms().lags(), context.kernel());
        CalibratedModel plain = calibrated(chosen.get(0), extent);
        CalibratedModel curved = chosen.size() > 1 ? calibrated(chosen.get(1), extent) : plain;
        if (!(Math.min(curved.width(), plain.width()) < Math.sqrt(HeldOutErrors.FAILED))) {
            throw new DataException(
                    DataException.Reason.EXCITATION,
                    "the fitted model runs away within " + Text.count(steps, "step")
                            + " on parts of the log; ask for fewer steps, or choose a simpler model");
        }
        return curved.width() < plain.width() ? List.of(curved, plain) : List.of(plain);
    }

    private CalibratedModel calibrated(Chosen chosen, LogExtent extent) {
        Folds folds = chosen.folds();
        double independent = (double) folds.starts().length / steps;
        double most = Math.max(MISSES / (1 - coverage), STARTS_PER_HORIZON * independent);
        Predictor[] byFold = new Predictor[folds.count() + 1];
        context.scheduler()
                .forEach(
                        STAGE,
                        byFold.length,
                        Double.MAX_VALUE,
                        fold -> byFold[fold] = chosen.candidate().predictor().apply(fold));
        HeldOutErrors held = HeldOutErrors.of(log.asLogged(), folds, List.of(byFold), most, context);
        Support whole = Support.of(source, held.layout().lags(), steps, coverage);
        Support support = new Support(coverage, whole.lags(), steps, Math.min(whole.stretches(), held.stretches()));
        return new CalibratedModel(
                chosen.candidate().oneStep().apply(folds.count()),
                byFold[folds.count()],
                ErrorRadii.of(held, log.mended().units(), coverage, independent, context.scheduler()),
                extent,
                support,
                notes(whole, support));
    }

    private List<String> notes(Support whole, Support tested) {
        List<String> notes = new ArrayList<>();
        if (!whole.isEnough()) {
            notes.add(whole.shortfall(source));
        } else if (!tested.isEnough()) {
            notes.add("Only " + tested.stretches() + " stretches of this size fit the limit on memory, which supports a"
                    + " coverage of " + Text.percent(tested.supported()) + ". Ask for that, or for fewer steps.");
        }
        List<String> spikes = log.spikes();
        if (!spikes.isEmpty()) {
            notes.add("The fit ignores " + Text.count(spikes.size(), "spike") + ": "
                    + String.join(", ", spikes.subList(0, Math.min(NAMED_SPIKES, spikes.size())))
                    + (spikes.size() > NAMED_SPIKES ? " and more" : "")
                    + ". Spikes still count as errors, since the future may have them too.");
        }
        return List.copyOf(notes);
    }

    private void requireWithinLimits() {
        int most = Math.min(MAX_STEPS, MAX_PREDICTED / source.stateNames().size());
        if (steps > most) {
            throw new InvalidProblemException(
                    "steps", "is " + steps + ", past the limit of " + most + " for method calibrated; ask for fewer");
        }
        if (terms() > MAX_TERMS) {
            throw new InvalidProblemException(
                    "model",
                    "has " + Text.number(terms()) + " regressors, past the limit of " + MAX_TERMS
                            + "; use fewer lags or a lower degree");
        }
    }

    /** Every fold must keep a sample for each regressor, and there must be a stretch to test on. */
    private void requireLongEnough() {
        if (isLongEnough(steps)) {
            return;
        }
        int lags = family.fewestLags();
        int horizon = Support.longestHorizon(steps - 1, this::isLongEnough);
        long needed = Support.of(source, lags, steps, coverage).rowsNeeded();
        throw new DataException(
                DataException.Reason.EXCITATION,
                "too few samples to calibrate " + Text.count(steps, "step") + ": the log allows "
                        + (horizon == 0 ? "no horizon" : "at most " + Text.count(horizon, "step"))
                        + " with this model. A first estimate needs a run of about "
                        + (lags + steps + Math.round(1.25 * terms()) + 2) + " rows without a gap, and a coverage of "
                        + Text.percent(coverage) + " needs " + needed + " rows in all; log more"
                        + (horizon == 0 ? "" : ", or ask for fewer steps"));
    }

    private boolean isLongEnough(int horizon) {
        Layout layout = log.mended().layout(family.fewestLags(), horizon);
        return Folds.of(log.mended(), layout).fewestKept(log.mended().starts(layout.withSteps(1)), 1) >= terms();
    }

    private double terms() {
        return family.termCount(family.fewestLags(), source.points().rows());
    }
}
