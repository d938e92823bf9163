package org.zonoreach.app.internal.cli;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;

/** One progress bar on a terminal, once the work has proved long, and nothing elsewhere. Closing it clears the line. */
public final class ProgressDisplay implements Execution.Progress, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMillis(700);
    private static final int REDRAW_MILLIS = 200;
    private static final int WIDTH = 78;

    private final Streams streams;
    /** A stage that recurs inside another would make the bar flicker, so one is kept until this time. */
    private long keepUntil;

    private String stage = "";
    private @Nullable ProgressBar bar;
    private boolean closed;

    ProgressDisplay(Streams streams, Duration patience) {
        this.streams = streams;
        keepUntil = System.nanoTime() + patience.toNanos();
    }

    public static ProgressDisplay on(Streams streams) {
        return new ProgressDisplay(streams, PATIENCE);
    }

    @Override
    public void report(String name, long done, long total) {
        if (streams.terminal()) {
            show(name, done, total);
        }
    }

    private synchronized void show(String name, long done, long total) {
        if (bar != null && name.equals(stage)) {
            bar.maxHint(total).stepTo(done);
        } else if (!closed && System.nanoTime() - keepUntil >= 0) {
            clear();
            stage = name;
            keepUntil = System.nanoTime() + PATIENCE.toNanos();
            bar = new ProgressBarBuilder()
                    .setTaskName(name)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
    }

    private void draw(String line) {
        streams.err().print("\r" + line);
        streams.err().flush();
    }

    private void clear() {
        if (bar != null) {
            bar.close();
            bar = null;
            draw(" ".repeat(WIDTH) + "\r");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        clear();
    }
}
