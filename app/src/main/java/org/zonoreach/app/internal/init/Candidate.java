package org.zonoreach.app.internal.init;

import java.util.List;
import org.zonoreach.Method;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A model class and a method that {@code init} may write. All but {@code calibrated} estimate their noise bound.
 *
 * @param type {@code affine}, {@code polynomial} for degree 2, or {@code auto}
 * @param choosesLags false for one lag
 */
record Candidate(Method method, String type, boolean choosesLags) {
    static final double MARGIN = 1.1;

    /** What {@code init} writes unless it is asked to choose. */
    static final Candidate PLAIN = new Candidate(Method.TIGHT, "affine", false);

    /** The stronger claim and the simpler model come first. */
    static final List<Candidate> ALL = List.of(
            PLAIN,
            new Candidate(Method.TIGHT, "affine", true),
            new Candidate(Method.TIGHT, "polynomial", false),
            new Candidate(Method.CALIBRATED, "affine", false),
            new Candidate(Method.CALIBRATED, "affine", true),
            new Candidate(Method.CALIBRATED, "auto", true));

    boolean isCalibrated() {
        return method == Method.CALIBRATED;
    }

    boolean isQuadratic() {
        return type.equals("polynomial");
    }

    boolean choosesDegree() {
        return type.equals("auto");
    }

    /** The section {@code model}. */
    ObjectNode model() {
        ObjectNode model = JsonNodeFactory.instance.objectNode().put("type", type);
        if (isQuadratic()) {
            model.put("degree", 2);
        }
        return choosesLags && !choosesDegree() ? model.put("lags", "auto") : model;
    }

    /** The section {@code model} on one line of YAML. */
    String modelText() {
        return model().toString().replace("\"", "").replace(":", ": ").replace(",", ", ");
    }

    /** The keys that decide what is learned, with an empty {@code data}. */
    ObjectNode keys() {
        ObjectNode keys = JsonNodeFactory.instance.objectNode().put("method", method.toString());
        keys.putObject("data");
        keys.set("model", model());
        if (!isCalibrated()) {
            keys.putObject("noise").putObject("process").put("estimate", MARGIN);
        }
        return keys;
    }
}
