package org.zonoreach.internal.formula;

import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Rounding;

/** A function f of one argument over a range: f(x) − slope · (x − middle) lies in {@code band}. */
record Secant(double slope, double middle, Range band) {

    private static final int CELLS = 4;

    /** One cell will do where the second derivative varies by less than this share of itself. */
    private static final double EVEN = 0.2;

    /** So it will where that variation changes the slope by less than this share. */
    private static final double SLIGHT = 5e-3;

    /** Takes a range on which the function is finite, and its second operand. */
    static Secant of(Operation f, Range x, Range b) {
        double slope = (f.value(x.high(), b.low()) - f.value(x.low(), b.low())) / (x.high() - x.low());
        Secant line = new Secant(Double.isFinite(slope) ? slope : 0, Intervals.middle(x), Intervals.UNDEFINED);
        Range curvature = f.curvature(x, b);
        Range atFrom = line.gap(f, Intervals.point(x.low()), b);
        double unevenness = Intervals.isFinite(curvature) ? 2 * curvature.radius() : Double.NaN;
        if (unevenness <= EVEN * Intervals.largest(curvature)
                || unevenness * x.radius() <= SLIGHT * Math.abs(line.slope)) {
            Range ends = Intervals.hull(atFrom, line.gap(f, Intervals.point(x.high()), b));
            return new Secant(line.slope, line.middle, nearChord(ends, curvature, x));
        }
        Range band = atFrom;
        double from = x.low();
        for (int cell = 1; from < x.high(); ) {
            double knot = cell == CELLS ? x.high() : Math.min(x.high(), x.low() + x.radius() * (2.0 * cell / CELLS));
            // Kinks are at zero.
            double to = from < 0 && knot > 0 ? 0 : knot;
            cell += to == knot ? 1 : 0;
            Range part = new Range(from, to);
            Range atTo = line.gap(f, Intervals.point(to), b);
            Range curved = nearChord(Intervals.hull(atFrom, atTo), f.curvature(part, b), part);
            Range plain = line.gap(f, part, b);
            band = Intervals.hull(
                    band,
                    new Range(
                            curved.low() > plain.low() ? curved.low() : plain.low(),
                            curved.high() < plain.high() ? curved.high() : plain.high()));
            from = to;
            atFrom = atTo;
        }
        return new Secant(line.slope, line.middle, band);
    }

    /** On a cell of radius r, a function lies within f″ r² / 2 of its chord. */
    private static Range nearChord(Range ends, Range curvature, Range cell) {
        double sag = 0.5000001 * cell.radius() * cell.radius();
        return new Range(
                Rounding.sumDown(ends.low(), -sag * Math.max(0, curvature.high())),
                Rounding.sumUp(ends.high(), sag * Math.max(0, -curvature.low())));
    }

    private Range gap(Operation f, Range x, Range b) {
        return Intervals.minus(
                f.range(x, b), Intervals.times(Intervals.point(slope), Intervals.minus(x, Intervals.point(middle))));
    }
}
