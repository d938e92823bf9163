package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.DataException;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.fit.FitRounding;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Minimax;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Simplex;
import org.zonoreach.internal.lp.Slabs;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;

/**
 * Every model that explains the data: Θ = C + basisᵀ Ψ W, with the r x p matrix Ψ in a product of polytopes.
 *
 * <p>In the noise's basis, the noise at sample t is e_t − Ψ q_t, and must satisfy each slab of the {@link NoiseShape}.
 * Rows of Ψ that no slab and no side information tie together have polytopes of their own. Building this is the data
 * check.
 */
public final class ConsistentModels {

    /** Data may pass the noise bound by this share, besides rounding, before they contradict it. */
    static final double SLACK = 1e-9;

    /** Every slab of the noise is then widened by this, so that even a single feasible model has room around it. */
    private static final double ROOM = 1e-8;

    /** The most variables of one program; side information that ties more rows together is refused. */
    private static final int MAX_VARIABLES = 1_000;

    private static final int VERTEX_TRIES = 4;

    /**
     * One polytope.
     *
     * @param rows the rows of Ψ that are its variables, written out one after another
     * @param normals its slabs of the noise, over those rows
     * @param inside a point of it
     */
    public record Block(int[] rows, Dense normals, Slabs polytope, double[] inside) {}

    public final Regression regression;
    public final FitRounding fitRounding;
    public final NoiseShape shape;

    /** e: the residuals in the noise's basis, r x T. */
    final Dense errors;

    public final List<Block> blocks = new ArrayList<>();

    /** The least share of the noise bound with which some model explains the data. */
    public final double share;

    private final double[][] samples;
    private final double[] slack;
    private double stretch = 1;

    /** Throws {@link DataException} if there is no such model. */
    public ConsistentModels(
            FitRounding fitRounding,
            NoiseShape shape,
            @Nullable SideBounds side,
            Transitions data,
            ComputeContext context) {
        this.fitRounding = fitRounding;
        regression = fitRounding.regression;
        this.shape = shape;
        requireWithinSpan(data);
        errors = context.kernel().multiply(shape.span.coordinates(), regression.residuals);
        samples = regression.whitening.samples.toArrays();
        slack = shape.slack(Vectors.plus(
                fitRounding.residual,
                Vectors.scaled(Rounding.gamma(regression.fit.rows()), Regression.largestOfRows(regression.residuals))));
        SideRows sideRows = side == null ? null : new SideRows(side, fitRounding, shape);
        List<int[]> groups =
                NoiseShape.tiedGroups(sideRows == null ? shape.normals : Matrices.stack(shape.normals, sideRows.ties));
        double work = 0;
        for (int[] rows : groups) {
            blocks.add(block(rows, context));
            work += Scheduler.work(blocks.get(blocks.size() - 1).polytope);
        }
        Minimax[] fits = new Minimax[blocks.size()];
        context.scheduler().forEach("checking the data", fits.length, work, b -> {
            fits[b] = Minimax.of(blocks.get(b).polytope, 1e-6);
        });
        context.scheduler().count(fits.length);
        share = requireNoiseSuffices(fits, data);
        if (sideRows != null) {
            sideRows.requireFixedEntries();
        }
        for (int b = 0; b < fits.length; b++) {
            blocks.set(b, finish(blocks.get(b), fits[b].point(), sideRows, context.scheduler()));
        }
    }

    private Block block(int[] rows, ComputeContext context) {
        int p = samples.length;
        if (rows.length > 1 && rows.length * p > MAX_VARIABLES) {
            throw new InvalidProblemException(
                    "side",
                    "ties together " + rows.length * p + " entries of the model, past the limit of " + MAX_VARIABLES
                            + "; bound single rows, with noise given as a box");
        }
        Dense all = Matrices.columns(shape.normals, rows);
        Dense normals = Matrices.nonZeroRows(all);
        int count = regression.samples();
        double[] half = new double[normals.rows() * count];
        for (int f = 0, at = 0; f < all.rows(); f++) {
            if (Vectors.norm1(all.row(f)) > 0) {
                for (double reach : shape.reach(f, count)) {
                    half[at++] = reach + SLACK + slack[f];
                }
            }
        }
        double[] middle =
                context.kernel().multiply(normals, Matrices.rows(errors, rows)).data();
        return new Block(rows, normals, Slabs.of(normals, samples, middle, half, radius(rows)), new double[0]);
    }

    /** Since e ⊥ Q, an entry of Ψ is a mean of noise times samples of unit size; twice the noise's reach is safe. */
    private double[] radius(int[] rows) {
        double[] reach = Matrices.absSum(Matrices.columns(shape.coefficients, rows));
        return Matrices.outer(reach, Vectors.filled(samples.length, 2 * (1 + 2 * Vectors.normInf(slack))));
    }

