package org.zonoreach.app.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.app.internal.plot.Axis.Tick;
import org.zonoreach.app.internal.plot.Surface.Placement;
import org.zonoreach.sets.HalfSpaces;

/** Marks between two axes, drawn in the order in which they are added. What the axes do not include is cut off. */
public final class Chart {
    static final Style LABEL = Style.line("", 0x1f2937, 13);

    private static final Style TICK = Style.line("", 0x5b6472, 11);
    private static final Style GRID = Style.line("", 0xe9ecf1, 1);
    private static final Style FRAME = Style.area("", 0xc3c9d4, 0, 1);
    private static final double TOP = 8;
    private static final double BOTTOM = 42;
    private static final double LABEL_COLUMN = 24;
    /** A vertex nearer than this many pixels to the last one is left out. */
    private static final double SAME_PLACE = 0.5;

    private enum Kind {
        AREA,
        LINE,
        DOTS,
        TEXT
    }

    private record Mark(Kind kind, double[][] points, Style style, String text) {}

    private final Axis x;
    private final Axis y;
    private final List<Mark> marks = new ArrayList<>();

    public Chart(Axis x, Axis y) {
        this.x = x;
        this.y = y;
    }

    public Axis x() {
        return x;
    }

    public Axis y() {
        return y;
    }

    /** Makes both axes hold these points. */
    public void include(double[][] points) {
        for (double[] point : points) {
            x.include(point[0]);
            y.include(point[1]);
        }
    }

    /** The corners of what is in view, anticlockwise. */
    public double[][] view() {
        return box(x.low(), x.high(), y.low(), y.high());
    }

    public static double[][] box(double left, double right, double bottom, double top) {
        return new double[][] {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
    }

    /** Adds a polygon, which may be a segment or a point. A page shows {@code tip} when the pointer is on it. */
    public void area(double[][] polygon, Style style, String tip) {
        marks.add(new Mark(Kind.AREA, polygon, style, tip));
    }

    /** Adds a line through points that are in view. */
    public void line(double[][] points, Style style) {
        marks.add(new Mark(Kind.LINE, points, style, ""));
    }

    public void dots(double[][] points, Style style) {
        marks.add(new Mark(Kind.DOTS, points, style, ""));
    }

    /** Adds a short text above a point. Its size is the style's width. */
    public void text(String text, double[] point, Style style) {
        marks.add(new Mark(Kind.TEXT, new double[][] {point}, style, text));
    }

    /** Whether any mark in view has this layer. */
    public boolean shows(String layer) {
        return marks.stream().anyMatch(mark -> mark.style().layer().equals(layer) && visible(mark).length > 0);
    }

    /** This chart alone, as an {@code svg} element. */
    public String svg(int width, int height) {
        SvgSurface surface = new SvgSurface(width, height, y.label() + " against " + x.label());
        draw(surface, 0, 0, width, height);
        return surface.finish();
    }

    void draw(Surface surface, double left, double top, double width, double height) {
        List<Tick> up = y.ticks((int) Math.max(7, height / 50));
        double indent = LABEL_COLUMN + Math.max(widest(up), 28) + 6;
        List<Tick> along = x.ticks(10);
        for (int count = 9; count >= 2 && along.size() * (widest(along) + 18) > width - indent; count--) {
            along = x.ticks(count);
        }
        Frame frame = new Frame(
                left + indent, top + TOP, width - indent - Math.max(12, widest(along) / 2), height - TOP - BOTTOM);
        for (Tick tick : along) {
            double at = frame.across(tick.value());
            surface.line(new double[][] {{at, frame.top}, {at, frame.bottom()}}, GRID);
            surface.text(tick.text(), at, frame.bottom() + 18, Placement.CENTRED, TICK);
        }
        for (Tick tick : up) {
            double at = frame.down(tick.value());
            surface.line(new double[][] {{frame.left, at}, {frame.right(), at}}, GRID);
            surface.text(tick.text(), frame.left - 6, at + 4, Placement.BEFORE, TICK);
        }
        for (Mark mark : marks) {
            frame.draw(surface, mark);
        }
        surface.area(box(frame.left, frame.right(), frame.bottom(), frame.top), FRAME, "");
        String below = Surface.fitted(x.label(), LABEL.width(), frame.width);
        surface.text(below, frame.left + frame.width / 2, frame.bottom() + 36, Placement.CENTRED, LABEL);
        String beside = Surface.fitted(y.label(), LABEL.width(), frame.height);
        surface.text(beside, left + 15, frame.top + frame.height / 2, Placement.UPWARDS, LABEL);
    }

    private static double widest(List<Tick> ticks) {
        return ticks.stream()
                .mapToDouble(tick -> Surface.widthOf(tick.text(), TICK.width()))
                .max()
                .orElse(0);
    }

    private double[][] visible(Mark mark) {
        HalfSpaces view = HalfSpaces.box(new double[] {x.low(), y.low()}, new double[] {x.high(), y.high()});
        double[][] points = Arrays.stream(mark.points())
                .map(point -> new double[] {Axis.limited(point[0]), Axis.limited(point[1])})
                .toArray(double[][]::new);
        return mark.kind() == Kind.AREA
                ? view.clip(points)
                : Arrays.stream(points).filter(view::contains).toArray(double[][]::new);
    }

    /** The rectangle between the axes, in pixels. */
    private final class Frame {
        final double left;
        final double top;
        final double width;
        final double height;

        Frame(double left, double top, double width, double height) {
            this.left = left;
            this.top = top;
            this.width = width;
            this.height = height;
        }

        double right() {
            return left + width;
        }

        double bottom() {
            return top + height;
        }

        double across(double value) {
            return left + width * Math.max(0, Math.min(1, x.share(value)));
        }

        double down(double value) {
            return bottom() - height * Math.max(0, Math.min(1, y.share(value)));
        }

        void draw(Surface surface, Mark mark) {
            double[][] points = pixels(visible(mark));
            Style style = mark.style();
            if (points.length == 0) {
                return;
            }
            switch (mark.kind()) {
                case AREA -> {
                    if (points.length > 1) {
                        surface.area(points, style, mark.text());
                    } else if (style.width() > 0) {
                        surface.dots(points, Style.line(style.layer(), style.colour(), 5));
                    }
                }
                case LINE -> surface.line(points, style);
                case DOTS -> surface.dots(points, style);
                case TEXT -> {
                    double half = Surface.widthOf(mark.text(), style.width()) / 2 + 3;
                    double across = Math.max(left + half, Math.min(right() - half, points[0][0]));
                    double down = Math.max(top + style.width() + 1, points[0][1] - 5);
                    surface.text(mark.text(), across, down, Placement.CENTRED, style);
                }
            }
        }

        private double[][] pixels(double[][] points) {
            List<double[]> kept = new ArrayList<>();
            double[] last = {Double.POSITIVE_INFINITY, 0};
            for (double[] point : points) {
                double[] pixel = {across(point[0]), down(point[1])};
                if (Math.abs(pixel[0] - last[0]) + Math.abs(pixel[1] - last[1]) >= SAME_PLACE) {
                    kept.add(pixel);
                    last = pixel;
                }
            }
            return kept.toArray(new double[0][]);
        }
    }
}
