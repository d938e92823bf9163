package org.zonoreach.internal.tight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.BlockSolver;
import org.zonoreach.internal.models.ModelPrograms;
import org.zonoreach.internal.models.Program;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;

/**
 * Lowers the maximum of a {@link Relaxation} by branching on the signs of its open terms. Each branch puts +(a + S) or
 * −(a + S) in the place of a secant, and the larger of the two bounds holds. So the bound holds wherever the search stops.
 */
final class SignSearch {

    /** {@code next} is the open term to branch on, and {@code attained} the value at the solution without the secants. */
    private record Node(byte[] signs, double constant, double[] slope, double bound, double attained, int next) {}

    private final ModelPrograms programs;
    private final List<OpenTerm> open;
    private final List<double[]> slopes;
    private final List<Program> root;
    private final double precision;
    private final @Nullable BlockSolver[] solvers;
    private final Lanes lanes;

    /** The terms that were branched on. */
    final Set<OpenTerm> used = new LinkedHashSet<>();

    /**
     * Takes the solved programs of the relaxation itself.
     *
     * @param slopes the B of each open term
     * @param precision an error in a bound that is not worth a pivot
     */
    SignSearch(
            ModelPrograms programs,
            List<OpenTerm> open,
            List<double[]> slopes,
            List<Program> root,
            double precision,
            Lanes lanes) {
        this.programs = programs;
        this.open = open;
        this.slopes = slopes;
        this.root = root;
        this.precision = precision;
        this.lanes = lanes;
        solvers = new BlockSolver[root.size()];
    }

    /** Branches until it is within {@code gap} of what it can reach, or has done so {@code branches} times. */
    double maximum(double constant, double[] slope, double gap, int branches) {
        PriorityQueue<Node> nodes = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound));
        Node worst = node(new byte[open.size()], constant, slope, root, Double.POSITIVE_INFINITY);
        double attained = worst.attained;
        for (int branch = 0; branch < branches && worst.next >= 0 && worst.bound - attained > gap; branch++) {
            Workers.checkCancelled();
            OpenTerm term = open.get(worst.next);
            used.add(term);
            for (int sign = -1; sign <= 1; sign += 2) {
                byte[] signs = worst.signs.clone();
                signs[worst.next] = (byte) sign;
                double[] steeper = worst.slope.clone();
                Vectors.addScaled(steeper, term.scale() * (sign - term.rise()), slopes.get(worst.next));
                double moved = worst.constant + term.scale() * (sign * term.nominal() - term.intercept());
                Node child = node(signs, moved, steeper, solve(steeper), worst.bound);
                attained = Math.max(attained, child.attained);
                nodes.add(child);
            }
            worst = nodes.remove();
        }
        return worst.bound;
    }

    private List<Program> solve(double[] slope) {
        int p = programs.ranges.nominal.columns();
        List<Program> parts = programs.split(new Dense(slope.length / p, p, slope), precision, true);
        int solved = 0;
        for (int b = 0; b < solvers.length; b++) {
            if (parts.get(b).isLoose()) {
                BlockSolver solver = solvers[b];
                if (solver == null) {
                    solver = new BlockSolver(programs.ranges, b, lanes);
                    solvers[b] = solver;
                }
                solver.solveOnward(parts.get(b), root.get(b));
                solved++;
            }
        }
        programs.context.scheduler().count(solved);
        return parts;
    }

    private Node node(byte[] signs, double constant, double[] slope, List<Program> solved, double parentBound) {
        List<double[]> points = new ArrayList<>();
        for (Program program : solved) {
            points.add(program.point());
        }
        double[] point = programs.ranges.models.assembled(points).data();
        double bound = constant + Program.total(solved);
        int next = -1;
        double loosest = 0;
        double attained = bound;
        for (int g = 0; g < signs.length; g++) {
            OpenTerm term = open.get(g);
            double s = Vectors.dot(slopes.get(g), point);
            double line = signs[g] == 0 ? term.intercept() + term.rise() * s : signs[g] * (term.nominal() + s);
            double loss = term.scale() * (line - Math.abs(term.nominal() + s));
            attained -= loss;
            if (signs[g] == 0 && loss > loosest) {
                loosest = loss;
                next = g;
            }
        }
        return new Node(signs, constant, slope, bound < parentBound ? bound : parentBound, attained, next);
    }
}
