package org.zonoreach.app.internal.plot;

import org.zonoreach.app.internal.output.InertText;

/** Keeps the user's text as text in HTML and SVG. */
public final class Markup {
    private Markup() {}

    /** Safe both between tags and in a quoted attribute. */
    public static String escape(String text) {
        return InertText.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
