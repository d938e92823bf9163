package org.zonoreach;

import java.util.List;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** Encloses the monomials of R × U, and gives them as the input to one linear step. */
final class PolynomialFlow implements Flow.OneByOne {

    private final ModelError error;
    private final MonomialSets monomials;
    private final Source noise;
    private final boolean centred;
    private final Resources resources;
    private final ModelError.Bounder bounder;
    private final int generatorLimit;

    private PolynomialFlow(
            ModelError error,
            MonomialSets monomials,
            Source noise,
            boolean centred,
            Resources resources,
            int generatorLimit) {
        this.error = error;
        this.monomials = monomials;
        this.noise = noise;
        this.centred = centred;
        this.resources = resources;
        this.generatorLimit = generatorLimit;
        bounder = error.open(resources);
    }

    /** With {@code centred}, uses the expansion about the center as well as Algorithm 5's intervals. */
    static Flow.Factory factory(ModelError error, Regressors regressors, Zonotope process, boolean centred) {
        MonomialSets monomials = new MonomialSets(regressors);
        Source noise = Source.ofPacked(process.mergeParallel().packed());
        return (resources, limit) -> new PolynomialFlow(error, monomials, noise, centred, resources, limit);
    }

    @Override
    public Reached step(Reached set, Source input) {
        double[] lower = Vectors.concat(set.lower(), input.lower());
        double[] upper = Vectors.concat(set.upper(), input.upper());
        LinearState byIntervals = image(monomials.ofBox(lower, upper));
        return centred
                ? narrowed(byIntervals, monomials.centred(input.after(set.enclosure()), lower, upper))
                : byIntervals;
    }

    private Reached narrowed(LinearState byIntervals, Dense expansion) {
        LinearState expanded = image(expansion);
        if (!expanded.isFinite()) {
            return byIntervals;
        }
        Dense reduced = resources
                .kernel()
                .reduce(List.of(expanded.enclosure()), generatorLimit)
                .get(0);
        Boxed both = new Boxed(reduced, expanded);
        for (int o = 0; o < both.lower().length; o++) {
            LinearState.narrow(
                    both.lower(),
                    both.upper(),
                    o,
                    byIntervals.lower()[o],
                    byIntervals.upper()[o]);
        }
        return new Boxed(both.smallerOfBoth(), both);
    }

    private LinearState image(Dense features) {
        LinearFlow step =
                new LinearFlow(new LinearSystem(error, 0, 0, noise, resources), bounder, resources, generatorLimit);
        LinearState origin = step.start(Source.ofPacked(Dense.zeros(1, noise.center().length)));
        return step.advance(List.of(origin), Source.ofPacked(features)).get(0);
    }

    @Override
    public void close() {
        bounder.close();
    }
}
