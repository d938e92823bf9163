package org.zonoreach.app.internal.study;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Digest;
import org.zonoreach.app.internal.log.files.FileSource;

/**
 * The files of a study as they were when it began: what each pattern matched, and each file's sum. Every job sees
 * those, on any machine, or the study stops.
 */
final class StudyFiles implements Serializable {
    /** A file is no longer what it was. That is no fault of one job, so it ends the study. */
    static final class ChangedException extends RuntimeException {
        ChangedException(String file) {
            super(file + " is missing, or changed after the study began. Put it back, and run the same command again.");
        }
    }

    private record Search(String folder, String pattern) implements Serializable {}

    private record Found(List<String> names, String error) implements Serializable {}

    private record Stamp(long size, long modified, String digest) implements Serializable {}

    private final String base;
    private final Map<Search, Found> searches;
    private final Map<String, Stamp> stamps;
    private final @Nullable Map<String, byte[]> contents;

    StudyFiles(Path folder) {
        this(folder.toAbsolutePath().toString(), new ConcurrentHashMap<>(), new ConcurrentHashMap<>(), null);
    }

    private StudyFiles(
            String base,
            Map<Search, Found> searches,
            Map<String, Stamp> stamps,
            @Nullable Map<String, byte[]> contents) {
        this.base = base;
        this.searches = searches;
        this.stamps = stamps;
        this.contents = contents;
    }

    /** The folder of a file that {@code in("")} matched. */
    static String folderOf(String file) {
        Path parent = Path.of(file).getParent();
        return parent == null ? "" : parent.toString();
    }

    /** The name under which a file is listed, the same on every system. */
    static String nameOf(String folder, String file) {
        return Path.of(folder).resolve(file).toString().replace(File.separatorChar, '/');
    }

    /** Files named from a folder, which is itself named from the study's. */
    FileSource in(String folder) {
        return new FileSource() {
            @Override
            public List<String> match(String pattern) {
                Found found = searches.computeIfAbsent(new Search(folder, pattern), StudyFiles.this::search);
                if (found.names().isEmpty()) {
                    throw new BadInputException(found.error());
                }
                return found.names();
            }

            @Override
            public InputStream open(String name) throws IOException {
                return StudyFiles.this.open(nameOf(folder, name));
            }
        };
    }

    /** The sum of every file matched so far. */
    SortedMap<String, String> digests() {
        SortedMap<String, String> digests = new TreeMap<>();
        stamps.forEach((name, stamp) -> digests.put(name, stamp.digest()));
        return digests;
    }

    long bytes() {
        return stamps.values().stream().mapToLong(Stamp::size).sum();
    }

    /** A copy that carries the files matched so far, and never touches a disk. */
    StudyFiles withContents() {
        Map<String, byte[]> all = new HashMap<>();
        for (String name : stamps.keySet()) {
            try (InputStream in = open(name)) {
                all.put(name, in.readAllBytes());
            } catch (IOException e) {
                throw BadInputException.cannot("read " + name, e);
            }
        }
        return new StudyFiles(base, searches, stamps, all);
    }

    private Found search(Search search) {
        if (contents != null) {
            return new Found(List.of(), BadInputException.quote(search.pattern()) + " was not sent with the study.");
        }
        try {
            List<String> names = FileSource.relativeTo(Path.of(base).resolve(search.folder()))
                    .match(search.pattern());
            for (String name : names) {
                stamps.computeIfAbsent(nameOf(search.folder(), name), this::stamp);
            }
            return new Found(List.copyOf(names), "");
        } catch (BadInputException e) {
            return new Found(List.of(), String.valueOf(e.getMessage()));
        }
    }

    private Stamp stamp(String name) {
        Path file = Path.of(base).resolve(name);
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(name + " is not a regular file, and a study reads it more than once.");
        }
        try {
            return new Stamp(Files.size(file), Files.getLastModifiedTime(file).toMillis(), Digest.ofFile(file));
        } catch (IOException e) {
            throw BadInputException.cannot("read " + name, e);
        }
    }

    private InputStream open(String name) throws IOException {
        if (contents != null) {
            return new ByteArrayInputStream(Objects.requireNonNull(contents.get(name)));
        }
        Path file = Path.of(base).resolve(name);
        Stamp stamp = Objects.requireNonNull(stamps.get(name));
        boolean same = Files.isRegularFile(file)
                && Files.size(file) == stamp.size()
                && (Files.getLastModifiedTime(file).toMillis() == stamp.modified()
                        || Digest.ofFile(file).equals(stamp.digest()));
        if (!same) {
            throw new ChangedException(file.toString());
        }
        return Files.newInputStream(file);
    }
}
