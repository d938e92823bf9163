package org.zonoreach.app.internal.cli;

import java.time.Duration;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;

/**
 * One progress bar for a whole command, on a terminal and nowhere else. A timer draws it, so its clock runs while the
 * work is silent. Closing it clears the line.
 */
public final class ProgressDisplay implements Execution.Progress, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMillis(500);
    private static final int REDRAW_MILLIS = 200;

    private final long start = System.nanoTime();
    private final Streams streams;
    private final ProgressLine line;
    private @Nullable Timer timer;
    private String shown = "";

    private ProgressDisplay(Streams streams, List<Phase> phases) {
        this.streams = streams;
        this.line = new ProgressLine(phases);
    }

    /** Starts in the first of the command's phases. */
    public static ProgressDisplay on(Streams streams, List<Phase> phases) {
        return on(streams, phases, PATIENCE);
    }

    static ProgressDisplay on(Streams streams, List<Phase> phases, Duration patience) {
        ProgressDisplay display = new ProgressDisplay(streams, phases);
        if (streams.terminal()) {
            display.drawAfter(patience);
        }
        return display;
    }

    /** The execution, reporting here if anyone can see it. */
    public Execution watch(Execution execution) {
        return streams.terminal() ? execution.progress(this) : execution;
    }

    /** Moves on to the next phase of this kind. One that is counted also begins with its first report. */
    public synchronized void begin(Phase phase) {
        line.begin(phase);
    }

    @Override
    public synchronized void report(String stage, long done, long total) {
        line.report(stage, done, total, elapsed());
    }

    /** Prints a note above the bar. */
    public synchronized void note(String message) {
        clear();
        streams.say("note", message);
    }

    @Override
    public synchronized void close() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
        clear();
    }

    private synchronized void drawAfter(Duration patience) {
        timer = new Timer("progress", true);
        TimerTask drawing = new TimerTask() {
            @Override
            public void run() {
                draw();
            }
        };
        timer.schedule(drawing, patience.toMillis(), REDRAW_MILLIS);
    }

    private synchronized void draw() {
        try {
            String text = line.text(elapsed());
            if (timer != null && !text.equals(shown)) {
                print(text);
                shown = text;
            }
        } catch (OutOfMemoryError reportedByTheWork) {
            // The work has filled the heap, and will say so itself.
        }
    }

    private void clear() {
        if (!shown.isEmpty()) {
            print(" ".repeat(ProgressLine.WIDTH) + "\r");
            shown = "";
        }
    }

    private void print(String text) {
        streams.err().print("\r" + text);
        streams.err().flush();
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }
}
