package org.zonoreach.app.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.ByteLines;

/**
 * The file results.jsonl, which is only ever added to, a whole line at a time. All that is kept in memory is where each
 * job's line starts. Thread-safe.
 */
final class Journal implements AutoCloseable {
    /** A killed process loses no row. A power cut loses those of about this time. */
    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final int HEAD_BYTES = 2048;
    private static final long MISSING = -1;

    private final Path path;
    /** Not a channel, which an interrupt would close. */
    private final RandomAccessFile file;

    private final long[] starts;
    private long end;
    /** Whether the file stops at {@code end}, and is open there. */
    private boolean clean;

    private int rows;
    private long syncedAt = System.nanoTime();

    private Journal(Path path, int jobs) throws IOException {
        this.path = path;
        starts = new long[jobs];
        Arrays.fill(starts, MISSING);
        if (Files.exists(path)) {
            scan();
        }
        file = new RandomAccessFile(path.toFile(), "rw");
    }

    /** Reads what an earlier run left. A last line without its end is torn, and the first new row replaces it. */
    static Journal open(Path path, int jobs) {
        try {
            return new Journal(path, jobs);
        } catch (IOException e) {
            throw BadInputException.cannot("open " + path, e);
        }
    }

    private void scan() throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            ByteLines lines = new ByteLines(in, ByteLines.LONGEST);
            for (ByteLines.Line line = lines.next(); line != null && line.ended(); line = lines.next()) {
                if (!line.isBlank()) {
                    int job =
                            ResultRow.verified(line.bytes()).map(ResultRow::job).orElse(starts.length);
                    if (job >= starts.length || starts[job] != MISSING) {
                        throw new BadInputException(path + " line " + line.number()
                                + (job >= starts.length ? " is not a row of this study" : " repeats job " + job)
                                + ". Delete that line, and run the same command again.");
                    }
                    starts[job] = end;
                    rows++;
                }
                end += line.bytes().length + 1;
            }
        }
    }

    synchronized int rows() {
        return rows;
    }

    synchronized boolean has(int job) {
        return starts[job] != MISSING;
    }

    /** Takes a line with its end. */
    synchronized void append(int job, byte[] line) {
        if (has(job)) {
            throw new IllegalStateException("job " + job + " ran twice");
        }
        try {
            if (!clean) {
                dropTornLine();
            }
            clean = false;
            file.write(line);
            clean = true;
            starts[job] = end;
            end += line.length;
            rows++;
            if (System.nanoTime() - syncedAt > SYNC_NANOS) {
                file.getFD().sync();
                syncedAt = System.nanoTime();
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Reads back the single values of a finished job. */
    synchronized ResultRow read(int job) {
        try {
            clean = false;
            file.seek(starts[job]);
        } catch (IOException e) {
            throw BadInputException.cannot("read " + path, e);
        }
        return ResultRow.head(new InputStream() {
            @Override
            public int read() throws IOException {
                return file.read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return file.read(bytes, offset, Math.min(length, HEAD_BYTES));
            }
        });
    }

    private void dropTornLine() throws IOException {
        if (file.length() > end) {
            file.setLength(end);
        }
        file.seek(end);
    }

    private BadInputException unwritable(IOException cause) {
        return new BadInputException(
                "cannot write " + path + ": " + cause.getMessage() + ". " + rows + " of " + starts.length
                        + " jobs are saved. Make room, and run the same command to do the rest.",
                cause);
    }

    @Override
    public synchronized void close() {
        try (file) {
            dropTornLine();
            file.getFD().sync();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }
}
