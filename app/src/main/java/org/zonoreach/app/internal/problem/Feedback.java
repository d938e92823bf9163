package org.zonoreach.app.internal.problem;

import java.util.Arrays;
import java.util.Optional;
import org.zonoreach.Controller;
import org.zonoreach.sets.ConvexSet;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The key {@code controller}: c(k+1) = A c + B (x, r) and u = C c + D (x, r), between two limits.
 *
 * @param gain whether it is u = K x + r, in which case {@code d} is K
 * @param initial empty if c starts at 0
 */
public record Feedback(
        boolean gain,
        double[][] a,
        double[][] b,
        double[][] c,
        double[][] d,
        Optional<ConvexSet> initial,
        double[] lower,
        double[] upper) {

    private static final double[][] NONE = new double[0][];

    public static Feedback read(Field keys) {
        keys.allow("K", "A", "B", "C", "D", "initial", "lower", "upper");
        boolean gain = keys.has("K");
        boolean dynamic = keys.has("A") || keys.has("B") || keys.has("C");
        if (gain == (dynamic || keys.has("D"))) {
            throw keys.wrong("must have either K, for u = K x + r, or A, B, C and D.");
        }
        String mend = "A controller with a state needs A, B, C and D.";
        double[][] a = dynamic ? keys.get("A", mend).matrix() : NONE;
        double[][] d = keys.get(gain ? "K" : "D", mend).matrix();
        return new Feedback(
                gain,
                a,
                dynamic ? keys.get("B", mend).matrix() : NONE,
                dynamic ? keys.get("C", mend).matrix() : NONE,
                d,
                keys.find("initial").map(set -> Histories.rowOrSet(Radii.spread(set, a.length))),
                limit(keys, "lower", d.length, Double.NEGATIVE_INFINITY),
                limit(keys, "upper", d.length, Double.POSITIVE_INFINITY));
    }

    /** A number alone holds for every input. */
    private static double[] limit(Field keys, String name, int inputs, double open) {
        Optional<Field> given = keys.find(name);
        if (given.isPresent() && !given.get().node().isNumber()) {
            return given.get().vector(open);
        }
        double[] same = new double[inputs];
        Arrays.fill(same, given.isPresent() ? given.get().vector(open)[0] : open);
        return same;
    }

    /** Refuses matrices that do not fit each other. */
    public Controller controller() {
        Controller law = (gain ? Controller.gain(d) : Controller.linear(a, b, c, d)).limits(lower, upper);
        return initial.map(law::initial).orElse(law);
    }

    /** How many entries r has in a problem, or else how many inputs there are. */
    static int references(JsonNode problem, int states, int inputs) {
        JsonNode direct = problem.path("controller").path("D");
        return direct.isArray() ? direct.path(0).size() - states : inputs;
    }

    /** A known model has no log, so under a controller its {@code noise.measurement} belongs to the question alone. */
    static JsonNode withoutSensor(JsonNode problem) {
        if (!problem.has("controller")
                || problem.has("data")
                || !problem.path("noise").has("measurement")
                || !problem.path("model").has("A")) {
            return problem;
        }
        JsonNode copy = problem.deepCopy();
        ((ObjectNode) copy.get("noise")).remove("measurement");
        return copy;
    }
}
