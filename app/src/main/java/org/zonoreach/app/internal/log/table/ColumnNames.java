package org.zonoreach.app.internal.log.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;

/** Looks up a name: as written, then ignoring letter case and word spacing, then ignoring the header's units too. */
public final class ColumnNames {
    private static final int LOOSEST = 2;

    private final List<String> names;
    private final List<Map<String, List<Integer>>> indexes = new ArrayList<>();

    public ColumnNames(List<String> names) {
        this.names = names;
    }

    /** Every column that matches at the strictest level at which any does. */
    public List<Integer> matches(String wanted) {
        for (int level = 0; level <= LOOSEST; level++) {
            List<Integer> found = index(level).get(level == 0 ? wanted : plain(wanted));
            if (found != null) {
                return found;
            }
        }
        return List.of();
    }

    /**
     * The one position that {@code ref} means.
     *
     * @param noun what the names are of: column, variable or sheet
     * @param hint sentences to add if there is no such name
     */
    public int require(ColumnRef ref, String file, String noun, String hint) {
        String start = ref.key() + ": " + file + " has ";
        if (!ref.byName()) {
            if (ref.number() > names.size()) {
                throw new BadInputException(start + "no " + noun + " " + ref + "; it has " + names.size() + ".");
            }
            return ref.number() - 1;
        }
        List<Integer> found = matches(ref.name());
        if (found.size() > 1) {
            throw new BadInputException(start + "more than one " + noun + " like " + ref + ", at numbers "
                    + (found.get(0) + 1) + " and " + (found.get(1) + 1) + ". Give its full name or its number.");
        }
        if (found.isEmpty()) {
            List<String> known = names.stream().filter(name -> !name.isEmpty()).toList();
            throw new BadInputException(start + "no " + noun + " " + ref + "."
                    + (known.isEmpty() ? "" : " " + Spelling.suggest(ref.name(), known)) + hint);
        }
        return found.get(0);
    }

    private Map<String, List<Integer>> index(int level) {
        if (level == indexes.size()) {
            Map<String, List<Integer>> index = new HashMap<>();
            for (int i = 0; i < names.size(); i++) {
                String name = names.get(i);
                String key = level == 0 ? name : plain(level == 1 ? name : withoutUnit(name));
                if (!key.isEmpty()) {
                    index.putIfAbsent(key, new ArrayList<>());
                    index.get(key).add(i);
                }
            }
            indexes.add(index);
        }
        return indexes.get(level);
    }

    /** A final sign stays, since X- and X+ are different columns. */
    private static String plain(String name) {
        String folded = fold(name).toLowerCase(Locale.ROOT);
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < folded.length(); i++) {
            char c = folded.charAt(i);
            boolean hyphen = c == '-' && i > 0 && i + 1 < folded.length() && Character.isLetter(folded.charAt(i + 1));
            if (c > ' ' && c != '_' && !hyphen) {
                plain.append(c);
            }
        }
        return plain.toString();
    }

    private static String withoutUnit(String name) {
        String folded = fold(name);
        int open = folded.endsWith(")") ? folded.lastIndexOf('(') : folded.endsWith("]") ? folded.lastIndexOf('[') : -1;
        int start = open > 0 ? open : folded.indexOf(" / ");
        return start > 0 ? folded.substring(0, start) : folded;
    }

    /** Also makes an accent one character, whichever way it was stored. */
    private static String fold(String name) {
        return Normalizer.normalize(Typography.plain(name), Normalizer.Form.NFKC);
    }
}
