package org.zonoreach.internal.linalg;

import org.zonoreach.kernel.Dense;

/** A zonotope as the kernels take it: a matrix with the center in row 0, and a generator in each further row. */
public final class Packed {
    private Packed() {}

    public static Dense generators(Dense packed) {
        return Matrices.rows(packed, 1, packed.rows());
    }
}
