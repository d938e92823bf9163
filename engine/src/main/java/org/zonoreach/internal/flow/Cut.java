package org.zonoreach.internal.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * A way to divide a set before a step that linearises. Normals and shares may leave out the last entries of the set.
 *
 * @param loss the share of the next radius that the step from the undivided set gives away
 * @param parts returns sets that together hold the given one, or none if it cannot be divided
 */
public record Cut(double loss, Function<StateSet, List<BoxedZonotope>> parts) {

    /** A generator is halved if it makes this share of the width that matters. */
    private static final double DOMINANT = 0.1;

    /** The same where a plane could remove the loss altogether. */
    private static final double DOMINANT_ALONG = 0.25;

    /** Cuts at the plane normal · x = level, where the dynamics have a kink. */
    public static Cut at(double[] normal, double level, double loss) {
        return new Cut(loss, set -> HalfSpaceCut.of(set, Arrays.copyOf(normal, set.lower().length), level));
    }

    /** As {@link #at}, but halves a generator where one makes much of the width along the normal. */
    public static Cut along(double[] normal, double level, double loss) {
        return new Cut(loss, set -> {
            Dense packed = set.enclosure();
            double[] sizes =
                    Vectors.abs(Matrices.times(Packed.generators(packed), Arrays.copyOf(normal, packed.columns())));
            return Vectors.normInf(sizes) > DOMINANT_ALONG * Vectors.norm1(sizes)
                    ? halves(set, packed, 1 + Vectors.largestFirst(sizes)[0])
                    : at(normal, level, loss).parts.apply(set);
        });
    }

    /** Makes a set narrower in the states that cause a loss, each by its share. */
    public static Cut across(double[] shares, double loss) {
        return new Cut(loss, set -> narrower(set, Arrays.copyOf(shares, set.lower().length)));
    }

    /** The halves of a generator add nothing to the set. Those of a plane do, but it can cut many small generators at once. */
    private static List<BoxedZonotope> narrower(StateSet set, double[] shares) {
        Dense packed = set.enclosure();
        Dense sizes = Matrices.abs(Packed.generators(packed));
        double[] radius = Matrices.absSum(sizes);
        double total = Vectors.norm1(shares);
        double[] weights = IntStream.range(0, radius.length)
                .mapToDouble(o -> radius[o] > 0 ? shares[o] / total / radius[o] : 0)
                .toArray();
        double[] scores = Matrices.times(sizes, weights);
        if (Vectors.normInf(scores) >= DOMINANT) {
            return halves(set, packed, 1 + Vectors.largestFirst(scores)[0]);
        }
        int axis = Vectors.largestFirst(Vectors.scaled(1 / total, shares))[0];
        return HalfSpaceCut.of(set, Vectors.unit(radius.length, axis), set.lower()[axis] / 2 + set.upper()[axis] / 2);
    }

    private static List<BoxedZonotope> halves(StateSet set, Dense packed, int row) {
        int n = packed.columns();
        double[] half = Vectors.scaled(0.5, packed.row(row));
        double[] lost = Vectors.scaled(Rounding.gamma(2), Vectors.plus(Vectors.abs(packed.row(0)), Vectors.abs(half)));
        List<BoxedZonotope> halves = new ArrayList<>();
        for (int side : new int[] {-1, 1}) {
            Dense moved = Matrices.rows(packed, 0, packed.rows());
            System.arraycopy(half, 0, moved.data(), row * n, n);
            Vectors.addScaled(moved.data(), side, half);
            GivenSet around = GivenSet.ofPacked(Rounding.padded(moved, lost));
            if (around.mayMeet(set)) {
                halves.add(new BoxedZonotope(around.enclosure(), set).within(around));
            }
        }
        return halves;
    }
}
