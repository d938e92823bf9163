package org.zonoreach.internal.known;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.linear.LinearModel;
import org.zonoreach.internal.linear.LinearState;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/** The sets from one start. One thread advances it; afterwards any may ask for supports and zonotopes. */
final class KnownRun {
    /** The most directions whose sums are kept for the next step: as many as a problem can list, both ways. */
    private static final int REMEMBERED = 20_000;

    /** The allowance for rounding grows in steps of this factor, so that most steps can keep the last one. */
    private static final double HEADROOM = 1.05;

    private final Powers powers;
    private final LinearModel model;
    private final GivenSet initial;
    private final Horizon horizon;
    private final SupportSums.Sources sources;
    private final SupportSums hull;
    private final List<KnownState> states = new ArrayList<>();
    private final Map<DoubleBuffer, Direction> directions = new HashMap<>();

    private final LinearFlow flow;
    private final List<LinearState> zonotopes = new ArrayList<>();

    /** The radii of the boxes around the start, the noise, and all inputs so far. */
    private final double[] startBox;

    private final double[] noiseBox;
    private final double[] inputBox;

    /** The terms of the last set that came through the kernel's powers, and through the host's images of the inputs. */
    private double[] ofPowers;

    private final double[] ofNoise;
    private final double[] ofInputs;
    private double[] drift;

    /** The largest share of each regressor that a product has been allowed to be off by. */
    private final double[] largestErrors;

    /** For each step, the largest rounding of each state until then. */
    private final List<double[]> rounding = new ArrayList<>();

    KnownRun(Powers powers, LinearFlow flow, GivenSet initial, Horizon horizon) {
        this.powers = powers;
        this.flow = flow;
        this.initial = initial;
        this.horizon = horizon;
        model = powers.model;
        int n = model.states;
        sources = SupportSums.Sources.of(initial, model.noise, horizon.inputs());
        hull = new SupportSums(powers, sources, n);
        startBox = Matrices.absSum(initial.generators());
        noiseBox = Matrices.absSum(model.noise.generators());
        inputBox = new double[model.inputMap.rows()];
        for (SupportSums.Stretch stretch : sources.inputs()) {
            double[] radius = Matrices.absSum(stretch.shape().set().generators());
            Arrays.setAll(inputBox, j -> Math.max(inputBox[j], radius[j]));
        }
        largestErrors = new double[model.map.rows()];
        ofPowers = startBox;
        ofNoise = new double[n];
        ofInputs = new double[n];
        drift = new double[n];
        states.add(new KnownState(this, 0, initial.center(), initial.lower(), initial.upper(), drift, drift));
    }

    KnownState first() {
        return states.get(0);
    }

    /** Returns the next set, once the powers have advanced. */
    KnownState advance() {
        int k = states.size() - 1;
        double[] center = states.get(k).center();
        double[] input = horizon.inputs().get(k).center();
        recordRounding(center, input);
        double[] z = model.regressors(1, center, input);
        double[] next =
                Vectors.plus(powers.multiply(Matrices.rowVector(z), model.map).data(), model.noise.center());
        drift = powers.drift(rounding);
        Vectors.addScaled(ofNoise, 1, powers.radius(noiseBox, powers.before));
        powers.addAbsolute(inputBox, powers.inputImage(k), ofInputs);
        ofPowers = Vectors.plus(ofNoise, powers.radius(startBox, powers.after));

        Range[] ranges = hull.advance(powers.before, powers.after, powers::inputImage);
        double[] lower = new double[next.length];
        double[] upper = new double[next.length];
        double[] slack = new double[next.length];
        for (int o = 0; o < next.length; o++) {
            Range range = ranges[o].widened(drift[o]).about(next[o]);
            lower[o] = range.low();
            upper[o] = range.high();
            slack[o] = 2 * drift[o] + powers.kernelGamma * (Math.abs(next[o]) + ofInputs[o]);
        }
        states.add(new KnownState(this, k + 1, next, lower, upper, slack, ofNoise.clone()));
        return states.get(k + 1);
    }

