package org.zonoreach.app.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.zonoreach.Step;
import org.zonoreach.Trajectories;
import org.zonoreach.Witness;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.output.Headline;
import org.zonoreach.app.internal.plot.Axis;
import org.zonoreach.app.internal.plot.Chart;
import org.zonoreach.app.internal.plot.Style;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.sets.Interval;

/** Draws the first outcome's tubes and projections, with the other methods behind it. */
final class Charts {
    /** A longer tube is drawn in this many pieces, each as wide as its widest step. */
    private static final int MOST_PIECES = 400;

    private static final int MOST_BARS = 30;
    /** A wider method may stretch an axis by this many lengths on each side, and is cut off beyond. */
    private static final double ROOM_FOR_OTHERS = 1.5;

    private static final double ROOM_FOR_DATA = 0.3;
    private static final double FILLED_SETS = 5;
    /** Past this size the sums behind an outline could overflow, and the hull is drawn instead. */
    private static final double LARGEST_OUTLINE = 1e150;

    /** How much a projection shows. */
    record Detail(int steps, int samples) {
        static final Detail FULL = new Detail(31, 1500);
        static final Detail BRIEF = new Detail(11, 200);
    }

    /** A box for each step from 0. */
    private record Tube(double[][] lower, double[][] upper) {
        static Tube of(List<Interval> boxes) {
            return new Tube(
                    boxes.stream().map(Interval::lower).toArray(double[][]::new),
                    boxes.stream().map(Interval::upper).toArray(double[][]::new));
        }

        int steps() {
            return lower.length;
        }

        /** The least and the greatest value of a state from one step up to, not including, another. */
        double[] range(int state, int from, int to) {
            double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            for (int k = from; k < to; k++) {
                range[0] = Math.min(range[0], lower[k][state]);
                range[1] = Math.max(range[1], upper[k][state]);
            }
            return range;
        }

        double[][] band(int state) {
            int stride = (steps() + MOST_PIECES - 1) / MOST_PIECES;
            List<double[]> bottom = new ArrayList<>();
            List<double[]> top = new ArrayList<>();
            for (int from = 0; from < steps(); from += stride) {
                int to = Math.min(steps(), from + stride);
                double[] range = range(state, from, to);
                for (int k : new int[] {from, to - 1}) {
                    bottom.add(new double[] {k, range[0]});
                    top.add(0, new double[] {k, range[1]});
                }
            }
            bottom.addAll(top);
            return bottom.toArray(new double[0][]);
        }

        double[][] box(int step, int across, int up) {
            return Chart.box(lower[step][across], upper[step][across], lower[step][up], upper[step][up]);
        }
    }

    private final List<Outcome> outcomes;
    private final Outcome first;
    private final List<Tube> tubes = new ArrayList<>();
    private final Tube attained;
    private final Interval bounds;
    private final double[][] witness;
    private final List<double[]> samples = new ArrayList<>();

    Charts(List<Outcome> outcomes) {
        this.outcomes = outcomes;
        first = outcomes.get(0);
        for (Outcome outcome : outcomes) {
            tubes.add(Tube.of(outcome.result().steps().stream().map(Step::hull).toList()));
        }
        attained = Tube.of(first.result().steps().stream()
                .map(Step::attained)
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList());
        double[][] corners = new double[2][first.states().size()];
        for (int i = 0; i < corners[0].length; i++) {
            double[] range = tubes.get(0).range(i, 0, tubes.get(0).steps());
            corners[0][i] = range[0];
            corners[1][i] = range[1];
        }
        bounds = Interval.of(corners[0], corners[1]);
        witness = first.result().witness().map(Witness::states).orElse(new double[0][]);
        first.learning().data().ifPresent(this::sample);
    }

    private void sample(Trajectories data) {
        int stride = (data.transitions() + data.runs()) / Detail.FULL.samples() + 1;
        int seen = 0;
        for (int run = 0; run < data.runs(); run++) {
            for (double[] state : data.states(run)) {
                if (seen++ % stride == 0) {
                    samples.add(state);
                }
            }
        }
    }

    /** One state's bounds over time. */
    Chart tube(int state) {
        Chart chart = new Chart(Axis.counting("step"), Axis.of(first.states().get(state)));
        Tube own = tubes.get(0);
        chart.x().include(0, own.steps() - 1);
        fit(chart.y(), state);
        shade(chart, UnsafeRegions.NO_STATE, state);
        for (int m = tubes.size() - 1; m >= 0; m--) {
            chart.area(tubes.get(m).band(state), Layers.sets(m), "");
        }
        if (attained.steps() > 0) {
            chart.area(attained.band(state), Layers.ATTAINED, "");
        }
        for (int k = 0; own.steps() <= MOST_BARS + 1 && k < own.steps(); k++) {
            double[] range = own.range(state, k, k + 1);
            String tip = "step " + k + ": " + Digits.interval(range[0], range[1]);
            chart.area(new double[][] {{k, range[0]}, {k, range[1]}}, Layers.sets(0), tip);
        }
        double[][] path = new double[witness.length][];
        Arrays.setAll(path, k -> new double[] {k, witness[k][state]});
        addWitness(chart, path);
        return chart;
    }

