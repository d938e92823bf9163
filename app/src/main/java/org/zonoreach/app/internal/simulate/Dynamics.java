package org.zonoreach.app.internal.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.zonoreach.Formula;

/** A known map x(k+1) = f(x(k), u(k)), without noise. {@link StrictMath} keeps a seed's log the same everywhere. */
public sealed interface Dynamics {
    int states();

    int inputs();

    /** Returns a new array. */
    double[] next(double[] x, double[] u);

    /** f = A x + B u. With no inputs, the rows of B are empty. */
    record Linear(double[][] a, double[][] b) implements Dynamics {
        @Override
        public int states() {
            return a.length;
        }

        @Override
        public int inputs() {
            return b[0].length;
        }

        @Override
        public double[] next(double[] x, double[] u) {
            double[] next = new double[a.length];
            for (int i = 0; i < next.length; i++) {
                next[i] = dot(a[i], x) + dot(b[i], u);
            }
            return next;
        }
    }

    /** f = A x + B u + coefficients · terms(x, u). The last bits of a term may differ between machines. */
    record WithTerms(Linear linear, List<Formula> terms, double[][] coefficients) implements Dynamics {
        @Override
        public int states() {
            return linear.states();
        }

        @Override
        public int inputs() {
            return linear.inputs();
        }

        @Override
        public double[] next(double[] x, double[] u) {
            double[] z = DoubleStream.concat(Arrays.stream(x), Arrays.stream(u)).toArray();
            double[] values = terms.stream().mapToDouble(term -> term.at(z)).toArray();
            double[] next = linear.next(x, u);
            Arrays.setAll(next, i -> next[i] + dot(coefficients[i], values));
            return next;
        }
    }

    /** f_i = Σ_j coefficients[i][j] · z^monomials[j], where z is x followed by u. */
    record Polynomial(int[][] monomials, double[][] coefficients) implements Dynamics {
        @Override
        public int states() {
            return coefficients.length;
        }

        @Override
        public int inputs() {
            return monomials[0].length - states();
        }

        @Override
        public double[] next(double[] x, double[] u) {
            double[] terms = new double[monomials.length];
            for (int j = 0; j < terms.length; j++) {
                terms[j] = 1;
                for (int v = 0; v < monomials[j].length; v++) {
                    terms[j] *= StrictMath.pow(v < x.length ? x[v] : u[v - x.length], monomials[j][v]);
                }
            }
            double[] next = new double[x.length];
            for (int i = 0; i < next.length; i++) {
                next[i] = dot(coefficients[i], terms);
            }
            return next;
        }
    }

    /**
     * A cooled tank with an exothermic first-order reaction, under state feedback, stepped by 0.015 minutes.
     *
     * <p>The states are the concentration less 0.5 mol/l and the temperature less 350 K. The inputs add to their rates.
     */
    record StirredTank() implements Dynamics {
        private static final double STEP = 0.015;
        private static final double HEAT_CAPACITY = 239;
        private static final double COOLING = 5e4 / (100 * HEAT_CAPACITY);
        private static final double HEATING = 5e4 / HEAT_CAPACITY;

        @Override
        public int states() {
            return 2;
        }

        @Override
        public int inputs() {
            return 2;
        }

        @Override
        public double[] next(double[] x, double[] u) {
            double concentration = x[0] + 0.5;
            double temperature = x[1] + 350;
            double coolant = 300 - 3 * x[0] - 6.9 * x[1];
            double reaction = 7.2e10 * StrictMath.exp(-8750 / temperature) * concentration;
            return new double[] {
                trapezoid(concentration, 1, 1 - reaction) + STEP * u[0] - 0.5,
                trapezoid(temperature, 1 + COOLING, 350 + COOLING * coolant + HEATING * reaction) + STEP * u[1] - 350
            };
        }

        /** One step of dy/dt = source − decay · y, with the decay taken at both ends. */
        private static double trapezoid(double y, double decay, double source) {
            return (y * (1 - STEP * decay / 2) + STEP * source) / (1 + STEP * decay / 2);
        }
    }

    /** A model car as a kinematic bicycle, stepped by 0.1 s: position and heading, from steering angle and speed. */
    record Car() implements Dynamics {
        private static final double STEP = 0.1;
        private static final double WHEELBASE = 0.32;

        @Override
        public int states() {
            return 3;
        }

        @Override
        public int inputs() {
            return 2;
        }

        @Override
        public double[] next(double[] x, double[] u) {
            double distance = STEP * u[1];
            return new double[] {
                x[0] + distance * StrictMath.cos(x[2]),
                x[1] + distance * StrictMath.sin(x[2]),
                x[2] + distance * StrictMath.tan(u[0]) / WHEELBASE
            };
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
