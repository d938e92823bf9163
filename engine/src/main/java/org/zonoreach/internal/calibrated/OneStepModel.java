package org.zonoreach.internal.calibrated;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** The model x₊ = Θ h(window), fed with its own predictions. */
record OneStepModel(Layout layout, Units units, Terms terms, Dense theta) implements Predictor {

    /** Returns the terms of each column that is known for one step. An affine model's are that column. */
    static Dense regressors(Terms terms, Units units, Dense known) {
        if (units.centred() && terms.isLinear()) {
            return known;
        }
        double[][] window = new double[terms.lags() * terms.signals()][];
        Arrays.setAll(window, j -> known.row(1 + j));
        return terms.evaluate(window, units, Dense.zeros(terms.count(), known.columns()));
    }

    /** Returns a predictor that computes the same, in one product if that can be done. */
    Predictor fastest() {
        return canUnroll() ? new DirectModel(layout, unrolled(layout.rowsOfSteps(layout.steps()))) : this;
    }

    boolean canUnroll() {
        return terms.isLinear() && DirectModel.isAffordable(layout);
    }

    /** Returns some rows of that product's matrix. */
    Dense unrolled(int[] rows) {
        Dense slopes = Dense.zeros(layout.states(), layout.knownAt(1));
        for (int t = 0; t < terms.count(); t++) {
            int[] term = terms.factors()[t];
            for (int i = 0; i < slopes.rows(); i++) {
                slopes.set(i, term.length == 0 ? 0 : 1 + term[0], theta.get(i, t));
            }
        }
        return DirectModel.iterating(slopes, layout, rows);
    }

    @Override
    public Dense predict(Dense known, Kernel kernel) {
        int batch = known.columns();
        int n = layout.states();
        Dense predicted = Dense.zeros(layout.predicted(), batch);
        Dense h = Dense.zeros(terms.count(), batch);
        double[][] window = new double[layout.window()][];
        Arrays.setAll(window, j -> known.row(1 + j));
        for (int k = 1; k <= layout.steps(); k++) {
            Workers.checkCancelled();
            Dense states = kernel.multiply(theta, terms.evaluate(window, units, h));
            System.arraycopy(states.data(), 0, predicted.data(), (k - 1) * n * batch, n * batch);
            System.arraycopy(window, 0, window, layout.signals(), window.length - layout.signals());
            for (int j = 0; j < layout.signals() && k < layout.steps(); j++) {
                window[j] = j < n ? states.row(j) : known.row(layout.indexOf(k, j));
            }
        }
        return predicted;
    }

    @Override
    public double[][] next(Course course) {
        int d = layout.signals();
        double[][] window = new double[layout.window()][];
        Arrays.setAll(window, j -> course.form(course.step() - j / d, j % d));
        double[][] limited = new double[terms.nonlinearEntries()][];
        Arrays.setAll(
                limited, j -> Forms.limited(window[j], units.floor(j % d), units.ceiling(j % d), course::widened));
        PolynomialImage nonlinear = new PolynomialImage(terms, limited);
        double[][] formulas = terms.formulas().enclose(window, units, course);
        int products = terms.factors().length;
        double[][] states = new double[layout.states()][];
        for (int i = 0; i < states.length; i++) {
            double[] weights = Arrays.copyOf(theta.row(i), products);
            double[] form = new double[course.formLength()];
            for (int t = 0; t < formulas.length; t++) {
                Vectors.addScaled(form, theta.get(i, products + t), formulas[t]);
            }
            for (int t = 0; t < weights.length; t++) {
                if (terms.factors()[t].length == 1) {
                    Vectors.addScaled(form, weights[t], window[terms.factors()[t][0]]);
                }
            }
            states[i] = course.widened(form, nonlinear.addTo(form, weights));
        }
        course.forgetBefore(course.step() + 2 - layout.lags());
        return states;
    }

    /**
     * Returns Θ for the same terms of the signals as they were logged. Where the origin was shifted, every part of a
     * term is a term too.
     */
    Dense inLoggedUnits() {
        Map<List<Integer>, Integer> places = new HashMap<>();
        int products = terms.factors().length;
        for (int t = 0; t < products; t++) {
            places.put(Arrays.stream(terms.factors()[t]).boxed().toList(), t);
        }
        Dense expansions = Dense.zeros(terms.count(), terms.count());
        Units scale = terms.formulas().scale();
        for (int t = products; t < terms.count(); t++) {
            expansions.set(t, 0, -scale.origin()[t - products] / scale.size()[t - products]);
            expansions.set(t, t, 1 / scale.size()[t - products]);
        }
        for (int t = 0; t < products; t++) {
            for (Map.Entry<List<Integer>, Double> part :
                    expansion(terms.factors()[t]).entrySet()) {
                expansions.set(t, Objects.requireNonNull(places.get(part.getKey())), part.getValue());
            }
        }
        Dense model = Matrices.scaleRows(units.size(), Matrices.multiply(theta, expansions));
        for (int i = 0; i < model.rows() && units.centred(); i++) {
            model.set(i, 0, model.get(i, 0) + units.origin()[i]);
        }
        return model;
    }

    /** Multiplies out Π (z − origin) / size. */
    private Map<List<Integer>, Double> expansion(int[] term) {
        Map<List<Integer>, Double> parts = Map.of(List.of(), 1.0);
        for (int entry : term) {
            double size = units.size()[entry % layout.signals()];
            double origin = units.origin()[entry % layout.signals()];
            Map<List<Integer>, Double> longer = new LinkedHashMap<>();
            parts.forEach((factors, weight) -> {
                longer.merge(Stream.concat(factors.stream(), Stream.of(entry)).toList(), weight / size, Double::sum);
                if (origin != 0) {
                    longer.merge(factors, -weight * origin / size, Double::sum);
                }
            });
            parts = longer;
        }
        return parts;
    }
}