    /** Every product of a step is off by a share of its terms, which acts like a little more noise. */
    private void recordRounding(double[] center, double[] input) {
        double[] state = Vectors.scaled(powers.kernelGamma, Vectors.plus(ofPowers, drift));
        Vectors.addScaled(state, powers.hostGamma, Vectors.plus(Vectors.abs(center), ofInputs));
        double[] applied = Vectors.scaled(powers.kernelGamma, Vectors.plus(Vectors.abs(input), inputBox));
        double[] errors = model.regressors(powers.hostGamma, state, applied);
        if (!rounding.isEmpty() && IntStream.range(0, errors.length).allMatch(j -> errors[j] <= largestErrors[j])) {
            rounding.add(rounding.get(rounding.size() - 1));
            return;
        }
        Arrays.setAll(largestErrors, j -> Math.max(largestErrors[j], HEADROOM * errors[j]));
        double[] added = Vectors.scaled(powers.kernelGamma, Vectors.plus(Vectors.abs(model.noise.center()), noiseBox));
        powers.addAbsolute(largestErrors, model.map, added);
        rounding.add(added);
    }

    /** Bounds {@code direction · x} at a step from above. */
    double support(int step, double[] direction) {
        if (step == 0) {
            return initial.support(direction);
        }
        KnownState state = states.get(step);
        double reach;
        synchronized (directions) {
            // A direction is taken out while in use, so that one left half advanced by a cancelled call is never seen
            // again.
            DoubleBuffer key = DoubleBuffer.wrap(direction.clone());
            Direction sums = directions.remove(key);
            sums = sums == null ? new Direction(key.array()) : sums;
            reach = sums.reach(step);
            if (directions.size() < REMEMBERED) {
                directions.put(key, sums);
            }
        }
        return Rounding.sumUp(
                Vectors.dot(direction, state.center()), reach + Vectors.dot(Vectors.abs(direction), state.slack()));
    }

    /** The sums along one direction ℓ, whose gains are ℓ Aᵃ. */
    private final class Direction {
        private final Dense direction;
        private final SupportSums sums = new SupportSums(powers, sources, 1);
        private double[] reaches = new double[8];
        private int steps;
        private Dense gains;

        Direction(double[] direction) {
            this.direction = new Dense(direction.length, 1, direction);
            gains = this.direction;
        }

        double reach(int step) {
            for (; steps < step; steps++) {
                Workers.checkCancelled();
                Dense before = gains;
                gains = new Dense(
                        model.states,
                        1,
                        powers.multiply(Matrices.rowVector(before.data()), powers.forward)
                                .data());
                if (steps == reaches.length) {
                    reaches = Arrays.copyOf(reaches, 2 * steps);
                }
                reaches[steps] =
                        sums
                                .advance(
                                        before,
                                        gains,
                                        age -> powers.context.multiply(powers.inputImage(age), direction))[0]
                                .high();
            }
            return reaches[step - 1];
        }
    }

    /**
     * Returns something made from the zonotope of a step, unless reduction has made that overflow. Later steps add to what
     * it is read from, so it never leaves the lock.
     */
    <T> Optional<T> ofZonotope(int step, Function<LinearState, T> reading) {
        synchronized (flow) {
            if (zonotopes.isEmpty()) {
                zonotopes.add(flow.start(initial, horizon));
            }
            for (int k = zonotopes.size(); k <= step && zonotopes.get(k - 1).isFinite(); k++) {
                Workers.checkCancelled();
                LinearState next = flow.advance(
                                List.of(zonotopes.get(k - 1)),
                                List.of(horizon.inputs().get(k - 1)))
                        .get(0);
                zonotopes.add(
                        next.isFinite()
                                ? next.within(
                                        states.get(k).lower(), states.get(k).upper())
                                : next);
            }
            return step < zonotopes.size() && zonotopes.get(step).isFinite()
                    ? Optional.of(reading.apply(zonotopes.get(step)))
                    : Optional.empty();
        }
    }
}
