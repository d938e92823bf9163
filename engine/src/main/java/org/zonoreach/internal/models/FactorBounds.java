package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Simplex;
import org.zonoreach.internal.lp.Slabs;
import org.zonoreach.kernel.Dense;

/** The bounds max |β_it| of Proposition 2 on the factor of noise generator i at sample t, as a γ x T matrix. */
public final class FactorBounds {

    /** Dependent generators take a cold solve for each sample; past this much work they keep the simpler bound. */
    private static final double LIFTING_WORK = 2e11;

    /** No program is solved for a factor that the box around its polytope already pins down this well. */
    private static final double PRECISION = 1e-6;

    private static final String STAGE = "bounding the noise factors";

    private final ModelRanges ranges;
    private final ConsistentModels models;
    private final NoiseShape shape;
    private final Dense samples;
    private final Dense bounds;

    private FactorBounds(ModelRanges ranges) {
        this.ranges = ranges;
        models = ranges.models;
        shape = models.shape;
        samples = Matrices.transpose(models.regression.whitening.samples);
        int count = shape.generators.rows();
        bounds = new Dense(count, samples.rows(), Vectors.filled(count * samples.rows(), 1));
    }

    public static Dense of(ModelRanges ranges, Scheduler scheduler) {
        FactorBounds factors = new FactorBounds(ranges);
        factors.boundBasis(scheduler);
        for (int b = 0; factors.shape.exact && b < ranges.polytopes.size(); b++) {
            factors.boundDependent(b, scheduler);
        }
        return factors.withRounding();
    }

    /** The programs see the noise with the rounding of the residuals on top, which shifts the factors of the basis. */
    private Dense withRounding() {
        double[] slack = new double[bounds.rows()];
        double[] ofBasis = shape.coefficientSlack(models.fitRounding.residual);
        for (int i = 0; i < ofBasis.length; i++) {
            slack[shape.span.basis()[i]] = ofBasis[i];
        }
        double[] entries = bounds.data();
        for (int at = 0; at < entries.length; at++) {
            double bound = entries[at] + slack[at / bounds.columns()] + ConsistentModels.SLACK;
            entries[at] = Math.min(1, bound) + models.fitRounding.stretch;
        }
        return bounds;
    }

    /** A basis factor is the noise's coefficient e_it − ψ_i · q_t, less what the dependent generators contribute. */
    private void boundBasis(Scheduler scheduler) {
        int count = samples.rows();
        double[] reach = Matrices.absSum(shape.coefficients);
        List<List<double[]>> objectives = new ArrayList<>(Collections.nCopies(models.blocks.size(), List.of()));
        scheduler.forEach(
                STAGE, objectives.size(), 100.0 * count * shape.rank(), b -> objectives.set(b, objectives(b)));
        scheduler.run(STAGE, ranges.polytopes, objectives, (simplex, b, at) -> {
            int[] rows = models.blocks.get(b).rows();
            int i = rows[at / count];
            int t = at % count;
            double[] objective = objectives.get(b).get(at);
            double along = Vectors.dot(
                    objective,
                    at / count * samples.columns(),
                    samples.data(),
                    t * samples.columns(),
                    samples.columns());
            double offset = along > 0 ? -models.errors.get(i, t) : models.errors.get(i, t);
            double others = reach[i] - 1;
            double enough = 1 - others - Simplex.TOLERANCE;
            if (attains(Arrays.asList(ranges.vertices.get(b)), objective, offset, enough)
                    || attains(simplex.visited(), objective, offset, enough)) {
                return 0;
            }
            double[] opposite = Vectors.scaled(-1, objective);
            double boxedOpposite = ranges.boxMaximum(b, opposite) - offset;
            double boxed = Math.max(ranges.boxMaximum(b, objective) + offset, boxedOpposite);
            if (boxed - offset - Vectors.dot(objective, ranges.centers.get(b)) < PRECISION) {
                tighten(shape.span.basis()[i], t, boxed + others);
                return 0;
            }
            double largest = offset + simplex.maximise(objective);
            boolean second = largest < enough && boxedOpposite > largest;
            if (second) {
                largest = Math.max(largest, simplex.maximise(opposite) - offset);
            }
            tighten(shape.span.basis()[i], t, largest + others);
            return second ? 2 : 1;
        });
    }

