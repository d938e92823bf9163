package org.zonoreach.app.internal.output;

/** Keeps the user's text from being obeyed by a spreadsheet or a terminal. */
public final class InertText {
    private InertText() {}

    /** Puts an apostrophe before a text that a spreadsheet would take for a formula. */
    public static String text(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    }

    /** Replaces control characters with spaces. */
    public static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (Character.isISOControl(characters[i]) || characters[i] >= 0xFFFE) {
                characters[i] = ' ';
            }
        }
        return new String(characters);
    }
}
