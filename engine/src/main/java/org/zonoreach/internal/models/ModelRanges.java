package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Slabs;
import org.zonoreach.kernel.Dense;

/**
 * Bounds linear functions of Ψ − Ψ₀ over the {@link ConsistentModels}, where Ψ₀ is central.
 *
 * <p>One box around each polytope, in whitened axes, bounds any function at once. Linear programs are spent only on the
 * functions for which that box would widen the result noticeably.
 */
public final class ModelRanges {

    /** A scan of fewer samples than this is too short to be worth pruning. */
    private static final int PRUNE_ABOVE = 300;

    /**
     * How hard to try.
     *
     * @param tolerance the sum of weighted box bounds that may stay unsolved
     * @param work the most {@link Scheduler#work} to spend in one call
     */
    public record Effort(double tolerance, double work) {
        /** With weights relative to a set's width, gives away at most about 0.1% of it. */
        public static final Effort TIGHT = new Effort(2e-3, 1e9);

        public static final Effort EXACT = new Effort(0, 1e12);
    }

    public final ConsistentModels models;

    /** For each block: its polytope without redundant samples, Ψ₀, and the vertices that span its box. */
    public final List<Slabs> polytopes = new ArrayList<>();

    public final List<double[]> centers = new ArrayList<>();
    final List<double[][]> vertices = new ArrayList<>();

    /** The model at Ψ₀. */
    public final Dense nominal;

    /** The box of each block, about Ψ₀. */
    private final List<double[]> boxMiddles = new ArrayList<>();

    private final List<double[]> boxRadii = new ArrayList<>();

    public ModelRanges(ConsistentModels models, Scheduler scheduler) {
        this.models = models;
        List<List<double[]>> axes = new ArrayList<>();
        List<double[]> bounds = new ArrayList<>();
        for (ConsistentModels.Block block : models.blocks) {
            int d = block.polytope().dimension();
            Dense identity = Matrices.identity(d);
            polytopes.add(block.polytope());
            axes.add(Arrays.asList(
                    Matrices.stack(identity, Matrices.scaled(-1, identity)).toArrays()));
            vertices.add(new double[2 * d][]);
            bounds.add(new double[2 * d]);
        }
        scheduler.run("enclosing the models", polytopes, axes, (simplex, b, i) -> {
            bounds.get(b)[i] = simplex.maximise(axes.get(b).get(i));
            vertices.get(b)[i] =
                    simplex.isOptimal() ? simplex.point() : models.blocks.get(b).inside();
            return 1;
        });
        for (int b = 0; b < polytopes.size(); b++) {
            int d = polytopes.get(b).dimension();
            double[] center = Matrices.combine(Vectors.filled(2 * d, 0.5 / d), Dense.of(d, vertices.get(b)));
            double[] upper = Arrays.copyOf(bounds.get(b), d);
            double[] minusLower = Arrays.copyOfRange(bounds.get(b), d, 2 * d);
            double[] middle = Vectors.scaled(0.5, Vectors.minus(upper, minusLower));
            double[] radius = Vectors.scaled(0.5, Vectors.abs(Vectors.plus(upper, minusLower)));
            centers.add(center);
            boxMiddles.add(Vectors.minus(middle, center));
            boxRadii.add(radius);
        }
        int samples = models.regression.samples();
        if (samples > PRUNE_ABOVE) {
            scheduler.forEach("enclosing the models", polytopes.size(), 200.0 * samples * polytopes.size(), b -> {
                double[] middle = Vectors.plus(centers.get(b), boxMiddles.get(b));
                polytopes.set(b, polytopes.get(b).withoutRedundant(middle, Vectors.scaled(1.001, boxRadii.get(b))));
            });
        }
        nominal = models.model(centers);
    }

    /** Returns the ranges of ψ_i · W v − ψ₀ᵢ · W v, for each vector v and each row i of Ψ. */
    public ErrorRanges ofVectors(Dense vectors, double[] rowWeights, Effort effort, Scheduler scheduler) {
        Dense whitened = models.regression.whitening.apply(vectors);
        Batch batch = new Batch();
        int r = rowWeights.length;
        for (int j = 0; j < whitened.rows(); j++) {
            double[] up = whitened.row(j);
            double[] down = Vectors.scaled(-1, up);
            for (int b = 0; b < polytopes.size(); b++) {
                int[] rows = models.blocks.get(b).rows();
                for (int i = 0; i < rows.length; i++) {
                    if (rowWeights[rows[i]] > 0) {
                        batch.add(2 * (j * r + rows[i]), b, inRow(up, i, rows.length), rowWeights[rows[i]]);
                        batch.add(2 * (j * r + rows[i]) + 1, b, inRow(down, i, rows.length), rowWeights[rows[i]]);
                    }
                }
            }
        }
        double[] maxima = batch.solve(2 * whitened.rows() * r, effort, scheduler);
        ErrorRanges ranges = new ErrorRanges(Dense.zeros(whitened.rows(), r), Dense.zeros(whitened.rows(), r));
        for (int at = 0; at < whitened.rows() * r; at++) {
            ranges.middle().data()[at] = (maxima[2 * at] - maxima[2 * at + 1]) / 2;
            ranges.radius().data()[at] = Math.abs(maxima[2 * at] + maxima[2 * at + 1]) / 2;
        }
        return ranges;
    }

