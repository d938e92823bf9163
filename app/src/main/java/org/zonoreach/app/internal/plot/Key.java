package org.zonoreach.app.internal.plot;

/** An entry of a legend. */
public record Key(String label, Style style, Shape shape) {
    static final int WIDTH = 22;
    static final int HEIGHT = 14;

    /** Which kind of mark the sample shows. */
    public enum Shape {
        AREA,
        LINE,
        DOTS
    }

    /** The sample alone, as an {@code svg} element. */
    public String svg() {
        SvgSurface surface = new SvgSurface(WIDTH, HEIGHT, "");
        draw(surface, 0, 0);
        return surface.finish();
    }

    void draw(Surface surface, double left, double top) {
        double middle = top + HEIGHT / 2.0;
        switch (shape) {
            case AREA -> surface.area(Chart.box(left + 1, left + WIDTH - 1, top + 1, top + HEIGHT - 1), style, "");
            case LINE -> surface.line(new double[][] {{left + 2, middle}, {left + WIDTH - 2, middle}}, style);
            case DOTS ->
                surface.dots(
                        new double[][] {{left + 5, middle + 2}, {left + 11, middle - 3}, {left + 17, middle + 1}},
                        style);
        }
    }
}
