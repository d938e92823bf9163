package org.zonoreach.app.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.app.internal.plot.Axis;
import org.zonoreach.app.internal.plot.Chart;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;

/**
 * Shades what a safety requirement forbids, in a chart of one or two states.
 *
 * <p>The states that are not shown range over the sets' bounds. A point is drawn as unsafe if it is so for all their
 * values, and as maybe unsafe if it can be so for some.
 */
final class UnsafeRegions {
    /** For the horizontal axis of a tube. */
    static final int NO_STATE = -1;

    /** A boundary this many chart lengths from the sets is brought into view. */
    private static final double NEAR = 1;

    /** {@code normal · shown + rest ≤ offset}, where the hidden states put the rest between least and most. */
    private record Row(double[] normal, double offset, double least, double most) {
        boolean isShown() {
            return normal[0] != 0 || normal[1] != 0;
        }

        double[][] below(double rest, double[][] polygon) {
            return clipped(1, offset - rest, polygon);
        }

        double[][] above(double rest, double[][] polygon) {
            return clipped(-1, rest - offset, polygon);
        }

        private double[][] clipped(int sign, double bound, double[][] polygon) {
            if (!Double.isFinite(bound) || polygon.length == 0) {
                return bound > 0 ? polygon : new double[0][];
            }
            double[][] normals = {{sign * normal[0], sign * normal[1]}};
            return HalfSpaces.of(normals, new double[] {bound}).clip(polygon);
        }
    }

    private final List<Row> stayIn = new ArrayList<>();
    private final List<List<Row>> avoid = new ArrayList<>();

    UnsafeRegions(Question question, Interval bounds, int across, int up) {
        for (HalfSpaces region : question.stayIn()) {
            stayIn.addAll(rows(region, bounds, across, up));
        }
        stayIn.removeIf(row -> !row.isShown());
        for (HalfSpaces region : question.avoid()) {
            avoid.add(rows(region, bounds, across, up));
        }
        avoid.removeIf(rows -> rows.stream().noneMatch(Row::isShown));
    }

    private static List<Row> rows(HalfSpaces region, Interval bounds, int across, int up) {
        double[][] normals = region.normals();
        double[] offsets = region.offsets();
        double[] lower = bounds.lower();
        double[] upper = bounds.upper();
        List<Row> rows = new ArrayList<>();
        for (int r = 0; r < offsets.length; r++) {
            double least = 0;
            double most = 0;
            for (int i = 0; i < lower.length; i++) {
                if (i != across && i != up) {
                    least += Math.min(normals[r][i] * lower[i], normals[r][i] * upper[i]);
                    most += Math.max(normals[r][i] * lower[i], normals[r][i] * upper[i]);
                }
            }
            double[] shown = {across == NO_STATE ? 0 : normals[r][across], normals[r][up]};
            rows.add(new Row(shown, offsets[r], least, most));
        }
        return rows;
    }

    /** Widens the axes to the boundaries that are parallel to one of them and near. */
    void bringIntoView(Chart chart) {
        List<Row> rows = new ArrayList<>(stayIn);
        avoid.forEach(rows::addAll);
        List<Axis> axes = List.of(chart.x(), chart.y());
        for (int a = 0; a < 2; a++) {
            int along = a;
            axes.get(a)
                    .includeNear(
                            NEAR,
                            rows.stream()
                                    .filter(row -> row.normal()[along] != 0 && row.normal()[1 - along] == 0)
                                    .mapToDouble(row -> (row.offset() - row.least()) / row.normal()[along])
                                    .toArray());
        }
    }

    /** Call it once the axes are final. */
    void shade(Chart chart) {
        for (List<Row> region : avoid) {
            double[][] sure = chart.view();
            double[][] maybe = chart.view();
            for (Row row : region) {
                sure = row.below(row.most(), sure);
                maybe = row.below(row.least(), maybe);
            }
            if (region.stream().anyMatch(row -> row.least() < row.most())) {
                chart.area(maybe, Layers.MAYBE_UNSAFE, "");
            }
            chart.area(sure, Layers.UNSAFE, "");
        }
        for (Row row : stayIn) {
            if (row.least() < row.most()) {
                chart.area(row.above(row.most(), chart.view()), Layers.MAYBE_UNSAFE, "");
            }
        }
        for (Row row : stayIn) {
            chart.area(row.above(row.least(), chart.view()), Layers.UNSAFE, "");
        }
    }
}
