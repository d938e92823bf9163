package org.zonoreach.internal.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.zonoreach.internal.explain.ModelProbe.Extension;
import org.zonoreach.internal.linalg.Vectors;

/** Finds the rows that the model class mispredicts far worse than the rest, and that a richer class does too. */
final class SpikeSearch {
    /** An error is outlying at this many times the 95th percentile: about eight deviations of Gaussian noise. */
    private static final double OUTLYING = 4;

    private static final double ORDINARY = 0.95;

    /** The first fit is bent by the spikes, and may hide the smaller ones. */
    private static final int PASSES = 2;

    /**
     * One row.
     *
     * @param error by how much {@code state} is mispredicted
     * @param ordinary the error that 95% of the rows stay under
     */
    record Spike(String row, int state, double error, double ordinary) {}

    private final ModelProbe probe;
    private final LogRows rows;
    private final Extension richer;
    private final QuickFit own;
    private final QuickFit rich;
    private final double[] ordinary;

    private SpikeSearch(ModelProbe probe, Extension richer) {
        this.probe = probe;
        this.richer = richer;
        rows = probe.rows();
        own = probe.fit(probe.asLearned(), probe.samples(probe.asLearned()));
        rich = probe.fit(richer, probe.samples(richer));
        ordinary = new double[rows.states];
        Arrays.setAll(ordinary, i -> Math.max(probe.floor(i), own.quantile(i, ORDINARY)));
    }

    /** Returns the spikes, the highest first, and sets their rows aside. */
    static List<Spike> of(ModelProbe probe, Extension richer) {
        List<Spike> spikes = List.of();
        for (int pass = 0; pass < PASSES && (pass == 0 || !spikes.isEmpty()) && probe.affords(richer); pass++) {
            spikes = new SpikeSearch(probe, richer).sweep();
        }
        return spikes;
    }

    private List<Spike> sweep() {
        rows.restoreAll();
        List<Spike> spikes = new ArrayList<>();
        int lags = probe.lags();
        for (int t = 0; t < rows.data.count(); t++) {
            int state = rows.isUsable(t, lags) ? outlying(t) : -1;
            if (state >= 0 && !isExplained(t, state)) {
                // A bad row spoils the transitions into it and out of it. One that has no way in spoils only the
                // latter.
                boolean startIsBad =
                        !rows.isUsable(t, lags + 1) && rows.isUsable(t + 1, lags + 1) && outlying(t + 1) < 0;
                double error = own.errorAt(t)[state];
                spikes.add(new Spike(rows.setAside(t, startIsBad ? 0 : 1), state, error, ordinary[state]));
            }
        }
        spikes.sort(Comparator.comparingDouble(spike -> -spike.error / spike.ordinary));
        return spikes;
    }

    /** Returns the state whose error is furthest out, or −1 if none is outlying. */
    private int outlying(int t) {
        double[] heights = own.errorAt(t);
        Arrays.setAll(heights, i -> heights[i] / ordinary[i]);
        return Vectors.normInf(heights) > OUTLYING ? Vectors.largestFirst(heights)[0] : -1;
    }

    /**
     * The answer to a rare step of the input is no spike, if more lags or terms predict it. Where a transition lacks the
     * history to tell, it counts as explained if they do far better on the whole.
     */
    private boolean isExplained(int t, int state) {
        return rows.isUsable(t, richer.lags())
                ? rich.errorAt(t)[state] < own.errorAt(t)[state] / 2
                : rich.error(state) < own.error(state) / 2;
    }
}
