package org.zonoreach.internal.formula;

import org.zonoreach.internal.linalg.Range;

/** What a node of a formula does with its operands a and b. A function of one argument ignores b. */
enum Operation {
    CONSTANT,
    VARIABLE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MIN,
    MAX,

    /** Its b is a constant. Unless that is whole, a must not be negative. */
    POWER,
    SIN,
    COS,
    TAN,
    EXP,
    LOG,
    ABS,
    TANH,

    /** a |a|, as in drag. As one function it has a third of the remainder of its factors. */
    SIGNED_SQUARE;

    double value(double a, double b) {
        return switch (this) {
            case CONSTANT, VARIABLE -> a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case POWER -> Math.pow(a, b);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case ABS -> Math.abs(a);
            case TANH -> Math.tanh(a);
            case SIGNED_SQUARE -> a * Math.abs(a);
        };
    }

    /** Returns the derivative by a; at a kink, that of one side. */
    double byFirst(double a, double b, double value) {
        return switch (this) {
            case CONSTANT, VARIABLE, ADD, SUBTRACT -> 1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case MIN, MAX -> value == a ? 1 : 0;
            case POWER -> b == 0 ? 0 : b * Math.pow(a, b - 1);
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 + value * value;
            case EXP -> value;
            case LOG -> 1 / a;
            case ABS -> a < 0 ? -1 : 1;
            case TANH -> 1 - value * value;
            case SIGNED_SQUARE -> 2 * Math.abs(a);
        };
    }

    double bySecond(double a, double b, double value) {
        return switch (this) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> a;
            case DIVIDE -> -value / b;
            case MIN, MAX -> value == a ? 0 : 1;
            default -> 0;
        };
    }

    /** Holds every exact value. It is not finite if some point has none. */
    Range range(Range a, Range b) {
        return switch (this) {
            case CONSTANT, VARIABLE -> a;
            case ADD -> Intervals.plus(a, b);
            case SUBTRACT -> Intervals.minus(a, b);
            case MULTIPLY -> Intervals.times(a, b);
            case DIVIDE -> Intervals.over(a, b);
            case MIN, MAX -> new Range(value(a.low(), b.low()), value(a.high(), b.high()));
            case POWER -> Intervals.power(a, b.low());
            case SIN -> Intervals.wave(a, Math.sin(a.low()), Math.sin(a.high()), Math.PI / 2);
            case COS -> Intervals.wave(a, Math.cos(a.low()), Math.cos(a.high()), 0);
            case TAN -> Intervals.mayHold(a, Math.PI / 2, Math.PI) ? Intervals.UNDEFINED : monotonic(a);
            case EXP, LOG, SIGNED_SQUARE -> monotonic(a);
            case ABS -> Intervals.abs(a);
            case TANH -> Intervals.unit(monotonic(a));
        };
    }

    private Range monotonic(Range a) {
        return Intervals.between(value(a.low(), 0), value(a.high(), 0));
    }

    /** Returns the part of a range at which this can have a value, as far as that is one closed range. */
    Range inDomain(Range a, Range b) {
        boolean root = this == POWER && b.low() % 1 != 0;
        return root && a.low() < 0 && a.high() >= 0 ? new Range(0, a.high()) : a;
    }

    /** Holds the second derivative of a function of a alone, but for a share of 10⁻¹². A side without a bound is not finite. */
    Range curvature(Range a, Range b) {
        return switch (this) {
            case POWER ->
                b.low() == 1
                        ? Intervals.point(0)
                        : Intervals.times(Intervals.point(b.low() * (b.low() - 1)), Intervals.power(a, b.low() - 2));
            case SIN, COS -> Intervals.negated(range(a, b));
            case TAN -> cubic(range(a, b), 2);
            case TANH -> cubic(range(a, b), -2);
            case EXP -> range(a, b);
            case LOG -> Intervals.negated(Intervals.power(a, -2));
            case ABS -> new Range(0, a.low() < 0 && a.high() > 0 ? Double.POSITIVE_INFINITY : 0);
            case SIGNED_SQUARE -> new Range(a.low() < 0 ? -2 : 2, a.high() > 0 ? 2 : -2);
            default -> Intervals.UNDEFINED;
        };
    }

    /** Holds t (2 t² + c). */
    private static Range cubic(Range t, double c) {
        Range square = Intervals.power(t, 2);
        return Intervals.times(t, Intervals.plus(Intervals.plus(square, square), Intervals.point(c)));
    }
}
