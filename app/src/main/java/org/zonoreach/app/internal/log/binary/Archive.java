package org.zonoreach.app.internal.log.binary;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.LogLimits;

/** A zip file in memory, which is refused before it is unpacked if it would be too large. It needs no closing. */
final class Archive {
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
            if (!zip.canReadEntryData(entry)) {
                throw new BadInputException(
                        file
                                + " is a zip file with a password, or packed in a way that is not read. Unpack it, or save it again.");
            }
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

    /** Checks that each entry has the size and checksum that it states, for a reader that would not stop there. */
    void requireIntact() {
        for (ZipArchiveEntry entry : entries) {
            try (CheckedInputStream in = new CheckedInputStream(open(entry.getName()), new CRC32())) {
                in.skipNBytes(entry.getSize());
                if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException("wrong size or checksum");
                }
            } catch (IOException | RuntimeException e) {
                throw BinaryTables.damaged(file, "zip", e);
            }
        }
    }

    InputStream open(String name) throws IOException {
        return zip.getInputStream(zip.getEntry(name));
    }
}
