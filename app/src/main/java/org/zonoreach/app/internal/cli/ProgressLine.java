package org.zonoreach.app.internal.cli;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * How far a command has come through its phases, as one line whose bar never shrinks. Times are since its start.
 *
 * <p>A counted phase follows the stage of its own name, and ignores those that fire within it. In any other phase the
 * number of stages is not known ahead, so each new one fills half of what is left.
 */
final class ProgressLine {
    static final int WIDTH = 78;

    private static final int BAR = 20;
    /** A rate is trusted once it has been watched for this long. */
    private static final Duration SETTLING = Duration.ofSeconds(1);

    private final List<Phase> phases;
    private final Set<String> stagesSeen = new HashSet<>();
    private int position;
    private double shareOfPhase;
    private String stage = "";
    private long done;
    private long total;
    private long doneAtFirst;
    private Duration first = Duration.ZERO;
    private Duration latest = Duration.ZERO;

    ProgressLine(List<Phase> phases) {
        this.phases = phases;
    }

    /** Moves on to the next phase of this kind, if one is still to come. */
    void begin(Phase phase) {
        moveTo(position + 1 + phases.subList(position + 1, phases.size()).indexOf(phase));
    }

    void report(String name, long finished, long tasks, Duration now) {
        if (position + 1 < phases.size() && starts(name, phases.get(position + 1))) {
            moveTo(position + 1);
        }
        Phase phase = phases.get(position);
        if (tasks <= 0 || (phase.counted && (!name.equals(phase.toString()) || finished < done))) {
            return;
        }
        if (stagesSeen.add(name)) {
            doneAtFirst = finished;
            first = now;
        }
        stage = name;
        total = tasks;
        done = Math.min(finished, tasks);
        latest = now;
        double share = (double) done / total;
        shareOfPhase = Math.max(shareOfPhase, phase.counted ? share : 1 - Math.scalb(2 - share, -stagesSeen.size()));
        if (phase.counted && done == total && position + 1 < phases.size()) {
            moveTo(position + 1);
        }
    }

    /** Such as "[=======             ]  37% 0:12 propagating 25/100, about 0:31 left", padded to the width. */
    String text(Duration now) {
        double behind = phases.get(position).weight * shareOfPhase;
        double whole = 0;
        for (int i = 0; i < phases.size(); i++) {
            behind += i < position ? phases.get(i).weight : 0;
            whole += phases.get(i).weight;
        }
        int percent = (int) Math.min(99, 100 * behind / whole);
        String line = String.format(
                Locale.ROOT,
                "[%-" + BAR + "s] %2d%% %s %s",
                "=".repeat(percent * BAR / 100),
                percent,
                clock(now.toSeconds()),
                stage.isEmpty() ? phases.get(position) : stage + " " + done + "/" + total + timeLeft(now));
        return (line + " ".repeat(WIDTH)).substring(0, WIDTH);
    }

    /** Of a counted phase, at its mean rate. A task that is overdue leaves the time of those after it. */
    private String timeLeft(Duration now) {
        Duration watched = latest.minus(first);
        if (!phases.get(position).counted || done == doneAtFirst || watched.compareTo(SETTLING) < 0) {
            return "";
        }
        double each = watched.toMillis() / 1e3 / (double) (done - doneAtFirst);
        double left = each * (double) (total - done)
                - Math.min(each, now.minus(latest).toMillis() / 1e3);
        return left < 1 ? "" : ", about " + clock(Math.round(left)) + " left";
    }

    /** A search follows sets that overflowed too, whose count never ends. */
    private static boolean starts(String stage, Phase phase) {
        return stage.startsWith(phase.toString()) || (phase == Phase.SEARCHING && stage.equals("testing safety"));
    }

    private void moveTo(int next) {
        if (next > position) {
            position = next;
            shareOfPhase = 0;
            stagesSeen.clear();
            stage = "";
            done = 0;
        }
    }

    private static String clock(long seconds) {
        return seconds < 3600
                ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
