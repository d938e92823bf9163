package org.zonoreach;

/**
 * How much one state's dynamics can change over a displacement: the weighted Euclidean norm, or the weighted sum.
 *
 * @param weights one for each entry of z
 */
record Metric(double[] weights, boolean euclidean) {

    /** Adds the distance along axis j to a running total. */
    double add(double total, int j, double distance) {
        double part = weights[j] * distance;
        return total + (euclidean ? part * part : part);
    }

    /** Turns a running total into the norm. */
    double finish(double total) {
        return euclidean ? Math.sqrt(total) : total;
    }

    double norm(double[] displacement) {
        double total = 0;
        for (int j = 0; j < displacement.length; j++) {
            total = add(total, j, Math.abs(displacement[j]));
        }
        return finish(total);
    }
}
