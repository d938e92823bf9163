package org.zonoreach.app.internal.log.text;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.app.internal.log.table.Changes;

/** Watches the columns that are not read, for those that seldom change. An empty cell continues the one above. */
final class UnusedCells {
    private static final class Watched {
        final int column;
        final Changes changes;
        String last = "";

        Watched(String name, int column) {
            this.column = column;
            this.changes = new Changes(name, column);
        }
    }

    private final List<Watched> watched = new ArrayList<>();

    void choose(List<String> names, List<Integer> used) {
        for (int column = 0; column < names.size() && watched.size() < Changes.MOST_COLUMNS; column++) {
            if (!used.contains(column)) {
                watched.add(new Watched(names.get(column), column));
            }
        }
    }

    void watch(CellRow row, int sample) {
        for (int i = watched.size() - 1; i >= 0; i--) {
            Watched next = watched.get(i);
            String cell = row.cell(next.column);
            if (!cell.isEmpty() && !cell.equals(next.last)) {
                next.last = cell;
                if (sample > 0 && !next.changes.add(sample)) {
                    watched.remove(i);
                }
            }
        }
    }

    List<Changes> changes() {
        List<Changes> changes = new ArrayList<>();
        for (Watched next : watched) {
            changes.add(next.changes);
        }
        return changes;
    }
}
