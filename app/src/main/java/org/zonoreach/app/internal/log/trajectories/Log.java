package org.zonoreach.app.internal.log.trajectories;

import java.util.List;
import java.util.function.IntFunction;
import org.zonoreach.Trajectories;

/**
 * What a {@code data} section holds. The arrays are shared, not copied.
 *
 * @param runs at least one, each with at least one transition and only finite values
 * @param writtenPrecision half a unit of the last written digit, for each state and then each input
 * @param notes sentences for the user: what was dropped, split or looks wrong
 * @param fingerprint a checksum of the bytes read, to notice a changed log; it does not resist forgery
 */
public record Log(
        List<Run> runs,
        List<String> states,
        List<String> inputs,
        double[] writtenPrecision,
        List<String> notes,
        String fingerprint,
        Caveats caveats) {

    /** Samples that no file had a say in. */
    public Log(
            List<Run> runs,
            List<String> states,
            List<String> inputs,
            double[] writtenPrecision,
            List<String> notes,
            String fingerprint) {
        this(runs, states, inputs, writtenPrecision, notes, fingerprint, Caveats.NONE);
    }

    /**
     * Consecutive samples, a row per time.
     *
     * @param u one row fewer than {@code x}; the rows are empty if there are no inputs
     * @param rowLabel where a row came from, such as "log.csv line 17"
     */
    public record Run(double[][] x, double[][] u, IntFunction<String> rowLabel) {}

    /** A copy in the engine's form, with the names, the row labels and the written precision. */
    public Trajectories trajectories() {
        Trajectories.Builder builder = Trajectories.builder();
        for (Run run : runs) {
            builder.add(run.x(), run.u(), run.rowLabel());
        }
        return builder.names(states, inputs).writtenPrecision(writtenPrecision).build();
    }

    public int transitions() {
        int count = 0;
        for (Run run : runs) {
            count += run.u().length;
        }
        return count;
    }
}
