package org.zonoreach.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;

/** The vertices of sets in the plane, anticlockwise. */
final class Outlines {

    /** A point nearer than this share of the hull to an edge is not a new vertex. */
    private static final double FLAT = 10 * Tolerance.BOUNDARY;

    private Outlines() {}

    static double[][] projection(int dimension, int first, int second) {
        return new double[][] {
            Vectors.unit(dimension, Objects.checkIndex(first, dimension)),
            Vectors.unit(dimension, Objects.checkIndex(second, dimension))
        };
    }

    /** Walks along the generators in order of their angle, and back. */
    static double[][] ofZonotope(Zonotope plane) {
        double[][] edges = plane.mergeParallel().generators();
        double[] corner = new double[2];
        for (int j = 0; j < edges.length; j++) {
            if (edges[j][0] < 0 || (edges[j][0] == 0 && edges[j][1] < 0)) {
                edges[j] = Vectors.scaled(-1, edges[j]);
            }
            Vectors.addScaled(corner, -1, edges[j]);
        }
        Arrays.sort(edges, Comparator.comparingDouble(edge -> edge[1] / Math.abs(edge[0])));
        double[][] vertices = new double[Math.max(1, 2 * edges.length)][];
        vertices[0] = corner;
        for (int v = 1; v < vertices.length; v++) {
            vertices[v] = vertices[v - 1].clone();
            Vectors.addScaled(vertices[v], v <= edges.length ? 2 : -2, edges[(v - 1) % edges.length]);
        }
        return moved(vertices, plane.center);
    }

    /** An outline is found about the origin, since a far center would round away its smaller edges. */
    private static double[][] moved(double[][] vertices, double[] center) {
        return Arrays.stream(vertices)
                .map(vertex -> Vectors.plus(center, vertex))
                .toArray(double[][]::new);
    }

    static double[][] ofConstrained(ConstrainedZonotope plane) {
        Zonotope base = plane.unconstrained();
        Zonotope centered = new Zonotope(new double[2], base.generatorRows());
        return moved(push(new ConstrainedZonotope(centered, plane.factors)), base.center);
    }

    /** Pushes each edge outwards with a linear program until none moves: two programs for each vertex. */
    private static double[][] push(ConstrainedZonotope plane) {
        double[] scale = plane.unconstrained().radius.clone();
        Arrays.setAll(scale, i -> scale[i] > 0 ? scale[i] : 1);
        double[] first = plane.extremePoint(new double[] {-1 / scale[0], 0});
        double[] second = plane.extremePoint(new double[] {1 / scale[0], 0});
        if (second[0] - first[0] <= FLAT * scale[0]) {
            first = plane.extremePoint(new double[] {0, -1 / scale[1]});
            second = plane.extremePoint(new double[] {0, 1 / scale[1]});
            return second[1] - first[1] <= FLAT * scale[1] ? new double[][] {first} : new double[][] {first, second};
        }
        List<double[]> vertices = new ArrayList<>(List.of(first, second));
        int at = 0;
        while (at < vertices.size()) {
            double[] from = vertices.get(at);
            double[] outward = outward(from, vertices.get((at + 1) % vertices.size()), scale);
            double[] candidate = plane.extremePoint(outward);
            if (Vectors.dot(outward, Vectors.minus(candidate, from)) > FLAT) {
                vertices.add(at + 1, candidate);
            } else {
                at++;
            }
        }
        for (int v = vertices.size() - 1; v >= 0 && vertices.size() > 2; v--) {
            double[] before = vertices.get((v + vertices.size() - 1) % vertices.size());
            double[] outward = outward(before, vertices.get((v + 1) % vertices.size()), scale);
            if (Vectors.dot(outward, Vectors.minus(vertices.get(v), before)) <= FLAT) {
                vertices.remove(v);
            }
        }
        return vertices.toArray(new double[0][]);
    }

    /** Returns the edge's outer normal, of unit length once the axes are divided by {@code scale}. */
    private static double[] outward(double[] from, double[] to, double[] scale) {
        double dx = (to[0] - from[0]) / scale[0];
        double dy = (to[1] - from[1]) / scale[1];
        double length = Math.hypot(dx, dy);
        return new double[] {dy / length / scale[0], -dx / length / scale[1]};
    }
}
