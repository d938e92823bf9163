package org.zonoreach.app.internal.simulate;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.zonoreach.Formula;
import org.zonoreach.ModelClass;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads the key {@code system} of a simulation, and holds the built-in ones. */
final class Systems {
    static final List<String> BUILT_IN = List.of("five-state", "quadratic", "stirred-tank", "car");

    private Systems() {}

    /** The description as a table, with what a built-in system supplies filled in. */
    static Field complete(Field description) {
        boolean nameOnly = description.node().isString();
        if (!nameOnly) {
            description.allow("system", "noise", "initial", "controller", "input", "runs", "steps", "seed", "$schema");
        }
        Field system = nameOnly ? description : description.get("system", "Give {A, B}, or a name such as five-state.");
        if (!system.node().isString()) {
            return description;
        }
        ObjectNode merged = defaults(system.choice(BUILT_IN));
        for (Map.Entry<String, JsonNode> given : description.node().properties()) {
            if (given.getKey().equals("noise") && given.getValue() instanceof ObjectNode noise) {
                merged.withObjectProperty("noise").setAll(noise);
            } else if (!given.getKey().equals("system")) {
                merged.set(given.getKey(), given.getValue());
            }
        }
        return Field.of(description.key(), merged);
    }

    /** Takes the {@code system} of a {@link #complete} description. */
    static Dynamics dynamics(Field system) {
        if (system.node().isString()) {
            return system.text().equals("car") ? new Dynamics.Car() : new Dynamics.StirredTank();
        }
        if (system.has("terms")) {
            return withTerms(system.allow("A", "B", "terms", "coefficients"));
        }
        return system.has("monomials") || system.has("coefficients") ? polynomial(system) : linear(system);
    }

    private static ObjectNode defaults(String name) {
        try (InputStream in = Objects.requireNonNull(Systems.class.getResourceAsStream(name + ".yaml"))) {
            ObjectNode tree = Document.read(name + ".yaml", in).tree();
            return tree.has("system") ? tree : tree.put("system", name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Dynamics.Linear linear(Field system) {
        double[][] a = system.allow("A", "B", "terms", "monomials", "coefficients")
                .get("A")
                .matrix();
        if (a.length == 0 || a[0].length != a.length) {
            throw system.get("A").wrong("must be square, with a row for each state.");
        }
        double[][] b = system.has("B") ? system.get("B").matrix() : new double[a.length][0];
        if (b.length != a.length) {
            throw system.get("B").wrong("has " + b.length + " rows. Give one for each of the " + a.length + " states.");
        }
        return new Dynamics.Linear(a, b);
    }

    private static Dynamics withTerms(Field system) {
        Dynamics.Linear linear = linear(system);
        List<String> names = new ArrayList<>(Simulation.names("x", linear.states()));
        names.addAll(Simulation.names("u", linear.inputs()));
        Field listed = system.get("terms");
        List<Formula> terms = listed.formulas().stream()
                .map(text -> listed.checking(() -> Formula.parse(text, names)))
                .toList();
        if (terms.stream().anyMatch(term -> term.lags() > 1)) {
            throw listed.wrong("use an earlier step. Make that value a further state.");
        }
        double[][] coefficients =
                system.get("coefficients", "Give a row for each state.").matrix();
        if (coefficients.length != linear.states() || coefficients[0].length != terms.size()) {
            throw system.get("coefficients").wrong("must have a row for each state and a column for each term.");
        }
        return new Dynamics.WithTerms(linear, terms, coefficients);
    }

    private static Dynamics polynomial(Field system) {
        Field terms = system.allow("monomials", "coefficients").get("monomials");
        double[][] coefficients = system.get("coefficients").matrix();
        double[][] exponents = terms.matrix();
        if (exponents.length == 0 || coefficients.length == 0 || coefficients[0].length != exponents.length) {
            throw system.get("coefficients").wrong("must have a row for each state and a column for each monomial.");
        }
        if (exponents[0].length < coefficients.length) {
            throw terms.wrong("must each have an exponent for every state and then every input.");
        }
        int[][] monomials = new int[exponents.length][exponents[0].length];
        for (int j = 0; j < monomials.length; j++) {
            for (int v = 0; v < monomials[j].length; v++) {
                monomials[j][v] = (int) exponents[j][v];
                if (monomials[j][v] != exponents[j][v]
                        || monomials[j][v] < 0
                        || monomials[j][v] > ModelClass.MAX_DEGREE) {
                    throw terms.wrong("must hold whole numbers from 0 to " + ModelClass.MAX_DEGREE + ".");
                }
            }
        }
        return new Dynamics.Polynomial(monomials, coefficients);
    }
}
