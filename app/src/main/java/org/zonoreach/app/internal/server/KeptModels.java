package org.zonoreach.app.internal.server;

import java.util.concurrent.CancellationException;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.BoundedCache;
import org.zonoreach.app.internal.Digest;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Learned;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.kernel.Workers;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The models that {@code learn} has made. A model's name is a digest of its problem and its logs, so the same request
 * gives the same name on any server, and a changed log another.
 */
final class KeptModels {
    private static final int MOST_MODELS = 64;
    private static final int HEAP_SHARES = 10;
    /** For each logged value: its copies in the log, the regressors and the constraints on the models. */
    private static final int BYTES_PER_VALUE = 256;

    private static final int BYTES_PER_NODE = 48;

    /** Takes the problem as it was sent, whose question keys stand wherever a later question leaves them out. */
    record Kept(String name, Learned learned, ObjectNode problem) {}

    private final int kibibytes = (int) Math.min(1 << 30, (Runtime.getRuntime().maxMemory() >> 10) / HEAP_SHARES);
    private final BoundedCache<String, Kept> models = new BoundedCache<>(kibibytes);

    Kept learn(ObjectNode problem, Learning learning, Execution execution) {
        String name = Digest.ofTree(problem.arrayNode().add(problem).add(learning.fingerprint()));
        long values = learning.log()
                .map(log -> (long) log.transitions()
                        * (log.states().size() + log.inputs().size()))
                .orElse(0L);
        long estimate = (values * BYTES_PER_VALUE + nodes(problem) * BYTES_PER_NODE) >> 10;
        while (true) {
            try {
                return models.get(
                        name,
                        Math.max(estimate, kibibytes / MOST_MODELS),
                        () -> new Kept(name, learning.learn(execution), problem));
            } catch (CancellationException e) {
                // Unless this request was stopped, it was another that was learning the same model.
                Workers.checkCancelled();
            }
        }
    }

    Kept find(Field name) {
        return models.find(name.text())
                .orElseThrow(() -> new Refusal(
                        Refusal.FORGOTTEN,
                        "learned: this server keeps no model " + BadInputException.quote(name.text())
                                + ". Send its learn request again."));
    }

    long bytes() {
        return models.weight() << 10;
    }

    private static long nodes(JsonNode tree) {
        long count = 1;
        for (JsonNode child : tree) {
            count += nodes(child);
        }
        return count;
    }
}
