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
                        nearestRow(Lanes.padded(length), rows == 0);
                    }
                    addAbsolute(depth, length);
                    sumProducts(depth, Lanes.padded(length));
                    addOuter(depth, Lanes.padded(length));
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

        private void nearestRow(int length, boolean unbounded) {
            double[] rates = Arrays.stream(draw(length))
                    .map(rate -> unbounded ? -Math.abs(rate) : rate)
                    .toArray();
            double[] slacks = draw(length);
            double[] ratios = new double[length];
            Arrays.setAll(ratios, k -> rates[k] / (Math.max(0, slacks[k]) + Lanes.LEAST_SLACK));
            double largest = Arrays.stream(ratios).max().orElse(0);
            int first = largest > 0 ? Arrays.stream(ratios).boxed().toList().indexOf(largest) : -1;
            int found = lanes.nearestRow(rates, slacks, draw(length));
            outcomes.add(new Outcome("nearestRow " + length, new double[] {found}, new double[] {first}));
        }

        private void addOuter(int rows, int length) {
            double[] column = draw(rows);
            double[] row = draw(length);
            double[] matrix = draw(rows * length);
            double[] squares = draw(length);
            double[] sum = matrix.clone();
            double[] sumSquares = new double[length];
            for (int e = 0; e < sum.length; e++) {
                sum[e] += column[e / length] * row[e % length];
                sumSquares[e % length] += sum[e] * sum[e];
            }
            lanes.addOuter(column, row, matrix, squares);
            outcomes.add(new Outcome("addOuter " + rows + " x " + length, matrix, sum));
            outcomes.add(new Outcome("the squares of addOuter " + rows + " x " + length, squares, sumSquares));
        }
    }
}
