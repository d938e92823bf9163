package org.zonoreach.internal.lipschitz;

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

    /** Adds the distance from {@code origin} to each value along axis j to its running total. */
    void addAll(double[] totals, int j, double origin, double[] values) {
        double weight = weights[j];
        if (weight != 0 && euclidean) {
            for (int k = 0; k < values.length; k++) {
                double part = weight * (values[k] - origin);
                totals[k] += part * part;
            }
        } else if (weight != 0) {
            for (int k = 0; k < values.length; k++) {
                totals[k] += weight * Math.abs(values[k] - origin);
            }
        }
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
