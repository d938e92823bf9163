package org.zonoreach.app.internal.plot;

/** Something to draw on, in pixels from the top left. */
interface Surface {
    /** Where a text is, from its point. */
    enum Placement {
        AFTER,
        CENTRED,
        BEFORE,
        /** Centred, and read from the bottom up. */
        UPWARDS
    }

    /** Draws a polygon. A surface that can shows {@code tip} when the pointer is on it. */
    void area(double[][] points, Style style, String tip);

    void line(double[][] points, Style style);

    void dots(double[][] points, Style style);

    /** Draws a text whose size is the style's width, and whose baseline is at {@code y}. */
    void text(String text, double x, double y, Placement placement, Style style);

    /** Room enough for a text in the usual sans-serif fonts. */
    static double widthOf(String text, double size) {
        return size * text.codePoints().mapToDouble(c -> c >= 0x2E80 ? 1 : 0.6).sum();
    }

    /** Cuts a text short, with an ellipsis, to fit a width. */
    static String fitted(String text, double size, double width) {
        int[] kept =
                text.codePoints().limit((long) Math.max(1, 2 * width / size)).toArray();
        int length = kept.length;
        while (length > 1 && widthOf(new String(kept, 0, length), size) > width) {
            length--;
        }
        return length == text.codePointCount(0, text.length()) ? text : new String(kept, 0, length - 1) + "…";
    }
}
