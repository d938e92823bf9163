package org.zonoreach.app.internal.log.binary;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.zonoreach.app.internal.log.files.LogLimits;

/** A zip file in memory, which is refused before it is unpacked if it would be too large. */
final class Archive implements Closeable {
    private final String file;
    private final ZipFile zip;
    private final List<ZipArchiveEntry> entries;

    Archive(String file, byte[] bytes) {
        this.file = file;
        try {
            this.zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get();
        } catch (IOException | RuntimeException e) {
            throw BinaryTables.damaged(file, "zip", e);
        }
        this.entries = Collections.list(zip.getEntries());
        long room = LogLimits.BINARY_BYTES;
        for (ZipArchiveEntry entry : entries) {
            if (entry.getSize() < 0 || entry.getSize() > room) {
                throw LogLimits.tooLarge(file, LogLimits.BINARY_BYTES);
            }
            room -= entry.getSize();
        }
    }

    List<String> names() {
        return entries.stream().map(ZipArchiveEntry::getName).toList();
    }

    byte[] unpack(String name) {
        ZipArchiveEntry entry = zip.getEntry(name);
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] bytes = in.readNBytes((int) entry.getSize());
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (checksum.getValue() != entry.getCrc()) {
                throw new IOException("wrong checksum");
            }
            return bytes;
        } catch (IOException | RuntimeException e) {
            throw BinaryTables.damaged(file, "zip", e);
        }
    }

    /** Checks that no entry is larger than it says, for a reader that would not stop there. */
    void requireHonestSizes() {
        for (ZipArchiveEntry entry : entries) {
            try (InputStream in = zip.getInputStream(entry)) {
                in.skipNBytes(entry.getSize());
                if (in.read() >= 0) {
                    throw new IOException("wrong size");
                }
            } catch (IOException | RuntimeException e) {
                throw BinaryTables.damaged(file, "zip", e);
            }
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
