package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Box;
import org.zonoreach.internal.lp.NearFacets;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Slabs;
import org.zonoreach.kernel.Dense;

/**
 * The {@link ConsistentModels} about a central one, Ψ₀, ready for bounds on linear functions of Ψ − Ψ₀.
 *
 * <p>One box around each polytope, in whitened axes, bounds any function at once. The methods here solve exactly;
 * {@link ModelPrograms} solves to a tolerance, and far faster.
 */
public final class ModelRanges {

    /** A scan of fewer samples than this is too short to be worth pruning. */
    private static final int PRUNE_ABOVE = 300;

    /** The most numbers in the stored starts of all polytopes: 128 MB. */
    private static final double CORNER_ENTRIES = 16e6;

    private static final String STAGE = "enclosing the models";

    public final ConsistentModels models;

    /** For each block: its polytope without redundant samples, Ψ₀, and the vertices that span its box. */
    public final List<Slabs> polytopes = new ArrayList<>();

    public final List<double[]> centers = new ArrayList<>();
    final List<double[][]> vertices = new ArrayList<>();

    /** The model at Ψ₀. */
    public final Dense nominal;

    /** The box of each block, about Ψ₀. */
    public final List<Box> boxes = new ArrayList<>();

    /** The same boxes as two p x r matrices, with a column for each row of Ψ. */
    public final Dense boxMiddles;

    public final Dense boxRadii;

    /** The block of each row of Ψ. */
    final int[] blockOf;

    private final List<int[][]> bases = new ArrayList<>();
    private final AtomicReferenceArray<NearFacets> facets;

    public ModelRanges(ConsistentModels models, Scheduler scheduler) {
        this.models = models;
        blockOf = new int[models.shape.rank()];
        List<List<double[]>> axes = new ArrayList<>();
        List<double[]> bounds = new ArrayList<>();
        for (ConsistentModels.Block block : models.blocks) {
            int d = block.polytope().dimension();
            Dense identity = Matrices.identity(d);
            for (int row : block.rows()) {
                blockOf[row] = polytopes.size();
            }
            polytopes.add(block.polytope());
            axes.add(Arrays.asList(
                    Matrices.stack(identity, Matrices.scaled(-1, identity)).toArrays()));
            vertices.add(new double[2 * d][]);
            bases.add(new int[2 * d][]);
            bounds.add(new double[2 * d]);
        }
        scheduler.run(STAGE, polytopes, axes, (simplex, b, i) -> {
            bounds.get(b)[i] = simplex.maximise(axes.get(b).get(i));
            vertices.get(b)[i] =
                    simplex.isOptimal() ? simplex.point() : models.blocks.get(b).inside();
            bases.get(b)[i] = simplex.isOptimal() ? simplex.activeRows() : new int[0];
            return 1;
        });
        for (int b = 0; b < polytopes.size(); b++) {
            int d = polytopes.get(b).dimension();
            centers.add(Matrices.combine(Vectors.filled(2 * d, 0.5 / d), Dense.of(d, vertices.get(b))));
            boxes.add(box(bounds.get(b), centers.get(b)));
        }
        int samples = models.regression.samples();
        if (samples > PRUNE_ABOVE) {
            scheduler.forEach(STAGE, polytopes.size(), 200.0 * samples * polytopes.size(), b -> {
                double[] middle = Vectors.plus(centers.get(b), boxes.get(b).middle());
                polytopes.set(
                        b,
                        polytopes
                                .get(b)
                                .withoutRedundant(
                                        middle,
                                        Vectors.scaled(1.001, boxes.get(b).radius())));
            });
        }
        nominal = models.model(centers);
        boxMiddles = Matrices.transpose(
                models.assembled(boxes.stream().map(Box::middle).toList()));
        boxRadii = Matrices.transpose(
                models.assembled(boxes.stream().map(Box::radius).toList()));
        facets = new AtomicReferenceArray<>(polytopes.size());
    }

