package org.zonoreach.bridge.internal.tiled;

/** The rows of a packed zonotope, which need not be stored, in parts that can be visited at the same time. */
interface Rows {

    int count();

    int dimension();

    /** Returns the number of parts, which does not depend on the threads. */
    int parts();

    /** Shows every row of one part to the visitor, in the same runs and order each time. */
    void visit(int part, Visitor visitor);

    /** Takes runs of consecutive rows. */
    interface Visitor {

        /** Row {@code first + i} starts at {@code data[at + i * stride]}, until this call returns. */
        void accept(int first, int count, double[] data, int at, int stride);
    }
}
