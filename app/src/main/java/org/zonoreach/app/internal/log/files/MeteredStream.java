package org.zonoreach.app.internal.log.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CancellationException;

/** Feeds a file's bytes to a fingerprint, and stops at the size limit or when the thread is interrupted. */
public final class MeteredStream extends InputStream {
    private final String file;
    private final InputStream in;
    private final Fingerprint fingerprint;
    private long total;

    public MeteredStream(String file, InputStream in, Fingerprint fingerprint) {
        this.file = file;
        this.in = in;
        this.fingerprint = fingerprint;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("reading " + file + " was interrupted");
        }
        int count = in.read(bytes, offset, length);
        if (count > 0) {
            fingerprint.add(bytes, offset, count);
            total += count;
        }
        if (total > LogLimits.FILE_BYTES) {
            throw LogLimits.tooLarge(file, LogLimits.FILE_BYTES);
        }
        return count;
    }

    /** Says that there may be more: gzip looks for a further member only then, and a pipe cannot be asked. */
    @Override
    public int available() {
        return 1;
    }

    /** The length goes in too, so that moving a row from one file to the next changes the fingerprint. */
    @Override
    public void close() throws IOException {
        fingerprint.add(total);
        in.close();
    }
}
