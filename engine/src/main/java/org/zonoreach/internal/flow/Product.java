package org.zonoreach.internal.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Zonotope;

/** Given sets side by side. A point is one point of each, in order. */
public record Product(List<GivenSet> parts) {

    public static Product of(GivenSet... parts) {
        return new Product(List.of(parts));
    }

    public int dimension() {
        return parts.stream().mapToInt(part -> part.center().length).sum();
    }

    /** Returns the product as one set. */
    public GivenSet joined() {
        return parts.size() == 1
                ? parts.get(0)
                : picked(IntStream.range(0, dimension()).toArray());
    }

    /** Returns the set of some entries. One that is picked twice has the same value in both places. */
    public GivenSet picked(int[] entries) {
        Dense generators = Dense.zeros(0, 0);
        Dense constraints = Dense.zeros(0, 0);
        double[] sides = new double[0];
        for (GivenSet part : parts) {
            int count = part.generators().rows();
            ConstrainedZonotope cut = part.constrained();
            generators = Matrices.blockDiagonal(generators, part.generators());
            constraints = Matrices.blockDiagonal(
                    constraints, cut == null ? Dense.zeros(0, count) : Dense.of(count, cut.constraintMatrix()));
            sides = cut == null ? sides : Vectors.concat(sides, cut.constraintVector());
        }
        generators = Matrices.columns(generators, entries);
        double[] center = Vectors.pick(gathered(GivenSet::center), entries);
        return new GivenSet(
                center,
                generators,
                Vectors.pick(gathered(GivenSet::lower), entries),
                Vectors.pick(gathered(GivenSet::upper), entries),
                sides.length == 0
                        ? null
                        : ConstrainedZonotope.of(
                                Zonotope.of(center, generators.toArrays()), constraints.toArrays(), sides),
                null);
    }

    /** See {@link GivenSet#allows}. */
    public boolean allows(double[] point) {
        int at = 0;
        for (GivenSet part : parts) {
            int end = at + part.center().length;
            if (!part.allows(Arrays.copyOfRange(point, at, end))) {
                return false;
            }
            at = end;
        }
        return true;
    }

    /** See {@link GivenSet#overshoot}. */
    public double overshoot(double[] direction, double[] point) {
        double sum = 0;
        int at = 0;
        for (GivenSet part : parts) {
            int end = at + part.center().length;
            sum += part.overshoot(Arrays.copyOfRange(direction, at, end), Arrays.copyOfRange(point, at, end));
            at = end;
        }
        return sum;
    }

    /** See {@link GivenSet#drawnIn}. */
    public double[] drawnIn(double[] point) {
        return byPart(point, GivenSet::drawnIn);
    }

    /** Returns a point that maximises {@code direction}, of which entries past the dimension are ignored. */
    public double[] extremePoint(double[] direction) {
        return byPart(direction, GivenSet::extremePoint);
    }

    private double[] gathered(Function<GivenSet, double[]> values) {
        return byPart(new double[dimension()], (part, unused) -> values.apply(part));
    }

    private double[] byPart(double[] vector, BiFunction<GivenSet, double[], double[]> map) {
        double[] result = new double[dimension()];
        int at = 0;
        for (GivenSet part : parts) {
            int size = part.center().length;
            System.arraycopy(map.apply(part, Arrays.copyOfRange(vector, at, at + size)), 0, result, at, size);
            at += size;
        }
        return result;
    }
}
