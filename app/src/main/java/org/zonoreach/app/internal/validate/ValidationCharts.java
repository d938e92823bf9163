package org.zonoreach.app.internal.validate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.plot.Axis;
import org.zonoreach.app.internal.plot.Chart;
import org.zonoreach.app.internal.plot.Key;
import org.zonoreach.app.internal.plot.Key.Shape;
import org.zonoreach.app.internal.plot.Style;
import org.zonoreach.app.internal.report.Layers;
import org.zonoreach.sets.Interval;

/** Draws a validation: coverage and width by step, and single stretches in their tubes. */
final class ValidationCharts {
    static final int MOST_TUBES = 3;

    /** With more states, their widths share one colour. */
    private static final int NAMED_STATES = 4;

    private static final int MOST_DOTS = 60;

    private static final Style INSIDE = Style.line("inside", 0x1f2937, 2);
    private static final Style CLAIMED = Style.line("claimed", 0x5b6472, 1.2).withDashes();
    private static final Style LOGGED = Style.line("logged", 0x1f2937, 1.5);
    private static final Style MISS = Style.line("miss", Layers.WITNESS.colour(), 8);

    private final Validation validation;
    private final List<String> states;

    ValidationCharts(Validation validation) {
        this.validation = validation;
        states = validation.model().stateNames();
    }

    Chart coverage() {
        Chart chart = new Chart(Axis.counting("steps ahead"), Axis.of("% in the set"));
        int last = validation.ahead().size();
        chart.y().include(98, 100);
        validation.model().diagnostics().calibration().ifPresent(calibration -> {
            double[][] level = points(1, last, k -> 100 * calibration.coverage());
            chart.include(level);
            chart.line(level, CLAIMED);
        });
        trace(chart, INSIDE, points(1, last, k -> {
            Validation.Count count = validation.ahead().get(k - 1).count();
            return 100.0 * count.contained() / count.total();
        }));
        return chart;
    }

    Chart width() {
        Chart chart = new Chart(Axis.counting("steps ahead"), Axis.of("width, as a share of the logged range"));
        chart.y().include(0);
        List<Coverage> ahead = validation.ahead();
        IntStream.range(0, states.size())
                .filter(i -> validation.range().span(i) > 0)
                .forEach(i -> trace(
                        chart,
                        widthStyle(i),
                        points(
                                1,
                                ahead.size(),
                                k -> ahead.get(k - 1).meanWidth(i)
                                        / validation.range().span(i))));
        return chart;
    }

    private Style widthStyle(int state) {
        int place = states.size() <= NAMED_STATES ? state : 0;
        return Style.line("width" + place, Layers.sets(place).colour(), 2);
    }

    /** A chart for each state, or for those whose readings get furthest out. */
    List<Chart> tubes(Stretch stretch) {
        return IntStream.range(0, states.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -furthest(stretch, i)))
                .limit(MOST_TUBES)
                .sorted()
                .map(i -> tube(stretch, i))
                .toList();
    }

    private static double furthest(Stretch stretch, int state) {
        return IntStream.rangeClosed(1, stretch.checks().size())
                .mapToDouble(k -> distance(stretch, k, state))
                .max()
                .orElse(0);
    }

    /** From the hull's middle, in half-widths. */
    private static double distance(Stretch stretch, int step, int state) {
        Interval hull = hull(stretch, step);
        return Math.abs(reading(stretch, step, state) - hull.center()[state])
                / Math.max(Double.MIN_NORMAL, hull.radius()[state]);
    }

    private Chart tube(Stretch stretch, int state) {
        Chart chart = new Chart(Axis.counting("step"), Axis.of(states.get(state)));
        int last = stretch.checks().size();
        List<double[]> band = new ArrayList<>();
        band.add(new double[] {0, reading(stretch, 0, state)});
        for (int k = 1; k <= last; k++) {
            band.add(new double[] {k, hull(stretch, k).lower()[state]});
        }
        for (int k = last; k >= 1; k--) {
            band.add(new double[] {k, hull(stretch, k).upper()[state]});
        }
        double[][] outline = band.toArray(double[][]::new);
        chart.include(outline);
        chart.area(outline, Layers.sets(0), "");
        int earliest = -Math.min(validation.model().lags() - 1, stretch.start().steps());
        trace(chart, LOGGED, points(earliest, stretch.start().steps(), k -> reading(stretch, k, state)));
        chart.dots(
                IntStream.rangeClosed(1, last)
                        .filter(k -> distance(stretch, k, state) > 1
                                || stretch.checks()
                                        .get(k - 1)
                                        .miss()
                                        .filter(miss -> miss.state() == state)
                                        .isPresent())
                        .mapToObj(k -> new double[] {k, reading(stretch, k, state)})
                        .toArray(double[][]::new),
                MISS);
        return chart;
    }

    private static Interval hull(Stretch stretch, int step) {
        return stretch.checks().get(step - 1).hull();
    }

    private static double reading(Stretch stretch, int step, int state) {
        return stretch.start().run().x()[stretch.start().row() + step][state];
    }

    private static double[][] points(int from, int to, IntToDoubleFunction value) {
        return IntStream.rangeClosed(from, to)
                .mapToObj(k -> new double[] {k, value.applyAsDouble(k)})
                .toArray(double[][]::new);
    }

    private static void trace(Chart chart, Style style, double[][] points) {
        chart.include(points);
        chart.line(points, style);
        if (points.length <= MOST_DOTS) {
            chart.dots(points, style.withWidth(4));
        }
    }

    /** The keys of what these charts show. */
    List<Key> keys(List<Chart> charts) {
        List<Key> keys = new ArrayList<>(List.of(
                new Key("in the set", INSIDE, Shape.LINE),
                new Key("asked for, of whole stretches", CLAIMED, Shape.LINE),
                new Key("predicted sets", Layers.sets(0), Shape.AREA),
                new Key("held-out readings", LOGGED, Shape.LINE),
                new Key("outside the set", MISS.withWidth(5), Shape.DOTS)));
        if (states.size() > NAMED_STATES) {
            keys.add(new Key("width of each state", widthStyle(0), Shape.LINE));
        } else {
            for (int i = 0; i < states.size(); i++) {
                keys.add(new Key("width of " + states.get(i), widthStyle(i), Shape.LINE));
            }
        }
        return Layers.shown(keys, charts);
    }
}
