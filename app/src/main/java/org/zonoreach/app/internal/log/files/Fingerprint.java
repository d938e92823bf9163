package org.zonoreach.app.internal.log.files;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** A length and two different checksums. A cryptographic digest would load the security providers on every run. */
public final class Fingerprint {
    private final CRC32 first = new CRC32();
    private final CRC32C second = new CRC32C();
    private long length;

    public void add(byte[] bytes, int offset, int count) {
        first.update(bytes, offset, count);
        second.update(bytes, offset, count);
        length += count;
    }

    public void add(long value) {
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            first.update((int) (value >> shift));
            second.update((int) (value >> shift));
        }
    }

    @Override
    public String toString() {
        return Long.toHexString(first.getValue() << 32 | second.getValue()) + "-" + length;
    }
}
