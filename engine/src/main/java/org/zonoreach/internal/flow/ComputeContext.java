package org.zonoreach.internal.flow;

import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.internal.Lanes;

/** What one call computes with. */
public record ComputeContext(Kernel kernel, Scheduler scheduler) {
    /** The multiplications of one task of a product. */
    private static final int TASK = 2_000_000;

    /** Returns the host's loops, for a job of about {@code work} multiplications. */
    public Lanes lanes(double work) {
        return Lanes.of(kernel, work);
    }

    /** Returns {@code a b} from the host's loops, for a product that is not worth a wait for a device. */
    public Dense multiply(Dense a, Dense b) {
        Dense product = Dense.zeros(a.rows(), b.columns());
        double work = (double) a.rows() * b.data().length;
        Lanes lanes = lanes(work);
        if (work < 2 * TASK) {
            lanes.addProduct(a.data(), 0, a.rows(), a.columns(), b.data(), 0, b.columns(), product.data(), 0);
            return product;
        }
        int rows = 4 * (1 + TASK / (4 * b.data().length));
        scheduler.forEach("mapping the sets", (a.rows() + rows - 1) / rows, work, task -> {
            int from = task * rows;
            lanes.addProduct(
                    a.data(),
                    from * a.columns(),
                    Math.min(rows, a.rows() - from),
                    a.columns(),
                    b.data(),
                    0,
                    b.columns(),
                    product.data(),
                    from * b.columns());
        });
        return product;
    }
}
