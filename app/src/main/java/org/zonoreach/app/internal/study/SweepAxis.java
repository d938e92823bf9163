package org.zonoreach.app.internal.study;

import java.util.DoubleSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.plot.Axis;
import tools.jackson.databind.JsonNode;

/** Where a parameter's values go along a chart: at their own size if they have one, and otherwise at 1, 2, 3. */
final class SweepAxis {
    /** Values that span this ratio are drawn by their logarithm. */
    static final double WIDE_RATIO = 200;

    private static final int MOST_NAMED = 4;

    private final Parameter parameter;
    private final boolean numeric;
    private final boolean whole;
    private final boolean logarithmic;
    private final double least;
    private final double most;

    SweepAxis(Parameter parameter) {
        this.parameter = parameter;
        DoubleSummaryStatistics sizes = sizes().summaryStatistics();
        numeric = sizes.getMin() < sizes.getMax() && Double.isFinite(sizes.getMax() - sizes.getMin());
        double middle = size(parameter.value(parameter.size() / 2));
        logarithmic = numeric
                && sizes.getMin() > 0
                && sizes.getMax() >= WIDE_RATIO * sizes.getMin()
                && middle < sizes.getMax() / 4;
        whole = !numeric || (!logarithmic && sizes().allMatch(size -> size == Math.rint(size)));
        least = numeric ? scaled(sizes.getMin()) : 1;
        most = numeric ? scaled(sizes.getMax()) : parameter.size();
    }

    private DoubleStream sizes() {
        return IntStream.range(0, parameter.size()).mapToDouble(i -> size(parameter.value(i)));
    }

    /** A number, or the largest in a list or a table of one key; otherwise NaN. */
    private static double size(JsonNode value) {
        if (value.isNumber()) {
            return value.numberValue().doubleValue();
        }
        boolean sized = value.isArray() || value.size() == 1;
        return sized ? value.valueStream().mapToDouble(SweepAxis::size).max().orElse(Double.NaN) : Double.NaN;
    }

    private double scaled(double size) {
        return logarithmic ? Math.log10(size) : size;
    }

    boolean isNumeric() {
        return numeric;
    }

    double place(int index) {
        return numeric ? scaled(size(parameter.value(index))) : index + 1;
    }

    /** Which of {@code bins} equal parts of the axis a place is in. */
    int bin(double place, int bins) {
        return most > least ? Math.min(bins - 1, (int) ((place - least) / (most - least) * bins)) : 0;
    }

    Axis axis() {
        String label = (logarithmic ? "log10 of " : "") + parameter.name();
        if (numeric) {
            label += parameter.value(0).isNumber() ? "" : " (largest entry)";
        } else if (parameter.size() > MOST_NAMED) {
            label += ", in the study's order";
        } else {
            label += IntStream.range(0, parameter.size())
                    .mapToObj(i -> (i + 1) + " = " + SummaryCsv.label(parameter.value(i)))
                    .collect(Collectors.joining(", ", ": ", ""));
        }
        Axis axis = whole ? Axis.counting(label) : Axis.of(label);
        axis.include(least, most);
        return axis;
    }
}
