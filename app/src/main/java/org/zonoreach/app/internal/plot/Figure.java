package org.zonoreach.app.internal.plot;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.zonoreach.app.internal.plot.Surface.Placement;

/** A picture file: a title, a legend, and charts in a grid. */
public final class Figure {
    private static final Style PAPER = Style.area("", 0xffffff, 1, 0);
    private static final Style TITLE = Chart.LABEL.withWidth(15);
    private static final Style LEGEND = Chart.LABEL.withWidth(12);
    private static final int MARGIN = 16;
    private static final int TITLE_HEIGHT = 28;
    private static final int LEGEND_ROW = 22;

    private final String title;
    private final List<Key> legend;
    private final List<Chart> charts;
    private final int columns;
    private final int chartWidth;
    private final int chartHeight;

    /** Takes at least one chart. */
    public Figure(String title, List<Key> legend, List<Chart> charts) {
        this.title = title;
        this.legend = List.copyOf(legend);
        this.charts = List.copyOf(charts);
        int count = charts.size();
        columns = count <= 3 ? count : (int) Math.ceil(Math.sqrt(count));
        chartWidth = count == 1 ? 720 : count == 2 || count == 4 ? 500 : 380;
        chartHeight = count == 1 ? 460 : count == 2 ? 380 : count <= 4 ? 320 : 250;
    }

    public void writeSvg(OutputStream out) throws IOException {
        SvgSurface surface = new SvgSurface(width(), height(), title);
        draw(surface);
        out.write((surface.finish() + "\n").getBytes(StandardCharsets.UTF_8));
    }

    public void writePng(OutputStream out) throws IOException {
        PngSurface surface = new PngSurface(width(), height());
        draw(surface);
        surface.write(out);
    }

    private int width() {
        return 2 * MARGIN + columns * chartWidth;
    }

    private int height() {
        return chartsTop() + (charts.size() + columns - 1) / columns * chartHeight + MARGIN / 2;
    }

    private int chartsTop() {
        List<double[]> places = legendPlaces();
        return places.isEmpty() ? MARGIN + TITLE_HEIGHT : (int) places.get(places.size() - 1)[1] + LEGEND_ROW;
    }

    /** The top left corner of each key, in rows that wrap. */
    private List<double[]> legendPlaces() {
        List<double[]> places = new ArrayList<>();
        double x = MARGIN;
        double y = MARGIN + TITLE_HEIGHT;
        for (Key key : legend) {
            double needed = Key.WIDTH + 6 + Surface.widthOf(key.label(), LEGEND.width());
            if (x > MARGIN && x + needed > width() - MARGIN) {
                x = MARGIN;
                y += LEGEND_ROW;
            }
            places.add(new double[] {x, y});
            x += needed + 14;
        }
        return places;
    }

    private void draw(Surface surface) {
        surface.area(Chart.box(0, width(), 0, height()), PAPER, "");
        String heading = Surface.fitted(title, TITLE.width(), width() - 2 * MARGIN);
        surface.text(heading, MARGIN, MARGIN + TITLE.width(), Placement.AFTER, TITLE);
        List<double[]> places = legendPlaces();
        for (int i = 0; i < legend.size(); i++) {
            double[] at = places.get(i);
            legend.get(i).draw(surface, at[0], at[1]);
            surface.text(legend.get(i).label(), at[0] + Key.WIDTH + 6, at[1] + Key.HEIGHT - 3, Placement.AFTER, LEGEND);
        }
        int top = chartsTop();
        for (int i = 0; i < charts.size(); i++) {
            int row = i / columns;
            charts.get(i)
                    .draw(surface, MARGIN + i % columns * chartWidth, top + row * chartHeight, chartWidth, chartHeight);
        }
    }
}
