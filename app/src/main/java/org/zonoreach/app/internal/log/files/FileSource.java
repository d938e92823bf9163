package org.zonoreach.app.internal.log.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Where logs come from. No later stage touches the file system. */
public interface FileSource {
    /**
     * The files that a name or a glob ({@code * ? [a-z] {a,b} **}) stands for, with run2 before run10.
     *
     * @return at least one name, spelt from the same folder as the pattern
     * @throws org.zonoreach.app.internal.BadInputException if there is none, or it may not be read
     */
    List<String> match(String pattern);

    /** Opens a file that {@link #match} named. */
    InputStream open(String name) throws IOException;

    /** Any file, with relative names starting at {@code folder}. */
    static FileSource relativeTo(Path folder) {
        return new DiskFiles(folder, false);
    }

    /** Only regular files under {@code root}, after symbolic links are followed. */
    static FileSource confinedTo(Path root) {
        return new DiskFiles(root, true);
    }

    /** Files that were read elsewhere, under the names that {@link #match} gave there. */
    static FileSource of(Map<String, byte[]> files) {
        return new MemoryFiles(files, "It is not among the files that were sent.");
    }

    /** No files at all. {@code mend} is a sentence that tells the user what to do instead. */
    static FileSource forbidden(String mend) {
        return new MemoryFiles(Map.of(), mend);
    }
}
