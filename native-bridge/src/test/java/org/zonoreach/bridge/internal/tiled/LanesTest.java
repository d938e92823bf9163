package org.zonoreach.bridge.internal.tiled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.bridge.Tool;
import org.zonoreach.kernel.internal.Lanes;
import org.zonoreach.kernel.internal.PlainLanes;

/** The plain loops against the formulas, on integers that keep them exact, and the vector loops against the plain ones. */
class LanesTest {

    private static final int[] LENGTHS = {0, 1, 3, 7, 8, 9, 16, 23, 32, 45, 67};
    private static final double[] ODD = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -0.0, 0};

    private enum Numbers {
        INTEGERS,
        REALS,
        SOME_ODD;

        double draw(SplittableRandom random) {
            if (this == SOME_ODD && random.nextInt(20) == 0) {
                return ODD[random.nextInt(ODD.length)];
            }
            return this == INTEGERS ? random.nextInt(-3, 4) : random.nextDouble(-1, 1);
        }
    }

    @Test
    void plainLoopsFollowTheFormulas() {
        for (Lanes lanes : List.of(PlainLanes.FUSED, PlainLanes.UNFUSED)) {
            for (Outcome outcome : new Trials(lanes, Numbers.INTEGERS).run()) {
                assertThat(unsignedZeros(outcome.found()))
                        .as(outcome.name())
                        .isEqualTo(unsignedZeros(outcome.formula()));
            }
        }
    }

    @Test
    void vectorLoopsHaveTheBitsOfThePlainOnes() {
        assumeVectors();
        CompareBits.main(new String[0]);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void soDoNarrowerVectors(int bytes) throws IOException, InterruptedException {
        assumeVectors();
        Tool.java(CompareBits.class, "", "--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=" + bytes);
    }

    private static void assumeVectors() {
        assumeTrue(Processor.whyNoVectors().isEmpty(), "this machine cannot run simd");
    }

    private static double[] unsignedZeros(double[] values) {
        return Arrays.stream(values).map(value -> value + 0.0).toArray();
    }

    static final class CompareBits {
        public static void main(String[] arguments) {
            for (Numbers numbers : Numbers.values()) {
                List<Outcome> plain = new Trials(PlainLanes.FUSED, numbers).run();
                List<Outcome> vector = new Trials(Processor.vectorLanes(), numbers).run();
                for (int i = 0; i < plain.size(); i++) {
                    assertThat(Arrays.mismatch(
                                    vector.get(i).found(), plain.get(i).found()))
                            .as(
                                    "the first entry that differs in %s",
                                    plain.get(i).name())
                            .isEqualTo(-1);
                }
            }
        }
    }

    /** A whole output array, so that a write outside its slice shows too. */
    private record Outcome(String name, double[] found, double[] formula) {}

    /** Every loop at every length, on the same numbers each time, in slices that start at odd places. */
    private static final class Trials {
        private final SplittableRandom random = new SplittableRandom(3);
        private final List<Outcome> outcomes = new ArrayList<>();
        private final Lanes lanes;
        private final Numbers numbers;

        Trials(Lanes lanes, Numbers numbers) {
            this.lanes = lanes;
            this.numbers = numbers;
        }

        List<Outcome> run() {
            for (int length : LENGTHS) {
                for (int depth : new int[] {0, 1, 5}) {
                    for (int rows : new int[] {0, 1, 4, 7}) {
                        addProduct(rows, depth, length);
                        nearestRow(depth, Lanes.PANEL * (1 + length / Lanes.PANEL));
                    }
                    addAbsolute(depth, length);
                    sumProducts(depth, Lanes.padded(length));
                    pivot(depth, Lanes.padded(length));
                    addScaled(Lanes.padded(length));
                }
            }
            return outcomes;
        }

        private double[] draw(int count) {
            return DoubleStream.generate(() -> numbers.draw(random))
                    .limit(count)
                    .toArray();
        }

        private void addProduct(int rows, int depth, int length) {
            double[] left = draw(1 + rows * depth);
            double[] right = draw(2 + depth * length);
            double[] out = draw(4 + rows * length);
            double[] formula = out.clone();
            for (int e = 0; e < rows * length; e++) {
                for (int k = 0; k < depth; k++) {
                    formula[3 + e] += left[1 + e / length * depth + k] * right[2 + k * length + e % length];
                }
            }
            lanes.addProduct(left, 1, rows, depth, right, 2, length, out, 3);
            outcomes.add(new Outcome("addProduct " + rows + " x " + depth + " x " + length, out, formula));
        }

        private void addAbsolute(int depth, int length) {
            double[] weights = draw(1 + depth);
            double[] rows = draw(2 + depth * length);
            double[] out = draw(4 + length);
            double[] formula = out.clone();
            for (int e = 0; e < depth * length; e++) {
                formula[3 + e % length] += weights[1 + e / length] * Math.abs(rows[2 + e]);
            }
            lanes.addAbsolute(weights, 1, depth, rows, 2, length, out, 3);
            outcomes.add(new Outcome("addAbsolute " + depth + " x " + length, out, formula));
        }

        private void sumProducts(int count, int length) {
            double[] x = draw(1 + count * (length + 5));
            double[] y = draw(2 + count * length);
            double[] out = draw(4 + length);
            double[] formula = out.clone();
            Arrays.fill(formula, 3, 3 + length, 0);
            for (int e = 0; e < count * length; e++) {
                formula[3 + e % length] += x[1 + e + 5 * (e / length)] * y[2 + e];
            }
            lanes.sumProducts(x, 1, length + 5, y, 2, length, count, length, out, 3);
            outcomes.add(new Outcome("sumProducts " + count + " x " + length, out, formula));
        }

        /** With no variables, no rate is positive. */
        private void nearestRow(int d, int count) {
            double[] move = draw(d);
            double[] panels = draw(d * count);
            double[] slacks = draw(count);
            double[] formula = new double[count];
            for (int e = 0; e < panels.length; e++) {
                formula[e / (d * Lanes.PANEL) * Lanes.PANEL + e % Lanes.PANEL] += move[e / Lanes.PANEL % d] * panels[e];
            }
            double[] rates = draw(count);
            int found = lanes.nearestRow(move, panels, slacks, rates, draw(count));
            double[] ratios = new double[count];
            Arrays.setAll(ratios, k -> rates[k] / (Math.abs(slacks[k]) + Lanes.LEAST_SLACK));
            double largest =
                    Arrays.stream(ratios).filter(ratio -> ratio > 0).max().orElse(0);
            int first = largest > 0 ? Arrays.stream(ratios).boxed().toList().indexOf(largest) : -1;
            outcomes.add(new Outcome("the rates of nearestRow " + d + " x " + count, rates, formula));
            outcomes.add(new Outcome("nearestRow " + d + " x " + count, new double[] {found}, new double[] {first}));
        }

        private void addScaled(int length) {
            double[] x = draw(length);
            double[] target = draw(length);
            double[] formula = target.clone();
            Arrays.setAll(formula, k -> formula[k] + 3 * x[k]);
            lanes.addScaled(target, 3, x);
            outcomes.add(new Outcome("addScaled " + length, target, formula));
        }

        private void pivot(int d, int count) {
            double[] row = draw(2 + d);
            double[] move = draw(d);
            double[] alpha = draw(count);
            double[] edges = draw(d * count);
            double[] squares = draw(count);
            double[] shares = alpha.clone();
            double[] moved = edges.clone();
            double[] sumSquares = new double[count];
            for (int i = 0; i < count; i++) {
                int at = i / Lanes.WIDTH * d * Lanes.WIDTH + i % Lanes.WIDTH;
                for (int j = 0; j < d; j++) {
                    shares[i] += row[2 + j] * edges[at + j * Lanes.WIDTH];
                }
                shares[i] *= -2;
                for (int j = 0; j < d; j++) {
                    moved[at + j * Lanes.WIDTH] += shares[i] * move[j];
                    sumSquares[i] += moved[at + j * Lanes.WIDTH] * moved[at + j * Lanes.WIDTH];
                }
            }
            lanes.pivot(row, 2, -2, move, alpha, edges, squares);
            outcomes.add(new Outcome("the shares of pivot " + d + " x " + count, alpha, shares));
            outcomes.add(new Outcome("pivot " + d + " x " + count, edges, moved));
            outcomes.add(new Outcome("the squares of pivot " + d + " x " + count, squares, sumSquares));
        }
    }
}