    /** The bounds over time of each input that a controller applies. */
    List<Chart> inputs() {
        Tube applied = Tube.of(first.result().steps().stream()
                .map(Step::input)
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList());
        List<String> names = first.result().model().inputNames();
        double[][] witnessed = first.result().witness().map(Witness::inputs).orElse(new double[0][]);
        List<Chart> charts = new ArrayList<>();
        for (int i = 0; applied.steps() > 0 && i < names.size(); i++) {
            int input = i;
            Chart chart = new Chart(Axis.counting("step"), Axis.of(names.get(input)));
            chart.x().include(0, tubes.get(0).steps() - 1);
            chart.y().include(applied.range(input, 0, applied.steps()));
            chart.area(applied.band(input), Layers.sets(0), "");
            double[][] path = new double[witnessed.length][];
            Arrays.setAll(path, k -> new double[] {k, witnessed[k][input]});
            addWitness(chart, path);
            charts.add(chart);
        }
        return charts;
    }

    /** The sets' shadows on the plane of two states. */
    Chart projection(int across, int up, Detail detail) {
        Chart chart = new Chart(
                Axis.of(first.states().get(across)), Axis.of(first.states().get(up)));
        fit(chart.x(), across);
        fit(chart.y(), up);
        int stride = samples.size() / (detail.samples() + 1) + 1;
        double[][] dots = new double[(samples.size() + stride - 1) / stride][];
        Arrays.setAll(dots, t -> new double[] {samples.get(t * stride)[across], samples.get(t * stride)[up]});
        chart.x().includeNear(ROOM_FOR_DATA, extremes(dots, 0));
        chart.y().includeNear(ROOM_FOR_DATA, extremes(dots, 1));
        shade(chart, across, up);
        int last = tubes.get(0).steps() - 1;
        int[] shown = Headline.spread(last, detail.steps());
        for (int m = tubes.size() - 1; m >= 0; m--) {
            // The sets of a system that settles lie on one another, and together should not turn solid.
            Style style = Layers.sets(m).withFill(Layers.sets(m).fill() * Math.min(1, FILLED_SETS / shown.length));
            for (int s = shown.length - 1; s >= 0; s--) {
                if (shown[s] < tubes.get(m).steps()) {
                    String tip = (tubes.size() > 1 ? outcomes.get(m).method() + ", " : "") + "step " + shown[s];
                    chart.area(outline(m, shown[s], across, up), style, tip);
                }
            }
        }
        chart.dots(dots, Layers.DATA);
        if (attained.steps() > 0) {
            chart.area(attained.box(attained.steps() - 1, across, up), Layers.ATTAINED, "");
        }
        addWitness(
                chart,
                Arrays.stream(witness).map(x -> new double[] {x[across], x[up]}).toArray(double[][]::new));
        for (int k : Headline.spread(last, 2)) {
            double[][] box = tubes.get(0).box(k, across, up);
            double[] above = {box[2][0] / 2 + box[3][0] / 2, box[2][1]};
            chart.text("step " + k, above, Style.line(Layers.sets(0).layer(), Layers.ATTAINED.colour(), 11));
        }
        return chart;
    }

    private double[][] outline(int method, int step, int across, int up) {
        double[][] box = tubes.get(method).box(step, across, up);
        boolean huge = Arrays.stream(box).flatMapToDouble(Arrays::stream).anyMatch(v -> Math.abs(v) > LARGEST_OUTLINE);
        return huge ? box : outcomes.get(method).result().steps().get(step).outline(across, up);
    }

    private static double[] extremes(double[][] points, int coordinate) {
        double[] sorted = Arrays.stream(points)
                .mapToDouble(point -> point[coordinate])
                .sorted()
                .toArray();
        return sorted.length == 0 ? sorted : new double[] {sorted[0], sorted[sorted.length - 1]};
    }

    private void fit(Axis axis, int state) {
        axis.include(bounds.lower()[state], bounds.upper()[state]);
        for (double[] point : witness) {
            axis.include(point[state]);
        }
        axis.approach(
                ROOM_FOR_OTHERS,
                tubes.stream()
                        .flatMapToDouble(tube -> Arrays.stream(tube.range(state, 0, tube.steps())))
                        .toArray());
    }

    private void shade(Chart chart, int across, int up) {
        UnsafeRegions regions = new UnsafeRegions(first.question(), bounds, across, up);
        regions.bringIntoView(chart);
        regions.shade(chart);
    }

    private static void addWitness(Chart chart, double[][] path) {
        if (path.length > 0) {
            chart.line(path, Layers.WITNESS);
            chart.dots(new double[][] {path[path.length - 1]}, Layers.WITNESS.withWidth(8));
        }
    }
}
