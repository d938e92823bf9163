package org.zonoreach.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;

/**
 * The logged runs as the engine reads them, with a column for each transition.
 *
 * @param points (X₋; U₋)
 * @param successors X₊
 * @param writtenPrecision half a unit of the last written digit of each state and input
 * @param firsts the first transition of each run, and then their number
 * @param labels what messages call each row of each run
 */
public record Transitions(
        Dense points,
        Dense successors,
        double[] writtenPrecision,
        int[] firsts,
        List<IntFunction<String>> labels,
        List<String> stateNames,
        List<String> inputNames) {
    public int count() {
        return points.columns();
    }

    public String label(int run, int row) {
        return labels.get(run).apply(row);
    }

    /** Returns the names of the states, then of the inputs. */
    public List<String> columnNames() {
        List<String> names = new ArrayList<>(stateNames);
        names.addAll(inputNames);
        return names;
    }

    /** Names transitions by their two rows, as in "log.csv line 6 to 7". */
    public String describe(int... transitions) {
        List<String> names = new ArrayList<>();
        for (int t : transitions) {
            int found = Arrays.binarySearch(firsts, t);
            int run = found >= 0 ? found : -found - 2;
            String from = label(run, t - firsts[run]);
            String to = label(run, t - firsts[run] + 1);
            String shared = from.substring(0, from.lastIndexOf(' ') + 1);
            String name = from + " to " + (to.startsWith(shared) ? to.substring(shared.length()) : to);
            if (!names.contains(name)) {
                names.add(name);
            }
        }
        return Text.list(names);
    }
}
