package org.zonoreach.internal.tight;

/**
 * A term scale · |a + S| whose sign depends on the model, so that a relaxation has its secant in its place.
 *
 * @param source with {@code place}, where it stands in {@link Relaxation#sources}
 */
record OpenTerm(int source, Terms terms, int place, double scale) {

    double nominal() {
        return terms.nominal[place];
    }

    double intercept() {
        return terms.intercept[place];
    }

    double rise() {
        return terms.rise[place];
    }

    /** Returns the most by which the secant lies above the term. */
    double loss() {
        return scale * terms.loss[place];
    }
}
