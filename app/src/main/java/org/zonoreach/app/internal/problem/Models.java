package org.zonoreach.app.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.zonoreach.Analysis;
import org.zonoreach.Lipschitz;
import org.zonoreach.ModelClass;
import org.zonoreach.SideInformation;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads the sections {@code model} and {@code side}. */
final class Models {
    private static final List<String> TYPES = List.of("linear", "affine", "polynomial", "lipschitz", "known", "auto");
    private static final Map<String, String> TYPE_OF_KEY = Map.of(
            "degree", "polynomial",
            "monomials", "polynomial",
            "constant", "lipschitz",
            "coveringRadius", "lipschitz",
            "A", "known",
            "B", "known");

    private Models() {}

    /** The section {@code model}, in which a word alone stands for the type. */
    static Field section(Field problem) {
        Field model = problem.get("model");
        return model.node().isString()
                ? Field.of(model.key(), JsonNodeFactory.instance.objectNode().put("type", model.choice(TYPES)))
                : model;
    }

    /** Also refuses the keys that belong to another type. */
    static String type(Field model) {
        model.allow("type", "lags", "terms", "degree", "monomials", "constant", "coveringRadius", "A", "B");
        String type = model.has("type") ? model.get("type").choice(TYPES) : "linear";
        for (String key : model.node().propertyNames()) {
            String owner = TYPE_OF_KEY.getOrDefault(key, type);
            if (!owner.equals(type)) {
                throw model.get(key)
                        .wrong("does not apply to type " + type + ". Remove it, or set type: " + owner + ".");
            }
        }
        return type;
    }

    static Analysis known(Field model) {
        if (model.has("lags")) {
            throw model.get("lags").wrong("does not apply to type known. Remove it, and extend the state in A and B.");
        }
        if (model.has("terms")) {
            throw model.get("terms").wrong("does not apply to type known. Remove it, or learn from a log.");
        }
        double[][] a = model.get("A", "Give the square matrix of x(k+1) = A x + B u + w.")
                .matrix();
        double[][] b = model.has("B") ? model.get("B").matrix() : new double[0][];
        return model.checking(() -> Analysis.known(a, b));
    }

    static ModelClass unknown(Field model) {
        ModelClass family = family(model);
        if (model.has("terms")) {
            family = family.terms(model.get("terms").formulas().toArray(new String[0]));
        }
        if (!model.has("lags")) {
            return family;
        }
        Field lags = model.get("lags");
        return is(lags, "auto") ? family.autoLags() : family.lags(lags.integer());
    }

    private static ModelClass family(Field model) {
        return switch (type(model)) {
            case "auto" -> ModelClass.auto();
            case "affine" -> ModelClass.affine();
            case "polynomial" -> polynomial(model);
            case "lipschitz" -> ModelClass.lipschitz(lipschitz(model));
            default -> ModelClass.linear();
        };
    }

    private static ModelClass polynomial(Field model) {
        if (model.has("degree") == model.has("monomials")) {
            throw model.wrong("a polynomial needs either degree or monomials. Give one of them.");
        }
        if (model.has("degree")) {
            return ModelClass.polynomial(model.get("degree").integer());
        }
        List<Field> monomials = model.get("monomials").items();
        int[][] exponents = new int[monomials.size()][];
        for (int i = 0; i < exponents.length; i++) {
            exponents[i] =
                    monomials.get(i).items().stream().mapToInt(Field::integer).toArray();
        }
        return ModelClass.monomials(exponents);
    }

    private static Lipschitz lipschitz(Field model) {
        Field constant = model.get("constant", "Give a number, one for each state, a matrix, or estimate.");
        Lipschitz bound;
        if (is(constant, "estimate")) {
            bound = Lipschitz.estimated();
        } else if (constant.node().path(0).isArray()) {
            bound = Lipschitz.partials(constant.matrix());
        } else {
            bound = Lipschitz.constant(constant.vector());
        }
        if (!model.has("coveringRadius")) {
            return bound;
        }
        Field radius = model.get("coveringRadius");
        return is(radius, "estimate") ? bound.estimatedCoveringRadius() : bound.coveringRadius(radius.number());
    }

    /** Refuses any other text. */
    private static boolean is(Field value, String word) {
        return value.node().isString() && value.choice(List.of(word)).equals(word);
    }

    static SideInformation side(Field side) {
        side.allow("Q", "Y", "R", "lower", "upper");
        boolean bounds = side.has("lower") || side.has("upper");
        if (bounds == (side.has("Q") || side.has("Y") || side.has("R"))) {
            throw side.wrong("must be either {Q, Y, R} or {lower, upper}.");
        }
        if (bounds) {
            double[][] lower = bound(side, "lower", "upper", Double.NEGATIVE_INFINITY);
            double[][] upper = bound(side, "upper", "lower", Double.POSITIVE_INFINITY);
            return side.checking(() -> SideInformation.bounds(lower, upper));
        }
        String mend = "The bound |Q [A B] - Y| <= R needs all three.";
        double[][] q = side.get("Q", mend).matrix();
        double[][] y = side.get("Y", mend).matrix();
        double[][] r = side.get("R", mend).matrix(Double.POSITIVE_INFINITY);
        return side.checking(() -> SideInformation.of(q, y, r));
    }

    private static double[][] bound(Field side, String name, String other, double unbounded) {
        if (side.has(name)) {
            return side.get(name).matrix(unbounded);
        }
        double[][] open = side.get(other).matrix(-unbounded);
        for (double[] row : open) {
            Arrays.fill(row, unbounded);
        }
        return open;
    }
}
