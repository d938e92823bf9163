package org.zonoreach.app.internal.study;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.zonoreach.app.internal.BadInputException;

/** The folder that a study writes, held by one process at a time. */
final class StudyFolder implements AutoCloseable {
    static final String RESULTS = "results.jsonl";
    static final String SUMMARY = "summary.csv";
    static final String PLOT = "sweep.svg";
    private static final String MANIFEST = "manifest.json";
    /** The system lifts the lock when its process ends, however it ends. The file itself means nothing. */
    private static final String LOCK = ".lock";

    private final Path folder;
    private final FileChannel lock;

    private StudyFolder(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Creates the folder if need be, and refuses one that another process holds. */
    static StudyFolder claim(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException("--out " + folder + " is a file. Name a folder.");
        }
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            FileChannel lock =
                    FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new BadInputException(
                        "another process is running a study in " + folder + ". Wait for it, or choose another --out.");
            }
            return new StudyFolder(folder, lock);
        } catch (IOException e) {
            throw BadInputException.cannot("write in " + folder, e);
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    Path resolve(String name) {
        return folder.resolve(name);
    }

    /** Begins the study here, or resumes it. Refuses, and changes nothing, if the folder holds anything else's work. */
    Journal journal(Manifest manifest) {
        Path stored = resolve(MANIFEST);
        if (!Files.exists(stored)) {
            for (String name : List.of(RESULTS, SUMMARY, PLOT)) {
                if (Files.exists(resolve(name))) {
                    throw new BadInputException(resolve(name) + " exists, and no " + MANIFEST
                            + " says which study it is from. Move it, or choose another --out.");
                }
            }
            manifest.write(stored);
        } else {
            Optional<String> change = manifest.changeSince(Manifest.read(stored));
            if (change.isPresent() && resolve(RESULTS).toFile().length() > 0) {
                throw new BadInputException(change.get() + " since the results in " + folder
                        + " were begun, so they are left as they are. Undo the change, or choose another --out.");
            }
            if (change.isPresent()) {
                manifest.write(stored);
            }
        }
        return Journal.open(resolve(RESULTS), manifest.jobs());
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw BadInputException.cannot("unlock " + folder, e);
        }
    }
}
