package org.zonoreach.internal.learn;

import java.util.List;
import org.zonoreach.Method;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.fit.LoggingErrors;
import org.zonoreach.internal.fit.NoiseEstimate;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * One attempt to learn from a log: what every kind of {@link Dynamics} starts from.
 *
 * @param data the transitions, with the earlier rows of the lags in each point
 * @param points with {@code successors}, the logged values less the center of the measurement noise
 * @param precision the rounding allowed for each state and input
 * @param notes for the user, on how this attempt came about
 */
record Lesson(
        Settings settings,
        ComputeContext context,
        Transitions data,
        Regressors regressors,
        Zonotope measurement,
        Dense points,
        Dense successors,
        double[] precision,
        List<String> notes) {

    /** An origin is far from the log if this many times its range lie between them. */
    private static final double FAR = 50;

    static Lesson of(Settings settings, int lags, ComputeContext context) {
        Transitions log = settings.log("data");
        Transitions data = log.lagged(lags);
        int signals = log.points().rows();
        Zonotope measurement = settings.measurement == null
                ? Zonotope.of(new double[data.successors().rows()])
                : settings.measurement;
        double[] given = settings.precision == null ? new double[1] : settings.precision;
        return new Lesson(
                settings,
                context,
                data,
                regressors(settings, lags, data.count()),
                measurement,
                Regression.minusOffset(data.points(), atEachLag(measurement.center(), signals, lags)),
                Regression.minusOffset(data.successors(), measurement.center()),
                given.length == 1 ? Vectors.filled(signals, given[0]) : given,
                List.of());
    }

    /** Returns the functions of a lagged point that the model combines. Refuses more than there are samples. */
    static Regressors regressors(Settings settings, int lags, int samples) {
        int signals = settings.log("data").points().rows();
        ModelForm form = settings.form();
        if (form instanceof ModelForm.Polynomial listed) {
            form = listed.widened(signals, lags * signals);
        }
        return form.regressors(lags * signals, samples).with(settings.formulas(), samples);
    }

    /** Returns the point that has these states at every lag, and zeros for the inputs. */
    private static double[] atEachLag(double[] states, int signals, int lags) {
        double[] point = new double[lags * signals];
        for (int lag = 0; lag < lags; lag++) {
            System.arraycopy(states, 0, point, lag * signals, states.length);
        }
        return point;
    }

    /** Returns what was taken off each point. */
    double[] pointOffset() {
        return atEachLag(measurement.center(), precision.length, lags());
    }

    int lags() {
        return points.rows() / precision.length;
    }

    /** Returns the number of logged inputs. */
    int inputs() {
        return precision.length - states();
    }

    /** Returns the attempt that takes the values as rounded to the digits that were written. */
    Lesson asRounded() {
        double[] written = settings.log("data").writtenPrecision();
        String note = "No model explains the logged values as exact, but one does once each is allowed half"
                + " a unit of its last written digit. The run allows for that rounding, as with precision: "
                + Text.numbers(written) + ".";
        return new Lesson(settings, context, data, regressors, measurement, points, successors, written, List.of(note));
    }

    int states() {
        return successors.rows();
    }

    /** Returns whether the regressors are monomials, to be bounded by the paper's intervals. */
    boolean isAsPublished() {
        return regressors.polynomial && regressors.terms.count() == 0 && settings.method != Method.TIGHT;
    }

    LoggingErrors errors() {
        return new LoggingErrors(Packed.generators(measurement.packed()), precision, lags());
    }

    /** Fits targets, which are the successors less {@code subtracted} in size at most, to the points. */
    Regression regress(Dense at, Dense targets, double[] subtracted) {
        data.requireValues(regressors.terms, points, Matrices.absSum(errors().ofPoints()));
        double[] offsets = Vectors.abs(pointOffset());
        Vectors.addScaled(offsets, 1, Vectors.abs(subtracted));
        // The paper's intervals depend on the origin, so its methods keep the user's unless that is far off.
        return new Regression(
                Frame.centred(regressors, at, states(), isAsPublished() ? FAR : 0),
                new Regression.Samples(at, targets, offsets),
                settings.method == Method.TIGHT,
                context.kernel(),
                () -> regressors.names(data.columnNames()));
    }

    NominalModel nominal(Dense matrix, Zonotope process) {
        return new NominalModel(data.stateNames(), data.inputNames().subList(0, inputs()), regressors, matrix, process);
    }

    Zonotope withMargin(NoiseEstimate estimate) {
        return Zonotope.box(new double[states()], Vectors.scaled(settings.margin, estimate.radius()));
    }
}
