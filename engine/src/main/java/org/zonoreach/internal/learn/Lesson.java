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
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * One attempt to learn from a log: what every kind of {@link Dynamics} starts from.
 *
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

    static Lesson of(Settings settings, Transitions data, ComputeContext context) {
        int width = data.points().rows();
        Zonotope measurement = settings.measurement == null
                ? Zonotope.of(new double[data.successors().rows()])
                : settings.measurement;
        double[] given = settings.precision == null ? new double[1] : settings.precision;
        return new Lesson(
                settings,
                context,
                data,
                settings.form().regressors(width, data.count()),
                measurement,
                Regression.minusOffset(data.points(), measurement.center()),
                Regression.minusOffset(data.successors(), measurement.center()),
                given.length == 1 ? Vectors.filled(width, given[0]) : given,
                List.of());
    }

    /** Returns the attempt that takes the values as rounded to the digits that were written. */
    Lesson asRounded() {
        String note = "No model explains the logged values as exact, but one does once each is allowed half"
                + " a unit of its last written digit. The run allows for that rounding, as with precision: "
                + Text.numbers(data.writtenPrecision()) + ".";
        return new Lesson(
                settings,
                context,
                data,
                regressors,
                measurement,
                points,
                successors,
                data.writtenPrecision(),
                List.of(note));
    }

    int states() {
        return successors.rows();
    }

    LoggingErrors errors() {
        return new LoggingErrors(Packed.generators(measurement.packed()), precision);
    }

    /** Fits targets, which are the successors less {@code subtracted} in size at most, to the points. */
    Regression regress(Dense at, Dense targets, double[] subtracted) {
        // The paper's intervals of monomials depend on the origin, so its methods keep the user's unless that is far
        // off.
        boolean asPublished = regressors.polynomial && settings.method != Method.TIGHT;
        return new Regression(
                Frame.centred(regressors, at, states(), asPublished ? FAR : 0),
                new Regression.Samples(
                        at, targets, Vectors.plus(Vectors.abs(subtracted), Vectors.abs(measurement.center()))),
                settings.method == Method.TIGHT,
                context.kernel(),
                () -> regressors.names(data.columnNames()));
    }

    NominalModel nominal(Dense matrix, Zonotope process) {
        return new NominalModel(data.stateNames(), data.inputNames(), regressors, matrix, process);
    }

    Zonotope withMargin(NoiseEstimate estimate) {
        return Zonotope.box(new double[states()], Vectors.scaled(settings.margin, estimate.radius()));
    }
}
