package org.zonoreach;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Dense;

/**
 * Bounds ℓ·x_k using that the model error Φ is the same at every step.
 *
 * <p>With λ_a the gain of the error directions on ℓ after a steps, and α_g the factors of the start, inputs and noise,
 *
 * <pre>ℓ·x_k = nominal + ⟨Φ, B_c⟩ + Σ_g α_g (a_g + ⟨Φ, B_g⟩) + terms of second order in Φ,</pre>
 *
 * where each B is Σ_j λ_{k−1−j} ⊗ (that center or generator at step j). Each |a_g + y| lies under its secant over the
 * range of y, and equals it where the sign is fixed. So all of the first order is linear in Φ, and takes one linear
 * program. The second order is bounded as the zonotope bounds it.
 */
final class SameModelBound implements ModelError.Sharpener.Tracker {

    /** A direction is left alone if the model accounts for less than this share of its radius. */
    private static final double NEGLIGIBLE = 2e-3;

    /** The most multiplications that one step spends on forming the B_g. */
    private static final double MAX_WORK = 2e9;

    private final ModelRanges ranges;
    private final Whitening whitening;
    private final Scheduler scheduler;
    private final List<Direction> directions = new ArrayList<>();

    /** A bound constant + ⟨Ψ − Ψ₀, slope⟩ on Σ |a_g + ⟨Φ, B_g⟩| over the generators of one family at one age. */
    private static final class Term {
        final double[] slope;
        double constant;

        Term(int size) {
            slope = new double[size];
        }

        void addSecant(double a, Dense b, double low, double high) {
            double rise = high > low ? (Math.abs(a + high) - Math.abs(a + low)) / (high - low) : 0;
            rise = a + low >= 0 ? 1 : a + high <= 0 ? -1 : rise;
            constant += Math.abs(a + low) - rise * low;
            Vectors.addScaled(slope, rise, b.data());
        }
    }

    /** A generator whose sign the boxes leave open. */
    private record Open(Term term, double a, Dense b, double weight) {}

    private static final class Direction {
        final double[] vector;
        final List<double[]> gains = new ArrayList<>();

        /** The terms of each family by age, which later steps use again. */
        final IdentityHashMap<Family, List<Term>> terms = new IdentityHashMap<>();

        Direction(double[] vector) {
            this.vector = vector;
        }
    }

    SameModelBound(ModelRanges ranges, List<double[]> vectors, Scheduler scheduler) {
        this.ranges = ranges;
        this.scheduler = scheduler;
        whitening = ranges.models.regression.whitening;
        for (double[] vector : vectors) {
            directions.add(new Direction(vector));
        }
    }

    @Override
    public void sharpen(LinearState set, double[] below, double[] above) {
        List<LinearState.Move> moves = set.moves();
        List<Integer> chosen = new ArrayList<>();
        List<List<Term>> sums = new ArrayList<>();
        List<Open> open = new ArrayList<>();
        for (int d = 0; d < directions.size() && isAffordable(set); d++) {
            Direction direction = directions.get(d);
            double radius = (above[d] - below[d]) / 2;
            if (modelShare(direction, set, moves) > NEGLIGIBLE * radius) {
                chosen.add(d);
                sums.add(terms(direction, set, moves, 1 / radius, open));
            }
        }
        close(open);
        List<Dense> objectives = new ArrayList<>();
        double[] weights = new double[2 * chosen.size()];
        double[] constants = new double[2 * chosen.size()];
        for (int i = 0; i < chosen.size(); i++) {
            int d = chosen.get(i);
            addObjectives(directions.get(d), set, moves, sums.get(i), objectives, constants);
            weights[2 * i] = 2 / ((above[d] - below[d]) * chosen.size());
            weights[2 * i + 1] = weights[2 * i];
        }
        double[] maxima = ranges.maxima(objectives, weights, ModelRanges.Effort.TIGHT, scheduler);
        for (int i = 0; i < chosen.size(); i++) {
            double high = constants[2 * i] + maxima[2 * i];
            double low = -(constants[2 * i + 1] + maxima[2 * i + 1]);
            LinearState.narrow(below, above, chosen.get(i), low, high);
        }
    }

    private boolean isAffordable(LinearState set) {
        double p = ranges.nominal.columns();
        double generators = set.start().size() + 2 * p;
        return directions.size() * generators * ranges.models.shape.rank() * p * (set.age() + p) < MAX_WORK;
    }

    private static double modelShare(Direction direction, LinearState set, List<LinearState.Move> moves) {
        while (direction.gains.size() < moves.size()) {
            direction.gains.add(Matrices.times(set.system().errors.image(direction.gains.size()), direction.vector));
        }
        double share = 0;
        for (int j = 0; j < moves.size(); j++) {
            share += Vectors.dot(
                    Vectors.abs(direction.gains.get(moves.size() - 1 - j)),
                    moves.get(j).shownRadius());
        }
        return share;
    }

