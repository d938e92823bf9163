package org.zonoreach.internal.learn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Past;
import org.zonoreach.internal.message.Require;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConvexSet;

/** The steps before step 0 as the user stated them, before it is known how many the model needs. */
public sealed interface StatedPast {

    /** Stands for a history that was not given. */
    static StatedPast missing() {
        return new Listed(List.of(), List.of());
    }

    /** Refuses wrong dimensions, and returns the most lags that this history serves. */
    int mostLags(Settings settings);

    /** Returns the part that a model with these lags uses, which must be from 2 to {@link #mostLags}. */
    Past newest(int lags, Settings settings, Dynamics dynamics);

    /** Refuses a history that is too short for these lags. */
    default void requireLags(int lags, Settings settings) {
        int most = mostLags(settings);
        if (lags <= most) {
            return;
        }
        String need = "the model's " + lags + " lags need " + (lags == 2 ? "the step" : "the " + (lags - 1) + " steps")
                + " before step 0";
        if (equals(missing())) {
            throw new InvalidProblemException(
                    "history",
                    "is missing, but " + need
                            + "; give {x: [..], u: [..]}, {steady: U}, or log to go on from the log's end");
        }
        throw new InvalidProblemException(
                "history",
                need + ", but " + (this instanceof EndOfLog ? "the log's last run has only " : "it gives only ")
                        + (most - 1) + "; give more, or fewer lags");
    }

    /** Returns what a model with these lags uses, or refuses. */
    default Past forLags(int lags, Settings settings, Dynamics dynamics) {
        requireLags(lags, settings);
        return lags == 1 ? Past.NONE : newest(lags, settings, dynamics);
    }

    private static List<GivenSet> noInputs(int lags) {
        return Collections.nCopies(lags - 1, GivenSet.ofPacked(Dense.zeros(1, 0)));
    }

    private static void requireSize(String key, ConvexSet input, int inputs) {
        if (inputs == 0) {
            throw new InvalidProblemException(key, "gives an input, but the system has none; leave it empty");
        }
        Require.dimension(key, input.dimension(), inputs, "input");
    }

    /** A set for each step, oldest first. */
    record Listed(List<ConvexSet> states, List<ConvexSet> inputs) implements StatedPast {
        @Override
        public int mostLags(Settings settings) {
            if (states.isEmpty() && inputs.isEmpty()) {
                return 1;
            }
            int n = settings.log("history").stateNames().size();
            int m = settings.log("history").inputNames().size();
            for (int j = 0; j < states.size(); j++) {
                if (states.get(j).dimension() != n) {
                    Require.dimension("history.x[" + j + "]", states.get(j).dimension(), n, "state");
                }
            }
            for (int j = 0; j < inputs.size(); j++) {
                if (m == 0 || inputs.get(j).dimension() != m) {
                    requireSize("history.u[" + j + "]", inputs.get(j), m);
                }
            }
            if (states.isEmpty() || (m > 0 && inputs.isEmpty())) {
                throw new InvalidProblemException(
                        states.isEmpty() ? "history.x" : "history.u",
                        "is missing; give the states and the inputs of the steps before step 0, oldest first");
            }
            return 1 + (m == 0 ? states.size() : Math.min(states.size(), inputs.size()));
        }

        @Override
        public Past newest(int lags, Settings settings, Dynamics dynamics) {
            return new Past(
                    newest("history.x", states, lags),
                    inputs.isEmpty() ? noInputs(lags) : newest("history.u", inputs, lags),
                    false);
        }

        private static List<GivenSet> newest(String key, List<ConvexSet> sets, int lags) {
            List<GivenSet> newest = new ArrayList<>();
            for (int j = sets.size() - 1; j > sets.size() - lags; j--) {
                newest.add(GivenSet.of(key + "[" + j + "]", sets.get(j)));
            }
            return newest;
        }
    }

    /** The state sat still under one input from a set, which a system without inputs does not have. */
    record Steady(List<ConvexSet> input) implements StatedPast {
        @Override
        public int mostLags(Settings settings) {
            int m = settings.log("history").inputNames().size();
            if (input.isEmpty()) {
                Require.dimension("history.steady", 0, m, "input");
            } else {
                requireSize("history.steady", input.get(0), m);
            }
            return Integer.MAX_VALUE;
        }

        @Override
        public Past newest(int lags, Settings settings, Dynamics dynamics) {
            return new Past(
                    List.of(),
                    input.isEmpty()
                            ? noInputs(lags)
                            : Collections.nCopies(lags - 1, GivenSet.of("history.steady", input.get(0))),
                    true);
        }
    }

    /** The run goes on from the last row of the log. */
    record EndOfLog() implements StatedPast {
        @Override
        public int mostLags(Settings settings) {
            if (settings.regression != null || settings.regressionInData != null) {
                throw new InvalidProblemException(
                        "history",
                        "cannot come from the log, as noise.regression does not bound the error of a reading;"
                                + " give noise.measurement in its place, or write the history out");
            }
            int[] firsts = settings.log("history").firsts();
            return 1 + firsts[firsts.length - 1] - firsts[firsts.length - 2];
        }

        @Override
        public Past newest(int lags, Settings settings, Dynamics dynamics) {
            LastRows rows = LastRows.of(settings, dynamics);
            List<GivenSet> states = new ArrayList<>();
            List<GivenSet> inputs = new ArrayList<>();
            for (int age = 1; age < lags; age++) {
                states.add(GivenSet.of("history", rows.state(age)));
                inputs.add(rows.input(age));
            }
            return new Past(states, inputs, false);
        }
    }
}
