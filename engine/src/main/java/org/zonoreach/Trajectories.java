package org.zonoreach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Require;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;

/** Logged runs of one system, of any lengths. A transition is a state, the input applied then, and the next state. */
public final class Trajectories {

    final Transitions log;

    private Trajectories(Builder from) {
        int n = from.states.get(0).columns();
        int m = from.inputs.get(0).columns();
        int[] firsts = new int[from.states.size() + 1];
        for (int r = 0; r < from.states.size(); r++) {
            firsts[r + 1] = Math.addExact(firsts[r], from.inputs.get(r).rows());
        }
        Dense points = Dense.zeros(n + m, firsts[firsts.length - 1]);
        Dense successors = Dense.zeros(n, points.columns());
        for (int r = 0; r < from.states.size(); r++) {
            Dense x = from.states.get(r);
            Dense u = from.inputs.get(r);
            for (int k = 0; k < u.rows(); k++) {
                for (int i = 0; i < n; i++) {
                    points.set(i, firsts[r] + k, x.get(k, i));
                    successors.set(i, firsts[r] + k, x.get(k + 1, i));
                }
                for (int i = 0; i < m; i++) {
                    points.set(n + i, firsts[r] + k, u.get(k, i));
                }
            }
        }
        List<String> stateNames = Require.names("data.states", from.stateNames, "x", n);
        List<String> inputNames = Require.names("data.inputs", from.inputNames, "u", m);
        double[] writtenPrecision = from.writtenPrecision.length == 0 ? new double[n + m] : from.writtenPrecision;
        Require.dimension("data.precision", writtenPrecision.length, n + m, "state and input");
        log = new Transitions(
                points, successors, writtenPrecision, firsts, List.copyOf(from.labels), stateNames, inputNames);
    }

    /** Returns an empty builder. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns one run, as {@link Builder#add(double[][], double[][])} takes it. */
    public static Trajectories of(double[][] states, double[][] inputs) {
        return builder().add(states, inputs).build();
    }

    /** Returns the names of the states: x1, x2 and so on unless given. */
    public List<String> stateNames() {
        return log.stateNames();
    }

    /** Returns the names of the inputs: u1, u2 and so on unless given. */
    public List<String> inputNames() {
        return log.inputNames();
    }

    /** Returns T, the number of transitions in all runs. */
    public int transitions() {
        return log.count();
    }

    /** Returns the number of runs. */
    public int runs() {
        return log.labels().size();
    }

    /** Returns the states of a run, one row per time. Runs count from 0. */
    public double[][] states(int run) {
        double[][] rows = new double[log.firsts()[run + 1] - log.firsts()[run] + 1][];
        rows[0] = Arrays.copyOf(
                Matrices.column(log.points(), log.firsts()[run]),
                log.successors().rows());
        for (int k = 1; k < rows.length; k++) {
            rows[k] = Matrices.column(log.successors(), log.firsts()[run] + k - 1);
        }
        return rows;
    }

    /** Returns the inputs of a run: one row fewer than its states. */
    public double[][] inputs(int run) {
        double[][] rows = new double[log.firsts()[run + 1] - log.firsts()[run]][];
        Arrays.setAll(
                rows,
                k -> Arrays.copyOfRange(
                        Matrices.column(log.points(), log.firsts()[run] + k),
                        log.successors().rows(),
                        log.points().rows()));
        return rows;
    }

    /** Returns what messages call a row of a run. Both count from 0. */
    public String label(int run, int row) {
        return log.label(run, row);
    }

    /** Collects runs. It copies them, and is not thread-safe. */
    public static final class Builder {
        private final List<Dense> states = new ArrayList<>();
        private final List<Dense> inputs = new ArrayList<>();
        private final List<IntFunction<String>> labels = new ArrayList<>();
        private List<String> stateNames = List.of();
        private List<String> inputNames = List.of();
        private double[] writtenPrecision = new double[0];
        private int added;

        private Builder() {}

        /** Adds a run of a system without inputs, one row per time. */
        public Builder add(double[][] x) {
            return add(x, new double[0][]);
        }

        /**
         * Adds a run, one row per time. Row k of {@code u} is applied at row k of {@code x}; a last row, which nothing
         * follows, may be left out. A run of a single row holds no transition and is skipped.
         */
        public Builder add(double[][] x, double[][] u) {
            int run = added + 1;
            return add(x, u, row -> "trajectory " + run + " row " + (row + 1));
        }

        /** Adds a run whose rows, counted from 0, messages call by {@code rowLabel}, such as "log.csv line 17". */
        public Builder add(double[][] x, double[][] u, IntFunction<String> rowLabel) {
            added++;
            if (x.length < 2) {
                return this;
            }
            if (u.length != 0 && u.length != x.length && u.length != x.length - 1) {
                throw new InvalidProblemException(
                        "data",
                        "the run from " + rowLabel.apply(0) + " has " + x.length + " rows of states and " + u.length
                                + " of inputs; give as many inputs, or one fewer");
            }
            double[][] applied = u.length == 0 ? new double[x.length - 1][0] : Arrays.copyOf(u, x.length - 1);
            Dense checkedStates = checked("states", x, states, rowLabel);
            if (checkedStates.columns() == 0) {
                throw new InvalidProblemException("data", rowLabel.apply(0) + " has no states; give at least one");
            }
            inputs.add(checked("inputs", applied, inputs, rowLabel));
            states.add(checkedStates);
            labels.add(rowLabel);
            return this;
        }

        private static Dense checked(String what, double[][] rows, List<Dense> earlier, IntFunction<String> label) {
            int width = earlier.isEmpty() ? rows[0].length : earlier.get(0).columns();
            for (int k = 0; k < rows.length; k++) {
                if (rows[k].length != width) {
                    throw new InvalidProblemException(
                            "data",
                            label.apply(k) + " has " + rows[k].length + " " + what + ", but the first row has " + width
                                    + "; give every row the same number");
                }
                if (!Vectors.isFinite(rows[k])) {
                    throw new InvalidProblemException(
                            "data",
                            label.apply(k) + " has " + what + " that are not all finite, " + Text.numbers(rows[k])
                                    + "; split the run there");
                }
            }
            return Dense.of(width, rows);
        }

        /** Names the columns in messages and results. */
        public Builder names(List<String> ofStates, List<String> ofInputs) {
            stateNames = List.copyOf(ofStates);
            inputNames = List.copyOf(ofInputs);
            return this;
        }

        /**
         * Gives half a unit of the last written digit of each state, then each input. It is used only if no model
         * explains the values as exact and {@link Analysis#precision} is not set.
         */
        public Builder writtenPrecision(double... halfUnits) {
            writtenPrecision = Analysis.checkedPrecision(halfUnits);
            return this;
        }

        /** Returns the runs added so far, which must hold a transition. */
        public Trajectories build() {
            if (states.isEmpty()) {
                throw new InvalidProblemException("data", "holds no transition; give a run of at least two rows");
            }
            return new Trajectories(this);
        }
    }
}
