package org.zonoreach.app.internal.log.files;

import static org.zonoreach.app.internal.BadInputException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;

/** Files on this machine, named from {@code base} and, if {@code confined}, only those under it. */
record DiskFiles(Path base, boolean confined) implements FileSource {
    @Override
    public List<String> match(String pattern) {
        try {
            if (exists(pattern)) {
                return List.of(requireFile(pattern));
            }
            String portable = pattern.replace('\\', '/');
            if (exists(portable)) {
                return List.of(requireFile(portable));
            }
            Glob glob = Glob.of(portable);
            List<String> present = new ArrayList<>();
            if (Files.isDirectory(resolve(glob.folder()))) {
                list(glob.folder(), glob.depth(), present);
            }
            if (portable.contains("**")) {
                requireNoneDeeper(pattern, glob, present);
            }
            present.removeIf(name -> name.endsWith("/"));
            List<String> names = glob.select(present);
            if (names.isEmpty()) {
                throw notFound(pattern, present);
            }
            return names;
        } catch (InvalidPathException e) {
            throw new BadInputException(quote(pattern) + " cannot be a file name: " + e.getReason() + ".", e);
        } catch (IOException e) {
            throw BadInputException.cannot("read " + quote(pattern), e);
        }
    }

    @Override
    public InputStream open(String name) throws IOException {
        return Files.newInputStream(resolve(requireFile(name)));
    }

    private boolean exists(String name) throws IOException {
        try {
            return Files.exists(resolve(name));
        } catch (InvalidPathException wildcardOnWindows) {
            return false;
        }
    }

    private String requireFile(String name) throws IOException {
        Path file = resolve(name);
        if (Files.isDirectory(file)) {
            throw new BadInputException(
                    quote(name) + " is a folder. Name a file in it, or several with a pattern such as runs/*.csv.");
        }
        if (confined && !Files.isRegularFile(file)) {
            throw new BadInputException(quote(name) + " is not a regular file.");
        }
        if (Files.size(file) > LogLimits.FILE_BYTES) {
            throw LogLimits.tooLarge(name, LogLimits.FILE_BYTES);
        }
        return name;
    }

    /** Judges by the nearest ancestor that exists, so that the answer never tells what lies outside the root. */
    private Path resolve(String name) throws IOException {
        if (!confined) {
            return base.resolve(name);
        }
        Path root = base.toRealPath();
        Path path = root.resolve(name).normalize();
        Path existing = path;
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        if (existing == null || !path.startsWith(root) || !existing.toRealPath().startsWith(root)) {
            throw new BadInputException(quote(name) + " is outside the data root. Name a file under it.");
        }
        return path;
    }

    /** Collects names, those of folders with a final slash. Hidden files and Excel's lock files are left out. */
    private void list(String folder, int depth, List<String> names) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(resolve(folder))) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (name.startsWith(".") || name.startsWith("~$") || leavesRoot(entry)) {
                    continue;
                }
                if (names.size() >= LogLimits.FOLDER_ENTRIES) {
                    throw new BadInputException("more than " + LogLimits.FOLDER_ENTRIES
                            + " files would have to be searched, which is the limit. Name the log's folder exactly.");
                }
                boolean isFolder = Files.isDirectory(entry);
                names.add(folder + name + (isFolder ? "/" : ""));
                if (isFolder && depth > 1 && Files.isReadable(entry)) {
                    list(folder + name + "/", depth - 1, names);
                }
            }
        }
    }

    /** Refuses a pattern that a file beyond the depth of the search would match. No link is followed to find out. */
    private void requireNoneDeeper(String pattern, Glob glob, List<String> present) throws IOException {
        for (String name : present) {
            boolean last =
                    name.endsWith("/") && name.substring(glob.folder().length()).split("/", -1).length > glob.depth();
            if (last && Files.isReadable(resolve(name))) {
                Path folder = resolve(name);
                try (Stream<Path> below = Files.walk(folder)) {
                    List<String> deeper = below.limit(LogLimits.FOLDER_ENTRIES)
                            .filter(Files::isRegularFile)
                            .map(path ->
                                    name + folder.relativize(path).toString().replace('\\', '/'))
                            .toList();
                    if (!glob.select(deeper).isEmpty()) {
                        throw new BadInputException(quote(pattern) + " matches files that lie past the limit of "
                                + LogLimits.NESTING + " levels of folders. Start the pattern in a deeper folder.");
                    }
                } catch (UncheckedIOException unreadable) {
                    // The search passes over a folder that may not be read, at any depth.
                }
            }
        }
    }

    private boolean leavesRoot(Path entry) throws IOException {
        return confined && !(Files.exists(entry) && entry.toRealPath().startsWith(base.toRealPath()));
    }

    private BadInputException notFound(String pattern, List<String> present) {
        String start =
                confined ? "the data root" : base.toAbsolutePath().normalize().toString();
        return new BadInputException((Glob.isPattern(pattern) ? "no file matches " : "there is no file ")
                + pattern + ". "
                + Spelling.nearest(pattern, present)
                        .map(name -> "Did you mean " + quote(name) + "?")
                        .orElse("Relative names start at " + start + "."));
    }
}
