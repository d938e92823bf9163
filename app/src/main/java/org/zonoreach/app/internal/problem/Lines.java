package org.zonoreach.app.internal.problem;

import java.util.HashMap;
import java.util.Map;

/** The line on which a key or list item starts, and the same for what it holds. */
final class Lines {
    private final int line;
    private final Map<String, Lines> children = new HashMap<>();

    Lines(int line) {
        this.line = line;
    }

    Lines add(String keyOrIndex, int childLine) {
        Lines child = new Lines(childLine);
        children.put(keyOrIndex, child);
        return child;
    }

    /** The line of the longest known start of a path such as {@code input[2].lower}; 0 if none is known. */
    int find(String path) {
        Lines at = this;
        for (String part : path.split("[.\\[\\]]+", -1)) {
            Lines child = at.children.get(part);
            if (child == null) {
                break;
            }
            at = child;
        }
        return at.line;
    }
}
