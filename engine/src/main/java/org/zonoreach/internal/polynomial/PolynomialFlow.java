package org.zonoreach.internal.polynomial;

import java.util.List;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.BoxedZonotope;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.linear.LinearState;
import org.zonoreach.internal.linear.LinearSystem;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** Encloses the monomials of R × U, and gives them as the input to one linear step. */
public final class PolynomialFlow implements Flow.OneByOne {

    private final ModelError error;
    private final MonomialSets monomials;
    private final GivenSet noise;
    private final boolean centred;
    private final ComputeContext context;
    private final ModelError.Bounder bounder;
    private final int generatorLimit;

    private PolynomialFlow(
            ModelError error,
            MonomialSets monomials,
            GivenSet noise,
            boolean centred,
            ComputeContext context,
            int generatorLimit) {
        this.error = error;
        this.monomials = monomials;
        this.noise = noise;
        this.centred = centred;
        this.context = context;
        this.generatorLimit = generatorLimit;
        bounder = error.open(context);
    }

    /** With {@code centred}, uses the expansion about the center as well as Algorithm 5's intervals. */
    public static Flow.Factory factory(ModelError error, Regressors regressors, Zonotope process, boolean centred) {
        MonomialSets monomials = new MonomialSets(regressors);
        GivenSet noise = GivenSet.ofPacked(process.mergeParallel().packed());
        return (context, limit) -> new PolynomialFlow(error, monomials, noise, centred, context, limit);
    }

    @Override
    public StateSet step(StateSet set, GivenSet input) {
        double[] lower = Vectors.concat(set.lower(), input.lower());
        double[] upper = Vectors.concat(set.upper(), input.upper());
        LinearState byIntervals = image(monomials.ofBox(lower, upper));
        return centred
                ? narrowed(byIntervals, monomials.centred(input.after(set.enclosure()), lower, upper))
                : byIntervals;
    }

    private StateSet narrowed(LinearState byIntervals, Dense expansion) {
        LinearState expanded = image(expansion);
        if (!expanded.isFinite()) {
            return byIntervals;
        }
        Dense reduced = context.kernel()
                .reduce(List.of(expanded.enclosure()), generatorLimit)
                .get(0);
        BoxedZonotope both = new BoxedZonotope(reduced, expanded);
        for (int o = 0; o < both.lower().length; o++) {
            StateSet.narrow(
                    both.lower(),
                    both.upper(),
                    o,
                    byIntervals.lower()[o],
                    byIntervals.upper()[o]);
        }
        return new BoxedZonotope(both.smallerOfBoth(), both);
    }

    private LinearState image(Dense features) {
        LinearFlow step =
                new LinearFlow(new LinearSystem(error, 0, 0, noise, context), bounder, context, generatorLimit);
        LinearState origin = step.start(GivenSet.ofPacked(Dense.zeros(1, noise.center().length)));
        return step.advance(List.of(origin), GivenSet.ofPacked(features)).get(0);
    }

    @Override
    public void close() {
        bounder.close();
    }
}
