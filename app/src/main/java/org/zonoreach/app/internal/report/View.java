package org.zonoreach.app.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;

/** One chart that {@code --axes} asks for: the projection on two states counted from 0, or a tube if they are equal. */
public record View(int across, int up) {

    /** Reads "X,Y" or "X", each a state's name or its number from 1. A name may itself hold a comma. */
    public static View parse(String text, List<String> states) {
        int alone = find(text, states);
        if (alone >= 0) {
            return new View(alone, alone);
        }
        String unknown = text;
        for (int comma = text.indexOf(','); comma >= 0; comma = text.indexOf(',', comma + 1)) {
            int across = find(text.substring(0, comma), states);
            int up = find(text.substring(comma + 1), states);
            if (across >= 0 && up >= 0) {
                return new View(across, up);
            }
            unknown = across < 0 ? text.substring(0, comma) : text.substring(comma + 1);
        }
        throw new BadInputException("--axes: " + BadInputException.quote(unknown.strip()) + " is not a state. "
                + Spelling.suggest(unknown.strip(), states));
    }

    private static int find(String text, List<String> states) {
        String name = text.strip();
        if (!states.contains(name) && name.matches("[0-9]{1,6}") && Integer.parseInt(name) <= states.size()) {
            return Integer.parseInt(name) - 1;
        }
        return states.indexOf(name);
    }

    /** The tubes of the first states. */
    static List<View> tubes(int count) {
        List<View> views = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            views.add(new View(i, i));
        }
        return views;
    }

    boolean isTube() {
        return across == up;
    }
}
