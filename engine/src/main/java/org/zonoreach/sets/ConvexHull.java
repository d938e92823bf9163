package org.zonoreach.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Workers;

/**
 * Encloses the convex hull of two zonotopes.
 *
 * <p>Two generators g and h, one from each set, become (g + h) / 2 and (g − h) / 2, which span the hull of ±g and ±h. So
 * any pairing is sound, and the one that gives the least mean width is best.
 */
final class ConvexHull {

    private ConvexHull() {}

    static Zonotope enclose(Zonotope first, Zonotope second) {
        if (first.generatorCount() > second.generatorCount()) {
            return enclose(second, first);
        }
        double[] scale = new double[first.dimension()];
        Arrays.setAll(scale, i -> 1 / Math.max(Double.MIN_NORMAL, Math.max(first.radius[i], second.radius[i])));
        int[] partners = partners(
                Matrices.scaleColumns(first.generatorRows(), scale).toArrays(),
                Matrices.scaleColumns(second.generatorRows(), scale).toArrays());
        double[][] fewer = first.generators();
        double[][] more = second.generators();
        List<double[]> rows = new ArrayList<>();
        addPair(first.center, second.center, rows);
        for (int j = 0; j < fewer.length; j++) {
            addPair(fewer[j], more[partners[j]], rows);
            Arrays.fill(more[partners[j]], 0);
        }
        rows.addAll(Arrays.asList(more));
        return new Zonotope(Generators.withoutZeros(Matrices.of(scale.length, rows)));
    }

    private static void addPair(double[] g, double[] h, List<double[]> rows) {
        rows.add(Vectors.plus(Vectors.scaled(0.5, g), Vectors.scaled(0.5, h)));
        rows.add(Vectors.minus(Vectors.scaled(0.5, g), Vectors.scaled(0.5, h)));
    }

    /** Lets each generator choose its partner, the longest first, unless the order in which they stand is better. */
    private static int[] partners(double[][] fewer, double[][] more) {
        double[] lengths = Arrays.stream(fewer).mapToDouble(Vectors::norm2).toArray();
        double[] theirs = Arrays.stream(more).mapToDouble(Vectors::norm2).toArray();
        int[] partners = new int[fewer.length];
        boolean[] taken = new boolean[more.length];
        double gain = 0;
        for (int j : Vectors.largestFirst(lengths)) {
            Workers.checkCancelled();
            double best = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < more.length; k++) {
                double merit =
                        taken[k] ? best : saving(lengths[j], theirs[k], Vectors.dot(fewer[j], more[k])) - theirs[k] / 2;
                if (merit > best) {
                    best = merit;
                    partners[j] = k;
                }
            }
            taken[partners[j]] = true;
            gain += best + theirs[partners[j]] / 2 - saving(lengths[j], theirs[j], Vectors.dot(fewer[j], more[j]));
        }
        return gain > 0 ? partners : IntStream.range(0, fewer.length).toArray();
    }

    /** Returns how much shorter a pair becomes, from its two lengths and its inner product. */
    private static double saving(double g, double h, double product) {
        double squares = g * g + h * h;
        double cross = 2 * Math.abs(product);
        return g + h - (Math.sqrt(squares + cross) + Math.sqrt(Math.max(0, squares - cross))) / 2;
    }
}
