package org.zonoreach.internal.known;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.Extent;
import org.zonoreach.internal.linear.LinearModel;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.internal.Lanes;

/** The powers of A, one age at a time, as the images of the unit vectors. All the starts of a call share them. */
final class Powers implements AutoCloseable {
    /** Products on the host are summed this many terms at a time, which keeps the bound on their rounding small. */
    private static final int SLICE = 16;

    /** A new span of ages begins once the last has added this many times as much to a diagonal entry as all before. */
    private static final double GROWTH = 64;

    final LinearModel model;
    final ComputeContext context;

    /** The share of its terms by which a product of the kernel can be off, and one of {@link #multiply}. */
    final double kernelGamma;

    final double hostGamma;

    /** A. */
    final Dense forward;

    /** (Aᵀ)ᵃ for the last age and the next. */
    Dense before;

    Dense after;

    private final Kernel.Maps step;

    /** Bᵀ (Aᵀ)ᵃ for each age so far. */
    private final List<Dense> inputImages = new ArrayList<>();

    private Map<DoubleBuffer, double[]> ofBefore = new HashMap<>();
    private Map<DoubleBuffer, double[]> ofAfter = new HashMap<>();
    private final List<AgeSpan> spans = new ArrayList<>();
    private final double[] closedDiagonal;

    /** Σ |Aᵀ|ᵃ over the ages from {@code first} until the next span. */
    private record AgeSpan(int first, double[] sum) {}

    Powers(LinearModel model, ComputeContext context) {
        this.model = model;
        this.context = context;
        int p = model.map.rows();
        kernelGamma = Rounding.gamma(p + 2);
        hostGamma = Rounding.gamma(Math.min(p, SLICE) + 3.0 + (double) p / SLICE);
        forward = Matrices.transpose(model.stateMap);
        before = Matrices.identity(model.states);
        after = before;
        step = context.kernel().loadMaps(List.of(model.stateMap));
        closedDiagonal = Vectors.filled(model.states, 1);
    }

    void advance() {
        int n = model.states;
        int age = inputImages.size();
        ofBefore = ofAfter;
        ofAfter = new HashMap<>();
        before = after;
        after = step.apply(List.of(before)).get(0);
        inputImages.add(age == 0 ? model.inputMap : multiply(inputImages.get(age - 1), model.stateMap));
        double[] sum = age == 0 ? null : spans.get(spans.size() - 1).sum;
        if (sum == null || hasGrown(sum)) {
            sum = new double[n * n];
            spans.add(new AgeSpan(age, sum));
        }
        context.lanes(sum.length).addAbsolute(new double[] {1}, 0, 1, before.data(), 0, sum.length, sum, 0);
    }

    /** Looks at the diagonal, which no change of units moves. */
    private boolean hasGrown(double[] sum) {
        int n = model.states;
        if (IntStream.range(0, n).noneMatch(o -> sum[o * n + o] > GROWTH * closedDiagonal[o])) {
            return false;
        }
        Arrays.setAll(closedDiagonal, o -> closedDiagonal[o] + sum[o * n + o]);
        return true;
    }

    Dense inputImage(int age) {
        return inputImages.get(age);
    }

    /**
     * Bounds what has become of the rounding of all steps so far. Each span of ages takes the largest rounding up to its
     * youngest, so the cost does not grow with the horizon.
     *
     * @param largest for each step, the largest rounding of each state until then
     */
    double[] drift(List<double[]> largest) {
        double[] drift = new double[model.states];
        for (AgeSpan span : spans) {
            addAbsolute(
                    largest.get(largest.size() - 1 - span.first),
                    new Dense(drift.length, drift.length, span.sum),
                    drift);
        }
        return drift;
    }

    /** Adds Σ_k weights_k |row k|. */
    void addAbsolute(double[] weights, Dense rows, double[] sum) {
        if (Vectors.norm1(weights) == 0) {
            return;
        }
        double[] given = sum.clone();
        context.lanes(rows.data().length).addAbsolute(weights, 0, rows.rows(), rows.data(), 0, sum.length, sum, 0);
        if (!Vectors.isFinite(sum)) {
            // The power of an unstable state that nothing excites overflows, and must count for nothing.
            System.arraycopy(given, 0, sum, 0, sum.length);
            Extent.addAbsolute(weights, rows, sum);
        }
    }

    /** Returns Σ_k box_k |row k| of a power. The runs and their hulls ask for the same few, so each is found once. */
    double[] radius(double[] box, Dense power) {
        Map<DoubleBuffer, double[]> known = power.equals(after) ? ofAfter : ofBefore;
        return known.computeIfAbsent(DoubleBuffer.wrap(box), key -> {
            double[] radius = new double[model.states];
            addAbsolute(box, power, radius);
            return radius;
        });
    }

    /** Returns {@code a b} for a few rows. */
    Dense multiply(Dense a, Dense b) {
        Lanes lanes = context.lanes((double) a.rows() * b.data().length);
        Dense product = Dense.zeros(a.rows(), b.columns());
        double[] part = new double[product.data().length];
        for (int from = 0; from < b.rows(); from += SLICE) {
            Dense slice = Matrices.columns(a, from, Math.min(b.rows(), from + SLICE));
            Arrays.fill(part, 0);
            lanes.addProduct(
                    slice.data(), 0, a.rows(), slice.columns(), b.data(), from * b.columns(), b.columns(), part, 0);
            Vectors.addScaled(product.data(), 1, part);
        }
        return product;
    }

    @Override
    public void close() {
        step.close();
    }
}
