package org.zonoreach.app.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Splits a stream at each line feed, and never waits for more than the line that it returns. */
public final class ByteLines {
    /** The most that an array holds. */
    public static final int LONGEST = Integer.MAX_VALUE - 16;

    /**
     * A line without its line feed.
     *
     * @param bytes empty if the line is {@code tooLong}
     * @param ended false for a last line with no line feed
     */
    public record Line(long number, byte[] bytes, boolean ended, boolean tooLong) {
        public boolean isBlank() {
            for (byte character : bytes) {
                if (character != ' ' && character != '\t' && character != '\r') {
                    return false;
                }
            }
            return !tooLong;
        }
    }

    private final InputStream in;
    private final int longest;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int filled;
    private long lines;

    /** Passes over, without keeping it, a line of more than {@code longest} bytes. */
    public ByteLines(InputStream in, int longest) {
        this.in = in;
        this.longest = longest;
    }

    /** Null at the end of the stream. */
    public @Nullable Line next() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        long length = 0;
        boolean ended = false;
        while (!ended && fill()) {
            int start = position;
            while (position < filled && buffer[position] != '\n') {
                position++;
            }
            length += position - start;
            if (length <= longest) {
                line.write(buffer, start, position - start);
            }
            ended = position < filled;
            position += ended ? 1 : 0;
        }
        if (length == 0 && !ended) {
            return null;
        }
        return new Line(++lines, length > longest ? new byte[0] : line.toByteArray(), ended, length > longest);
    }

    private boolean fill() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(0, in.read(buffer));
        }
        return position < filled;
    }
}
