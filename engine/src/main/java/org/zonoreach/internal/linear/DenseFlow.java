package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.DenseModels;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.sets.ConstrainedMatrixZonotope;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * Steps with a general matrix zonotope: the dense product, fused with Girard's reduction.
 *
 * <p>With constraints, the generators are scaled by their factor bounds, and the product with the center keeps the
 * constraints (Proposition 2). Its hull is found by linear programs for the latest few steps.
 */
public final class DenseFlow implements Flow<DenseFlow.State> {

    /** A center term keeps its constraints for this many steps. */
    private static final int MEMORY = 16;

    /**
     * The sum of a packed zonotope and of constrained terms.
     *
     * @param terms generators, one for each factor of the models, the latest last
     */
    record State(Dense free, List<Dense> terms, double[] lower, double[] upper) implements StateSet {
        @Override
        public Dense enclosure() {
            List<Dense> parts = new ArrayList<>(List.of(free));
            parts.addAll(terms);
            return Matrices.stack(parts);
        }
    }

    /**
     * The models.
     *
     * @param stacked the center on top of the generators; with constraints, the generators alone
     * @param factors the constraints, if any
     */
    private record Models(
            Dense center, Dense stacked, @Nullable ConstrainedZonotope factors) {}

    private final Models models;

    /** A step loses at most this matrix times |z| to rounding, that of the fit included. */
    private final Dense rounding;

    private final int offset;
    private final GivenSet noise;
    private final Kernel kernel;
    private final Kernel.Product product;
    private final int generatorLimit;

    private DenseFlow(Models models, Dense rounding, int offset, GivenSet noise, Kernel kernel, int generatorLimit) {
        this.models = models;
        this.rounding = rounding;
        this.offset = offset;
        this.noise = noise;
        this.kernel = kernel;
        this.generatorLimit = generatorLimit;
        product = kernel.loadProduct(models.stacked, models.center.rows());
    }

    public static Flow.Factory factory(
            DenseModels dense, boolean constrained, Regressors regressors, Zonotope process) {
        Dense fit = dense.regression().fit;
        MatrixZonotope plain = dense.matrixZonotope();
        Models models = constrained && plain.generatorCount() > 0
                ? rescaled(dense.constrained(), fit)
                : new Models(fit, plain.stacked(), null);
        int count = plain.generatorCount();
        Dense rounding = dense.leftOut();
        double[] sizes = Matrices.absSum(
                new Dense(1 + count, fit.data().length, plain.stacked().data()));
        Vectors.addScaled(rounding.data(), Rounding.gamma(count + 2 * fit.columns() + 4), sizes);
        GivenSet noise = GivenSet.ofPacked(process.packed());
        return (context, limit) -> new DenseFlow(models, rounding, regressors.offset, noise, context.kernel(), limit);
    }

    private static Models rescaled(ConstrainedMatrixZonotope set, Dense fit) {
        MatrixZonotope base = set.unconstrained();
        Dense flat = new Dense(
                1 + base.generatorCount(), fit.data().length, base.stacked().data());
        ConstrainedZonotope tight = ConstrainedZonotope.of(
                        Zonotope.ofPacked(flat), set.constraintMatrix(), set.constraintVector())
                .rescale();
        Dense packed = tight.unconstrained().packed();
        return new Models(
                new Dense(fit.rows(), fit.columns(), packed.row(0)),
                new Dense(
                        base.generatorCount() * fit.rows(),
                        fit.columns(),
                        Packed.generators(packed).data()),
                tight);
    }

    @Override
    public State start(GivenSet initial, Horizon horizon) {
        return new State(initial.enclosure(), List.of(), initial.lower(), initial.upper());
    }

    @Override
    public List<State> advance(List<State> sets, List<GivenSet> inputs) {
        List<Dense> factors = new ArrayList<>();
        List<double[]> lost = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            Dense z = regressors(sets.get(i).enclosure(), inputs.get(i));
            lost.add(Matrices.times(rounding, Matrices.absSum(z)));
            // With constraints the center's product is kept apart, so a zero stands in for it.
            factors.add(models.factors == null ? z : Matrices.stack(Dense.zeros(1, z.columns()), Packed.generators(z)));
        }
        List<Dense> products = product.applyReduced(factors, generatorLimit);
        List<Dense> sums = new ArrayList<>();
        List<List<Dense>> terms = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            terms.add(new ArrayList<>());
            Dense sum = models.factors == null
                    ? products.get(i)
                    : Matrices.stack(
                            nominal(sets.get(i), inputs.get(i), terms.get(i)), Packed.generators(products.get(i)));
            sum = Matrices.stack(sum, noise.generators());
            Vectors.addScaled(sum.data(), 1, noise.center());
            sums.add(sum);
            double boxed = (double) factors.get(i).rows() * models.stacked.rows() / sum.columns() + sum.rows();
            Vectors.addScaled(lost.get(i), Rounding.gamma(boxed), Matrices.absSum(Packed.generators(sum)));
            Vectors.addScaled(lost.get(i), Rounding.gamma(1), Vectors.abs(sum.row(0)));
        }
        List<Dense> reduced = new ArrayList<>();
        for (Dense sum : kernel.reduce(sums, generatorLimit)) {
            reduced.add(Rounding.padded(sum, lost.get(reduced.size())));
        }
        List<double[]> radii = kernel.radii(reduced);
        List<State> next = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            next.add(state(reduced.get(i), radii.get(i), terms.get(i)));
        }
        return next;
    }

    private Dense regressors(Dense state, GivenSet input) {
        Dense z = Matrices.pad(offset, input.after(state), 0);
        if (offset > 0) {
            z.set(0, 0, 1);
        }
        return z;
    }

    /** Maps the set by the central model. Returns its free part, and adds its constrained terms to {@code terms}. */
    private Dense nominal(State set, GivenSet input, List<Dense> terms) {
        int n = models.center.rows();
        Dense z = regressors(set.free, input);
        Dense a = Matrices.columns(models.center, offset, offset + n);
        for (Dense term : set.terms) {
            terms.add(Matrices.multiplyTransposed(term, a));
        }
        terms.add(new Dense(models.stacked.rows() / n, n, Matrices.times(models.stacked, z.row(0))));
        Dense free = Matrices.multiplyTransposed(z, models.center);
        return terms.size() > MEMORY ? Matrices.stack(free, terms.remove(0)) : free;
    }

    private State state(Dense free, double[] radius, List<Dense> terms) {
        double[] above = Vectors.scaled(1 + Rounding.gamma(free.rows()), radius);
        double[] below = Vectors.scaled(-1, above);
        for (Dense term : terms) {
            double[] loose = Matrices.absSum(term);
            Interval hull = models.factors != null && Vectors.isFinite(loose)
                    ? GeneratorImages.withConstraints(models.factors, term).intervalHull()
                    : null;
            double slack = Rounding.gamma(term.rows() + 2);
            double[] low = hull == null ? Vectors.scaled(-1, loose) : hull.lower();
            double[] high = hull == null ? loose.clone() : hull.upper();
            Vectors.addScaled(low, -slack, loose);
            Vectors.addScaled(high, slack, loose);
            below = Rounding.sumDown(below, low);
            above = Rounding.sumUp(above, high);
        }
        double[] lower = Rounding.sumDown(free.row(0), below);
        double[] upper = Rounding.sumUp(free.row(0), above);
        return new State(free, terms, lower, upper);
    }

    @Override
    public void close() {
        product.close();
    }
}
