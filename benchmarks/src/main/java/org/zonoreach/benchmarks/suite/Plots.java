package org.zonoreach.benchmarks.suite;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.benchmarks.Table;
import org.zonoreach.benchmarks.Workloads;
import org.zonoreach.benchmarks.jmh.Methods;

/** The pictures in docs/, drawn from whichever results a folder has. */
final class Plots {

    private static final int WIDTH = 520;
    private static final int HEIGHT = 380;

    /** Okabe and Ito's colours, fixed by name so that panels agree. */
    private static final Map<String, Integer> COLOURS = Map.of(
            "scalar",
            0x777777,
            "plain",
            0x56B4E9,
            "simd",
            0x0072B2,
            "nd4j",
            0xE69F00,
            "cuda",
            0x009E73,
            "auto",
            0xD55E00,
            "zonotope",
            0xE69F00,
            "constrained",
            0x009E73,
            "tight",
            0x0072B2);

    private Plots() {}

    static void draw(Path results, Path folder) {
        List<XYChart> panels = new ArrayList<>();
        addCrossover(panels, Score.read(results, Suite.SPREAD), "Fused sum", "states", "States");
        addCrossover(panels, Score.read(results, Suite.PRODUCT), "Dense product and reduction", "states", "States");
        addCrossover(panels, Score.read(results, Suite.GRAM), "Gram matrix", "states", "States");
        addCrossover(
                panels,
                Score.read(results, Suite.STARTUP),
                "A job in a new JVM",
                "millions",
                "Millions of multiplications");
        write(panels, folder.resolve("crossovers.png"));
        List<Score> tradeoff = Score.read(results, Suite.TRADEOFF);
        if (!tradeoff.isEmpty()) {
            write(
                    List.of(widthAgainst(tradeoff, true), widthAgainst(tradeoff, false)),
                    folder.resolve("width-against-time.png"));
        }
    }

    private static void addCrossover(
            List<XYChart> panels, List<Score> scores, String title, String parameter, String axis) {
        if (scores.isEmpty()) {
            return;
        }
        XYChart chart = chart(title, axis, "Time");
        chart.getStyler().setYAxisTickLabelsFormattingFunction(Plots::timeTick);
        addLines(chart, scores, "backend", parameter, score -> number(score, parameter), Score::seconds);
        panels.add(chart);
    }

    private static XYChart widthAgainst(List<Score> scores, boolean time) {
        String title = time ? "Width against time, a dot for each order" : "Width against order";
        XYChart chart = chart(title, time ? "Time" : "Order", "Mean width at step " + Suite.TRADEOFF_STEPS);
        if (time) {
            chart.getStyler().setXAxisTickLabelsFormattingFunction(Plots::timeTick);
        }
        addLines(
                chart,
                scores,
                "problem",
                "order",
                time ? Score::seconds : score -> number(score, "order"),
                Plots::width);
        return chart;
    }

    /** Widths are the same on every run, so they are computed here and not stored. */
    private static double width(Score score) {
        Methods benchmark = new Methods();
        benchmark.problem = score.parameter("problem");
        benchmark.order = (int) number(score, "order");
        benchmark.steps = (int) number(score, "steps");
        benchmark.prepare();
        return Workloads.meanWidth(benchmark.reach().last().hull());
    }

    private static void addLines(
            XYChart chart,
            List<Score> scores,
            String lineBy,
            String along,
            ToDoubleFunction<Score> x,
            ToDoubleFunction<Score> y) {
        Map<String, List<Score>> lines = scores.stream()
                .sorted(Comparator.comparingDouble(score -> number(score, along)))
                .collect(Collectors.groupingBy(
                        score -> lineName(score.parameter(lineBy)), LinkedHashMap::new, Collectors.toList()));
        lines.forEach((name, points) -> {
            Color colour = new Color(COLOURS.getOrDefault(name, 0));
            chart.addSeries(
                            name,
                            points.stream().mapToDouble(x).toArray(),
                            points.stream().mapToDouble(y).toArray())
                    .setMarker(SeriesMarkers.CIRCLE)
                    .setMarkerColor(colour)
                    .setLineColor(colour);
        });
    }

    private static XYChart chart(String title, String x, String y) {
        XYChart chart = new XYChartBuilder()
                .width(WIDTH)
                .height(HEIGHT)
                .title(title)
                .xAxisTitle(x)
                .yAxisTitle(y)
                .build();
        chart.getStyler().setXAxisLogarithmic(true).setYAxisLogarithmic(true);
        chart.getStyler()
                .setXAxisTickLabelsFormattingFunction(Plots::tick)
                .setYAxisTickLabelsFormattingFunction(Plots::tick);
        chart.getStyler()
                .setChartBackgroundColor(Color.WHITE)
                .setLegendPosition(Styler.LegendPosition.OutsideS)
                .setLegendLayout(Styler.LegendLayout.Horizontal)
                .setLegendBorderColor(Color.WHITE);
        chart.getStyler().setPlotGridLinesColor(new Color(0xEEEEEE));
        return chart;
    }

    private static void write(List<XYChart> panels, Path file) {
        if (panels.isEmpty()) {
            return;
        }
        BufferedImage image =
                new BufferedImage(2 * WIDTH, (panels.size() + 1) / 2 * HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        for (int i = 0; i < panels.size(); i++) {
            graphics.drawImage(BitmapEncoder.getBufferedImage(panels.get(i)), i % 2 * WIDTH, i / 2 * HEIGHT, null);
        }
        graphics.dispose();
        AtomicFile.write(file, out -> ImageIO.write(image, "png", out));
    }

    private static String lineName(String parameter) {
        return parameter.equals(Suite.DENSE) ? "dense product" : parameter.replaceFirst(".*/", "");
    }

    private static double number(Score score, String parameter) {
        return Double.parseDouble(score.parameter(parameter));
    }

    private static String tick(double value) {
        return withoutTrailingZeros(Table.number(value));
    }

    private static String timeTick(double seconds) {
        return withoutTrailingZeros(Table.time(seconds));
    }

    private static String withoutTrailingZeros(String text) {
        return text.replaceFirst("(\\.\\d*[1-9])0+\\b|\\.0+\\b", "$1");
    }
}
