package org.zonoreach.app.internal.validate;

import java.util.List;
import org.zonoreach.LearnedModel;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.LogOptions;
import org.zonoreach.app.internal.log.LogReader;
import org.zonoreach.app.internal.log.LogSurvey;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads held-out logs as the problem reads its own, except where options or the files say otherwise. */
final class HeldOut {
    private static final List<String> FORM = List.of("samples", "sheet", "skip", "delimiter", "decimal", "encoding");

    private HeldOut() {}

    /**
     * Reads the logs, and checks that they fit the model.
     *
     * @param given the logs and options from the command line, as a data section
     * @param own the problem's data section, which a known model lacks
     */
    static Log read(ObjectNode given, JsonNode own, LearnedModel model, FileSource files) {
        Log log = given.has("trajectories") ? inline(given, own, files) : fromFiles(given, own, model, files);
        if (log.states().size() != model.stateNames().size()
                || log.inputs().size() != model.inputNames().size()) {
            throw new BadInputException(log.runs().get(0).rowLabel().apply(0) + " gives "
                    + log.states().size() + " states and "
                    + log.inputs().size() + " inputs, but the problem has "
                    + model.stateNames().size() + " and "
                    + model.inputNames().size() + ". Choose them with data.states, and data.inputs or data.inputFile.");
        }
        return log;
    }

    private static Log inline(ObjectNode given, JsonNode own, FileSource files) {
        ObjectNode data = given.objectNode().setAll(given);
        if (own.has("unwrap") && !data.has("states")) {
            inherit(data, own, "states");
        }
        inherit(data, own, "unwrap");
        LogOptions.inheritPeriod(data, own);
        return LogReader.read(data, files);
    }

    private static Log fromFiles(ObjectNode given, JsonNode own, LearnedModel model, FileSource files) {
        ObjectNode data = given.deepCopy();
        FORM.forEach(key -> inherit(data, own, key));
        ObjectNode usual = own instanceof ObjectNode section ? section.deepCopy() : data.objectNode();
        if (!own.has("file")) {
            model.stateNames().forEach(usual.putArray("states")::add);
            model.inputNames().forEach(usual.putArray("inputs")::add);
            usual.put("trajectory", "run");
        }
        ObjectNode trial = data.deepCopy();
        inherit(trial, usual, "states");
        LogSurvey survey = LogSurvey.of(trial, files);
        boolean inputsInside = data.has("inputs") || (!own.has("inputFile") && holds(survey, usual.path("inputs")));
        if (!model.inputNames().isEmpty() && !data.has("inputFile") && !inputsInside) {
            LogOptions.findInputsBeside(data, files);
        }
        // Files that keep states and inputs apart, unlike the problem's, have their columns in the model's order.
        boolean sameLayout = data.has("inputFile") == own.has("inputFile");
        if (sameLayout || holds(survey, usual.path("states"))) {
            inherit(data, usual, "states");
            inherit(data, usual, "unwrap");
        }
        if (sameLayout) {
            inherit(data, usual, "inputs");
            inherit(data, usual, "nextStates");
        }
        for (String key : List.of("trajectory", "time")) {
            boolean elsewhere = key.equals("time") && (own.has("timeFile") || data.has("timeFile"));
            if (!elsewhere
                    && holds(survey, usual.path(key))
                    && (sameLayout || usual.path(key).isString())) {
                inherit(data, usual, key);
            }
        }
        if (own.has("nextFile") && !data.has("nextFile") && !given.has("states")) {
            throw new BadInputException("the problem's logs come with next states. Give data.nextFile too,"
                    + " or data.states if these logs are trajectories.");
        }
        LogOptions.inheritPeriod(data, own);
        return LogReader.read(data, files);
    }

    private static void inherit(ObjectNode data, JsonNode from, String key) {
        if (!data.has(key) && from.has(key)) {
            data.set(key, from.get(key));
        }
    }

    private static boolean holds(LogSurvey survey, JsonNode columns) {
        for (JsonNode column : columns.isArray() ? columns : List.of(columns)) {
            if (survey.find(column).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
