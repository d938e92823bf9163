package org.zonoreach.app.internal.init;

import java.util.Optional;
import org.zonoreach.Calibration;
import org.zonoreach.DataException;
import org.zonoreach.Execution;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.LearnedModel;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.validate.Predictor;
import org.zonoreach.app.internal.validate.Split;
import org.zonoreach.app.internal.validate.Validation;

/**
 * One candidate, learned from a part of the log and tested on the rest.
 *
 * @param failure why there is no validation; else empty
 */
record Trial(Candidate candidate, Optional<Validation> validation, String failure) {
    /** A calibrated prediction is a few products, so it is tested from many starts. */
    private static final int CALIBRATED_STARTS = 1000;

    /** A {@code tight} one solves programs at each step, so it gets few, and fewer until it has shown promise. */
    private static final int TIGHT_STARTS = 40;

    private static final int SCREENING_STARTS = 4;

    /** Its horizon grows by this factor from one step, or from more for the plain model, whose figure users compare with. */
    private static final int GROWTH = 3;

    private static final int FIRST_STEPS_OF_PLAIN = 50;

    /** Past these, {@code tight} alone would take far longer than all the other trials. */
    private static final int MOST_TIGHT_SIGNALS = 12;

    private static final int MOST_TIGHT_SIGNALS_OF_RICHER_MODELS = 6;

    /**
     * What all the trials of one log share.
     *
     * @param steps to learn for
     * @param horizon how far to predict
     * @param threads how many predict at once
     */
    record Bench(Split split, int steps, int horizon, Execution execution, int threads) {

        /** A {@code tight} candidate whose first sets are wider than {@code hopeless} is tested no further. */
        Trial test(Candidate candidate, double hopeless) {
            int signals =
                    split.heldOut().states().size() + split.heldOut().inputs().size();
            int most = candidate.equals(Candidate.PLAIN) ? MOST_TIGHT_SIGNALS : MOST_TIGHT_SIGNALS_OF_RICHER_MODELS;
            if (!candidate.isCalibrated() && signals > most) {
                return without(candidate, "not tried, as it is slow with more than " + most + " signals");
            }
            try {
                Learning learning = Learning.parseWith(candidate.keys(), data -> split.learning());
                LearnedModel model =
                        learning.withHorizon(steps).learn(execution).model();
                Predictor predictor = Predictor.of(candidate.keys(), learning, model.execution(execution.threads(1)));
                return candidate.isCalibrated()
                        ? from(CALIBRATED_STARTS, horizon, candidate, predictor)
                        : screened(candidate, predictor, hopeless);
            } catch (DataException | InvalidProblemException | BadInputException e) {
                return without(candidate, String.valueOf(e.getMessage()));
            }
        }

        private Trial screened(Candidate candidate, Predictor predictor, double hopeless) {
            int ahead = Math.min(horizon, candidate.equals(Candidate.PLAIN) ? FIRST_STEPS_OF_PLAIN : 1);
            while (true) {
                Trial trial = from(SCREENING_STARTS, ahead, candidate, predictor);
                if (!trial.ran() || (ahead == horizon && trial.width() > hopeless)) {
                    return trial;
                }
                // Users compare with the affine models, which are quick, so they go on until they outgrow the log.
                if (trial.width() > (candidate.isQuadratic() ? hopeless : Math.max(1, hopeless))) {
                    return without(
                            candidate,
                            "given up, with a width of " + Digits.brief(trial.width()) + " after "
                                    + Digits.count(ahead, "step"));
                }
                if (ahead == horizon) {
                    return from(TIGHT_STARTS, horizon, candidate, predictor);
                }
                ahead = 2 * GROWTH * ahead > horizon ? horizon : GROWTH * ahead;
            }
        }

        private Trial from(int starts, int ahead, Candidate candidate, Predictor predictor) {
            Validation validation = Validation.sampling(predictor, split.heldOut(), ahead, starts, threads);
            if (validation.horizon() < ahead) {
                return without(candidate, "the held-back runs are too short for its lags");
            }
            return validation.overflowed() > 0
                    ? without(candidate, "its sets overflow")
                    : new Trial(candidate, Optional.of(validation), "");
        }
    }

    /** A trial that has no figures, for this reason. */
    static Trial without(Candidate candidate, String failure) {
        return new Trial(candidate, Optional.empty(), failure);
    }

    /** As stated or chosen. */
    int degree() {
        return validation
                .orElseThrow()
                .model()
                .diagnostics()
                .calibration()
                .map(Calibration::degree)
                .orElse(candidate.isQuadratic() ? 2 : 1);
    }

    boolean foundNoCurvature() {
        return ran() && candidate.choosesDegree() && degree() == 1;
    }

    boolean ran() {
        return validation.isPresent();
    }

    /** Of the last sets, as a share of the states' ranges. */
    double width() {
        return validation.orElseThrow().width().orElse(0);
    }

    /** The share of the held-back stretches that left the sets. */
    double missed() {
        Validation.Count stretches = validation.orElseThrow().stretches();
        return (double) stretches.missed() / stretches.total();
    }
}
