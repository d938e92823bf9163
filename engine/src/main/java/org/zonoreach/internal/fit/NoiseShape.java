package org.zonoreach.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Facets;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Span;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * A centred noise zonotope as slabs |h · w| ≤ 1, where w holds the coefficients of the noise in r of its generators.
 *
 * <p>Independent generators give one slab for each coefficient. Each further generator ties together the coefficients
 * that it touches, and a tied group has its facets listed. A group with too many facets is instead enclosed in the
 * parallelotope of its basis, which admits more models and so stays sound.
 */
public final class NoiseShape {

    /** The most rows, and the most variables, of a program over one tied group. */
    private static final double MAX_ROWS = 300_000;

    private static final int MAX_VARIABLES = 64;

    private static final double SPARED = 0.9999;

    /** γ x n, no two parallel. */
    public final Dense generators;

    public final Span span;

    /** γ x r: each generator in the basis. */
    public final Dense coefficients;

    /** F x r, each scaled so that the zonotope reaches exactly 1 along it. */
    public final Dense normals;

    /** Whether the slabs are the zonotope itself. */
    public final boolean exact;

    /** How far setting coefficients to exactly 0 or 1 has moved them, in all. */
    private final double[] snapped;

    private final LoggingErrors.@Nullable Spare spare;

    public NoiseShape(Dense generators, int regressors, int samples) {
        this(generators, regressors, samples, null);
    }

    /** Takes what each sample does not need of the noise, if that is known. */
    public NoiseShape(Dense generators, int regressors, int samples, LoggingErrors.@Nullable Spare spare) {
        this(generators, regressors, samples, spare, MAX_VARIABLES);
    }

    private NoiseShape(
            Dense generators, int regressors, int samples, LoggingErrors.@Nullable Spare spare, int maxVariables) {
        this.spare = spare;
        this.generators = generators;
        span = Span.of(generators);
        int r = span.rank();
        coefficients = Matrices.multiplyTransposed(generators, span.coordinates());
        double[] entries = coefficients.data();
        Dense computed = new Dense(coefficients.rows(), r, entries.clone());
        Arrays.setAll(entries, at -> Math.abs(entries[at]) < 1e-13 ? 0 : entries[at]);
        for (int i = 0; i < r; i++) {
            System.arraycopy(Vectors.unit(r, i), 0, entries, span.basis()[i] * r, r);
        }
        snapped = Matrices.absSum(Matrices.plus(computed, Matrices.scaled(-1, coefficients)));
        List<double[]> slabs = new ArrayList<>();
        boolean listedAll = true;
        for (int[] group : tiedGroups(coefficients)) {
            Dense local = Matrices.nonZeroRows(Matrices.columns(coefficients, group));
            boolean listed = group.length == 1
                    || (group.length * regressors <= maxVariables
                            && Facets.count(local.rows(), group.length) * Math.max(samples, 100) <= MAX_ROWS);
            listedAll &= listed;
            for (double[] normal : (listed ? Facets.normals(local) : Matrices.identity(group.length)).toArrays()) {
                double reach = Vectors.norm1(Matrices.times(local, normal));
                double[] slab = new double[r];
                for (int i = 0; i < group.length; i++) {
                    slab[group[i]] = normal[i] / reach;
                }
                slabs.add(slab);
            }
        }
        normals = Matrices.of(r, slabs);
        exact = listedAll;
    }

    /** Partitions the columns so that no row has non-zero entries in two parts. */
    public static List<int[]> tiedGroups(Dense ties) {
        int count = ties.columns();
        int[] label = new int[count];
        Arrays.setAll(label, i -> i);
        for (int row = 0; row < ties.rows(); row++) {
            int joined = -1;
            for (int i = 0; i < count; i++) {
                if (ties.get(row, i) != 0 && label[i] != joined) {
                    int old = label[i];
                    joined = joined < 0 ? old : joined;
                    for (int j = 0; j < count; j++) {
                        label[j] = label[j] == old ? joined : label[j];
                    }
                }
            }
        }
        List<int[]> groups = new ArrayList<>();
        for (int name = 0; name < count; name++) {
            int[] members = new int[count];
            int size = 0;
            for (int i = 0; i < count; i++) {
                if (label[i] == name) {
                    members[size++] = i;
                }
            }
            if (size > 0) {
                groups.add(Arrays.copyOf(members, size));
            }
        }
        return groups;
    }

    /** Returns whether the parallelotope is within 1% of the noise in every state, as it is when only rounding ties rows. */
    public boolean isNearlyIndependent() {
        double[] enclosed = Matrices.combine(Matrices.absSum(coefficients), Matrices.abs(basis()));
        double[] radius = Matrices.absSum(generators);
        for (int o = 0; o < radius.length; o++) {
            if (enclosed[o] > 1.01 * radius[o]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the parallelotope of the basis around the noise, which ties no rows together. */
    public NoiseShape untied() {
        return new NoiseShape(generators, 1, 1, spare, 0);
    }

    /** Returns how far the noise of each sample reaches along one of the normals: at most 1. */
    public double[] reach(int facet, int samples) {
        double[] reach = Vectors.filled(samples, 1);
        if (spare != null) {
            double[] normal = Matrices.combine(normals.row(facet), span.coordinates());
            // A sliver is kept back for rounding, and so that no slab is flat.
            Vectors.addScaled(reach, -SPARED, spare.shares());
            Vectors.addScaled(reach, -SPARED, Matrices.combine(Vectors.abs(normal), spare.boxes()));
        }
        return reach;
    }

    public int rank() {
        return span.rank();
    }

    /** Returns the r generators that span the noise. */
    public Dense basis() {
        return Matrices.rows(generators, span.basis());
    }

    public boolean isIndependent() {
        return generators.rows() == rank();
    }

    /** Returns by how much rounding can widen each slab, given how far it moves each state's residual. */
    public double[] slack(double[] rounding) {
        return Matrices.times(Matrices.abs(normals), coefficientSlack(rounding));
    }

    /** Returns how far those errors, and that of the basis itself, can move each coefficient of the noise. */
    public double[] coefficientSlack(double[] rounding) {
        double[] moved = rounding.clone();
        Vectors.addScaled(moved, Rounding.gamma(2 * moved.length), Matrices.absSum(generators));
        return Vectors.plus(Matrices.times(Matrices.abs(span.coordinates()), moved), snapped);
    }

    /** Returns, for each column of residuals, its part outside the span as a multiple of what rounding explains. */
    public double[] outsideSpan(Dense residuals, double[] rounding) {
        double[] allowed = rounding.clone();
        Vectors.addScaled(allowed, 10 * Tolerance.CANCELLED, Matrices.absSum(generators));
        allowed = Matrices.times(Matrices.abs(span.normals()), allowed);
        Dense outside = Matrices.multiply(span.normals(), residuals);
        double[] excess = new double[residuals.columns()];
        for (int i = 0; i < allowed.length; i++) {
            for (int t = 0; t < excess.length; t++) {
                excess[t] = Math.max(excess[t], Math.abs(outside.get(i, t)) / (allowed[i] + Double.MIN_NORMAL));
            }
        }
        return excess;
    }
}
