package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.kernel.Dense;

/**
 * What each fold predicts on the block that it left out, with a row for each predicted value and a column for each
 * stretch.
 *
 * @param errors absolute, and at most {@link #FAILED}
 */
record HeldOutErrors(Layout layout, double[][] predictions, double[][] errors) {

    /** Stands for the error of a prediction that overflowed, and leaves room for its eighth power. */
    static final double FAILED = 1e30;

    /** Stretches are predicted so many at a time, which keeps a product in the cache. */
    static final int BATCH = 256;

    private static final double MOST_ENTRIES = 8e6;

    private record Batch(int fold, int[] starts, int firstColumn) {}

    /** Tests on at most about {@code most} stretches. */
    static HeldOutErrors of(ScaledLog log, Folds folds, List<Predictor> byFold, double most, ComputeContext context) {
        Layout layout = byFold.get(0).layout();
        List<Batch> batches = new ArrayList<>();
        int count = 0;
        for (int fold = 0; fold < folds.count(); fold++) {
            int[] block = folds.block(fold, Math.min(most, MOST_ENTRIES / layout.predicted()));
            for (int first = 0; first < block.length; first += BATCH) {
                batches.add(new Batch(
                        fold, Arrays.copyOfRange(block, first, Math.min(block.length, first + BATCH)), count + first));
            }
            count += block.length;
        }
        HeldOutErrors held =
                new HeldOutErrors(layout, new double[layout.predicted()][count], new double[layout.predicted()][count]);
        double work = (double) count * layout.predicted() * layout.known();
        context.scheduler().forEach(Calibrator.STAGE, batches.size(), work, b -> {
            Batch batch = batches.get(b);
            Dense predicted = byFold.get(batch.fold).predict(log.known(layout, batch.starts), context.kernel());
            held.store(predicted, log.future(layout, batch.starts), batch.firstColumn);
        });
        return held;
    }

    private void store(Dense predicted, Dense future, int firstColumn) {
        int batch = predicted.columns();
        for (int row = 0; row < errors.length; row++) {
            System.arraycopy(predicted.data(), row * batch, predictions[row], firstColumn, batch);
            for (int s = 0; s < batch; s++) {
                double error = Math.abs(future.get(row, s) - predicted.get(row, s));
                errors[row][firstColumn + s] = error < FAILED ? error : FAILED;
            }
        }
    }

    int stretches() {
        return errors[0].length;
    }
}
