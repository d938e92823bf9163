package org.zonoreach.internal.learn;

import java.util.Optional;
import org.zonoreach.Guarantee;
import org.zonoreach.internal.candidates.CandidateSource;
import org.zonoreach.internal.extended.Plant;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.models.ModelSet;

/** Every linear, affine or polynomial model that explains the log. */
record MatrixDynamics(
        NominalModel nominal,
        Flow.Factory flows,
        Optional<Plant> plant,
        Guarantee guarantee,
        LogFindings log,
        ModelSet models,
        Optional<CandidateSource> candidates)
        implements Dynamics {
    @Override
    public Optional<LogFindings> findings() {
        return Optional.of(log);
    }

    @Override
    public Optional<ModelSet> modelSet() {
        return Optional.of(models);
    }
}
