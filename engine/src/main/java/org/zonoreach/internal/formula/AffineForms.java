package org.zonoreach.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * Expands formulas over one set by affine arithmetic: each node is linear in z and in the remainders of the nonlinear nodes
 * so far, and is also cut by its own range.
 */
final class AffineForms {

    /** The value constant + weights · (z − m, η) ± slack, which lies in {@code range} too. */
    private record Form(double constant, double[] weights, double slack, Range range) {}

    private static final Form UNDEFINED = new Form(Double.NaN, new double[0], Double.NaN, Intervals.UNDEFINED);

    private final Region region;
    private final double[] radius;
    private final List<double[]> causes = new ArrayList<>();

    AffineForms(Region region) {
        this.region = region;
        radius = Rounding.radiusAbout(region.about(), region.lower(), region.upper());
    }

    Expansion expand(List<Node> nodes, int[] roots) {
        Form[] forms = new Form[nodes.size()];
        for (int at = 0; at < forms.length; at++) {
            Node node = nodes.get(at);
            forms[at] = switch (node.operation()) {
                case CONSTANT -> new Form(node.number(), new double[0], 0, Intervals.point(node.number()));
                case VARIABLE ->
                    new Form(region.about()[node.a()], Vectors.unit(radius.length, node.a()), 0, region.side(node.a()));
                default -> apply(node.operation(), forms[node.a()], forms[node.b()]);
            };
        }
        int d = radius.length;
        double[][] scalars = new double[4][roots.length];
        Dense weights = Dense.zeros(d + causes.size(), roots.length);
        for (int i = 0; i < roots.length; i++) {
            Form form = forms[roots[i]];
            scalars[0][i] = form.constant;
            scalars[1][i] = form.slack;
            scalars[2][i] = form.range.low();
            scalars[3][i] = form.range.high();
            for (int j = 0; j < form.weights.length; j++) {
                weights.set(j, i, form.weights[j]);
            }
        }
        return new Expansion(
                scalars[0],
                Matrices.rows(weights, 0, d),
                Matrices.rows(weights, d, weights.rows()),
                scalars[1],
                scalars[2],
                scalars[3],
                Matrices.of(d, causes));
    }

    private Form apply(Operation operation, Form a, Form b) {
        Range x = region.knownDefined() ? operation.inDomain(a.range, b.range) : a.range;
        Range range = Intervals.isFinite(x) && Intervals.isFinite(b.range)
                ? operation.range(x, b.range)
                : Intervals.UNDEFINED;
        if (!Intervals.isFinite(range)) {
            return UNDEFINED;
        }
        Form form = switch (operation) {
            case ADD -> sum(1, a, 1, b);
            case SUBTRACT -> sum(1, a, -1, b);
            case MULTIPLY -> product(a, b);
            case DIVIDE -> product(a, apply(Operation.POWER, b, constant(-1)));
            case MIN, MAX -> {
                Form gap = apply(Operation.SUBTRACT, a, b);
                Form distance = apply(Operation.ABS, gap, gap);
                yield sum(0.5, sum(1, a, 1, b), operation == Operation.MIN ? -0.5 : 0.5, distance);
            }
            default -> {
                Secant secant = Secant.of(operation, x, b.range);
                yield withRemainder(
                        sum(secant.slope(), a, -secant.slope(), constant(secant.middle())), secant.band(), a, a);
            }
        };
        return new Form(form.constant, form.weights, form.slack, range.within(rangeOf(form)));
    }

    private static Form constant(double value) {
        return new Form(value, new double[0], 0, Intervals.point(value));
    }

    /** Returns p a + q b, with no range. */
    private Form sum(double p, Form a, double q, Form b) {
        double[] weights = new double[Math.max(a.weights.length, b.weights.length)];
        Arrays.setAll(
                weights,
                j -> (j < a.weights.length ? p * a.weights[j] : 0) + (j < b.weights.length ? q * b.weights[j] : 0));
        double slack = Math.abs(p) * (a.slack + Rounding.gamma(3) * size(a))
                + Math.abs(q) * (b.slack + Rounding.gamma(3) * size(b));
        return new Form(p * a.constant + q * b.constant, weights, slack, Intervals.UNDEFINED);
    }

    /** With p and q the middles of their ranges, a b = q a + p b − p q + (a − p)(b − q). */
    private Form product(Form a, Form b) {
        Range p = Intervals.point(Intervals.middle(a.range));
        Range q = Intervals.point(Intervals.middle(b.range));
        Range rest = Intervals.times(Intervals.minus(a.range, p), Intervals.minus(b.range, q));
        return withRemainder(sum(q.low(), a, p.low(), b), Intervals.minus(rest, Intervals.times(p, q)), a, b);
    }

    /** Adds a band as a new remainder, which the widths of a and b have caused. */
    private Form withRemainder(Form linear, Range band, Form a, Form b) {
        double constant = linear.constant + Intervals.middle(band);
        double slack = linear.slack + Rounding.gamma(2) * (Math.abs(constant) + Intervals.largest(band) + linear.slack);
        if (band.radius() <= slack) {
            return new Form(constant, linear.weights, slack + band.radius(), Intervals.UNDEFINED);
        }
        double[] weights = Arrays.copyOf(linear.weights, radius.length + causes.size() + 1);
        weights[weights.length - 1] = band.radius();
        causes.add(Vectors.scaled(0.5, Vectors.plus(causesOf(a), causesOf(b))));
        return new Form(constant, weights, slack, Intervals.UNDEFINED);
    }

    private double[] causesOf(Form form) {
        double[] shares = new double[radius.length];
        for (int j = 0; j < form.weights.length; j++) {
            if (j < radius.length) {
                shares[j] = Math.abs(form.weights[j]) * radius[j];
            } else {
                Vectors.addScaled(shares, Math.abs(form.weights[j]), causes.get(j - radius.length));
            }
        }
        double total = Vectors.norm1(shares);
        return total > Double.MIN_NORMAL ? Vectors.scaled(1 / total, shares) : shares;
    }

    /** Sums the sizes of a form's parts. */
    private double size(Form form) {
        double size = Math.abs(form.constant) + form.slack;
        for (int j = 0; j < form.weights.length; j++) {
            size += Math.abs(form.weights[j]) * (j < radius.length ? radius[j] : 1);
        }
        return size;
    }

    private Range rangeOf(Form form) {
        double rest = form.slack + Rounding.gamma(form.weights.length + 4) * size(form);
        for (int j = radius.length; j < form.weights.length; j++) {
            rest += Math.abs(form.weights[j]);
        }
        return Intervals.plus(region.along(Arrays.copyOf(form.weights, radius.length), radius), new Range(-rest, rest))
                .about(form.constant);
    }
}
