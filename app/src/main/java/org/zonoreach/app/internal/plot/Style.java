package org.zonoreach.app.internal.plot;

/**
 * How a mark looks.
 *
 * @param layer a CSS class, by which a page can hide the mark
 * @param colour as 0xRRGGBB
 * @param fill the opacity of an area's inside, or of dots
 * @param width of a line or an area's edge, and the diameter of dots, in pixels
 */
public record Style(String layer, int colour, double fill, double width, boolean dashed) {

    /** A line, or solid dots. */
    public static Style line(String layer, int colour, double width) {
        return new Style(layer, colour, 1, width, false);
    }

    public static Style area(String layer, int colour, double fill, double edgeWidth) {
        return new Style(layer, colour, fill, edgeWidth, false);
    }

    public Style withDashes() {
        return new Style(layer, colour, fill, width, true);
    }

    public Style withFill(double opacity) {
        return new Style(layer, colour, opacity, width, dashed);
    }

    public Style withWidth(double pixels) {
        return new Style(layer, colour, fill, pixels, dashed);
    }
}