    /** Takes the maxima of each coordinate, and then of its negative. */
    private static Box box(double[] maxima, double[] center) {
        int d = center.length;
        double[] middle = new double[d];
        double[] radius = new double[d];
        for (int j = 0; j < d; j++) {
            middle[j] = (maxima[j] - maxima[d + j]) / 2 - center[j];
            radius[j] = Math.abs(maxima[j] + maxima[d + j]) / 2
                    + Rounding.gamma(d + 4) * (Math.abs(maxima[j]) + Math.abs(maxima[d + j]));
        }
        return new Box(middle, radius);
    }

    /** Returns the rows of an r x p objective that belong to one block. */
    public double[] part(Dense objective, int block) {
        return Matrices.rows(objective, models.blocks.get(block).rows()).data();
    }

    static double[] inRow(double[] vector, int row, int rows) {
        return rows == 1 ? vector : Matrices.outer(Vectors.unit(rows, row), vector);
    }

    /** Returns the largest |Ψ − Ψ₀| of each entry, r x p. */
    public Dense largest() {
        return models.assembled(boxes.stream().map(Box::reach).toList());
    }

    /** Bounds objective · Ψ, not centred, over one block's box. */
    public double boxMaximum(int block, double[] objective) {
        return Vectors.dot(objective, centers.get(block)) + boxes.get(block).maximum(objective);
    }

    /** Turns a bound on objective · Ψ into one on objective · (Ψ − Ψ₀). */
    double centred(int block, double[] objective, double bound) {
        double[] center = centers.get(block);
        double terms = Math.abs(bound) + Vectors.dot(Vectors.abs(objective), Vectors.abs(center));
        return bound - Vectors.dot(objective, center) + Rounding.gamma(center.length + 2) * terms;
    }

    /** Returns the maximum of Σ c_ij (Ψ − Ψ₀)_ij for each r x p objective c, as an upper bound. */
    public double[] maxima(List<Dense> objectives, Scheduler scheduler) {
        List<List<double[]>> parts = new ArrayList<>();
        List<List<Integer>> owners = new ArrayList<>();
        for (int b = 0; b < polytopes.size(); b++) {
            parts.add(new ArrayList<>());
            owners.add(new ArrayList<>());
            for (int i = 0; i < objectives.size(); i++) {
                double[] part = part(objectives.get(i), b);
                if (Vectors.norm1(part) != 0) {
                    parts.get(b).add(part);
                    owners.get(b).add(i);
                }
            }
        }
        double[][] solved = scheduler.maxima("bounding the models", polytopes, parts);
        double[] maxima = new double[objectives.size()];
        for (int b = 0; b < solved.length; b++) {
            for (int i = 0; i < solved[b].length; i++) {
                double[] part = parts.get(b).get(i);
                maxima[owners.get(b).get(i)] += Math.min(boxes.get(b).maximum(part), centred(b, part, solved[b][i]));
            }
        }
        return maxima;
    }

    /** Returns the vertices that walks may start from, about Ψ₀, as the columns of a matrix. */
    Dense startingVertices(int block) {
        double[] center = centers.get(block);
        int d = center.length;
        int count = (int) Math.max(1, Math.min(2 * d, CORNER_ENTRIES / (polytopes.size() * d * (d + 20.0))));
        Dense columns = Dense.zeros(d, count);
        for (int v = 0; v < count; v++) {
            for (int j = 0; j < d; j++) {
                columns.set(j, v, vertices.get(block)[v][j] - center[j]);
            }
        }
        return columns;
    }

    /** Builds a block's polytope for walks when it is first needed. Two threads that race build equal ones. */
    NearFacets facets(int block) {
        NearFacets built = facets.get(block);
        if (built == null) {
            List<NearFacets.Vertex> known = new ArrayList<>();
            for (int v = 0; v < bases.get(block).length; v++) {
                known.add(new NearFacets.Vertex(vertices.get(block)[v], bases.get(block)[v]));
            }
            built = new NearFacets(models.blocks.get(block).polytope(), centers.get(block), boxes.get(block), known);
            facets.set(block, built);
        }
        return built;
    }
}
