package org.zonoreach.bridge.internal.tiled;

import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;

/** The rows of a packed zonotope in memory. */
record StoredRows(Dense packed) implements Rows {

    private static final int PART = 512;

    @Override
    public int count() {
        return packed.rows();
    }

    @Override
    public int dimension() {
        return packed.columns();
    }

    @Override
    public int parts() {
        return Shapes.blocks(count(), PART);
    }

    @Override
    public void visit(int part, Visitor visitor) {
        int first = part * PART;
        visitor.accept(first, Math.min(PART, count() - first), packed.data(), first * dimension(), dimension());
    }
}
