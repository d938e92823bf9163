package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * The predictions from all the points of some {@link Conditions}, one step at a time. Every signal is a {@linkplain
 * Forms form} in the factors of the sources, so an affine predictor loses nothing. A step's input is read only when that
 * step is taken.
 */
public final class Course {

    /**
     * The prediction from one point of each source, in the units of the log and with a row for each step.
     *
     * @param states from step 0
     */
    public record Prediction(Dense earlierStates, Dense earlierInputs, Dense inputs, Dense states) {}

    private static final int UNUSED = -1;

    private final Predictor predictor;
    private final Units units;
    private final Conditions conditions;
    private final int n;

    /** The place in a form of each source's first factor. */
    private final int[] firstFactors;

    /** The form of each signal at each step, from the oldest of the history. */
    private final List<double[][]> rows = new ArrayList<>();

    private int formLength = 1;
    private int step;

    Course(Predictor predictor, Units units, Conditions conditions) {
        this.predictor = predictor;
        this.units = units;
        this.conditions = conditions;
        n = predictor.layout().states();
        firstFactors = new int[conditions.sources()];
        Arrays.fill(firstFactors, UNUSED);
        for (int earlier = -conditions.depth(); earlier <= 0; earlier++) {
            rows.add(new double[units.size().length][]);
            read(conditions.stateSource(earlier), 0);
            if (earlier < 0) {
                read(conditions.inputSource(earlier), n);
            }
        }
    }

    /** Puts a source's forms into the newest row. */
    private void read(int source, int firstSignal) {
        GivenSet set = conditions.set(source);
        int count = set.generators().rows();
        if (firstFactors[source] == UNUSED) {
            firstFactors[source] = formLength;
            formLength += count;
        }
        for (int j = 0; j < set.center().length; j++) {
            double[] form = new double[count == 0 ? 1 : firstFactors[source] + count];
            form[0] = units.scaled(firstSignal + j, set.center()[j]);
            for (int g = 0; g < count; g++) {
                form[firstFactors[source] + g] = set.generators().get(g, j) / units.size()[firstSignal + j];
            }
            rows.get(rows.size() - 1)[firstSignal + j] = form;
        }
    }

    /** Returns the step that has been reached. */
    public int step() {
        return step;
    }

    /** Takes one step. */
    public void advance() {
        Workers.checkCancelled();
        read(conditions.inputSource(step), n);
        rows.add(Arrays.copyOf(predictor.next(this), units.size().length));
        step++;
    }

    /** Returns the packed zonotope around the predictions of the step reached, in the units of the log. */
    public Dense image() {
        Dense packed = Dense.zeros(formLength, n);
        for (int i = 0; i < n; i++) {
            double[] form = form(step, i);
            packed.set(0, i, units.unscaled(i, form[0]));
            for (int f = 1; f < form.length; f++) {
                packed.set(f, i, units.size()[i] * form[f]);
            }
        }
        return packed;
    }

    /**
     * Returns the weights of the rows of an {@link #image}, 1 and then the factors, that go furthest along these slopes
     * while each source stays in its set. Factors that only stand for a nonlinear remainder stay 0.
     */
    public double[] extremeFactors(double[] slopes) {
        double[] factors = Vectors.unit(formLength, 0);
        for (int source = 0; source < firstFactors.length; source++) {
            int first = firstFactors[source];
            if (first != UNUSED) {
                GivenSet set = conditions.set(source);
                double[] own = Arrays.copyOfRange(
                        slopes, first, first + set.generators().rows());
                System.arraycopy(extremeFactors(set, own), 0, factors, first, own.length);
            }
        }
        return factors;
    }

    private static double[] extremeFactors(GivenSet set, double[] slopes) {
        ConstrainedZonotope cut = set.constrained();
        if (cut == null) {
            return Arrays.stream(slopes).map(Math::signum).toArray();
        }
        Zonotope cube = Zonotope.box(new double[slopes.length], Vectors.filled(slopes.length, 1));
        return ConstrainedZonotope.of(cube, cut.constraintMatrix(), cut.constraintVector())
                .extremePoint(slopes);
    }

    /** Predicts up to the step reached, from the points that weights like {@link #extremeFactors} choose. */
    public Prediction predict(double[] factors, Kernel kernel) {
        Layout layout = predictor.layout();
        Dense known = layout.blank(1, units);
        conditions.write(source -> point(source, factors), layout, units, known, 0);
        double[] predicted = predictor.predict(known, kernel).data();
        double[] states = Arrays.copyOf(point(0, factors), (step + 1) * n);
        for (int r = 0; r < step * n; r++) {
            states[n + r] = units.unscaled(r % n, predicted[r]);
        }
        List<double[]> earlierStates = new ArrayList<>();
        List<double[]> inputs = new ArrayList<>();
        for (int k = -conditions.depth(); k < step; k++) {
            inputs.add(point(conditions.inputSource(k), factors));
            if (k < 0) {
                earlierStates.add(point(conditions.stateSource(k), factors));
            }
        }
        return new Prediction(
                Matrices.of(n, earlierStates),
                Matrices.of(layout.inputs(), inputs.subList(0, conditions.depth())),
                Matrices.of(layout.inputs(), inputs.subList(conditions.depth(), inputs.size())),
                new Dense(step + 1, n, states));
    }

    private double[] point(int source, double[] factors) {
        GivenSet set = conditions.set(source);
        int first = firstFactors[source];
        if (first == UNUSED) {
            return set.center();
        }
        double[] own =
                Arrays.copyOfRange(factors, first, first + set.generators().rows());
        double[] point = Vectors.plus(set.center(), Matrices.combine(own, set.generators()));
        Arrays.setAll(point, j -> Math.max(set.lower()[j], Math.min(set.upper()[j], point[j])));
        return point;
    }

    double[] form(int at, int signal) {
        return rows.get(at + conditions.depth())[signal];
    }

    int formLength() {
        return formLength;
    }

    /** Returns a form with room for every factor, for a multiple of the constant regressor. */
    double[] constant(double weight) {
        return Vectors.scaled(weight * units.one(), Vectors.unit(formLength, 0));
    }

    /** Returns the form plus a new factor of this radius. */
    double[] widened(double[] form, double radius) {
        if (radius == 0) {
            return form;
        }
        double[] wider = Arrays.copyOf(form, ++formLength);
        wider[formLength - 1] = radius;
        return wider;
    }

    /** Frees the row before a step, as the forms of a long course are long. */
    void forgetBefore(int at) {
        rows.set(at - 1 + conditions.depth(), new double[0][]);
    }
}
