package org.zonoreach.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;

/**
 * A polytope about a point inside it, cut down to the inequalities a_k · x ≤ b_k that are near enough to bind, with a few
 * of its vertices to start a {@link VertexWalk} from. Safe to share between threads.
 *
 * <p>Of thousands of samples only a few hundred shape the polytope. Leaving rows out enlarges it, so a poor choice can
 * loosen a bound and never break it.
 */
public final class NearFacets {
    /** A polytope with no more rows than this keeps them all. */
    private static final int LEAST_ROWS = 48;

    /** A row is kept if it is as near as all but this share of those that meet in the known vertices. */
    private static final double STRAYS = 0.01;

    /**
     * A known vertex.
     *
     * @param rows those that hold with equality there, as {@link Simplex#activeRows} gives them; none if it is no vertex
     */
    public record Vertex(double[] point, int[] rows) {}

    /**
     * The state of a walk at a vertex.
     *
     * @param basis the d rows that meet there
     * @param edges as {@link Lanes#pivot} takes them; edge i is the move that raises basis row i by one and keeps the others
     * @param squares the squared length of each edge
     * @param slacks b − a · x for every row
     */
    record Corner(int[] basis, double[] edges, double[] squares, double[] slacks) {}

    final int dimension;
    final int width;
    final int count;
    final Box box;

    /** The a_k, one after another and as {@link Lanes#nearestRow} takes them. Rows of zeros pad them. */
    final double[] rows;

    final double[] panels;
    final double[] limits;

    /** How far below its limit a row can be within the box, and a bound on its terms there. */
    final double[] depths;

    final double[] sizes;

    private final List<int[]> bases = new ArrayList<>();
    private final AtomicReferenceArray<Corner> corners;

    /** Takes the box about {@code center}, and the vertices in the coordinates of the polytope. */
    public NearFacets(Slabs slabs, double[] center, Box box, List<Vertex> vertices) {
        this.box = box;
        dimension = slabs.dimension();
        width = Lanes.padded(dimension);
        int[] place = choose(slabs, center, vertices);
        int kept = (int) Arrays.stream(place).filter(at -> at >= 0).count();
        count = (kept + Lanes.PANEL - 1) / Lanes.PANEL * Lanes.PANEL;
        rows = new double[count * dimension];
        limits = Vectors.filled(count, 1);
        depths = new double[count];
        sizes = new double[count];
        for (int side = 0; side < place.length; side++) {
            if (place[side] >= 0) {
                store(slabs, side, center, place[side]);
            }
        }
        panels = interleaved(new Dense(count, dimension, rows), Lanes.PANEL);
        bases.replaceAll(basis -> Arrays.stream(basis).map(side -> place[side]).toArray());
        corners = new AtomicReferenceArray<>(bases.size());
    }

    /** Numbers the upper side of slab k as 2k and its lower as 2k + 1, and returns the place of each, or −1. */
    private int[] choose(Slabs slabs, double[] center, List<Vertex> vertices) {
        double[] atCenter = new double[slabs.count()];
        double[] values = new double[slabs.count()];
        double[] scratch = new double[slabs.sampleCount()];
        double[] motion = new double[slabs.count()];
        slabs.evaluate(center, atCenter, scratch);
        for (Vertex vertex : vertices) {
            Workers.checkCancelled();
            slabs.evaluate(Vectors.minus(vertex.point, center), values, scratch);
            for (int k = 0; k < values.length; k++) {
                motion[k] += values[k] * values[k];
            }
            bases.add(Arrays.stream(vertex.rows)
                    .filter(k -> k >= 0)
                    .map(k -> 2 * k + (atCenter[k] + values[k] < slabs.middle[k] ? 1 : 0))
                    .toArray());
        }
        // The distance to a side, measured by how much its row moves between the vertices.
        double[] distance = new double[2 * slabs.count()];
        for (int k = 0; k < values.length; k++) {
            double scale = 1 / (Math.sqrt(motion[k]) + Double.MIN_NORMAL);
            distance[2 * k] = (slabs.middle[k] + slabs.half[k] - atCenter[k]) * scale;
            distance[2 * k + 1] = (atCenter[k] - slabs.middle[k] + slabs.half[k]) * scale;
        }
        double[] active = bases.stream()
                .flatMapToInt(Arrays::stream)
                .mapToDouble(side -> distance[side])
                .sorted()
                .toArray();
        double farthest = active.length == 0 ? 0 : active[(int) ((1 - STRAYS) * active.length)];
        int near = 0;
        for (double value : distance) {
            near += value <= farthest ? 1 : 0;
        }
        if (near < LEAST_ROWS) {
            double[] sorted = distance.clone();
            Arrays.sort(sorted);
            farthest = sorted[Math.min(LEAST_ROWS, sorted.length) - 1];
        }
        for (int[] basis : bases) {
            for (int side : basis) {
                distance[side] = Double.NEGATIVE_INFINITY;
            }
        }
        int[] place = new int[distance.length];
        for (int side = 0, next = 0; side < place.length; side++) {
            place[side] = distance[side] <= farthest ? next++ : -1;
        }
        return place;
    }

    private void store(Slabs slabs, int side, double[] center, int at) {
        int k = side / 2;
        double sign = side % 2 == 0 ? 1 : -1;
        double[] row = new double[dimension];
        slabs.row(k, row);
        row = Vectors.scaled(sign, row);
        System.arraycopy(row, 0, rows, at * dimension, dimension);
        double[] magnitudes = Vectors.abs(row);
        double terms = Math.abs(slabs.middle[k]) + slabs.half[k] + Vectors.dot(magnitudes, Vectors.abs(center));
        limits[at] = sign * slabs.middle[k]
                + slabs.half[k]
                - Vectors.dot(row, center)
                + Rounding.gamma(dimension + 3) * terms;
        depths[at] = limits[at] - Vectors.dot(row, box.middle()) + box.swing(row);
        sizes[at] = Math.abs(limits[at]) + Vectors.dot(magnitudes, box.reach());
    }

    /** Returns the rows in groups of {@code size}, with each group written column by column. */
    private static double[] interleaved(Dense matrix, int size) {
        double[] out = new double[matrix.data().length];
        for (int k = 0; k < matrix.rows(); k++) {
            for (int j = 0; j < matrix.columns(); j++) {
                out[(k / size * matrix.columns() + j) * size + k % size] = matrix.get(k, j);
            }
        }
        return out;
    }

    /** Returns the state at a known vertex, or null if its rows do not fix a point. */
    @Nullable
    Corner corner(int vertex) {
        int[] basis = bases.get(vertex);
        if (basis.length < dimension) {
            return null;
        }
        Corner corner = corners.get(vertex);
        if (corner == null) {
            Dense all = new Dense(count, dimension, rows);
            Dense edges = Matrices.inverse(Matrices.rows(all, basis));
            double[] squares = new double[width];
            for (int at = 0; at < edges.data().length; at++) {
                squares[at % dimension] += edges.data()[at] * edges.data()[at];
            }
            double[] point = Matrices.times(edges, Vectors.pick(limits, basis));
            corner = new Corner(
                    basis,
                    interleaved(Matrices.transpose(Matrices.pad(0, edges, width - dimension)), Lanes.WIDTH),
                    squares,
                    Vectors.minus(limits, Matrices.times(all, point)));
            corners.set(vertex, corner);
        }
        return corner;
    }
}
