package org.zonoreach.app.internal.study;

import java.util.OptionalInt;
import org.zonoreach.app.internal.problem.Learning;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One problem of a study, with its parameters in place. The trees are shared, and must not be changed.
 *
 * @param folder where its file names start, from the study's folder
 * @param simulation the system whose log replaces the problem's data, or a missing node
 * @param seed empty for the simulation's own
 */
record Job(ObjectNode problem, String folder, JsonNode simulation, OptionalInt seed) {

    /** Equal for two jobs that learn the same model. */
    Job modelKey() {
        return new Job(Learning.key(problem), folder, simulation, seed);
    }

    boolean isSimulated() {
        return !simulation.isMissingNode();
    }
}
