package org.zonoreach.app.internal.problem;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.kernel.Workers;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Builds a tree from the events of either parser, notes the lines, and enforces what YAML and JSON have in common. */
final class TreeBuilder {
    /** Past this many, a message names the line of an enclosing key instead. */
    private static final int MOST_LINES = 50_000;
    /** Leaves room in {@link #MOST_LINES} for the keys that follow a long table. */
    private static final int MOST_LINES_PER_LIST = 1_000;

    /** A table or list that is being filled, and the key or index that is next in it. */
    private static final class Open {
        final JsonNode node;
        final @Nullable Lines lines;

        @Nullable
        String key;

        int keyLine;
        int index;

        Open(JsonNode node, @Nullable Lines lines) {
            this.node = node;
            this.lines = lines;
        }
    }

    private final String file;
    private final Deque<Open> open = new ArrayDeque<>();
    private final Lines lines = new Lines(0);
    private @Nullable JsonNode root;
    private int values;
    private int linesNoted;

    TreeBuilder(String file) {
        this.file = file;
    }

    boolean isOutside() {
        return open.isEmpty();
    }

    boolean expectsKey() {
        return !open.isEmpty() && open.getLast().node.isObject() && open.getLast().key == null;
    }

    void key(String name, int line) {
        Open parent = open.getLast();
        parent.key = name;
        parent.keyLine = line;
        if (parent.node.has(name)) {
            throw wrong(line, "the key " + BadInputException.quote(name) + " is given twice. Keep one.");
        }
    }

    /** Opens a table or a list, which is returned and filled until {@link #end}. */
    JsonNode start(boolean table, int line) {
        if (open.size() == ProblemLimits.NESTING) {
            throw wrong(
                    line, "lists and tables are nested more than " + ProblemLimits.NESTING + " deep. Flatten them.");
        }
        JsonNode node = table ? JsonNodeFactory.instance.objectNode() : JsonNodeFactory.instance.arrayNode();
        open.addLast(new Open(node, attach(node, line)));
        return node;
    }

    JsonNode end() {
        JsonNode node = open.removeLast().node;
        advance();
        return node;
    }

    void value(JsonNode node, int line) {
        if (node.isDouble() && Double.isNaN(node.doubleValue())) {
            throw wrong(line, path() + ": is NaN. Give a number.");
        }
        attach(node, line);
        advance();
    }

    private void advance() {
        if (!open.isEmpty()) {
            open.getLast().key = null;
            open.getLast().index++;
        }
    }

    private @Nullable Lines attach(JsonNode node, int line) {
        Workers.checkCancelled();
        if (++values > ProblemLimits.VALUES) {
            throw wrong(
                    line,
                    String.format(
                            Locale.ROOT,
                            "passes the limit of %,d values. Put the data in a log file.",
                            ProblemLimits.VALUES));
        }
        Open parent = open.peekLast();
        if (parent == null) {
            if (root != null) {
                throw wrong(line, "a second document starts here. Keep one in each file.");
            }
            root = node;
            return lines;
        }
        if (parent.node instanceof ArrayNode list) {
            list.add(node);
            boolean noted = node.isContainer() && list.size() <= MOST_LINES_PER_LIST;
            return noted ? note(parent, Integer.toString(list.size() - 1), line) : null;
        }
        String key = parent.key;
        if (key == null) {
            throw wrong(line, "a list or a table stands where a key should. Write key: value.");
        }
        ((ObjectNode) parent.node).set(key, node);
        return note(parent, key, parent.keyLine);
    }

    private @Nullable Lines note(Open parent, String name, int line) {
        boolean room = open.size() == 1 || linesNoted++ < MOST_LINES;
        return parent.lines != null && room ? parent.lines.add(name, line) : null;
    }

    /** The key of the value that comes next, such as {@code initial.center[1]}. */
    private String path() {
        StringBuilder path = new StringBuilder();
        for (Open level : open) {
            if (level.node.isArray()) {
                path.append('[').append(level.index).append(']');
            } else {
                path.append(path.isEmpty() ? "" : ".").append(level.key);
            }
        }
        return path.toString();
    }

    BadInputException wrong(int line, String message) {
        return new BadInputException(file + (line > 0 ? " line " + line : "") + ": " + message);
    }

    ObjectNode tree() {
        if (root instanceof ObjectNode table) {
            return table;
        }
        throw wrong(0, (root == null ? "is empty" : "holds no keys") + ". Write keys and values, such as steps: 10.");
    }

    Lines lines() {
        return lines;
    }
}