    static double[] inRow(double[] vector, int row, int rows) {
        return rows == 1 ? vector : Matrices.outer(Vectors.unit(rows, row), vector);
    }

    /** Returns an upper bound on Σ c_ij (Ψ − Ψ₀)_ij for each r x p objective c. */
    public double[] maxima(List<Dense> objectives, double[] weights, Effort effort, Scheduler scheduler) {
        Batch batch = new Batch();
        for (int i = 0; i < weights.length; i++) {
            for (int b = 0; b < polytopes.size(); b++) {
                batch.add(i, b, part(objectives.get(i), b), weights[i]);
            }
        }
        return batch.solve(weights.length, effort, scheduler);
    }

    /** Returns the rows of an r x p objective that belong to one block. */
    public double[] part(Dense objective, int block) {
        return Matrices.rows(objective, models.blocks.get(block).rows()).data();
    }

    /** Returns the least and greatest value of an r x p objective, written row by row, over the boxes alone. */
    public double[] overBoxes(double[] objective) {
        int p = nominal.columns();
        double middle = 0;
        double swing = 0;
        for (int b = 0; b < polytopes.size(); b++) {
            int[] rows = models.blocks.get(b).rows();
            double[] radius = boxRadii.get(b);
            for (int i = 0; i < rows.length; i++) {
                middle += Vectors.dot(objective, rows[i] * p, boxMiddles.get(b), i * p, p);
                for (int j = 0; j < p; j++) {
                    swing += Math.abs(objective[rows[i] * p + j]) * radius[i * p + j];
                }
            }
        }
        return new double[] {middle - swing, middle + swing};
    }

    /** Bounds objective · Ψ, not centred, over one block's box. */
    public double boxMaximum(int block, double[] objective) {
        return Vectors.dot(objective, centers.get(block))
                + Vectors.dot(objective, boxMiddles.get(block))
                + boxSwing(block, objective);
    }

    private double boxSwing(int block, double[] objective) {
        double[] radius = boxRadii.get(block);
        double swing = 0;
        for (int j = 0; j < radius.length; j++) {
            swing += Math.abs(objective[j]) * radius[j];
        }
        return swing;
    }

    /** One block's share of result {@code slot}. */
    private record Part(int slot, int block, double[] objective, double boxBound, double loss) {}

    private final class Batch {
        private final List<Part> parts = new ArrayList<>();

        void add(int slot, int block, double[] objective, double weight) {
            double swing = boxSwing(block, objective);
            double bound = Vectors.dot(objective, boxMiddles.get(block)) + swing;
            parts.add(new Part(slot, block, objective, bound, swing == 0 ? 0 : weight * swing));
        }

        double[] solve(int slots, Effort effort, Scheduler scheduler) {
            double[] losses = new double[parts.size()];
            for (int i = 0; i < losses.length; i++) {
                losses[i] = parts.get(i).loss;
            }
            int[] order = Vectors.largestFirst(losses);
            int leading = order.length;
            for (double skipped = 0;
                    leading > 0 && skipped + losses[order[leading - 1]] <= effort.tolerance;
                    leading--) {
                skipped += losses[order[leading - 1]];
            }
            List<List<double[]>> chosen = new ArrayList<>();
            for (int b = 0; b < polytopes.size(); b++) {
                chosen.add(new ArrayList<>());
            }
            int[] place = new int[losses.length];
            Arrays.fill(place, -1);
            double work = 0;
            for (int i = 0; i < leading && work < effort.work; i++) {
                Part part = parts.get(order[i]);
                place[order[i]] = chosen.get(part.block).size();
                chosen.get(part.block).add(part.objective);
                work += Scheduler.work(polytopes.get(part.block));
            }
            double[][] solved = scheduler.maxima("bounding the models", polytopes, chosen);
            double[] maxima = new double[slots];
            for (int i = 0; i < place.length; i++) {
                Part part = parts.get(i);
                maxima[part.slot] += place[i] < 0
                        ? part.boxBound
                        : Math.min(
                                part.boxBound,
                                solved[part.block][place[i]] - Vectors.dot(part.objective, centers.get(part.block)));
            }
            return maxima;
        }
    }
}
