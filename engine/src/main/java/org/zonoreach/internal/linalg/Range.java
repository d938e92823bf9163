package org.zonoreach.internal.linalg;

/** The numbers from {@code low} to {@code high}. */
public record Range(double low, double high) {

    public double radius() {
        return (high - low) / 2;
    }

    /** Returns the part that also lies in a second range. One that is not finite, or leaves nothing, is ignored. */
    public Range within(Range other) {
        double from = Math.max(low, other.low);
        double to = Math.min(high, other.high);
        return Double.isFinite(other.high - other.low) && from <= to ? new Range(from, to) : this;
    }

    public Range widened(double margin) {
        return new Range(low - margin, high + margin);
    }

    /** Returns this range moved by {@code center}, rounded outwards. */
    public Range about(double center) {
        return new Range(Rounding.sumDown(center, low), Rounding.sumUp(center, high));
    }
}
