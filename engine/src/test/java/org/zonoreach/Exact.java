package org.zonoreach;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;

/**
 * A constrained zonotope in rational arithmetic: the truth for small problems.
 *
 * @param generators one row for each coordinate, and one column for each factor
 */
public record Exact(Rational[] center, Rational[][] generators, Rational[][] a, Rational[] b) {

    /** Returns the set that the doubles describe. */
    public static Exact of(ConvexSet set) {
        return read(set, Rational::of);
    }

    /** Returns the set that was meant by someone who typed the numbers as decimals. */
    public static Exact decimal(ConvexSet set) {
        return read(set, Rational::decimal);
    }

    private static Exact read(ConvexSet set, DoubleFunction<Rational> value) {
        int n = set.dimension();
        Rational[][] generators = new Rational[n][];
        if (set instanceof Interval box) {
            Rational[] center = new Rational[n];
            for (int i = 0; i < n; i++) {
                Rational upper = value.apply(box.upper()[i]);
                center[i] = upper.plus(value.apply(box.lower()[i])).over(Rational.of(2));
                generators[i] = Rational.of(new double[n]);
                generators[i][i] = upper.minus(center[i]);
            }
            return new Exact(center, generators, new Rational[0][], new Rational[0]);
        }
        ConstrainedZonotope general = set.toConstrained();
        double[][] vectors = general.unconstrained().generators();
        Arrays.setAll(
                generators,
                i -> Arrays.stream(vectors).map(g -> value.apply(g[i])).toArray(Rational[]::new));
        return new Exact(
                read(general.unconstrained().center(), value),
                generators,
                Arrays.stream(general.constraintMatrix())
                        .map(row -> read(row, value))
                        .toArray(Rational[][]::new),
                read(general.constraintVector(), value));
    }

    private static Rational[] read(double[] vector, DoubleFunction<Rational> value) {
        return Arrays.stream(vector).mapToObj(value).toArray(Rational[]::new);
    }

    public boolean isEmpty() {
        return extremePoint(new double[center.length]).isEmpty();
    }

    /** Returns a point that lies farthest in a direction, unless the set is empty. */
    public Optional<Rational[]> extremePoint(double... direction) {
        Rational[] weights = Rational.of(direction);
        Rational[] objective = new Rational[generators[0].length];
        Arrays.setAll(
                objective,
                j -> Rational.dot(
                        weights, Arrays.stream(generators).map(row -> row[j]).toArray(Rational[]::new)));
        return maximise(objective, a, b)
                .map(factors -> IntStream.range(0, center.length)
                        .mapToObj(i -> center[i].plus(Rational.dot(generators[i], factors)))
                        .toArray(Rational[]::new));
    }

    /** Returns the largest value of {@code direction · x}, unless the set is empty. */
    public Optional<Rational> support(double... direction) {
        return extremePoint(direction).map(point -> Rational.dot(Rational.of(direction), point));
    }

    public boolean contains(Rational... point) {
        return meets(new Exact(point, new Rational[point.length][0], new Rational[0][], new Rational[0]));
    }

    /** Says whether the two sets share a point. */
    public boolean meets(Exact other) {
        Rational[] ours = Rational.of(new double[generators[0].length]);
        Rational[] theirs = Rational.of(new double[other.generators[0].length]);
        Rational[][] rows = Stream.of(
                        Arrays.stream(a).map(row -> join(row, theirs)),
                        Arrays.stream(other.a).map(row -> join(ours, row)),
                        IntStream.range(0, center.length)
                                .mapToObj(i -> join(generators[i], negate(other.generators[i]))))
                .flatMap(part -> part)
                .toArray(Rational[][]::new);
        Rational[] gap = new Rational[center.length];
        Arrays.setAll(gap, i -> other.center[i].minus(center[i]));
        return maximise(join(ours, theirs), rows, join(join(b, other.b), gap)).isPresent();
    }

    private static Rational[] join(Rational[] first, Rational[] second) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(Rational[]::new);
    }

    private static Rational[] negate(Rational[] vector) {
        return Arrays.stream(vector).map(Rational::negate).toArray(Rational[]::new);
    }

    /**
     * Returns a maximiser of {@code objective · β} with {@code a β = b} and every |β_j| ≤ 1, if there is such a β. This is
     * the dual simplex method on a full tableau, with Bland's rule.
     */
    public static Optional<Rational[]> maximise(Rational[] objective, Rational[][] a, Rational[] b) {
        int m = objective.length;
        Rational[] cost = objective.clone();
        Rational[] x = new Rational[m];
        Arrays.setAll(x, j -> Rational.of(cost[j].signum() < 0 ? -1 : 1));
        Rational[][] rows = new Rational[b.length][];
        Arrays.setAll(rows, i -> join(a[i], new Rational[] {b[i]}));
        // A negative entry stands for the row's residual, which must become zero.
        int[] basis = IntStream.range(-b.length, 0).toArray();
        while (true) {
            int leaving = -1;
            Rational[] values = new Rational[b.length];
            for (int i = 0; i < b.length; i++) {
                values[i] = rows[i][m].minus(Rational.dot(x, rows[i]));
                boolean outside = values[i].abs().compareTo(basis[i] < 0 ? Rational.ZERO : Rational.ONE) > 0;
                leaving = outside && (leaving < 0 || basis[i] < basis[leaving]) ? i : leaving;
            }
            if (leaving < 0) {
                IntStream.range(0, b.length).filter(i -> basis[i] >= 0).forEach(i -> x[basis[i]] = values[i]);
                return Optional.of(x);
            }
            int sign = values[leaving].signum();
            int entering = entering(rows[leaving], sign, x, cost);
            if (entering < 0) {
                return Optional.empty();
            }
            if (basis[leaving] >= 0) {
                x[basis[leaving]] = Rational.of(sign);
            }
            basis[leaving] = entering;
            x[entering] = Rational.ZERO;
            Rational divisor = rows[leaving][entering];
            Rational[] pivot = Arrays.stream(rows[leaving])
                    .map(entry -> entry.over(divisor))
                    .toArray(Rational[]::new);
            for (Rational[] row : rows) {
                eliminate(row, pivot, entering);
            }
            eliminate(cost, pivot, entering);
            rows[leaving] = pivot;
        }
    }

    private static int entering(Rational[] row, int sign, Rational[] x, Rational[] cost) {
        int best = -1;
        for (int j = 0; j < x.length; j++) {
            if (row[j].signum() * x[j].signum() == -sign
                    && (best < 0
                            || cost[j].over(row[j])
                                            .abs()
                                            .compareTo(
                                                    cost[best].over(row[best]).abs())
                                    < 0)) {
                best = j;
            }
        }
        return best;
    }

    private static void eliminate(Rational[] row, Rational[] pivot, int column) {
        Rational factor = row[column];
        for (int j = 0; j < row.length && factor.signum() != 0; j++) {
            row[j] = row[j].minus(factor.times(pivot[j]));
        }
    }
}
