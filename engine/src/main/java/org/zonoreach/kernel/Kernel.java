package org.zonoreach.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * The batched tensor operations that reachability spends its time in.
 *
 * <p>A zonotope in n dimensions is <em>packed</em> as a (1 + m) x n matrix: the center, then one generator per row. The
 * zonotopes of a batch share n but not m, and a batch may be empty. NaN and infinity propagate to the result and are
 * never dropped. A kernel may be called from several threads at once, and gives the same bits on any number of
 * {@link Workers}.
 */
public interface Kernel {

    /** Returns the plain-loop kernel, which defines what every other one must compute. */
    static Kernel scalar(Workers workers) {
        return new ScalarKernel(workers);
    }

    /** Names what runs the operations. A kernel that chooses among back ends names those it has used so far. */
    String name();

    /** Returns {@code a b}. */
    Dense multiply(Dense a, Dense b);

    /** Returns {@code a bᵀ}. */
    Dense multiplyTransposed(Dense a, Dense b);

    /** Prepares products with each of a few matrices. */
    default Maps loadMaps(List<Dense> matrices) {
        List<Dense> held = List.copyOf(matrices);
        return vectors -> {
            if (vectors.size() != held.size()) {
                throw new IllegalArgumentException(
                        vectors.size() + " factors were given for " + held.size() + " matrices");
            }
            List<Dense> products = new ArrayList<>();
            for (int i = 0; i < held.size(); i++) {
                products.add(multiply(vectors.get(i), held.get(i)));
            }
            return products;
        };
    }

    /**
     * Prepares the fused weighted sum of absolute products.
     *
     * @param samples p x T, with columns s_t
     * @param weights r x T, with entries w_it
     */
    Spread loadSpread(Dense samples, Dense weights);

    /**
     * Prepares products with a matrix zonotope of n x p matrices.
     *
     * @param matrices (1 + γ) n x p: the center matrix on top of the γ generator matrices
     * @param rows n
     */
    Product loadProduct(Dense matrices, int rows);

    /**
     * Applies Girard's reduction to each packed zonotope.
     *
     * <p>One with at most {@code limit} generators is copied. Otherwise the {@code limit - n} generators of largest
     * ‖g‖₁ − ‖g‖∞ stay, in their order and the earlier on a tie, followed by the n generators of the box around the
     * rest.
     *
     * @param limit at least n
     */
    List<Dense> reduce(List<Dense> zonotopes, int limit);

    /** Returns the radius of the interval hull of each packed zonotope: Σ |g| over its generators. */
    List<double[]> radii(List<Dense> zonotopes);

    /** Returns, for each packed zonotope, ℓ·c + Σ |ℓ·g| for every row ℓ of {@code directions}. */
    List<double[]> supports(List<Dense> zonotopes, Dense directions);

    /** Matrices M_i held where the kernel computes, for one thread at a time. */
    interface Maps extends AutoCloseable {

        /**
         * Returns V_i M_i for each i. A row of a result does not depend on the other rows of V_i, which may have none.
         */
        List<Dense> apply(List<Dense> vectors);

        @Override
        default void close() {}
    }

    /** Samples and weights held where the kernel computes, for one thread at a time. */
    interface Spread extends AutoCloseable {

        /**
         * Returns the m x r matrix of Σ_t w_it |s_t · v_j|, without storing the T x m product. A row of the result does
         * not depend on the other vectors, so a batch of sets is their vectors stacked.
         *
         * @param vectors m x p, with rows v_j
         */
        Dense apply(Dense vectors);

        @Override
        void close();
    }

    /** A matrix zonotope held where the kernel computes, for one thread at a time. */
    interface Product extends AutoCloseable {

        /**
         * Returns, for each packed zonotope with rows v_0 … v_m, the packed zonotope whose row {@code i (1 + m) + j} is
         * M_i v_j.
         */
        List<Dense> apply(List<Dense> zonotopes);

        /** Returns {@link Kernel#reduce} of {@link #apply}, in memory that does not grow with γ m n. */
        List<Dense> applyReduced(List<Dense> zonotopes, int limit);

        @Override
        void close();
    }
}
