package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * The predictions from all the points of some {@link Conditions}, one step at a time. Every signal is a {@linkplain
 * Forms form} in the factors of the sources, so an affine predictor loses nothing. A step's input is read only when that
 * step is taken.
 *
 * <p>The errors were measured with the inputs given, so a predictor is never told of them. A controller does read them.
 */
public final class Course {

    /**
     * The prediction from one point of each source, in the units of the log and with a row for each step.
     *
     * @param states from step 0
     * @param references with {@code controllerStates}, those of a controller; no rows without one
     */
    public record Prediction(
            Dense earlierStates,
            Dense earlierInputs,
            Dense inputs,
            Dense states,
            Dense references,
            Dense controllerStates) {}

    /** Gives the radius of a step's error box around predictions in a box, in the units of the log. */
    interface Errors {
        double[] radius(int step, double[] lower, double[] upper);
    }

    private static final int UNUSED = -1;

    private final Predictor predictor;
    private final Units units;
    private final Conditions conditions;
    private final Errors errors;

    /** The set that each source chooses from. */
    private final IntFunction<GivenSet> sets;

    private final @Nullable ControllerForms controller;
    private final int n;

    /** The place in a form of each source's first factor. */
    private final int[] firstFactors;

    /** The form of each signal at each step, from the oldest of the history. */
    private final List<double[][]> rows = new ArrayList<>();

    private int formLength = 1;
    private int step;
    private Optional<String> undefinedTerm = Optional.empty();

    Course(Predictor predictor, Units units, Conditions conditions, Errors errors) {
        this(predictor, units, conditions, errors, conditions::set);
    }

    private Course(Predictor predictor, Units units, Conditions conditions, Errors errors, IntFunction<GivenSet> sets) {
        this.errors = errors;
        this.sets = sets;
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
        ControlLaw law = conditions.horizon().controller();
        controller = law == null ? null : new ControllerForms(law, formsOf(conditions.controllerSource()));
    }

    /** Puts a source's forms into the newest row. */
    private void read(int source, int firstSignal) {
        put(formsOf(source), firstSignal);
    }

    /** Takes forms in the units of the log. */
    private void put(double[][] forms, int firstSignal) {
        for (int j = 0; j < forms.length; j++) {
            int signal = firstSignal + j;
            double[] logged = forms[j];
            double[] form = new double[logged.length];
            Arrays.setAll(form, f -> f == 0 ? units.scaled(signal, logged[0]) : logged[f] / units.size()[signal]);
            rows.get(rows.size() - 1)[signal] = form;
        }
    }

    /** Returns a source's forms in the units of the log. */
    private double[][] formsOf(int source) {
        GivenSet set = sets.apply(source);
        int count = set.generators().rows();
        if (firstFactors[source] == UNUSED) {
            firstFactors[source] = formLength;
            formLength += count;
        }
        double[][] forms = new double[set.center().length][count == 0 ? 1 : firstFactors[source] + count];
        for (int j = 0; j < forms.length; j++) {
            forms[j][0] = set.center()[j];
            for (int g = 0; g < count; g++) {
                forms[j][firstFactors[source] + g] = set.generators().get(g, j);
            }
        }
        return forms;
    }

    /** Returns the step that has been reached. */
    public int step() {
        return step;
    }

    /** Takes one step. */
    public void advance() {
        Workers.checkCancelled();
        takeInput();
        predictNext();
    }

    private void takeInput() {
        double[][] given = formsOf(conditions.inputSource(step));
        put(controller == null ? given : controller.step(readings(), given, this), n);
    }

    /** Returns the predictions of the step reached, each with its error. */
    private double[][] readings() {
        Dense image = image();
        GivenSet hull = GivenSet.ofPacked(image);
        double[] radius = step == 0 ? new double[n] : errors.radius(step, hull.lower(), hull.upper());
        double[][] readings = new double[n][];
        Arrays.setAll(readings, i -> widened(Matrices.column(image, i), radius[i]));
        return readings;
    }

    private void predictNext() {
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

    /** Returns the {@link #image}, with the state of any controller after the predictions. */
    Dense extendedImage() {
        if (controller == null) {
            return image();
        }
        List<double[]> forms = Arrays.stream(controller.state())
                .map(form -> Arrays.copyOf(form, formLength))
                .toList();
        return Matrices.beside(image(), Matrices.transpose(Matrices.of(formLength, forms)));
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
    public Prediction predict(double[] factors) {
        Course run = new Course(
                predictor,
                units,
                conditions,
                (k, lower, upper) -> new double[n],
                source -> GivenSet.ofPacked(Matrices.rowVector(point(source, factors))));
        int m = predictor.layout().inputs();
        ControlLaw law = conditions.horizon().controller();
        List<double[]> states = new ArrayList<>(List.of(run.extendedImage().row(0)));
        System.arraycopy(point(0, factors), 0, states.get(0), 0, n);
        List<double[]> given = new ArrayList<>();
        List<double[]> applied = new ArrayList<>();
        for (int k = 0; k < step; k++) {
            given.add(point(conditions.inputSource(k), factors));
            run.takeInput();
            applied.add(law == null ? given.get(k) : run.newestInput(law));
            run.predictNext();
            states.add(run.extendedImage().row(0));
        }
        List<double[]> earlierStates = new ArrayList<>();
        List<double[]> earlierInputs = new ArrayList<>();
        for (int k = -conditions.depth(); k < 0; k++) {
            earlierStates.add(point(conditions.stateSource(k), factors));
            earlierInputs.add(point(conditions.inputSource(k), factors));
        }
        Dense all = Matrices.of(states.get(0).length, states);
        return new Prediction(
                Matrices.of(n, earlierStates),
                Matrices.of(m, earlierInputs),
                Matrices.of(m, applied),
                Matrices.columns(all, 0, n),
                law == null ? Dense.zeros(0, 0) : Matrices.of(law.references(), given),
                law == null ? Dense.zeros(0, 0) : Matrices.columns(all, n, all.columns()));
    }

    private double[] newestInput(ControlLaw law) {
        double[] input = new double[law.lower().length];
        Arrays.setAll(input, j -> law.limited(j, units.unscaled(n + j, form(step, n + j)[0])));
        return input;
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

    void leavesDomainOf(String term) {
        undefinedTerm = Optional.of(term);
    }

    /** Returns the term that had no value on some step's set, after which no form is finite. */
    Optional<String> undefinedTerm() {
        return undefinedTerm;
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
