package org.zonoreach.internal.calibrated;

/** Order statistics in linear time, where a sort for each step and state would take longer than the fits. */
final class Quantiles {

    private Quantiles() {}

    /** Returns the least of the values, none of them NaN, that more than this share of the others do not exceed. */
    static double of(double[] values, double share) {
        double[] a = values.clone();
        int rank = (int) Math.ceil(share * (a.length - 1));
        int from = 0;
        int to = a.length - 1;
        while (from < to) {
            double pivot = a[rank];
            int i = from;
            int j = to;
            while (i <= j) {
                while (a[i] < pivot) {
                    i++;
                }
                while (a[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    double swapped = a[i];
                    a[i++] = a[j];
                    a[j--] = swapped;
                }
            }
            from = j < rank ? i : from;
            to = i > rank ? j : to;
        }
        return a[rank];
    }
}
