package org.zonoreach.app.internal.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.output.Digits;

/**
 * A log in two parts that share no transition.
 *
 * @param where what was held out, as in "2 of its 8 runs"
 */
public record Split(Log learning, Log heldOut, String where) {
    /** Whole runs serve unless they leave either part this many times smaller than was asked for. */
    private static final double FAR_OFF = 4;

    /** Holds out about this share of the transitions: whole runs where there are several, and else the end. */
    static Split of(Log log, double share) {
        if (log.transitions() < 2) {
            throw new BadInputException("data: has one transition, so none can be held out. Log more.");
        }
        Split whole = log.runs().size() > 1 ? wholeRuns(log, share) : end(log, share);
        return whole.isNear(share) ? whole : end(log, share);
    }

    /**
     * Holds out about one part in so many, for a choice that should not hang on how the log ends: evenly spaced runs of
     * many, and else a part from the middle and one from the end, if each then has the {@code least} transitions.
     */
    public static Split spread(Log log, int parts, int least) {
        double share = 1.0 / parts;
        int total = log.transitions();
        int part = total / (2 * parts);
        if (log.runs().size() >= parts) {
            BitSet runs = new BitSet();
            for (int r = log.runs().size() - 1; r >= parts - 1; r -= parts) {
                runs.set(r);
            }
            Split spaced = ofRuns(log, runs);
            return spaced.isNear(share) ? spaced : of(log, share);
        }
        if (part < least || (total - 2 * part) / 2 < least) {
            return total < 2 ? of(log, share) : end(log, share);
        }
        BitSet held = new BitSet();
        held.set(total / 2 - part, total / 2);
        held.set(total - part, total);
        return at(log, held, "a part from its middle, and its end");
    }

    /** The share of the transitions that is held out. */
    public double share() {
        return (double) heldOut.transitions() / (heldOut.transitions() + learning.transitions());
    }

    private boolean isNear(double asked) {
        return share() >= asked / FAR_OFF && 1 - share() >= (1 - asked) / FAR_OFF;
    }

    /** For example "Held out 100 of the log's 400 transitions: its end." */
    public String describe() {
        return "Held out " + heldOut.transitions() + " of the log's "
                + Digits.count(heldOut.transitions() + learning.transitions(), "transition") + ": " + where + ".";
    }

    /** From the last run back, takes each that brings the total nearer to the share. The first run always stays. */
    private static Split wholeRuns(Log log, double share) {
        int[] lengths = log.runs().stream().mapToInt(run -> run.u().length).toArray();
        double wanted = share * log.transitions();
        BitSet runs = new BitSet();
        for (int r = lengths.length - 1; r > 0; r--) {
            if (lengths[r] < 2 * wanted) {
                runs.set(r);
                wanted -= lengths[r];
            }
        }
        if (runs.isEmpty()) {
            runs.set(IntStream.range(0, lengths.length)
                    .boxed()
                    .min(Comparator.<Integer>comparingInt(r -> lengths[r]).thenComparing(Comparator.reverseOrder()))
                    .orElseThrow());
        }
        return ofRuns(log, runs);
    }

    private static Split ofRuns(Log log, BitSet runs) {
        BitSet held = new BitSet();
        int first = 0;
        for (int r = 0; r < log.runs().size(); r++) {
            int end = first + log.runs().get(r).u().length;
            held.set(first, end, runs.get(r));
            first = end;
        }
        return at(log, held, runs.cardinality() + " of its " + log.runs().size() + " runs");
    }

    private static Split end(Log log, double share) {
        int total = log.transitions();
        BitSet held = new BitSet();
        held.set(total - (int) Math.max(1, Math.min(total - 1, Math.round(share * total))), total);
        return at(log, held, "its end");
    }

    /** {@code held} counts the transitions through all the runs. */
    private static Split at(Log log, BitSet held, String where) {
        List<Log.Run> kept = new ArrayList<>();
        List<Log.Run> out = new ArrayList<>();
        int first = 0;
        for (Log.Run run : log.runs()) {
            for (int from = 0, t = 1; t <= run.u().length; t++) {
                if (t == run.u().length || held.get(first + t) != held.get(first + from)) {
                    (held.get(first + from) ? out : kept).add(part(run, from, t));
                    from = t;
                }
            }
            first += run.u().length;
        }
        return new Split(with(kept, log), with(out, log), where);
    }

    private static Log.Run part(Log.Run run, int from, int to) {
        return new Log.Run(
                Arrays.copyOfRange(run.x(), from, to + 1),
                Arrays.copyOfRange(run.u(), from, to),
                row -> run.rowLabel().apply(from + row));
    }

    private static Log with(List<Log.Run> runs, Log log) {
        return new Log(
                runs,
                log.states(),
                log.inputs(),
                log.writtenPrecision(),
                log.notes(),
                log.fingerprint(),
                log.caveats());
    }
}
