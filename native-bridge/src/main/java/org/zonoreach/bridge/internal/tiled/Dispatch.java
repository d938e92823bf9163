package org.zonoreach.bridge.internal.tiled;

import java.util.concurrent.atomic.AtomicLong;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;
import org.zonoreach.kernel.internal.PlainLanes;

/** Chooses the tiles and the threads for each operation of one kernel, and remembers which tiles ran. */
final class Dispatch {

    /** Below this many multiplications, waking a second thread costs more than it saves. */
    private static final long PARALLEL_WORK = 3_000_000;

    /** A multiplication in the short loops takes about as long as this many in a plain tile. */
    private static final int LANE_COST = 4;

    private final Workers workers;
    private final Budget budget;
    private volatile boolean ranPlain;
    private volatile boolean ranVectors;

    Dispatch(Workers workers, Budget budget) {
        this.workers = workers;
        this.budget = budget;
    }

    /** Returns the tiles for an operation of {@code work} multiplications. */
    Tiles tiles(long work) {
        return vectorizes(work) ? Processor.vectorTiles() : PlainTiles.INSTANCE;
    }

    Lanes lanes(long work) {
        return vectorizes(LANE_COST * Math.min(work, Integer.MAX_VALUE)) ? Processor.vectorLanes() : PlainLanes.FUSED;
    }

    private boolean vectorizes(long work) {
        if (budget.spend(work) && Processor.whyNoVectors().isEmpty()) {
            if (!ranVectors) {
                ranVectors = true;
            }
            return true;
        }
        if (!ranPlain) {
            ranPlain = true;
        }
        return false;
    }

    /** Returns the threads for an operation that takes as long as {@code work} multiplications in vector tiles. */
    Workers workers(long work) {
        return work < PARALLEL_WORK ? Workers.of(1) : workers;
    }

    String name() {
        if (ranPlain && ranVectors) {
            return "scalar+" + SimdBackend.NAME;
        }
        return ranVectors || budget == Budget.NONE ? SimdBackend.NAME : "scalar";
    }

    /**
     * The work that is done on plain tiles before the Vector API is started. When that much takes as long as the start,
     * no job takes more than twice the time of the better choice.
     */
    static final class Budget {
        static final Budget NONE = new Budget(0);
        static final Budget PROCESS = new Budget(1_500_000_000);

        private final AtomicLong left;

        Budget(long multiplications) {
            left = new AtomicLong(multiplications);
        }

        /** Takes {@code work} from the budget, and says whether it is used up. */
        boolean spend(long work) {
            return left.get() <= 0 || left.addAndGet(-work) <= 0;
        }
    }
}
