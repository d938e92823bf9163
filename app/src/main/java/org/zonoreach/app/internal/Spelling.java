package org.zonoreach.app.internal;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private static final int LONGEST_NAME = 200;
    private static final int MOST_LISTED = 25;

    private Spelling() {}

    /** The known name that is a slip of the fingers away from {@code typed}, or that begins as it does. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String name : known) {
            if (name.isEmpty() || Math.max(name.length(), wanted.length()) > LONGEST_NAME) {
                continue;
            }
            String candidate = name.toLowerCase(Locale.ROOT);
            int shorter = Math.min(candidate.length(), wanted.length());
            int edits = edits(wanted, candidate);
            boolean near = edits <= Math.min(shorter - 1, 1 + shorter / 4)
                    || (shorter >= 3 && wanted.regionMatches(0, candidate, 0, shorter));
            if (near && edits < least) {
                least = edits;
                best = name;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A sentence to end a message with: {@code Did you mean "method"?}, or else the choices. */
    public static String suggest(String typed, Collection<String> known) {
        Optional<String> nearest = nearest(typed, known);
        return nearest.isPresent()
                ? "Did you mean " + BadInputException.quote(nearest.get()) + "?"
                : "Choose from " + list(known) + ".";
    }

    /** The names in quotes, and of a long list only the first ones. */
    public static String list(Collection<String> names) {
        List<String> first =
                names.stream().limit(MOST_LISTED).map(BadInputException::quote).toList();
        return String.join(", ", first)
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /**
     * Refuses the first of {@code given} that is not {@code known}.
     *
     * @param path the keys' parent, such as {@code noise.process}, or empty at the top of a file
     */
    public static void requireKnownKeys(String path, Collection<String> given, Collection<String> known) {
        for (String key : given) {
            if (!known.contains(key)) {
                throw new BadInputException("unknown key " + BadInputException.quote(key)
                        + (path.isEmpty() ? "" : " in " + path) + ". " + suggest(key, known));
            }
        }
    }

    /** Edit distance, in which swapping two neighbours counts once. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
