package org.zonoreach;

import java.util.List;
import org.zonoreach.internal.formula.Formulas;
import org.zonoreach.internal.linalg.Vectors;

/**
 * One of a model's {@link ModelClass#terms}, for computing it yourself. It is parsed, and never run as code.
 *
 * <p>A formula has numbers, {@code pi}, names, brackets, {@code + - * / ^}, and {@code sin cos tan exp log sqrt abs tanh min
 * max}. A name with other characters than letters, digits, {@code _} and {@code .} goes in backquotes. {@code x[k-1]} is x one
 * step earlier.
 */
public final class Formula {

    private final Formulas parsed;
    private final int names;

    private Formula(Formulas parsed, int names) {
        this.parsed = parsed;
        this.names = names;
    }

    /**
     * Reads a formula in these names.
     *
     * @throws InvalidProblemException with the key {@code formula}, and the place of the fault
     */
    public static Formula parse(String text, List<String> names) {
        if (names.isEmpty()) {
            throw new IllegalArgumentException("a formula needs at least one name");
        }
        return new Formula(Formulas.parse(List.of(text), List.copyOf(names), i -> "formula"), names.size());
    }

    /** Returns how many steps it needs, the present one included. */
    public int lags() {
        return parsed.lags();
    }

    /** Takes a value for each name, for each of the {@link #lags} from the newest. Returns NaN where it has no finite value. */
    public double at(double... values) {
        Vectors.requireSize("the list of values", Math.min(values.length, lags() * names), lags() * names);
        return parsed.at(values)[0];
    }

    @Override
    public String toString() {
        return parsed.texts().get(0);
    }
}
