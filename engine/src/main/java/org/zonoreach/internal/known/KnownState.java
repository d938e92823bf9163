package org.zonoreach.internal.known;

import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linear.LinearState;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;

/**
 * One step of a {@link KnownRun}.
 *
 * @param slack bounds what rounding does to a support, for each unit of the direction
 */
record KnownState(
        KnownRun run, int step, double[] center, double[] lower, double[] upper, double[] slack, double[] noiseRadius)
        implements StateSet {

    @Override
    public double support(double[] direction) {
        double exact = run.support(step, direction);
        double box = boxSupport(direction);
        return exact < box ? exact : box;
    }

    @Override
    public Dense enclosure() {
        return run.ofZonotope(step, LinearState::enclosure).orElseGet(() -> Rounding.aroundBox(lower, upper));
    }

    @Override
    public ConstrainedZonotope set(int generatorLimit) {
        return run.ofZonotope(step, zonotope -> zonotope.set(generatorLimit)).orElseGet(() -> hull().toConstrained());
    }
}
