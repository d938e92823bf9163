package org.zonoreach.bridge.internal.tiled;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/** Spreads a batch of sets over the threads: set by set if there are enough of them, and otherwise within each. */
final class Batch {

    /** Scoring or boxing an entry takes about as long as this many multiplications in a tile. */
    static final int VISIT_WORK = 16;

    private Batch() {}

    /** One set's share of a batched operation. */
    interface Operation<T> {
        T apply(Dense zonotope, Tiles tiles, Workers workers);
    }

    static <T> List<T> map(List<Dense> zonotopes, long workPerEntry, Dispatch dispatch, Operation<T> operation) {
        long work = 0;
        for (Dense z : zonotopes) {
            work += workPerEntry * z.data().length;
        }
        Tiles tiles = dispatch.tiles(work);
        Workers workers = dispatch.workers(work);
        List<T> results = new ArrayList<>(zonotopes.size());
        if (workers.threads() == 1 || zonotopes.size() < 2 * workers.threads()) {
            for (Dense z : zonotopes) {
                results.add(operation.apply(z, tiles, dispatch.workers(workPerEntry * z.data().length)));
            }
        } else {
            results.addAll(Collections.nCopies(zonotopes.size(), null));
            workers.forEach(
                    results.size(), i -> results.set(i, operation.apply(zonotopes.get(i), tiles, Workers.of(1))));
        }
        return results;
    }
}
