package org.zonoreach.internal.learn;

import java.util.Objects;
import java.util.Optional;
import org.zonoreach.DataException;
import org.zonoreach.Method;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Vectors;

/** Chooses the kind of {@link Dynamics} that the settings ask for, and learns it. */
public final class Learner {
    private Learner() {}

    public static Dynamics learn(Settings settings, ComputeContext context) {
        if (settings.data == null) {
            return KnownDynamics.of(
                    Objects.requireNonNull(settings.knownModel), Objects.requireNonNull(settings.process));
        }
        if (settings.method == Method.CALIBRATED) {
            return CalibratedDynamics.learn(settings, context);
        }
        if (settings.lags != Settings.AUTO_LAGS) {
            return learn(Lesson.of(settings, settings.lags, context));
        }
        for (int lags = LagChoice.of(settings, settings.data, context); ; lags--) {
            try {
                return learn(Lesson.of(settings, lags, context));
            } catch (DataException e) {
                // Sensor noise enters the fit once for each lag, so fewer may do where these do not.
                if (lags == settings.formulas().lags() || e.reason() != DataException.Reason.MEASUREMENT) {
                    throw e;
                }
            }
        }
    }

    private static Dynamics learn(Lesson lesson) {
        return lesson.settings().method == Method.RESIDUAL
                ? ResidualDynamics.learn(lesson, dataCheck(lesson))
                : allowingRounding(lesson);
    }

    private static Dynamics guaranteed(Lesson lesson) {
        return lesson.settings().form() instanceof ModelForm.LipschitzContinuous form
                ? LipschitzDynamics.learn(lesson, form.stated())
                : new MatrixLearner(lesson).learn();
    }

    /** Takes the values as exact if that works, and otherwise as rounded to the digits that were written. */
    private static Dynamics allowingRounding(Lesson lesson) {
        Settings settings = lesson.settings();
        try {
            return guaranteed(lesson);
        } catch (DataException asExact) {
            if (settings.precision != null
                    || settings.hasMatrixNoise()
                    || asExact.reason() == DataException.Reason.EXCITATION
                    || Vectors.normInf(lesson.data().writtenPrecision()) == 0) {
                throw asExact;
            }
            try {
                return guaranteed(lesson.asRounded());
            } catch (DataException asRounded) {
                // Flat noise fails as exact for any rounded log; the second failure then says more.
                boolean flat = settings.process != null
                        && settings.process.mergeParallel().generatorCount() < lesson.states();
                throw flat && asRounded.reason() != DataException.Reason.MEASUREMENT ? asRounded : asExact;
            }
        }
    }

    /** Tests the log for a method that does not need the result, where such a test is wanted and possible. */
    private static Optional<Dynamics> dataCheck(Lesson lesson) {
        if (lesson.settings().form() instanceof ModelForm.LipschitzContinuous || !lesson.settings().checkData) {
            return Optional.empty();
        }
        try {
            return Optional.of(allowingRounding(lesson));
        } catch (DataException e) {
            if (e.reason() == DataException.Reason.MEASUREMENT) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
