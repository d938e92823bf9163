package org.zonoreach.internal.candidates;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.DataException;
import org.zonoreach.internal.fit.FitRounding;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.fit.LoggingErrors;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.models.ConsistentModels;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.internal.models.SideBounds;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** Finds the {@link Candidates} of one log when they are first asked for, from the bounds as the user stated them. */
public final class CandidateSource {

    /** Errors in the log below this share of the noise are taken as zero, if some model allows that. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Transitions data;
    private final Regression regression;
    private final Dense noise;
    private final LoggingErrors errors;
    private final @Nullable SideBounds side;
    private final @Nullable ModelRanges known;

    private @Nullable Candidates found;
    private boolean sought;

    /**
     * Solves nothing yet.
     *
     * @param noise the generators of the noise of one transition, without the errors in the log; no two parallel
     * @param known the polytopes of exactly that noise, where the method has found them
     */
    public CandidateSource(
            Transitions data,
            Regression regression,
            Dense noise,
            LoggingErrors errors,
            @Nullable SideBounds side,
            @Nullable ModelRanges known) {
        this.data = data;
        this.regression = regression;
        this.noise = noise;
        this.errors = errors;
        this.side = side;
        this.known = known;
    }

    public Frame frame() {
        return regression.frame;
    }

    /** Returns the candidates, if any model was found. */
    public synchronized Optional<Candidates> get(Scheduler scheduler) {
        if (!sought) {
            found = seek(scheduler.apart()).orElse(null);
            sought = true;
        }
        return Optional.ofNullable(found);
    }

    private Optional<Candidates> seek(Scheduler scheduler) {
        if (errors.isZero()) {
            return takingTheLogAsExact(scheduler);
        }
        return errorsAreNegligible()
                ? takingTheLogAsExact(scheduler).or(this::correctingTheLog)
                : correctingTheLog().or(() -> takingTheLogAsExact(scheduler));
    }

    private boolean errorsAreNegligible() {
        double[] radius = Matrices.absSum(noise);
        double[] own = Matrices.absSum(errors.ofStates());
        double[] passedOn = Matrices.times(Matrices.abs(regression.fit), errors.ofRegressors(regression));
        for (int o = 0; o < radius.length; o++) {
            if (own[o] + passedOn[o] > NEGLIGIBLE * radius[o]) {
                return false;
            }
        }
        return true;
    }

    private Optional<Candidates> correctingTheLog() {
        return SensorCandidates.of(
                new ReadingEquations(data, regression, noise, errors, new SideRepair(side, regression)));
    }

    /** Of noise with too many facets to list, uses the basis alone. */
    private Optional<Candidates> takingTheLogAsExact(Scheduler scheduler) {
        SideRepair repair = new SideRepair(side, regression);
        if (known != null && known.models.shape.exact) {
            return PolytopeCandidates.of(known, repair);
        }
        NoiseShape shape = shape(noise);
        try {
            ConsistentModels models = new ConsistentModels(
                    new FitRounding(regression, noise, Matrices.absSum(noise), 0, false),
                    shape.exact ? shape : shape(shape.basis()),
                    side,
                    data,
                    new ComputeContext(Kernel.scalar(Workers.of(1)), scheduler));
            return PolytopeCandidates.of(new ModelRanges(models, scheduler), repair);
        } catch (DataException noModel) {
            return Optional.empty();
        }
    }

    private NoiseShape shape(Dense generators) {
        return new NoiseShape(generators, regression.fit.columns(), regression.samples());
    }
}
