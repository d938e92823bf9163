package org.zonoreach.app.internal.plot;

/** Builds one {@code svg} element, with coordinates to a tenth of a pixel. */
final class SvgSurface implements Surface {
    private final StringBuilder svg = new StringBuilder();

    SvgSurface(int width, int height, String description) {
        svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + width + " " + height + "\" width=\""
                + width
                + "\" height=\"" + height + "\" role=\"img\" aria-label=\"" + Markup.escape(description)
                + "\" font-family=\"system-ui, 'Segoe UI', Helvetica, Arial, sans-serif\""
                + " fill=\"none\" stroke-linejoin=\"round\" stroke-linecap=\"round\">");
    }

    @Override
    public void area(double[][] points, Style style, String tip) {
        open("path", style).append(" d=\"");
        trace(points).append("Z\"");
        if (style.fill() > 0) {
            attribute("fill", colour(style));
            attribute("fill-opacity", opacity(style));
        }
        stroke(style);
        svg.append(tip.isEmpty() ? "/>" : "><title>" + Markup.escape(tip) + "</title></path>");
    }

    @Override
    public void line(double[][] points, Style style) {
        open("path", style).append(" d=\"");
        trace(points).append('"');
        stroke(style);
        svg.append("/>");
    }

    /** Each dot is a stroke of no length, whose round caps make it. */
    @Override
    public void dots(double[][] points, Style style) {
        open("path", style).append(" d=\"");
        for (double[] point : points) {
            svg.append('M')
                    .append(pixels(point[0]))
                    .append(' ')
                    .append(pixels(point[1]))
                    .append("h0");
        }
        svg.append('"');
        attribute("stroke-opacity", opacity(style));
        stroke(style);
        svg.append("/>");
    }

    @Override
    public void text(String text, double x, double y, Placement placement, Style style) {
        open("text", style);
        if (placement == Placement.UPWARDS) {
            attribute("transform", "translate(" + pixels(x) + " " + pixels(y) + ") rotate(-90)");
        } else {
            attribute("x", pixels(x));
            attribute("y", pixels(y));
        }
        if (placement != Placement.AFTER) {
            attribute("text-anchor", placement == Placement.BEFORE ? "end" : "middle");
        }
        attribute("font-size", pixels(style.width()));
        attribute("fill", colour(style));
        svg.append('>').append(Markup.escape(text)).append("</text>");
    }

    String finish() {
        return svg + "</svg>";
    }

    private StringBuilder open(String element, Style style) {
        svg.append('<').append(element);
        if (!style.layer().isEmpty()) {
            attribute("class", Markup.escape(style.layer()));
        }
        return svg;
    }

    private StringBuilder trace(double[][] points) {
        for (int i = 0; i < points.length; i++) {
            svg.append(i == 0 ? 'M' : ' ')
                    .append(pixels(points[i][0]))
                    .append(' ')
                    .append(pixels(points[i][1]));
        }
        return svg;
    }

    private void stroke(Style style) {
        if (style.width() > 0) {
            attribute("stroke", colour(style));
            attribute("stroke-width", pixels(style.width()));
            if (style.dashed()) {
                attribute("stroke-dasharray", "4 4");
            }
        }
    }

    private void attribute(String name, String value) {
        svg.append(' ').append(name).append("=\"").append(value).append('"');
    }

    private static String colour(Style style) {
        return "#" + Integer.toHexString(0x1000000 | style.colour()).substring(1);
    }

    private static String opacity(Style style) {
        return Double.toString(Math.round(1000 * style.fill()) / 1000.0);
    }

    private static String pixels(double value) {
        long tenths = Math.round(10 * value);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }
}
