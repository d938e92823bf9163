package org.zonoreach.app.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.app.internal.plot.Chart;
import org.zonoreach.app.internal.plot.Key;
import org.zonoreach.app.internal.plot.Key.Shape;
import org.zonoreach.app.internal.plot.Style;
import org.zonoreach.app.internal.problem.Outcome;

/** What each thing in a chart looks like, and is called in the legend. */
public final class Layers {
    static final Style ATTAINED = Style.area("attained", 0x0b2a5b, 0, 1.2).withDashes();
    static final Style DATA = Style.area("data", 0x475569, 0.5, 3);
    static final Style UNSAFE = Style.area("unsafe", 0xf8cfcf, 1, 0);
    static final Style MAYBE_UNSAFE = Style.area("maybe", 0xe07a7a, 0.08, 1).withDashes();
    public static final Style WITNESS = Style.line("witness", 0xc81e1e, 2);

    /** Blue, orange, green and purple, which differ to colour-blind readers too. */
    private static final int[] COLOURS = {0x1f6fd6, 0xe08a00, 0x009e73, 0xb0589c};

    private Layers() {}

    /** The sets of the method at this place in the list. The first is filled most. */
    public static Style sets(int method) {
        return Style.area("method" + method, COLOURS[method], method == 0 ? 0.22 : 0.06, 1.2);
    }

    /** The keys of what these charts show. */
    static List<Key> legend(List<Outcome> outcomes, List<Chart> charts) {
        List<Key> keys = new ArrayList<>();
        for (int m = 0; m < outcomes.size(); m++) {
            String label =
                    outcomes.size() == 1 ? "reachable sets" : outcomes.get(m).method();
            keys.add(new Key(label, sets(m), Shape.AREA));
        }
        keys.add(new Key("attained hull", ATTAINED, Shape.AREA));
        keys.add(new Key("logged states", DATA, Shape.DOTS));
        keys.add(new Key("unsafe", UNSAFE, Shape.AREA));
        keys.add(new Key("unsafe, depending on other states", MAYBE_UNSAFE, Shape.AREA));
        keys.add(new Key("witness", WITNESS, Shape.LINE));
        return shown(keys, charts);
    }

    /** Those of the keys whose layer is in view in some chart. */
    public static List<Key> shown(List<Key> keys, List<Chart> charts) {
        return keys.stream()
                .filter(key -> charts.stream()
                        .anyMatch(chart -> chart.shows(key.style().layer())))
                .toList();
    }
}
