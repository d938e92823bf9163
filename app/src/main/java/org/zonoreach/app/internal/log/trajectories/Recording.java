package org.zonoreach.app.internal.log.trajectories;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.log.table.Changes;
import org.zonoreach.app.internal.log.table.Column;

/**
 * The used columns of one log, before it is cut into trajectories.
 *
 * @param inputs as long as the states, or one shorter
 * @param next the states one step later if each row is a transition of its own, and otherwise empty
 * @param restarts rows that start a trajectory whatever the columns say
 * @param excluded rows that the user leaves out
 * @param unused where the columns change that seldom do and have no use
 */
public record Recording(
        List<Column> states,
        List<Column> inputs,
        List<Column> next,
        @Nullable Column time,
        @Nullable Column label,
        List<Integer> restarts,
        BitSet excluded,
        List<Changes> unused) {

    public int rows() {
        return states.get(0).values().length;
    }
}
