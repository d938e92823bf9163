package org.zonoreach.app.internal.problem;

/** The most that a problem file may hold. docs/limits.md states the same figures. */
final class ProblemLimits {
    static final int FILE_BYTES = 256 << 20;
    static final int NESTING = 32;
    /** Numbers, texts, lists and tables together, with YAML aliases expanded. */
    static final int VALUES = 25_000_000;
    /** Values that YAML aliases may add. */
    static final int ALIASED_VALUES = 2_000_000;
    /** A box of this dimension takes its square in memory. */
    static final int DIMENSION = 2_000;
    /** Rows times columns of a sparse matrix. */
    static final int MATRIX_ENTRIES = 50_000_000;
    /** Directions, and regions to avoid. */
    static final int LIST_ITEMS = 10_000;

    private ProblemLimits() {}
}
