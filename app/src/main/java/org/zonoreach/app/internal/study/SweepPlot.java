package org.zonoreach.app.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.plot.Axis;
import org.zonoreach.app.internal.plot.Chart;
import org.zonoreach.app.internal.plot.Figure;
import org.zonoreach.app.internal.plot.Key;
import org.zonoreach.app.internal.plot.Style;

/**
 * Width, time and containment against one parameter, with a curve for each value of a second. The other parameters
 * make each point a mean, with a band from the least to the most. Takes the same memory for any number of jobs.
 */
final class SweepPlot {
    private static final int BINS = 200;
    private static final int MOST_DOTS = 40;
    private static final int LONGEST_LABEL = 60;
    private static final int[] COLOURS = {0x2563eb, 0xd97706, 0x059669, 0xdc2626, 0x7c3aed, 0x0891b2, 0xdb2777, 0x4b5563
    };
    private static final int NONE = -1;

    private record Measure(String key, String label, boolean isShare) {}

    /** The jobs of one curve that fall in one bin. */
    private record Point(DoubleSummaryStatistics places, DoubleSummaryStatistics values) {}

    private final String title;
    private final JobGrid grid;
    private final int along;
    private final int curves;
    private final SweepAxis axis;
    private final List<Measure> measures = new ArrayList<>();
    /** By measure, then curve, then bin. */
    private final List<List<SortedMap<Integer, Point>>> points = new ArrayList<>();

    private int failed;

    SweepPlot(Study study) {
        title = String.valueOf(Path.of(study.name()).getFileName());
        grid = study.grid();
        List<Parameter> parameters = grid.parameters();
        List<SweepAxis> axes = parameters.stream().map(SweepAxis::new).toList();
        List<Integer> varied = IntStream.range(0, parameters.size())
                .filter(p -> parameters.get(p).size() > 1)
                .boxed()
                .sorted(Comparator.comparing((Integer p) -> isSeed(parameters.get(p)))
                        .thenComparing(p -> !axes.get(p).isNumeric())
                        .thenComparing(p -> -parameters.get(p).size()))
                .toList();
        along = varied.isEmpty() ? NONE : varied.get(0);
        axis = along == NONE ? new SweepAxis(Parameter.problems(List.of(title))) : axes.get(along);
        curves = varied.stream()
                .skip(1)
                .filter(p -> !isSeed(parameters.get(p)) && parameters.get(p).size() <= COLOURS.length)
                .min(Comparator.comparing(p -> axes.get(p).isNumeric()))
                .orElse(NONE);
        measures.add(new Measure("width.mean", "mean width at the last step", false));
        measures.add(new Measure("timing.seconds", "seconds", false));
        if (study.isSimulated()) {
            measures.add(new Measure("truth.contained", "share that contains the truth", true));
        }
        for (int m = 0; m < measures.size(); m++) {
            points.add(Stream.<SortedMap<Integer, Point>>generate(TreeMap::new)
                    .limit(curves == NONE ? 1 : parameters.get(curves).size())
                    .toList());
        }
    }

    private static boolean isSeed(Parameter parameter) {
        return parameter.name().equals("seed");
    }

    void add(ResultRow row) {
        if (!row.text("status").equals("ok")) {
            failed++;
            return;
        }
        int job = row.job();
        double place = axis.place(along == NONE ? 0 : grid.index(job, along));
        for (int m = 0; m < measures.size(); m++) {
            double value = row.number(measures.get(m).key());
            if (Double.isFinite(value)) {
                Point point = points.get(m)
                        .get(curves == NONE ? 0 : grid.index(job, curves))
                        .computeIfAbsent(
                                axis.bin(place, BINS),
                                bin -> new Point(new DoubleSummaryStatistics(), new DoubleSummaryStatistics()));
                point.places().accept(place);
                point.values().accept(value);
            }
        }
    }

    Figure figure() {
        List<Key> legend = new ArrayList<>();
        for (int c = 0; curves != NONE && c < points.get(0).size(); c++) {
            Parameter parameter = grid.parameters().get(curves);
            String label = parameter.name() + " = " + SummaryCsv.label(parameter.value(c));
            legend.add(new Key(
                    label.length() > LONGEST_LABEL ? label.substring(0, LONGEST_LABEL) + "…" : label,
                    Style.line("", COLOURS[c], 2),
                    Key.Shape.LINE));
        }
        if (points.get(0).stream()
                .flatMap(curve -> curve.values().stream())
                .anyMatch(point -> point.values().getCount() > 1)) {
            legend.add(new Key("least to most, around the mean", Style.area("", 0x4b5563, 0.15, 0), Key.Shape.AREA));
        }
        return new Figure(
                title + ": " + Digits.count(grid.jobs(), "job")
                        + (failed == 0 ? "" : ", without the " + failed + " that failed or overflowed"),
                legend,
                IntStream.range(0, measures.size()).mapToObj(this::chart).toList());
    }

    private Chart chart(int m) {
        Measure measure = measures.get(m);
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        points.get(m).forEach(curve -> curve.values().forEach(point -> all.combine(point.values())));
        boolean logarithmic = all.getMin() > 0 && all.getMax() >= SweepAxis.WIDE_RATIO * all.getMin();
        DoubleUnaryOperator scale = logarithmic ? Math::log10 : value -> value;
        Chart chart = new Chart(axis.axis(), Axis.of((logarithmic ? "log10 of " : "") + measure.label()));
        if (!logarithmic) {
            chart.y().include(0, measure.isShare() ? 1 : 0);
        }
        for (int c = 0; c < points.get(m).size(); c++) {
            Collection<Point> curve = points.get(m).get(c).values();
            double[][] means = trace(curve, values -> scale.applyAsDouble(values.getAverage()));
            chart.include(means);
            if (!measure.isShare()) {
                band(
                        chart,
                        trace(curve, values -> scale.applyAsDouble(values.getMin())),
                        trace(curve, values -> scale.applyAsDouble(values.getMax())),
                        COLOURS[c]);
            }
            if (axis.isNumeric()) {
                chart.line(means, Style.line("", COLOURS[c], 2));
            }
            if (!axis.isNumeric() || means.length <= MOST_DOTS) {
                chart.dots(means, Style.line("", COLOURS[c], 6));
            }
        }
        return chart;
    }

    private static double[][] trace(Collection<Point> curve, ToDoubleFunction<DoubleSummaryStatistics> height) {
        return curve.stream()
                .map(point -> new double[] {point.places().getAverage(), height.applyAsDouble(point.values())})
                .toArray(double[][]::new);
    }

    private void band(Chart chart, double[][] least, double[][] most, int colour) {
        chart.include(least);
        chart.include(most);
        if (axis.isNumeric() && least.length > 1) {
            List<double[]> outline = new ArrayList<>(List.of(most));
            Collections.reverse(outline);
            outline.addAll(List.of(least));
            chart.area(outline.toArray(double[][]::new), Style.area("", colour, 0.15, 0), "");
        } else {
            for (int i = 0; i < least.length; i++) {
                chart.line(new double[][] {least[i], most[i]}, Style.line("", colour, 1));
            }
        }
    }
}
