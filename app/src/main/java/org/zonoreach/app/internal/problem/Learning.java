package org.zonoreach.app.internal.problem;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.zonoreach.Analysis;
import org.zonoreach.Execution;
import org.zonoreach.LearnedModel;
import org.zonoreach.Method;
import org.zonoreach.ModelClass;
import org.zonoreach.Trajectories;
import org.zonoreach.app.internal.log.LogReader;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.trajectories.Caveats;
import org.zonoreach.app.internal.log.trajectories.Log;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The part of a problem that decides the learned model, with its logs read.
 *
 * @param keys the part of the problem that it was read from
 * @param log empty for a known model
 * @param data its runs
 */
public record Learning(Analysis analysis, ObjectNode keys, Optional<Log> log, Optional<Trajectories> data) {

    /** The values of {@code method}. */
    public static final List<String> METHODS = List.of("tight", "zonotope", "constrained", "residual", "calibrated");

    private static final List<String> KEYS =
            List.of("data", "model", "noise", "side", "method", "coverage", "checkData");

    /** Two problems whose keys are equal, and whose files are the same, learn the same model. It shares their nodes. */
    public static ObjectNode key(JsonNode tree) {
        ObjectNode key = JsonNodeFactory.instance.objectNode();
        JsonNode own = Feedback.withoutSensor(tree);
        for (String name : KEYS) {
            if (own.has(name)) {
                key.set(name, own.get(name));
            }
        }
        return key;
    }

    /** Reads the logs, but learns nothing yet. */
    public static Learning parse(JsonNode tree, FileSource files) {
        return parseWith(tree, data -> LogReader.read(data, files));
    }

    /** As {@link #parse}, with the log of the {@code data} section from {@code logs}, which may remember it. */
    public static Learning parseWith(JsonNode tree, Function<JsonNode, Log> logs) {
        Field problem = Field.root(tree);
        if (problem.has("model") && Models.type(Models.section(problem)).equals("known")) {
            if (problem.has("data")) {
                throw problem.get("data").wrong("is not used by a known model. Remove it, or choose another type.");
            }
            return new Learning(
                    configured(
                            Models.known(Models.section(problem)),
                            Field.root(Radii.spread(key(tree), Optional.empty()))),
                    key(tree),
                    Optional.empty(),
                    Optional.empty());
        }
        ModelClass model = problem.has("model") ? Models.unknown(Models.section(problem)) : ModelClass.linear();
        Field data = problem.get("data", "Name a log, as in data: {file: log.csv, states: [x1, x2]}.");
        Log log = logs.apply(data.node());
        Trajectories trajectories = log.trajectories();
        Analysis analysis = Analysis.of(trajectories).model(model);
        if (data.has("precision")) {
            analysis = analysis.precision(data.get("precision").vector());
        }
        analysis = configured(analysis, Field.root(Radii.spread(tree, Optional.of(trajectories))));
        return new Learning(analysis, key(tree), Optional.of(log), Optional.of(trajectories));
    }

    private static Analysis configured(Analysis bare, Field problem) {
        Method method = problem.find("method").map(Learning::method).orElse(Method.TIGHT);
        Analysis analysis = bare.method(method);
        if (method != Method.CALIBRATED) {
            analysis = withNoise(
                    analysis,
                    problem.get("noise", "Give noise: {process: {radius: [..]}}, or use method: calibrated."));
        } else if (problem.has("noise")) {
            throw problem.get("noise")
                    .wrong("does not apply to method calibrated, which measures its errors on the log. Remove it.");
        }
        if (problem.has("coverage")) {
            analysis = analysis.coverage(problem.get("coverage").number());
        }
        if (problem.has("side")) {
            analysis = analysis.side(Models.side(problem.get("side")));
        }
        if (problem.has("checkData")) {
            analysis = analysis.checkData(problem.get("checkData").flag());
        }
        return analysis;
    }

    public static Method method(Field name) {
        return Method.valueOf(name.choice(METHODS).toUpperCase(Locale.ROOT));
    }

    /** Puts a method in place of a problem's own, and removes the keys that only served the other kind of method. */
    public static void replaceMethod(ObjectNode problem, Method method) {
        problem.put("method", method.toString());
        if (method != Method.CALIBRATED) {
            problem.remove("coverage");
            return;
        }
        problem.remove(List.of("noise", "side", "checkData"));
        if (problem.get("data") instanceof ObjectNode data) {
            problem.set("data", data.objectNode().setAll(data).without("precision"));
        }
    }

    private static Analysis withNoise(Analysis bare, Field noise) {
        noise.allow("process", "measurement", "regression");
        Field process = noise.get("process", "Give a set that bounds it, or {estimate: 1.1}.");
        process.allow(Sets.withKeys("estimate"));
        if (process.has("estimate") && process.node().size() > 1) {
            throw process.wrong("has both estimate and a set. Keep one.");
        }
        Analysis analysis = process.has("estimate")
                ? bare.estimatedProcessNoise(process.get("estimate").number())
                : bare.processNoise(Sets.zonotope(process));
        if (noise.has("measurement")) {
            analysis = analysis.measurementNoise(Sets.zonotope(noise.get("measurement")));
        }
        if (noise.has("regression")) {
            analysis = analysis.regressionNoise(Sets.zonotope(noise.get("regression")));
        }
        return analysis;
    }

    /** The names of the logged states; none for a known model. */
    public List<String> states() {
        return data.isPresent() ? data.get().stateNames() : List.of();
    }

    /** The names of the logged inputs; none for a known model. */
    public List<String> inputs() {
        return data.isPresent() ? data.get().inputNames() : List.of();
    }

    /** What reading the logs dropped, split or found odd. */
    public List<String> notes() {
        return log.map(Log::notes).orElse(List.of());
    }

    public Caveats caveats() {
        return log.map(Log::caveats).orElse(Caveats.NONE);
    }

    /** A checksum of the logs. */
    public String fingerprint() {
        return log.map(Log::fingerprint).orElse("");
    }

    /** The same data under another method, with the bounds that it takes. */
    public Learning withMethod(Method method) {
        ObjectNode changed = key(keys);
        replaceMethod(changed, method);
        return parseWith(changed, section -> log.orElseThrow());
    }

    /** The same, calibrated for so many steps where the method has a horizon. */
    public Learning withHorizon(int steps) {
        return new Learning(analysis.horizon(steps), keys, log, data);
    }

    public Learned learn(Execution execution) {
        long start = System.nanoTime();
        LearnedModel model = caveats().explaining(analysis.execution(execution)::learn);
        return new Learned(this, model, Outcome.secondsSince(start));
    }

    /** Learns and answers once. A question that does not fit the data is refused before any learning. */
    public Outcome answer(Question asked, Execution execution) {
        Question question = asked.sizedFor(this);
        long start = System.nanoTime();
        return new Outcome(
                this,
                question,
                caveats().explaining(() -> question.putTo(analysis.execution(execution))),
                Outcome.secondsSince(start));
    }
}
