package org.zonoreach.app.internal.log.files;

import java.math.BigInteger;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Collection;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.zonoreach.app.internal.BadInputException;

/**
 * A file name pattern, split at the last slash before its first wildcard.
 *
 * @param folder the literal start, empty or ending in a slash
 * @param depth how many levels below the folder a match can lie
 */
record Glob(String folder, PathMatcher rest, int depth) {
    /** Matching backtracks, at a cost that is exponential in the number of these. */
    private static final int MOST_STARS = 6;

    static boolean isPattern(String name) {
        return firstWildcard(name) < name.length();
    }

    /** Reads backslashes as Windows' separators. */
    static Glob of(String text) {
        String pattern = text.replace('\\', '/');
        int split = pattern.lastIndexOf('/', firstWildcard(pattern)) + 1;
        String rest = pattern.substring(split);
        if (rest.replace("**", "*").chars().filter(c -> c == '*' || c == '{').count() > MOST_STARS) {
            throw new BadInputException(BadInputException.quote(text) + " has more than " + MOST_STARS
                    + " wildcards, which is the limit. List several simpler patterns.");
        }
        try {
            // As in a shell, **/ also stands for no folder at all.
            String glob = rest.contains("{") ? rest : rest.replace("**/", "{**/,}");
            return new Glob(
                    pattern.substring(0, split),
                    FileSystems.getDefault().getPathMatcher("glob:" + glob),
                    rest.contains("**") ? LogLimits.NESTING : rest.split("/", -1).length);
        } catch (PatternSyntaxException e) {
            throw new BadInputException(
                    BadInputException.quote(text) + " is neither a file nor a pattern: " + e.getDescription() + ".", e);
        }
    }

    /** The names that match, in natural order. */
    List<String> select(Collection<String> names) {
        return names.stream()
                .filter(name -> name.startsWith(folder) && rest.matches(Path.of(name.substring(folder.length()))))
                .sorted(Glob::compareNaturally)
                .toList();
    }

    private static int firstWildcard(String name) {
        int i = 0;
        while (i < name.length() && "*?[{".indexOf(name.charAt(i)) < 0) {
            i++;
        }
        return i;
    }

    private static int compareNaturally(String a, String b) {
        int i = 0;
        int j = 0;
        while (i < a.length() && j < b.length()) {
            int endA = endOfDigits(a, i);
            int endB = endOfDigits(b, j);
            boolean numbers = endA > i && endB > j;
            int order = numbers
                    ? new BigInteger(a.substring(i, endA)).compareTo(new BigInteger(b.substring(j, endB)))
                    : Character.compare(a.charAt(i), b.charAt(j));
            if (order != 0) {
                return order;
            }
            i = numbers ? endA : i + 1;
            j = numbers ? endB : j + 1;
        }
        int longer = Integer.compare(a.length() - i, b.length() - j);
        return longer != 0 ? longer : a.compareTo(b);
    }

    private static int endOfDigits(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