    private List<Term> terms(
            Direction direction, LinearState set, List<LinearState.Move> moves, double weight, List<Open> open) {
        List<Term> terms = new ArrayList<>();
        terms.add(term(direction, set.system(), set.start(), moves.size(), weight, open));
        for (int j = 0; j < moves.size(); j++) {
            int age = moves.size() - 1 - j;
            for (Family family : List.of(moves.get(j).input(), set.system().noise)) {
                List<Term> known = direction.terms.computeIfAbsent(family, key -> new ArrayList<>());
                while (known.size() <= age) {
                    known.add(term(direction, set.system(), family, known.size(), weight, open));
                }
                terms.add(known.get(age));
            }
        }
        return terms;
    }

    private Term term(
            Direction direction, LinearSystem system, Family family, int age, double weight, List<Open> open) {
        int r = ranges.models.shape.rank();
        int p = ranges.nominal.columns();
        // Row g·r + i is row i of B_g.
        Dense all = Dense.zeros(family.size() * r, p);
        for (int earlier = 0; earlier < age; earlier++) {
            addOuter(all, direction.gains.get(age - 1 - earlier), family.image(earlier), system.stateAt);
        }
        if (family.entering != null) {
            addOuter(all, direction.gains.get(age), family.entering, 0);
        }
        all = whitening.apply(all);
        double[] nominal = Matrices.times(family.image(age), direction.vector);
        Term term = new Term(r * p);
        for (int g = 0; g < nominal.length; g++) {
            Dense b = Matrices.rows(all, g * r, (g + 1) * r);
            double[] range = ranges.overBoxes(b);
            if (Math.abs(nominal[g] + range[0]) >= range[1]) {
                term.addSecant(nominal[g], b, range[0] - range[1], range[0] + range[1]);
            } else {
                open.add(new Open(term, nominal[g], b, weight / directions.size()));
            }
        }
        return term;
    }

    private static void addOuter(Dense all, double[] gains, Dense vectors, int offset) {
        double[] out = all.data();
        double[] in = vectors.data();
        int length = vectors.columns();
        for (int g = 0; g < vectors.rows(); g++) {
            for (int i = 0; i < gains.length; i++) {
                int at = (g * gains.length + i) * all.columns() + offset;
                for (int j = 0; j < length; j++) {
                    out[at + j] += gains[i] * in[g * length + j];
                }
            }
        }
    }

    /** Finds the ranges that decide the open signs. */
    private void close(List<Open> open) {
        List<Dense> objectives = new ArrayList<>();
        double[] weights = new double[2 * open.size()];
        for (Open generator : open) {
            weights[objectives.size()] = generator.weight;
            objectives.add(generator.b);
            weights[objectives.size()] = generator.weight;
            objectives.add(Matrices.scaled(-1, generator.b));
        }
        double[] maxima = ranges.maxima(objectives, weights, ModelRanges.Effort.TIGHT, scheduler);
        for (int i = 0; i < open.size(); i++) {
            Open generator = open.get(i);
            generator.term.addSecant(generator.a, generator.b, -maxima[2 * i + 1], maxima[2 * i]);
        }
    }

    /** Adds the objective and the constant for ℓ, then those for −ℓ. */
    private void addObjectives(
            Direction direction,
            LinearState set,
            List<LinearState.Move> moves,
            List<Term> terms,
            List<Dense> objectives,
            double[] constants) {
        Dense centers = Dense.zeros(ranges.models.shape.rank(), ranges.nominal.columns());
        double middle = Vectors.dot(direction.vector, set.center());
        double radius = 0;
        for (int j = 0; j < moves.size(); j++) {
            double[] gains = direction.gains.get(moves.size() - 1 - j);
            addOuter(centers, gains, Matrices.rowVector(moves.get(j).z()), 0);
            middle -= Vectors.dot(gains, moves.get(j).atCenter().middle().data());
            radius += Vectors.dot(Vectors.abs(gains), moves.get(j).secondOrder());
        }
        centers = whitening.apply(centers);
        Dense slope = Dense.zeros(centers.rows(), centers.columns());
        for (Term term : terms) {
            radius += term.constant;
            Vectors.addScaled(slope.data(), 1, term.slope);
        }
        for (int sign = 1; sign >= -1; sign -= 2) {
            constants[objectives.size()] = sign * middle + radius;
            objectives.add(Matrices.plus(slope, Matrices.scaled(sign, centers)));
        }
    }
}
