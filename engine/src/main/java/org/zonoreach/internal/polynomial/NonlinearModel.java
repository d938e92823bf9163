package org.zonoreach.internal.polynomial;

import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.formula.Expansion;
import org.zonoreach.internal.formula.Formulas;
import org.zonoreach.internal.formula.Region;
import org.zonoreach.internal.linear.LinearModel;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** The dynamics x₊ = Θ h(z) + w, where h is monomials and then terms. */
public final class NonlinearModel {

    /** The multiplications that splitting may add to one run, about; and the least that a step of one piece counts as. */
    private static final double SPLITTING_WORK = 4e6;

    private static final double LEAST_WORK = 1e3;

    /** Whether h is expanded about each set. Otherwise it is bounded by the intervals of the paper's Algorithm 5 alone. */
    public final boolean expands;

    /** The step from h to x₊. */
    final LinearModel linear;

    final MonomialSets monomials;
    final Formulas terms;
    final FunctionRange range;

    /** Bounds |Θ|, entry by entry. */
    final Dense largestModel;

    public NonlinearModel(
            ModelError error, Regressors regressors, Zonotope process, Dense largestModel, boolean expands) {
        this.largestModel = largestModel;
        this.expands = expands;
        linear = new LinearModel(error, 0, 0, process);
        monomials = new MonomialSets(regressors);
        terms = regressors.terms;
        range = new FunctionRange(monomials, terms);
    }

    /** Returns how many steps of pieces one run can afford. */
    public int pieceSteps() {
        double p = linear.map.rows();
        return expands ? (int) (SPLITTING_WORK / Math.max(LEAST_WORK, linear.states * p * p * p / 2)) : 0;
    }

    Expansion over(Region region) {
        return monomials.over(region).and(terms.over(region));
    }
}
