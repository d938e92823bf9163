package org.zonoreach.app.internal.report;

import static org.zonoreach.app.internal.plot.Markup.escape;

import java.util.List;

/** Builds a page. Every method but {@link #markup} escapes its text. */
final class Html {
    private final StringBuilder page = new StringBuilder();

    /** Adds markup of ours, which must hold none of the user's text unescaped. */
    Html markup(String markup) {
        page.append(markup).append('\n');
        return this;
    }

    Html element(String tag, String text) {
        return markup("<" + tag + ">" + escape(text) + "</" + tag + ">");
    }

    /** A paragraph in smaller, lighter type. */
    Html remark(String text) {
        return markup("<p class=\"remark\">" + escape(text) + "</p>");
    }

    /** A heading and its list, or nothing if there are no items. */
    Html list(String heading, List<String> items) {
        if (!items.isEmpty()) {
            element("h3", heading).markup("<ul>");
            items.forEach(item -> element("li", item));
            markup("</ul>");
        }
        return this;
    }

    /** The first row is the heading. A wide table scrolls by itself. */
    Html table(List<List<String>> rows) {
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

    @Override
    public String toString() {
        return page.toString();
    }
}
