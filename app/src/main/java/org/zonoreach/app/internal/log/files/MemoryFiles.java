package org.zonoreach.app.internal.log.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import org.zonoreach.app.internal.BadInputException;

/** Files held as bytes. {@code mend} ends the message about any other file. */
record MemoryFiles(Map<String, byte[]> files, String mend) implements FileSource {
    @Override
    public List<String> match(String pattern) {
        if (files.containsKey(pattern)) {
            return List.of(pattern);
        }
        List<String> names = files.isEmpty() ? List.of() : Glob.of(pattern).select(files.keySet());
        if (names.isEmpty()) {
            throw new BadInputException("cannot read " + BadInputException.quote(pattern) + ". " + mend);
        }
        return names;
    }

    @Override
    public InputStream open(String name) throws IOException {
        byte[] bytes = files.get(name);
        if (bytes == null) {
            throw new NoSuchFileException(name);
        }
        return new ByteArrayInputStream(bytes);
    }
}
