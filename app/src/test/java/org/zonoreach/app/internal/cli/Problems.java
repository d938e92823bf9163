package org.zonoreach.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.zonoreach.app.internal.problem.Document;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Problems whose answers can be worked out on paper. */
public final class Problems {
    /** The data allow a in [0.4, 0.6] and b in [0.9, 1.1] for x' = a x + b u + w, so step 1 is [0.3, 0.7]. */
    public static final String LINE = """
            data:
              trajectories: [{x: [[1], [0.5]], u: [[0]]}, {x: [[0], [1]], u: [[1]]}]
            noise:
              process: {radius: [0.1]}
            initial: {center: [1]}
            input: {center: [0]}
            steps: 1
            """;

    /** With no noise, step 1 is the start turned a quarter: (x1, x2) goes to (-x2, x1). */
    public static final String TURN = """
            model: {type: known, A: [[0, -1], [1, 0]]}
            noise:
              process: {radius: [0, 0]}
            initial: {lower: [1, 3], upper: [2, 5]}
            steps: 1
            """;

    private Problems() {}

    /** The problem as JSON, with the top-level keys of {@code changes} in place of its own. */
    public static String with(String problem, String changes) {
        return tree(problem).setAll(tree(changes)).toString();
    }

    public static ObjectNode tree(String text) {
        return Document.parse("test", text).tree();
    }

    /** The result of a problem that must give one. */
    public static JsonNode result(String problem) {
        Cli run = Cli.withInput(problem, "run", "-", "--out", "-");
        assertThat(run.out()).as(run.err()).isNotEmpty();
        return run.json();
    }

    public static double[] numbers(JsonNode list) {
        return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    /** A seeded log of a ring of states, each of which leaks into the next, and a problem on it. */
    public static String ring(String... names) {
        int n = names.length;
        ObjectNode problem = tree("{steps: 5, input: {lower: 0.9, upper: 1}}");
        ObjectNode data = problem.putObject("data");
        ArrayNode states = data.putArray("states");
        ArrayNode noise = problem.putObject("noise").putObject("process").putArray("radius");
        ArrayNode center = problem.putObject("initial").put("radius", 0.1).putArray("center");
        for (String name : names) {
            states.add(name);
            noise.add(0.01);
            center.add(1);
        }
        Random random = new Random(n);
        ArrayNode runs = data.putArray("trajectories");
        for (int t = 0; t < 4 * n + 8; t++) {
            double[] x = random.doubles(n, -3, 3).toArray();
            double u = random.nextDouble(-3, 3);
            ObjectNode run = runs.addObject();
            run.putArray("u").add(u);
            ArrayNode rows = run.putArray("x");
            ArrayNode now = rows.addArray();
            ArrayNode next = rows.addArray();
            for (int i = 0; i < n; i++) {
                now.add(x[i]);
                next.add(0.8 * x[i] - 0.3 * x[(i + 1) % n] + u * i / n + random.nextDouble(-0.01, 0.01));
            }
        }
        return problem.toString();
    }
}
