package org.zonoreach.sets;

import java.util.stream.IntStream;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** Reduces a constrained zonotope as the lifted zonotope whose last coordinates, A β − b, must vanish. */
final class ConstraintReduction {

    private ConstraintReduction() {}

    static ConstrainedZonotope reduce(ConstrainedZonotope set, int freeGenerators, int constraints) {
        if (constraints < 0) {
            throw new IllegalArgumentException(
                    "the number of constraints is " + constraints + ", but must be 0 or more");
        }
        int n = set.dimension();
        Dense lifted = lift(set.constraintCount() > constraints ? set.rescale() : set);
        while (lifted.columns() - n > constraints) {
            lifted = eliminate(lifted, n);
        }
        int limit = (int) Math.min(Integer.MAX_VALUE, (long) freeGenerators + lifted.columns() - n);
        Dense generators = Generators.reduce(Matrices.rows(lifted, 1, lifted.rows()), limit, Reduction.GIRARD);
        Dense center = Matrices.rows(lifted, 0, 1);
        return new ConstrainedZonotope(
                new Zonotope(Matrices.columns(center, 0, n).data(), Matrices.columns(generators, 0, n)),
                Matrices.transpose(Matrices.columns(generators, n, lifted.columns())),
                Vectors.scaled(-1, Matrices.columns(center, n, lifted.columns()).data()));
    }

    /** Returns the packed zonotope ⟨(c, −b), (G, A)⟩. */
    static Dense lift(ConstrainedZonotope set) {
        Dense constraints = Matrices.stack(Matrices.rowVector(Vectors.scaled(-1, set.b)), Matrices.transpose(set.a));
        return Matrices.beside(set.unconstrained().packed(), constraints);
    }

    /**
     * Solves one constraint for one factor, which forgets that factor's bound. Chooses the pair for which the constraint
     * alone comes nearest to implying the bound, as that loses least.
     */
    private static Dense eliminate(Dense lifted, int n) {
        int constraint = n;
        int factor = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = n; i < lifted.columns(); i++) {
            double total = Vectors.norm1(Matrices.column(lifted, i));
            for (int j = 1; j < lifted.rows(); j++) {
                double reach = total / Math.abs(lifted.get(j, i));
                if (reach < least) {
                    least = reach;
                    constraint = i;
                    factor = j;
                }
            }
        }
        double[][] rows = lifted.toArrays();
        if (factor > 0) {
            double[] pivot = lifted.row(factor);
            for (double[] row : rows) {
                Vectors.addScaled(row, -row[constraint] / pivot[constraint], pivot);
            }
        }
        Dense solved = Matrices.columns(Dense.of(lifted.columns(), rows), allBut(constraint, lifted.columns()));
        return factor > 0 ? Matrices.rows(solved, allBut(factor, rows.length)) : solved;
    }

    private static int[] allBut(int skipped, int count) {
        return IntStream.range(0, count).filter(i -> i != skipped).toArray();
    }
}
