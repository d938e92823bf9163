package org.zonoreach.internal.learn;

import java.util.List;
import java.util.Optional;
import org.zonoreach.Guarantee;
import org.zonoreach.internal.candidates.CandidateSource;
import org.zonoreach.internal.extended.Plant;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.lipschitz.LipschitzBound;
import org.zonoreach.internal.models.ModelSet;

/** What was learned, ready to propagate. There is one immutable kind for each way of learning. */
public sealed interface Dynamics
        permits KnownDynamics, MatrixDynamics, LipschitzDynamics, ResidualDynamics, CalibratedDynamics {
    NominalModel nominal();

    /** Returns flows for horizons that need no {@link #plant}. */
    Flow.Factory flows();

    /** Returns the dynamics in the form that an extended state takes, unless the flows see to that themselves. */
    default Optional<Plant> plant() {
        return Optional.empty();
    }

    /** Returns flows that serve all these horizons. */
    default Flow.Factory flowsFor(List<Horizon> horizons) {
        return lags() == 1 && horizons.stream().allMatch(horizon -> horizon.controller() == null)
                ? flows()
                : plant().map(plant -> plant.flowsFor(horizons)).orElse(flows());
    }

    Guarantee guarantee();

    /** Returns what the log showed; empty for a known model. */
    Optional<LogFindings> findings();

    /** Returns how many steps, the present one included, the next state depends on. */
    default int lags() {
        return plant().map(Plant::lags).orElse(1);
    }

    /** Returns what answers a question over so many steps, whose history serves at most so many lags. */
    default Dynamics serving(int steps, int mostLags, ComputeContext context) {
        return this;
    }

    /** Where several models with the same lags were learned, returns the one whose sets from a start are narrowest. */
    default Dynamics narrowestFrom(GivenSet start, Horizon horizon) {
        return this;
    }

    /** Returns the matrices that explain the log, if the method bounds such a set. */
    default Optional<ModelSet> modelSet() {
        return Optional.empty();
    }

    /** Returns where to find single models that explain the log, if the method can offer any. */
    default Optional<CandidateSource> candidates() {
        return Optional.empty();
    }

    /** Returns the Lipschitz constants and covering radius in use, if any. */
    default Optional<LipschitzBound> lipschitz() {
        return Optional.empty();
    }
}
