package org.zonoreach.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.zonoreach.DataException;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.formula.Formulas;
import org.zonoreach.internal.linalg.Matrices;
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

    private static final long MAX_LAGGED_ENTRIES = 1_000_000_000;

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

    /**
     * Returns the transitions that have {@code lags} − 1 earlier ones in their own run, so none reaches across a gap. A
     * point is (x, u) at k, then at k − 1, and so on. The earlier values count as further inputs, with names such as
     * {@code x1[k-1]}. Runs that are too short are left out.
     */
    public Transitions lagged(int lags) {
        if (lags == 1) {
            return this;
        }
        int earlier = lags - 1;
        int[] runs = IntStream.range(0, labels.size())
                .filter(run -> firsts[run + 1] - firsts[run] > earlier)
                .toArray();
        int[] kept = new int[runs.length + 1];
        List<IntFunction<String>> shifted = new ArrayList<>();
        for (int r = 0; r < runs.length; r++) {
            kept[r + 1] = kept[r] + firsts[runs[r] + 1] - firsts[runs[r]] - earlier;
            IntFunction<String> label = labels.get(runs[r]);
            shifted.add(row -> label.apply(row + earlier));
        }
        int[] newest = starts(lags, 1);
        if (newest.length == 0) {
            throw new DataException(
                    DataException.Reason.EXCITATION,
                    "too few samples: " + lags + " lags need a run of " + (lags + 1)
                            + " rows without a gap, and the data have none; log longer runs, or use fewer lags");
        }
        if ((long) lags * points.rows() * newest.length > MAX_LAGGED_ENTRIES) {
            throw new InvalidProblemException(
                    "model.lags",
                    "takes the samples past the limit of " + MAX_LAGGED_ENTRIES
                            + " entries; use fewer lags or samples");
        }
        List<Dense> blocks = new ArrayList<>();
        for (int lag = 0; lag < lags; lag++) {
            int back = lag;
            blocks.add(Matrices.columns(
                    points, Arrays.stream(newest).map(t -> t - back).toArray()));
        }
        double[] precision = new double[lags * points.rows()];
        Arrays.setAll(precision, j -> writtenPrecision[j % points.rows()]);
        return new Transitions(
                Matrices.stack(blocks),
                Matrices.columns(successors, newest),
                precision,
                kept,
                List.copyOf(shifted),
                stateNames,
                laggedNames(columnNames(), lags).subList(stateNames.size(), precision.length));
    }

    /** Returns each transition that has {@code lags} − 1 before it and {@code steps} − 1 after it in its own run. */
    public int[] starts(int lags, int steps) {
        return IntStream.range(0, labels.size())
                .flatMap(run -> IntStream.rangeClosed(firsts[run] + lags - 1, firsts[run + 1] - steps))
                .toArray();
    }

    /** Names the entries of a point of {@link #lagged}. */
    public static List<String> laggedNames(List<String> columns, int lags) {
        List<String> names = new ArrayList<>(columns);
        for (int lag = 1; lag < lags; lag++) {
            for (String name : columns) {
                names.add(name + "[k-" + lag + "]");
            }
        }
        return List.copyOf(names);
    }

    /** Refuses terms that have no finite value at one of these points, or within {@code error} of it. */
    public void requireValues(Formulas terms, Dense at, double[] error) {
        for (int run = 0; terms.count() > 0 && run < labels.size(); run++) {
            for (int t = firsts[run]; t < firsts[run + 1]; t++) {
                double[] z = Matrices.column(at, t);
                double[] doubts = terms.errorAt(z, error);
                double[] values = terms.at(z);
                for (int i = 0; i < doubts.length; i++) {
                    if (!(doubts[i] < Formulas.LARGEST && Math.abs(values[i]) < Formulas.LARGEST)) {
                        throw withoutValue(terms, i, z, label(run, t - firsts[run]));
                    }
                }
            }
        }
    }

    private InvalidProblemException withoutValue(Formulas terms, int term, double[] z, String row) {
        List<String> values = Arrays.stream(terms.entriesOf(term))
                .mapToObj(j -> columnNames().get(j) + " = " + Text.number(z[j]))
                .toList();
        return new InvalidProblemException(
                "model.terms[" + term + "]",
                terms.texts().get(term) + " has no finite value "
                        + (Math.abs(terms.at(z)[term]) < Formulas.LARGEST
                                ? "within the sensor noise or rounding of "
                                : "at ")
                        + row + ", where " + Text.list(values)
                        + ". Leave that row out with data.exclude, or hold the argument in range, as in sqrt(max(x, 0))");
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