    private Block finish(Block block, double[] inside, @Nullable SideRows side, Scheduler scheduler) {
        Slabs polytope = block.polytope;
        double[] point = inside;
        List<String> names = new ArrayList<>();
        if (side != null) {
            polytope = side.addTo(polytope, block.rows, radius(block.rows), names);
        }
        if (!names.isEmpty()) {
            Minimax fit = Minimax.of(polytope, 0.5);
            scheduler.count(1);
            if (fit.proved() > 1) {
                int first = polytope.sampleRows();
                throw SideRows.contradiction(Arrays.stream(fit.rows())
                        .filter(k -> k >= first)
                        .mapToObj(k -> names.get(k - first))
                        .toList());
            }
            point = fit.point();
        }
        if (block.polytope.gauge(point) > 1 + ROOM) {
            point = anyVertex(polytope).orElse(point);
        }
        return new Block(block.rows, block.normals, around(point, block.polytope, polytope), point);
    }

    /** Thin or nearly parallel slabs can stall the search for the middle, where that for a vertex still succeeds. */
    private static Optional<double[]> anyVertex(Slabs polytope) {
        Simplex simplex = new Simplex(polytope);
        for (int j = 0; j < Math.min(VERTEX_TRIES, polytope.dimension()); j++) {
            simplex.maximise(Vectors.unit(polytope.dimension(), j));
            if (simplex.isOptimal()) {
                return Optional.of(simplex.point());
            }
        }
        return Optional.empty();
    }

    /**
     * Widens the slabs until a point fits, which only admits more models. Nearly parallel facets can stall the solver, and
     * leave its best point outside. Side information gets no room beyond that: it would be in the units of the noise,
     * which for a regressor that the log barely moves are far larger than the model's own.
     */
    private Slabs around(double[] point, Slabs ofNoise, Slabs withSide) {
        double needed = Math.max(1, ofNoise.gauge(point));
        stretch = Math.max(stretch, needed);
        double[] half = withSide.halves();
        for (int k = 0; k < ofNoise.count(); k++) {
            half[k] *= needed * (1 + ROOM);
        }
        double[] distances = withSide.count() > ofNoise.count() ? withSide.distances(point) : half;
        for (int k = ofNoise.count(); k < half.length; k++) {
            stretch = Math.max(stretch, 1 + distances[k] - half[k]);
            half[k] = Math.max(half[k], distances[k]);
        }
        return withSide.withHalves(half);
    }

    /** Returns whether a model was found that explains the data; otherwise only no contradiction was. */
    public boolean isConclusive() {
        return stretch < 1 + 1e-6;
    }

    private void requireWithinSpan(Transitions data) {
        double[] excess = shape.outsideSpan(regression.residuals, fitRounding.residual);
        if (Vectors.normInf(excess) > 1) {
            int[] worst = Arrays.stream(Vectors.largestFirst(excess))
                    .limit(3)
                    .filter(t -> excess[t] > 1)
                    .toArray();
            throw new DataException(
                    DataException.Reason.NOISE,
                    "no model explains the data: the noise bound spans only " + shape.rank() + " of the "
                            + regression.fit.rows() + " directions of the state, and the residuals leave them, most at "
                            + data.describe(worst) + ". No factor on the bound would do; give it a radius in every"
                            + " state (the fit leaves " + Text.numbers(Regression.largestOfRows(regression.residuals))
                            + "), or set data.precision if the values were rounded");
        }
    }

    private double requireNoiseSuffices(Minimax[] fits, Transitions data) {
        int worst = -1;
        double needed = 0;
        for (int b = 0; b < fits.length; b++) {
            if (fits[b].proved() > 1 && (worst < 0 || fits[b].attained() > fits[worst].attained())) {
                worst = b;
            }
            needed = Math.max(needed, fits[b].attained());
        }
        if (worst < 0) {
            return Math.min(1, needed);
        }
        List<String> states = new ArrayList<>();
        double[] reach = Matrices.absSum(Matrices.rows(shape.basis(), blocks.get(worst).rows));
        for (int o = 0; o < reach.length; o++) {
            if (reach[o] > 0) {
                states.add(data.stateNames().get(o));
            }
        }
        int[] rows = Arrays.stream(fits[worst].rows())
                .map(k -> k % regression.samples())
                .toArray();
        throw tooSmall(needed, " in " + Text.list(states) + ", as set by " + data.describe(rows));
    }

    static DataException tooSmall(double factor, String where) {
        return new DataException(
                DataException.Reason.NOISE,
                "no model explains the data: the noise bound is too small by a factor of " + Text.factor(factor) + where
                        + ". Look for outliers there, raise noise.process or set it to {estimate: 1.1}, or choose a richer"
                        + " model");
    }

    /** Returns R such that what these models leave out of the true (Θ − C) z, through rounding, is at most R |z|. */
    public Dense rounding() {
        return fitRounding.leftOut(shape.span, shape.generators);
    }

    /** Returns the model for one point of each block. */
    public Dense model(List<double[]> points) {
        Dense coefficients = Matrices.multiply(assembled(points), regression.whitening.transform);
        return Matrices.plus(regression.fit, Matrices.multiply(Matrices.transpose(shape.basis()), coefficients));
    }

    /** Returns the r x p matrix Ψ for one point of each block. */
    public Dense assembled(List<double[]> points) {
        int p = samples.length;
        Dense psi = Dense.zeros(shape.rank(), p);
        for (int b = 0; b < blocks.size(); b++) {
            int[] rows = blocks.get(b).rows;
            for (int i = 0; i < rows.length; i++) {
                System.arraycopy(points.get(b), i * p, psi.data(), rows[i] * p, p);
            }
        }
        return psi;
    }
}
