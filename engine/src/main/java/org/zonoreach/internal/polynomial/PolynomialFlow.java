package org.zonoreach.internal.polynomial;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.BoxedZonotope;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.linear.LinearModel;
import org.zonoreach.internal.linear.LinearState;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** Encloses the monomials of R × U, and gives them as the input to one linear step. */
public final class PolynomialFlow implements Flow.OneByOne {

    private final LinearFlow linear;
    private final MonomialSets monomials;
    private final @Nullable TightBounds tight;
    private final ComputeContext context;
    private final int generatorLimit;

    private PolynomialFlow(
            LinearModel model,
            MonomialSets monomials,
            @Nullable TightBounds tight,
            ComputeContext context,
            int generatorLimit) {

        this.monomials = monomials;
        this.tight = tight;
        this.context = context;
        this.generatorLimit = generatorLimit;
        linear = new LinearFlow(model, context, generatorLimit);
    }

    /** Uses Algorithm 5's intervals; given the {@code tight} ranges of the models, the expansion about the center too. */
    public static Flow.Factory factory(
            ModelError error, Regressors regressors, Zonotope process, @Nullable ModelRanges tight) {
        MonomialSets monomials = new MonomialSets(regressors);
        LinearModel model = new LinearModel(error, 0, 0, process);
        TightBounds bounds = tight == null ? null : new TightBounds(tight, monomials, model.noise);
        return (context, limit) -> new PolynomialFlow(model, monomials, bounds, context, limit);
    }

    @Override
    public StateSet step(StateSet set, GivenSet input) {
        double[] lower = Vectors.concat(set.lower(), input.lower());
        double[] upper = Vectors.concat(set.upper(), input.upper());
        LinearState byIntervals = linear.image(GivenSet.ofPacked(monomials.ofBox(lower, upper)));
        if (tight == null) {
            return byIntervals;
        }
        Dense z = input.after(set.enclosure());
        Dense expansion = monomials.centred(z, lower, upper);
        StateSet expanded = linear.image(GivenSet.ofPacked(expansion));
        double[] lost = tight.rounding(z, lower, upper);
        if (!expanded.isFinite() || !Vectors.isFinite(lost)) {
            return byIntervals;
        }
        BoxedZonotope all = new BoxedZonotope(
                reduced(Rounding.padded(expanded.enclosure(), lost)),
                Rounding.sumDown(expanded.lower(), Vectors.scaled(-1, lost)),
                Rounding.sumUp(expanded.upper(), lost),
                expanded.modelRadius(),
                expanded.noiseRadius());
        for (int o = 0; o < lost.length; o++) {
            StateSet.narrow(
                    all.lower(),
                    all.upper(),
                    o,
                    byIntervals.lower()[o],
                    byIntervals.upper()[o]);
        }
        tight.narrow(all, expansion, lower, upper, lost, context);
        return new BoxedZonotope(all.smallerOfBoth(), all);
    }

    /** Ranks the generators by their share of each state's radius, so that units do not choose among them. */
    private Dense reduced(Dense packed) {
        if (packed.rows() - 1 <= generatorLimit) {
            return packed;
        }
        Dense roomy = Rounding.padded(packed, Rounding.ofReduction(packed));
        double[] radius = Matrices.absSum(Packed.generators(roomy));
        double[] inverse = new double[radius.length];
        for (int o = 0; o < radius.length; o++) {
            radius[o] = radius[o] < Double.MIN_NORMAL ? 1 : radius[o];
            inverse[o] = 1 / radius[o];
        }
        Dense scaled = context.kernel()
                .reduce(List.of(Matrices.scaleColumns(roomy, inverse)), generatorLimit)
                .get(0);
        return Matrices.stack(Matrices.rows(packed, 0, 1), Matrices.scaleColumns(Packed.generators(scaled), radius));
    }

    @Override
    public void close() {
        linear.close();
    }
}
