package org.zonoreach.bridge.internal.device;

import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;

/** What becomes of each row v of a set: M_i v for each of some matrices, taken a group of matrices at a time. */
interface RowMap<B extends Device.Block> {

    /** Returns the length of each M_i v. */
    int dimension();

    int matrices();

    /** Returns the number of matrices in each group but the last. */
    int perGroup();

    /** Returns a block with a row for each vector: its products with the group's matrices, side by side. */
    B apply(Dense vectors, int group);

    /** The rows as they are. */
    record Identity<B extends Device.Block>(Device<B> device, int dimension) implements RowMap<B> {

        @Override
        public int matrices() {
            return 1;
        }

        @Override
        public int perGroup() {
            return 1;
        }

        @Override
        public B apply(Dense vectors, int group) {
            return device.uploadVectors(vectors);
        }
    }

    /** A stack of matrices that is resident on the device. */
    final class Matrices<B extends Device.Block> implements RowMap<B>, AutoCloseable {
        private final Device<B> device;
        private final int dimension;
        private final int matrices;
        private final int perGroup;
        private final Resident<B> groups;

        Matrices(Device<B> device, Dense stack, int rows) {
            this.device = device;
            dimension = rows;
            matrices = Shapes.stacked(stack, rows);
            int side = (int) Math.sqrt(device.blockSize());
            perGroup = Math.min(matrices, Math.max(1, side / rows));
            groups = new Resident<>(
                    device,
                    Shapes.blocks(matrices, perGroup),
                    group -> widened(Slices.rows(stack, group * perGroup * rows, perGroup * rows)));
        }

        @Override
        public int dimension() {
            return dimension;
        }

        @Override
        public int matrices() {
            return matrices;
        }

        @Override
        public int perGroup() {
            return perGroup;
        }

        @Override
        public B apply(Dense vectors, int group) {
            try (B left = device.uploadVectors(widened(vectors))) {
                return device.multiply(left, groups.get(group), true);
            }
        }

        @Override
        public void close() {
            groups.close();
        }

        /** A device takes no empty block, and a column of zeros gives the same product as no column. */
        private static Dense widened(Dense factor) {
            return factor.columns() == 0 ? Dense.zeros(factor.rows(), 1) : factor;
        }
    }
}
