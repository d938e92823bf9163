package org.zonoreach.internal.linalg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/** The facet normals of a full-dimensional zonotope: one for every n − 1 independent generators. */
public final class Facets {

    private Facets() {}

    /** Returns how many subsets {@link #normals} visits: generators choose n − 1. */
    public static double count(int generators, int n) {
        double count = 1;
        for (int i = 1; i < n; i++) {
            count = count * (generators - n + 1 + i) / i;
        }
        return count;
    }

    /** Returns one row for each pair of opposite facets; a direction can occur more than once. */
    public static Dense normals(Dense generators) {
        int n = generators.columns();
        List<double[]> normals = new ArrayList<>();
        if (n > 0) {
            List<double[]> whole = new ArrayList<>();
            Collections.addAll(whole, Matrices.identity(n).toArrays());
            collect(generators.toArrays(), 0, whole, normals);
        }
        return Matrices.of(n, normals);
    }

    /** {@code free} spans what is orthogonal to the generators chosen so far; each choice removes one vector. */
    private static void collect(double[][] generators, int from, List<double[]> free, List<double[]> normals) {
        if (free.size() == 1) {
            normals.add(free.get(0));
            return;
        }
        Workers.checkCancelled();
        for (int g = from; g + free.size() - 2 < generators.length; g++) {
            double[] products = new double[free.size()];
            int pivot = 0;
            for (int i = 0; i < products.length; i++) {
                products[i] = Vectors.dot(free.get(i), generators[g]);
                pivot = Math.abs(products[i]) > Math.abs(products[pivot]) ? i : pivot;
            }
            if (Tolerance.isCancelled(products[pivot], Vectors.norm1(generators[g]))) {
                continue;
            }
            List<double[]> narrower = new ArrayList<>();
            for (int i = 0; i < products.length; i++) {
                if (i != pivot) {
                    double[] vector = free.get(i).clone();
                    Vectors.addScaled(vector, -products[i] / products[pivot], free.get(pivot));
                    narrower.add(vector);
                }
            }
            collect(generators, g + 1, narrower, normals);
        }
    }
}
