package org.zonoreach.benchmarks.speed;

/** The speed targets, which docs/benchmarks.md lists and {@link Rows} measures. */
enum Row {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
    H,
    I,
    J,
    K,
    P,
    R,
    S
}
