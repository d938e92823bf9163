package org.zonoreach.internal.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** A stored zonotope, and a box that also holds the state. */
public record BoxedZonotope(Dense enclosure, double[] lower, double[] upper, double[] modelRadius, double[] noiseRadius)
        implements StateSet {

    /** Takes everything but the zonotope from another set. */
    public BoxedZonotope(Dense enclosure, StateSet like) {
        this(enclosure, like.lower().clone(), like.upper().clone(), like.modelRadius(), like.noiseRadius());
    }

    /**
     * Reduces the finite sets in one batch, each to its {@link #smallerOfBoth}. Generators are ranked by their share of each
     * state's radius, so that units do not choose among them.
     */
    public static List<StateSet> compacted(List<StateSet> sets, Kernel kernel, int generatorLimit) {
        List<StateSet> kept = new ArrayList<>(sets);
        List<Integer> large = new ArrayList<>();
        List<Dense> scaled = new ArrayList<>();
        List<double[]> radii = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            if (sets.get(i).isFinite()) {
                Dense all = new BoxedZonotope(sets.get(i).enclosure(), sets.get(i)).smallerOfBoth();
                Dense packed = Matrices.stack(Matrices.rows(all, 0, 1), Matrices.nonZeroRows(Packed.generators(all)));
                kept.set(i, new BoxedZonotope(packed, sets.get(i)));
                if (packed.rows() - 1 > generatorLimit) {
                    Dense roomy = Rounding.padded(packed, Rounding.ofReduction(packed));
                    double[] radius = Arrays.stream(Matrices.absSum(Packed.generators(roomy)))
                            .map(side -> side < Double.MIN_NORMAL ? 1 : side)
                            .toArray();
                    large.add(i);
                    radii.add(radius);
                    scaled.add(Matrices.scaleColumns(
                            roomy, Arrays.stream(radius).map(side -> 1 / side).toArray()));
                }
            }
        }
        List<Dense> reduced = large.isEmpty() ? List.of() : kernel.reduce(scaled, generatorLimit);
        for (int j = 0; j < large.size(); j++) {
            StateSet set = kept.get(large.get(j));
            Dense generators = Matrices.scaleColumns(Packed.generators(reduced.get(j)), radii.get(j));
            kept.set(
                    large.get(j),
                    new BoxedZonotope(Matrices.stack(Matrices.rows(set.enclosure(), 0, 1), generators), set));
        }
        return kept;
    }

    /** Returns this set, cut by the box of another. */
    BoxedZonotope within(StateSet other) {
        BoxedZonotope cut = new BoxedZonotope(enclosure, this);
        for (int o = 0; o < lower.length; o++) {
            StateSet.narrow(cut.lower, cut.upper, o, other.lower()[o], other.upper()[o]);
        }
        return cut;
    }

    /** Returns the zonotope; or the box, once the zonotope has outgrown it so far that its shape is not worth keeping. */
    public Dense smallerOfBoth() {
        double[] radius = Vectors.scaled(0.5, Vectors.minus(upper, lower));
        double[] loose = Matrices.absSum(Packed.generators(enclosure));
        for (int o = 0; o < radius.length; o++) {
            if (!(loose[o] <= 2 * radius[o] + Rounding.gamma(16) * Math.abs(upper[o]))) {
                return Rounding.aroundBox(lower, upper);
            }
        }
        return enclosure;
    }
}
