package org.zonoreach.internal.verdict;

import java.util.List;
import org.zonoreach.sets.HalfSpaces;

/** The regions that the state must stay in, and those that it must avoid, at every step. */
public record Requirement(List<HalfSpaces> stayIn, List<HalfSpaces> avoid) {
    public boolean isEmpty() {
        return stayIn.isEmpty() && avoid.isEmpty();
    }
}
