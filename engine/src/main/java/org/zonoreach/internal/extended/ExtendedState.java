package org.zonoreach.internal.extended;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.Past;
import org.zonoreach.internal.flow.Product;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;

/**
 * The state s = (x, c, x₋₁, u₋₁, x₋₂, u₋₂ …) of a model with lags, under a controller with the state c or under none.
 * The model gives x₊ from the <em>point</em> (x, u, x₋₁, u₋₁ …), and the rest of s₊ is known.
 *
 * <p>What comes from outside at each step is e: the input u itself, or under a controller r and the sensor's error v.
 */
public record ExtendedState(
        int states, int inputs, int lags, @Nullable ControlLaw law) {

    /** A demand this near a limit, as a share of its terms, may lie on either side of it. */
    private static final double AT_LIMIT = 1e-9;

    public static ExtendedState of(int states, int inputs, Horizon horizon) {
        return new ExtendedState(states, inputs, 1 + horizon.past().inputs().size(), horizon.controller());
    }

    public int size() {
        return pastAt() + (lags - 1) * (states + inputs);
    }

    /** Returns where the earlier steps start in s. */
    public int pastAt() {
        return states + (law == null ? 0 : law.order());
    }

    /** Returns the dimension of e. */
    public int externals() {
        return law == null ? inputs : law.references() + law.sensor().center().length;
    }

    /** Returns the set of e at a step with this input set. */
    public Product externals(GivenSet input) {
        return law == null ? Product.of(input) : Product.of(input, law.sensor());
    }

    /** Returns the sets that s starts from. A steady history adds its one input alone. */
    public Product sources(GivenSet initial, Past past) {
        List<GivenSet> parts = new ArrayList<>(List.of(initial));
        if (law != null) {
            parts.add(law.initial());
        }
        for (int j = 0; j < (past.steady() ? 1 : lags - 1); j++) {
            if (!past.steady()) {
                parts.add(past.states().get(j));
            }
            parts.add(past.inputs().get(j));
        }
        return new Product(parts);
    }

    /** Returns which entry of the {@link #sources} each entry of s starts as. */
    public int[] startEntries(Past past) {
        int[] entries = IntStream.range(0, size()).toArray();
        for (int at = pastAt(); past.steady() && at < entries.length; at++) {
            int signal = (at - pastAt()) % (states + inputs);
            entries[at] = signal < states ? signal : pastAt() + signal - states;
        }
        return entries;
    }

    /** Returns the set of s at step 0. */
    GivenSet start(GivenSet initial, Past past) {
        return sources(initial, past).picked(startEntries(past));
    }

    /** Returns (x + v, c, r). */
    private double[] read(ControlLaw controller, double[] s, double[] e) {
        int references = controller.references();
        double[] read = Vectors.concat(Arrays.copyOf(s, pastAt()), Arrays.copyOf(e, references));
        Vectors.addScaled(read, 1, Arrays.copyOfRange(e, references, externals()));
        return read;
    }

    /** Returns u before any limit. It is linear in s and e, as are {@link #point} and {@link #known}. */
    double[] demand(double[] s, double[] e) {
        return law == null ? e : Matrices.times(law.demand(), read(law, s, e));
    }

    /** Returns u. */
    public double[] input(double[] s, double[] e) {
        double[] input = demand(s, e);
        for (int i = 0; law != null && i < inputs; i++) {
            input[i] = law.limited(i, input[i]);
        }
        return input;
    }

    public double[] point(double[] s, double[] input) {
        double[] point = Arrays.copyOf(s, lags * (states + inputs));
        System.arraycopy(input, 0, point, states, inputs);
        System.arraycopy(s, pastAt(), point, states + inputs, s.length - pastAt());
        return point;
    }

    /** Returns the point of step 0, from the centers of all sets. */
    public double[] firstPoint(GivenSet initial, Horizon horizon) {
        double[] s = start(initial, horizon.past()).center();
        return point(s, input(s, externals(horizon.inputs().get(0)).joined().center()));
    }

    /** Returns all of s₊ that comes after x₊. */
    public double[] known(double[] s, double[] e, double[] point) {
        double[] earlier = Arrays.copyOf(point, size() - pastAt());
        return law == null ? earlier : Vectors.concat(Matrices.times(law.update(), read(law, s, e)), earlier);
    }

    /**
     * Carries a gradient back through one step.
     *
     * @param ofPoint the gradient with respect to the point, through x₊
     * @param ofNext starts with the gradient with respect to s₊
     * @return the gradient with respect to s, then to e, and under a controller then to u
     */
    public double[] pullBack(double[] s, double[] e, double[] ofPoint, double[] ofNext) {
        double[] whole = ofPoint.clone();
        Vectors.addScaled(whole, 1, Arrays.copyOfRange(ofNext, pastAt(), size()));
        double[] ofInput = Arrays.copyOfRange(whole, states, states + inputs);
        double[] ofState = new double[size()];
        System.arraycopy(whole, 0, ofState, 0, states);
        System.arraycopy(whole, states + inputs, ofState, pastAt(), size() - pastAt());
        if (law == null) {
            return Vectors.concat(ofState, ofInput);
        }
        double[] demand = demand(s, e);
        double[] terms = Matrices.times(Matrices.abs(law.demand()), Vectors.abs(read(law, s, e)));
        double[] ofDemand = ofInput.clone();
        for (int i = 0; i < inputs; i++) {
            ofDemand[i] *= Math.abs(demand[i] - law.limited(i, demand[i])) <= AT_LIMIT * terms[i] ? 1 : 0;
        }
        double[] ofRead = Vectors.plus(
                Matrices.combine(ofDemand, law.demand()),
                Matrices.combine(Arrays.copyOfRange(ofNext, states, pastAt()), law.update()));
        Vectors.addScaled(ofState, 1, Arrays.copyOf(ofRead, pastAt()));
        double[] ofExternals = Vectors.concat(
                Arrays.copyOfRange(ofRead, pastAt(), ofRead.length),
                Arrays.copyOf(ofRead, law.sensor().center().length));
        return Vectors.concat(Vectors.concat(ofState, ofExternals), ofInput);
    }

    /** Bounds, to first order, what the controller's arithmetic at one step does to a value with these gradients. */
    public double rounding(double[] s, double[] e, double[] pulledBack, double[] ofNext) {
        if (law == null) {
            return 0;
        }
        double[] sizes = read(law, Vectors.abs(s), Vectors.abs(e));
        double[] gains = Vectors.concat(
                Arrays.copyOfRange(pulledBack, size() + externals(), pulledBack.length),
                Arrays.copyOfRange(ofNext, states, pastAt()));
        double[] terms = Matrices.times(Matrices.abs(Matrices.stack(law.demand(), law.update())), sizes);
        return Rounding.gamma(sizes.length + 1) * Vectors.dot(Vectors.abs(gains), terms);
    }
}
