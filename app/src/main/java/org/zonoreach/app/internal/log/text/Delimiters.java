package org.zonoreach.app.internal.log.text;

import java.util.ArrayList;
import java.util.List;

/** Finds what separates the cells of a text file, and splits single lines. */
final class Delimiters {
    /** The file has one column. */
    static final char NONE = '\n';

    /** The earlier ones are the less likely to be there by chance. */
    private static final String CANDIDATES = "\t;|, ";

    private static final int LINES_JUDGED = 12;

    private Delimiters() {}

    /** The first candidate that lays bare about as many digits, in cells that are numbers, as any other does. */
    static char detect(String sample, char decimal) {
        List<String> lines = new ArrayList<>();
        String above = "";
        for (String line : sample.split("\n", -1)) {
            String text = line.strip();
            if (text.length() == 5 && text.startsWith("sep=")) {
                return text.charAt(4) == '"' || text.charAt(4) == '#' ? ',' : text.charAt(4);
            }
            if (hasDigit(text) && text.charAt(0) != '#' && text.charAt(0) != '%') {
                lines.add(line);
            } else if (lines.isEmpty() && !text.isEmpty()) {
                above = text;
            }
        }
        List<String> judged = lines.subList(Math.max(0, lines.size() - LINES_JUDGED), lines.size());
        int[] scores = new int[CANDIDATES.length()];
        int best = 0;
        for (int i = 0; i < scores.length; i++) {
            scores[i] = CANDIDATES.charAt(i) == decimal ? 0 : score(judged, CANDIDATES.charAt(i));
            best = Math.max(best, scores[i]);
        }
        for (int i = 0; i < scores.length && best > 0; i++) {
            if (4 * scores[i] >= 3 * best) {
                return CANDIDATES.charAt(i) == ',' && isOneColumnWithCommas(above, lines) ? NONE : CANDIDATES.charAt(i);
            }
        }
        // No line is split into numbers. A header alone, or cells with units in them, still deserve their own message.
        String last = judged.isEmpty() ? above : judged.get(judged.size() - 1);
        for (char candidate : "\t;,".toCharArray()) {
            if (candidate != decimal && split(last, candidate).size() > 1) {
                return candidate;
            }
        }
        return NONE;
    }

    /** Splits outside quotes, and drops the quotes. */
    static List<String> split(String line, char delimiter) {
        if (delimiter == ' ') {
            return splitAtSpaces(line);
        }
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                quoted = !quoted;
            } else if (c == delimiter && !quoted) {
                cells.add(cell.toString());
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        cells.add(cell.toString());
        return cells;
    }

    /** How many cells the last whole lines of a space-separated sample have. */
    static int usualWidth(String sample) {
        String[] lines = sample.strip().split("\n", -1);
        return lines.length < 3 ? 0 : splitAtSpaces(lines[lines.length - 2]).size();
    }

    /** As {@link #splitAtSpaces}, but single spaces stay in the names of an aligned header if it then fits. */
    static List<String> splitAligned(String line, int width) {
        List<String> cells = splitAtSpaces(line);
        if (cells.size() > width && width > 1 && !CellSyntax.isValue(cells.get(0))) {
            List<String> names = List.of(line.strip().split("\\s{2,}|\\t", -1));
            return names.size() == width ? names : cells;
        }
        return cells;
    }

    /** A unit in brackets stays with the name before it, and a time of day with its date. */
    private static List<String> splitAtSpaces(String line) {
        List<String> cells = new ArrayList<>();
        int at = 0;
        int previousEnd = -2;
        while (at < line.length()) {
            char first = line.charAt(at);
            if (first <= ' ') {
                at++;
                continue;
            }
            int closing = first == '"' ? line.indexOf('"', at + 1) : -1;
            int end = closing + 1;
            if (closing < 0) {
                end = at;
                while (end < line.length() && line.charAt(end) > ' ') {
                    end++;
                }
            }
            String cell = closing < 0 ? line.substring(at, end) : line.substring(at + 1, closing);
            String before = at == previousEnd + 1 ? cells.get(cells.size() - 1) : "";
            boolean unit = (first == '(' || first == '[') && !before.isEmpty() && Character.isLetter(before.charAt(0));
            if (before.length() < 100 && (unit || (cell.indexOf(':') > 0 && isDate(before)))) {
                cells.set(cells.size() - 1, before + " " + cell);
            } else {
                cells.add(cell);
            }
            at = end;
            previousEnd = end;
        }
        return cells;
    }

    private static boolean isDate(String cell) {
        return cell.indexOf(':') < 0 && !CellSyntax.isNumber(cell) && Timestamps.looksLikeOne(cell);
    }

    private static int score(List<String> lines, char delimiter) {
        int score = 0;
        for (String line : lines) {
            List<String> cells = line.indexOf(delimiter) < 0 ? List.of() : split(line, delimiter);
            for (String cell : cells.size() > 1 ? cells : List.<String>of()) {
                String text = cell.strip();
                // Commas cut "1,25 300,5" into pieces that pass for numbers, one with a space between thousands.
                boolean straddles = delimiter == ',' && text.indexOf(' ') > 0 && text.matches("[-+\\d ]+");
                score += straddles ? -text.length() : CellSyntax.isValue(text) ? text.length() : 0;
            }
        }
        return score;
    }

    /** One name above lines like 0,25. */
    private static boolean isOneColumnWithCommas(String above, List<String> lines) {
        boolean nameHasDigit = !CellSyntax.isNumber(lines.get(0).strip());
        String name = nameHasDigit ? lines.get(0) : above;
        if (name.isEmpty() || name.indexOf(',') >= 0 || name.charAt(0) == '#') {
            return false;
        }
        for (String line : lines.subList(nameHasDigit ? 1 : 0, lines.size())) {
            if (CellSyntax.standard(line.strip(), ',', false).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isDigit(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }
}
