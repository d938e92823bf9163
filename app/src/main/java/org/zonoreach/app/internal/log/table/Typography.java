package org.zonoreach.app.internal.log.table;

/** Undoes what word processors and input methods do to names and numbers. */
public final class Typography {
    private Typography() {}

    /** Full-width forms and typographic signs and spaces as ASCII. Unicode's own folding would turn 10³ into 103. */
    public static String plain(String text) {
        char[] plain = null;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > '~') {
                plain = plain == null ? text.toCharArray() : plain;
                plain[i] = switch (c) {
                    case '\u2212', '\u2013' -> '-';
                    case '\u2019' -> '\'';
                    default ->
                        Character.isSpaceChar(c) ? ' ' : c >= '\uFF01' && c <= '\uFF5E' ? (char) (c - 0xFEE0) : c;
                };
            }
        }
        return plain == null ? text : new String(plain);
    }
}
