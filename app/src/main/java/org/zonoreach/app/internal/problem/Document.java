package org.zonoreach.app.internal.problem;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.text.TextDecoder;
import tools.jackson.databind.node.ObjectNode;

/** A YAML or JSON file as a tree that remembers its lines. */
public final class Document {
    private final String name;
    private final Path folder;
    private final ObjectNode tree;
    private final Lines lines;

    private Document(String name, Path folder, String written) {
        String text = withoutPasteMarks(written);
        this.name = name;
        this.folder = folder;
        TreeBuilder builder = new TreeBuilder(name);
        if (isJson(name.toLowerCase(Locale.ROOT), text)) {
            JsonText.read(text, builder);
        } else {
            YamlText.read(text, builder);
        }
        tree = builder.tree();
        lines = builder.lines();
    }

    /** Drops what comes along when text is copied from a page: a code fence, and no-break spaces between the values. */
    private static String withoutPasteMarks(String written) {
        String text = written;
        if (text.stripLeading().startsWith("```")) {
            text = text.replaceAll("(?m)^```\\w*+ *+$", "");
        }
        if (text.indexOf('\u00A0') >= 0) {
            text = text.replaceAll("(?m)(?<=^|[-:,\\[{\\h])\u00A0|\u00A0(?=$|[\\h#}\\]])", " ");
        }
        return text;
    }

    private static boolean isJson(String name, String text) {
        if (name.endsWith(".json") || name.endsWith(".yaml") || name.endsWith(".yml")) {
            return name.endsWith(".json");
        }
        String start = text.stripLeading();
        return start.startsWith("{") && start.substring(1).stripLeading().startsWith("\"");
    }

    /** Reads a file in any common encoding. */
    public static Document read(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Name a YAML or JSON file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            requireSize(file.toString(), Files.size(file));
            Path parent = file.getParent();
            return new Document(file.toString(), parent == null ? Path.of("") : parent, text(file.toString(), in));
        } catch (IOException e) {
            throw BadInputException.cannot("read " + file, e);
        }
    }

    /** Reads a stream to its end. Its files are relative to the working folder. */
    public static Document read(String name, InputStream in) {
        try {
            return parse(name, text(name, in));
        } catch (IOException e) {
            throw BadInputException.cannot("read " + name, e);
        }
    }

    /** As {@link #parse(String, String)}, in any common encoding. */
    public static Document parse(String name, byte[] bytes) {
        requireSize(name, bytes.length);
        return parse(name, TextDecoder.decode(bytes));
    }

    /**
     * Parses a text whose files are relative to the working folder.
     *
     * @param name what messages call it; an extension decides between YAML and JSON, and otherwise the text does
     */
    public static Document parse(String name, String text) {
        requireSize(name, text.length());
        return new Document(name, Path.of(""), text);
    }

    private static String text(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(ProblemLimits.FILE_BYTES + 1);
        requireSize(name, bytes.length);
        return TextDecoder.decode(bytes);
    }

    private static void requireSize(String name, long bytes) {
        if (bytes > ProblemLimits.FILE_BYTES) {
            throw new BadInputException(name + " passes the limit of " + (ProblemLimits.FILE_BYTES >> 20)
                    + " MiB. Put the data in a log file.");
        }
    }

    public String name() {
        return name;
    }

    /** The tree itself, not a copy. */
    public ObjectNode tree() {
        return tree;
    }

    /** Where the names in this file start. */
    public Path folder() {
        return folder;
    }

    public FileSource files() {
        return FileSource.relativeTo(folder);
    }

    /** Puts this file's name before a message, and its line too if the message starts with a key. */
    public String locate(String message) {
        Matcher unknown =
                Pattern.compile("unknown key \"([^\"]*)\"(?: in (\\S+))?\\.").matcher(message);
        Matcher leading = Pattern.compile("[\\w.\\[\\]]+(?=[: ])").matcher(message);
        int line = 0;
        if (unknown.lookingAt()) {
            line = lines.find((unknown.group(2) == null ? "" : unknown.group(2) + ".") + unknown.group(1));
        } else if (leading.lookingAt() && !message.startsWith(" line ", leading.end())) {
            line = lines.find(leading.group());
        }
        return name + (line > 0 ? " line " + line : "") + ": " + message;
    }

    /** Does work on this file's values, and {@link #locate locates} any complaint about them. */
    public <T> T locating(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException | InvalidProblemException e) {
            throw new BadInputException(locate(String.valueOf(e.getMessage())), e);
        }
    }
}