    /** Returns ± q_t for each row of a block and each sample, pointing to where the factor is likely to be larger. */
    private List<double[]> objectives(int block) {
        int count = samples.rows();
        int[] rows = models.blocks.get(block).rows();
        List<double[]> list = new ArrayList<>();
        for (int at = 0; at < rows.length * count; at++) {
            double[] row = ModelRanges.inRow(samples.row(at % count), at / count, rows.length);
            double central =
                    models.errors.get(rows[at / count], at % count) - Vectors.dot(row, ranges.centers.get(block));
            list.add(central > 0 ? Vectors.scaled(-1, row) : row);
        }
        return list;
    }

    private static boolean attains(Iterable<double[]> points, double[] objective, double offset, double level) {
        for (double[] point : points) {
            if (Math.abs(offset + Vectors.dot(objective, point)) >= level) {
                return true;
            }
        }
        return false;
    }

    private void tighten(int generator, int t, double bound) {
        if (bound < bounds.get(generator, t)) {
            bounds.set(generator, t, Math.max(0, bound));
        }
    }

    /** Solves for each sample with the factors of the dependent generators as further variables. */
    private void boundDependent(int b, Scheduler scheduler) {
        int[] rows = models.blocks.get(b).rows();
        if (shape.isIndependent()) {
            return;
        }
        Dense local = Matrices.columns(shape.coefficients, rows);
        int[] dependent = IntStream.range(0, local.rows())
                .filter(g -> Arrays.binarySearch(shape.span.basis(), g) < 0 && Vectors.norm1(local.row(g)) > 0)
                .toArray();
        double work = Scheduler.work(ranges.polytopes.get(b)) * samples.rows() * (rows.length + dependent.length);
        if (dependent.length > 0 && work < LIFTING_WORK) {
            scheduler.forEach(
                    "bounding dependent noise factors",
                    samples.rows(),
                    work,
                    t -> scheduler.count(boundSample(b, t, local, dependent)));
        }
    }

    private int boundSample(int b, int t, Dense local, int[] dependent) {
        ConsistentModels.Block block = models.blocks.get(b);
        int r = block.rows().length;
        int d = block.polytope().dimension();
        Dense predictions = Dense.zeros(r, d);
        double[] error = new double[r];
        for (int i = 0; i < r; i++) {
            System.arraycopy(
                    samples.data(),
                    t * samples.columns(),
                    predictions.data(),
                    i * (d + samples.columns()),
                    samples.columns());
            error[i] = models.errors.get(block.rows()[i], t);
        }
        Dense lifted = Matrices.beside(predictions, Matrices.transpose(Matrices.rows(local, dependent)));
        double widest = Vectors.normInf(
                Arrays.copyOf(block.polytope().halves(), block.polytope().sampleRows()));
        double[] half = Vectors.scaled(widest - 1, Matrices.absSum(local));
        Slabs polytope = ranges.polytopes.get(b).with(lifted, error, Vectors.plus(half, Vectors.filled(r, 1)));
        Simplex simplex = new Simplex(polytope);
        double[] central = Vectors.minus(error, Matrices.times(predictions, ranges.centers.get(b)));
        int programs = 0;
        for (int j = 0; j < r + dependent.length; j++) {
            int generator = j < r ? shape.span.basis()[block.rows()[j]] : dependent[j - r];
            if (!canBeExtreme(block.normals(), central, local.row(generator))) {
                double[] objective = j < r ? lifted.row(j) : Vectors.unit(lifted.columns(), d + j - r);
                double offset = j < r ? -error[j] : 0;
                double up = offset + simplex.maximise(objective);
                double down = simplex.maximise(Vectors.scaled(-1, objective)) - offset;
                tighten(generator, t, Math.max(up, down));
                programs += 2;
            }
        }
        return programs;
    }

    /** Tests whether the other generators can make up the noise when this one's factor is 1 or −1. */
    private static boolean canBeExtreme(Dense normals, double[] noise, double[] generator) {
        double[] total = Matrices.times(normals, noise);
        double[] own = Matrices.times(normals, generator);
        boolean up = true;
        boolean down = true;
        for (int f = 0; f < total.length; f++) {
            up &= Math.abs(total[f] - own[f]) <= 1 - Math.abs(own[f]);
            down &= Math.abs(total[f] + own[f]) <= 1 - Math.abs(own[f]);
        }
        return up || down;
    }
}
