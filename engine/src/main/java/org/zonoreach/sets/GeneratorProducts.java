package org.zonoreach.sets;

import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * The product of a direction with each generator, from either layout of the generators. Both sum each product in order of
 * the coordinates, so they give the same bits.
 */
final class GeneratorProducts {

    private GeneratorProducts() {}

    /** Takes a packed zonotope, four generators at a time, because a single sum waits for each addition. */
    static double[] ofPacked(Dense packed, double[] direction) {
        double[] data = packed.data();
        int n = direction.length;
        double[] products = new double[packed.rows() - 1];
        int j = 0;
        for (; j + 3 < products.length; j += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            int at = (1 + j) * n;
            for (int i = 0; i < n; i++) {
                s0 += direction[i] * data[at + i];
                s1 += direction[i] * data[at + n + i];
                s2 += direction[i] * data[at + 2 * n + i];
                s3 += direction[i] * data[at + 3 * n + i];
            }
            products[j] = s0;
            products[j + 1] = s1;
            products[j + 2] = s2;
            products[j + 3] = s3;
        }
        for (; j < products.length; j++) {
            for (int i = 0; i < n; i++) {
                products[j] += direction[i] * data[(1 + j) * n + i];
            }
        }
        return products;
    }

    /** Takes one row for each coordinate, at least one. The compiler vectorises these loops by itself. */
    static double[] ofCoordinates(double[][] rows, double[] direction) {
        double[] products = new double[rows[0].length];
        int i = 0;
        for (; i + 1 < rows.length; i += 2) {
            addTwo(products, direction[i], rows[i], direction[i + 1], rows[i + 1]);
        }
        if (i < rows.length) {
            Vectors.addScaled(products, direction[i], rows[i]);
        }
        return products;
    }

    private static void addTwo(double[] sum, double a, double[] first, double b, double[] second) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] = (sum[j] + a * first[j]) + b * second[j];
        }
    }
}
