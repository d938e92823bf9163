package org.zonoreach.benchmarks.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.zonoreach.benchmarks.Checkout;
import org.zonoreach.benchmarks.Table;
import tools.jackson.databind.JsonNode;

/**
 * The scripts in benchmarks/baselines, on one Python and the fastest BLAS kernel that multiplies correctly.
 *
 * @param request what OpenBLAS is asked for, or empty
 * @param kernel what it then says that it runs
 */
record Baselines(String python, String numpy, int threads, String request, String kernel) {

    /** Another kernel must be this much faster to replace the one that OpenBLAS chooses. */
    private static final double CLEARLY_FASTER = 0.8;

    static Baselines on(String python, int threads) {
        JsonNode best = new Baselines(python, "", 1, "", "").time("gemm");
        String chosen = "";
        for (String request : Child.blasKernels().stream().skip(1).toList()) {
            Optional<JsonNode> found = new Baselines(python, "", 1, request, "")
                    .script("timing.py", "gemm")
                    .attempt();
            if (found.isPresent()
                    && found.get().path("seconds").asDouble()
                            < CLEARLY_FASTER * best.path("seconds").asDouble()) {
                best = found.get();
                chosen = request;
            }
        }
        // The interpreter itself: a version manager's wrapper script would add to its cold start.
        return new Baselines(
                best.path("python").asString(),
                best.path("numpy").asString(),
                threads,
                chosen,
                best.path("kernel").asString());
    }

    /** Names a baseline's time in the table, with the NumPy that took it. */
    String describe(String baseline, double seconds) {
        return baseline + " " + Table.time(seconds) + " (NumPy " + numpy + ")";
    }

    /** Runs timing.py. */
    JsonNode time(Object... arguments) {
        return script("timing.py", arguments).json();
    }

    Child script(String name, Object... arguments) {
        List<String> command = new ArrayList<>(
                List.of(python, Checkout.file("benchmarks/baselines/" + name).toString()));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        return new Child(command, threads, request);
    }
}
