package org.zonoreach.app.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.zonoreach.app.internal.plot.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.zonoreach.app.internal.plot.Chart;
import org.zonoreach.app.internal.plot.Key;

/** Builds a page that fetches nothing. Every method but {@link #markup} escapes its text. */
public final class Html {
    private final StringBuilder page = new StringBuilder();

    /** Opens the page. Its header names the {@code subject}, such as a problem file, and the {@code work} done on it. */
    public Html begin(String subject, String headline, String work) {
        return markup("<!DOCTYPE html><html lang=\"en\"><head><meta charset=\"utf-8\">")
                .markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")
                .markup("<meta http-equiv=\"Content-Security-Policy\""
                        + " content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">")
                .element("title", subject + ": " + headline)
                .markup("<style>" + resource("report.css") + "</style></head><body><main>")
                .markup("<header><b>Zonoreach</b> <span>" + escape(subject) + "</span> <span>" + escape(work)
                        + "</span></header>");
    }

    /** Closes the page, and returns it. */
    public String end() {
        markup("</main>").markup("<script>" + resource("report.js") + "</script></body></html>");
        return page.toString();
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds markup of ours, which must hold none of the user's text unescaped. */
    public Html markup(String markup) {
        page.append(markup).append('\n');
        return this;
    }

    public Html element(String tag, String text) {
        return markup("<" + tag + ">" + escape(text) + "</" + tag + ">");
    }

    /** A paragraph in smaller, lighter type. */
    public Html remark(String text) {
        return markup("<p class=\"remark\">" + escape(text) + "</p>");
    }

    /** A heading and its list, or nothing if there are no items. */
    public Html list(String heading, List<String> items) {
        if (!items.isEmpty()) {
            element("h3", heading).markup("<ul>");
            items.forEach(item -> element("li", item));
            markup("</ul>");
        }
        return this;
    }

    /** The first row is the heading. A wide table scrolls by itself. */
    public Html table(List<List<String>> rows) {
        markup("<div class=\"scroll\" tabindex=\"0\"><table>");
        for (int r = 0; r < rows.size(); r++) {
            markup("<tr>");
            for (String cell : rows.get(r)) {
                element(r == 0 ? "th" : "td", cell);
            }
            markup("</tr>");
        }
        return markup("</table></div>");
    }

    /** Keys that switch the layers of the charts in the same section. */
    public Html legend(List<Key> keys) {
        markup("<p class=\"legend\">");
        for (Key key : keys) {
            markup("<label><input type=\"checkbox\" checked value=\""
                    + key.style().layer() + "\">" + key.svg() + escape(key.label()) + "</label>");
        }
        return markup("</p>");
    }

    /** Charts in up to three columns. */
    public Html grid(List<Chart> charts) {
        int columns = charts.size() == 4 ? 2 : Math.min(3, charts.size());
        int width = columns == 1 ? 860 : 1050 / columns;
        markup("<div class=\"grid columns" + columns + "\">");
        charts.forEach(chart -> markup(chart.svg(width, columns == 3 ? 240 : 340)));
        return markup("</div>");
    }

    /** One term of a description list. */
    public Html fact(String name, String value) {
        return markup("<div>").element("dt", name).element("dd", value).markup("</div>");
    }
}
