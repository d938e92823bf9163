package org.zonoreach.internal.learn;

import org.jspecify.annotations.Nullable;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.Method;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Require;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Zonotope;

/**
 * A controller as the user stated it, before the sizes of the system are known.
 *
 * @param gain whether {@code d} is the K of u = K x + r
 */
public record StatedController(
        boolean gain,
        Dense a,
        Dense b,
        Dense c,
        Dense d,
        @Nullable ConvexSet initial,
        double[] lower,
        double[] upper,
        @Nullable Zonotope sensor) {

    /** The most entries of a controller's state. */
    private static final int MAX_ORDER = 1_000;

    public static StatedController gain(double[][] gains) {
        Dense k = nonEmpty("controller.K", gains);
        return unlimited(true, Dense.zeros(0, 0), Dense.zeros(0, k.columns()), Dense.zeros(k.rows(), 0), k);
    }

    public static StatedController linear(double[][] a, double[][] b, double[][] c, double[][] d) {
        int order = a.length;
        if (order > MAX_ORDER) {
            throw new InvalidProblemException("controller.A", "has " + order + " rows; use at most " + MAX_ORDER);
        }
        Dense direct = nonEmpty("controller.D", d);
        Require.dimension("controller.B", b.length, order, "row of controller.A");
        if (order > 0 || c.length > 0) {
            Require.dimension("controller.C", c.length, direct.rows(), "row of controller.D");
        }
        return unlimited(
                false,
                rows("controller.A", a, order, "row of controller.A"),
                rows("controller.B", b, direct.columns(), "column of controller.D"),
                c.length == 0 ? Dense.zeros(direct.rows(), 0) : rows("controller.C", c, order, "row of controller.A"),
                direct);
    }

    private static Dense nonEmpty(String key, double[][] rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new InvalidProblemException(key, "is empty; give a row for each input and a column for each state");
        }
        return rows(key, rows, rows[0].length, "entry of the first row");
    }

    private static Dense rows(String key, double[][] rows, int columns, String each) {
        for (int i = 0; i < rows.length; i++) {
            Require.dimension(key + "[" + i + "]", rows[i].length, columns, each);
        }
        return Matrices.checked(key, columns, rows);
    }

    private static StatedController unlimited(boolean gain, Dense a, Dense b, Dense c, Dense d) {
        double[] upper = Vectors.filled(d.rows(), Double.POSITIVE_INFINITY);
        return new StatedController(gain, a, b, c, d, null, Vectors.scaled(-1, upper), upper, null);
    }

    public StatedController withInitial(ConvexSet state) {
        if (a.rows() == 0) {
            throw new InvalidProblemException(
                    "controller.initial", "is given, but the controller has no state; remove it");
        }
        Require.dimension("controller.initial", state.dimension(), a.rows(), "row of controller.A");
        return new StatedController(gain, a, b, c, d, state, lower, upper, sensor);
    }

    public StatedController withLimits(double[] least, double[] most) {
        Require.dimension("controller.lower", least.length, d.rows(), "input");
        Require.dimension("controller.upper", most.length, d.rows(), "input");
        for (int i = 0; i < least.length; i++) {
            if (!(least[i] <= most[i] && least[i] < Double.POSITIVE_INFINITY && most[i] > Double.NEGATIVE_INFINITY)) {
                throw new InvalidProblemException(
                        "controller.lower[" + i + "]",
                        "is " + least[i] + " and the upper limit " + most[i]
                                + ", which leaves no input; give a lower limit that is not above the upper");
            }
        }
        return new StatedController(gain, a, b, c, d, initial, least, most, sensor);
    }

    public StatedController withSensor(Zonotope bound) {
        return new StatedController(gain, a, b, c, d, initial, lower, upper, bound);
    }

    /** Refuses a controller that does not fit the system, and returns how many entries r has. */
    public int references(int states, int inputs, boolean inputGiven) {
        String key = gain ? "controller.K" : "controller.D";
        if (inputs == 0) {
            throw new InvalidProblemException("controller", "is given, but the system has no inputs; remove it");
        }
        if (d.rows() != inputs) {
            throw new InvalidProblemException(
                    key, "has " + d.rows() + " rows, but needs " + inputs + ": one for each input");
        }
        if (gain ? d.columns() != states : d.columns() < states) {
            throw new InvalidProblemException(
                    key,
                    "has " + d.columns() + " columns, but needs " + states + ": one for each state"
                            + (gain ? "" : ", and then one for each entry of r"));
        }
        if (sensor != null) {
            Require.dimension("noise.measurement", sensor.dimension(), states, "state");
        }
        if (!gain && d.columns() == states && inputGiven) {
            throw new InvalidProblemException(
                    "input", "is given, but the controller takes no r; remove it, or add columns to its B and D");
        }
        return gain ? (inputGiven ? inputs : 0) : d.columns() - states;
    }

    /** Returns the law, for sizes that {@link #references} has accepted. */
    public ControlLaw law(int states, boolean inputGiven, Settings settings) {
        if (settings.hasMatrixNoise()) {
            throw new InvalidProblemException(
                    "controller", "cannot be used with noise given as a matrix zonotope; give the noise as a set");
        }
        if (sensor != null && settings.method == Method.CALIBRATED) {
            throw new InvalidProblemException(
                    "noise.measurement",
                    "does not apply to method calibrated, whose sets hold the readings; remove it");
        }
        int references = gain && inputGiven ? d.rows() : 0;
        Dense direct = Matrices.beside(d, Matrices.columns(Matrices.identity(d.rows()), 0, references));
        Zonotope noise = sensor != null ? sensor : settings.measurement;
        return new ControlLaw(
                interleaved(Matrices.pad(0, b, references), a, states),
                interleaved(direct, c, states),
                initial == null
                        ? GivenSet.ofPacked(Dense.zeros(1, a.rows()))
                        : GivenSet.of("controller.initial", initial),
                GivenSet.ofPacked(noise == null ? Dense.zeros(1, 0) : noise.packed()),
                lower,
                upper,
                states);
    }

    /** Returns the columns of x, then of c, then of r. */
    private static Dense interleaved(Dense ofInputs, Dense ofState, int states) {
        return Matrices.beside(
                Matrices.beside(Matrices.columns(ofInputs, 0, states), ofState),
                Matrices.columns(ofInputs, states, ofInputs.columns()));
    }
}
