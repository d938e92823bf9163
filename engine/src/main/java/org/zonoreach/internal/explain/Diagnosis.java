package org.zonoreach.internal.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.zonoreach.internal.explain.ModelProbe.Extension;
import org.zonoreach.internal.explain.SpikeSearch.Spike;

/**
 * Why a model class predicts its log badly, told from a few small fits.
 *
 * @param memory what earlier rows gain, if that is much
 * @param curvature what further monomials gain, if that is much
 * @param stride how many rows a step should span, if a single one is mostly noise
 * @param dependentInputs those that are constant, or that the other signals of their row all but fix
 */
record Diagnosis(
        List<Spike> spikes,
        Optional<Gain> memory,
        Optional<Gain> curvature,
        OptionalInt stride,
        List<Integer> dependentInputs) {

    static final Diagnosis NOTHING =
            new Diagnosis(List.of(), Optional.empty(), Optional.empty(), OptionalInt.empty(), List.of());

    /** An extension counts if it leaves less than this share of some state's error. */
    private static final double MUCH = 0.8;

    /** The smaller extension is named unless the larger leaves less than this share of its error. */
    private static final double CLEARLY = 0.8;

    private static final int[] FURTHER_LAGS = {1, 2, 4, 8};
    private static final int[] STRIDES = {5, 10, 20, 50, 100, 200, 500, 1000};

    /** A step is mostly noise if even the richest fit leaves this share of the change that it makes. */
    private static final double MOSTLY_NOISE = 0.6;

    /** A step is long enough once a state changes by this share of its deviation. */
    private static final double LONG_ENOUGH = 0.25;

    private static final int FEWEST_STEPS = 50;

    /** An input is dependent if a fit from the rest of its row leaves under this share of its deviation. */
    private static final double DEPENDENT = 0.01;

    private static final int MOST_SIGNALS = 24;

    /** With {@code size} lags or as the degree, the one-step error of a state falls to this share. */
    record Gain(int size, int state, double share) {}

    static Diagnosis of(ModelProbe probe) {
        Extension richest = richest(probe);
        if (!probe.affords(richest)) {
            return NOTHING;
        }
        List<Spike> spikes = SpikeSearch.of(probe, richest);
        if (!probe.affords(richest)) {
            return new Diagnosis(spikes, Optional.empty(), Optional.empty(), OptionalInt.empty(), List.of());
        }
        Errors errors = new Errors(probe, probe.samples(richest), new HashMap<>());
        Optional<Gain> memory = errors.memory(richest, richest.degree());
        Optional<Gain> curvature = errors.curvature(richest, richest.lags());
        if (memory.isEmpty() && curvature.isEmpty()) {
            // Each can stand in for the other, so the one that does more alone is named.
            Optional<Gain> lagsAlone = errors.memory(richest, 1);
            Optional<Gain> termsAlone = errors.curvature(richest, probe.lags());
            boolean lags = share(lagsAlone) < share(termsAlone);
            memory = lags ? lagsAlone : Optional.empty();
            curvature = lags ? Optional.empty() : termsAlone;
        }
        return new Diagnosis(spikes, memory, curvature, stride(probe, errors, richest), dependentInputs(probe));
    }

    private static double share(Optional<Gain> gain) {
        return gain.map(Gain::share).orElse(1.0);
    }

    /** One more lag and the squares come first, and then what else the log affords. */
    private static Extension richest(ModelProbe probe) {
        int lags = probe.lags() + (probe.affords(new Extension(probe.lags() + 1, 1)) ? 1 : 0);
        int degree = 1;
        while (degree < 3 && probe.affords(new Extension(lags, degree + 1))) {
            degree++;
        }
        for (int further : FURTHER_LAGS) {
            lags = probe.affords(new Extension(probe.lags() + further, degree)) ? probe.lags() + further : lags;
        }
        return new Extension(lags, degree);
    }

    /** The one-step errors of extensions, all on the same samples. */
    private record Errors(ModelProbe probe, int[] samples, Map<Extension, QuickFit> fits) {

        /** Lags mimic a smooth nonlinearity, so they are judged beside the monomials up to a degree. */
        Optional<Gain> memory(Extension richest, int degree) {
            List<Extension> ladder = new ArrayList<>(List.of(new Extension(probe.lags(), degree)));
            Arrays.stream(FURTHER_LAGS)
                    .map(further -> probe.lags() + further)
                    .filter(lags -> lags <= richest.lags())
                    .forEach(lags -> ladder.add(new Extension(lags, degree)));
            return gain(ladder, Extension::lags);
        }

        Optional<Gain> curvature(Extension richest, int lags) {
            return gain(
                    IntStream.rangeClosed(1, richest.degree())
                            .mapToObj(degree -> new Extension(lags, degree))
                            .toList(),
                    Extension::degree);
        }

        /** Finds the state that gains most from the top of a ladder, and the lowest rung that does about as well. */
        private Optional<Gain> gain(List<Extension> ladder, ToIntFunction<Extension> size) {
            Extension bottom = ladder.get(0);
            Extension top = ladder.get(ladder.size() - 1);
            int state = IntStream.range(0, probe.rows().states)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> error(top, i) / error(bottom, i)))
                    .orElseThrow();
            return ladder.stream()
                    .filter(rung -> CLEARLY * error(rung, state) <= error(top, state))
                    .filter(rung -> error(rung, state) < MUCH * error(bottom, state))
                    .findFirst()
                    .map(rung -> new Gain(size.applyAsInt(rung), state, error(rung, state) / error(bottom, state)));
        }

        private double error(Extension model, int state) {
            QuickFit fit = fits.computeIfAbsent(model, key -> probe.fit(key, samples));
            return Math.max(probe.floor(state), fit.error(state));
        }
    }

    /** Sampling is too fast if no state gets far in several steps, and the step of one of them is mostly noise. */
    private static OptionalInt stride(ModelProbe probe, Errors errors, Extension richest) {
        LogRows rows = probe.rows();
        int[] samples = probe.samples(probe.asLearned());
        double[] step = sizeOfChange(rows, 1);
        if (IntStream.range(0, rows.states)
                .noneMatch(i -> step[i] > 0 && errors.error(richest, i) > MOSTLY_NOISE * step[i])) {
            return OptionalInt.empty();
        }
        double[] deviation = deviations(rows, samples);
        OptionalInt stride = OptionalInt.empty();
        for (int next : STRIDES) {
            double[] change = sizeOfChange(rows, next);
            if (rows.usable(next, Integer.MAX_VALUE).length < FEWEST_STEPS * next
                    || IntStream.range(0, rows.states).anyMatch(i -> change[i] > LONG_ENOUGH * deviation[i])) {
                break;
            }
            stride = OptionalInt.of(next);
        }
        return stride;
    }

    /** Returns the root mean square of each state's change over so many steps. */
    private static double[] sizeOfChange(LogRows rows, int steps) {
        int[] samples = rows.usable(steps, ModelProbe.MOST_SAMPLES);
        double[] squares = new double[rows.states];
        for (int t : samples) {
            double[] change = rows.change(t, steps);
            Arrays.setAll(squares, i -> squares[i] + change[i] * change[i] / samples.length);
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    private static double[] deviations(LogRows rows, int[] samples) {
        QuickFit mean = new QuickFit(samples, t -> new double[1], t -> rows.window(t, 1));
        return IntStream.range(0, rows.signals).mapToDouble(mean::error).toArray();
    }

    private static List<Integer> dependentInputs(ModelProbe probe) {
        LogRows rows = probe.rows();
        int[] samples = probe.samples(probe.asLearned());
        double[] deviation = deviations(rows, samples);
        return IntStream.range(rows.states, rows.signals <= MOST_SIGNALS ? rows.signals : 0)
                .filter(j -> {
                    QuickFit fit = new QuickFit(samples, t -> without(j, rows.window(t, 1)), t ->
                            new double[] {rows.data.points().get(j, t)});
                    return fit.error(0) <= DEPENDENT * deviation[j];
                })
                .boxed()
                .toList();
    }

    private static double[] without(int signal, double[] row) {
        row[signal] = 0;
        return row;
    }
}
