package org.zonoreach.app.internal.server;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.init.Selection;
import org.zonoreach.app.internal.log.LogReader;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.output.Trees;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Learned;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.app.internal.validate.Validator;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Does the work of each kind of request, and returns what writes the fields of its reply. */
final class Answers {
    private final Execution execution;
    private final int threads;
    private final KeptModels models = new KeptModels();

    Answers(Execution execution, int threads) {
        this.execution = execution;
        this.threads = threads;
    }

    long keptBytes() {
        return models.bytes();
    }

    Consumer<JsonGenerator> to(Kind kind, Request request) {
        return switch (kind) {
            case RUN -> run(request);
            case LEARN -> learn(request);
            case REACH -> reach(request);
            case VALIDATE -> validate(request);
            case INIT -> init(request);
            case NAMES -> names(request);
        };
    }

    private Consumer<JsonGenerator> run(Request request) {
        Attachment attachment = new Attachment(request);
        Outcome outcome = request.locating(() -> Outcome.of(request.problem(), request.logs(), execution));
        return attachment.after(outcome).andThen(safetyOf(request));
    }

    private Consumer<JsonGenerator> learn(Request request) {
        ObjectNode problem = request.problem();
        KeptModels.Kept kept = request.locating(() -> {
            Optional<Field> steps = Question.requireKnownKeys(problem).find("steps");
            Learning learning = Learning.parse(problem, request.logs());
            return models.learn(
                    problem,
                    steps.map(Field::integer).map(learning::withHorizon).orElse(learning),
                    execution);
        });
        return json -> {
            ResultJson.writeFields(kept.learned(), json);
            json.writeStringProperty("learned", kept.name());
            safetyOf(request).accept(json);
        };
    }

    private Consumer<JsonGenerator> reach(Request request) {
        Attachment attachment = new Attachment(request);
        KeptModels.Kept kept = models.find(request.take("learned")
                .orElseThrow(
                        () -> new BadInputException("learned is missing. Give the name that learn replied with.")));
        ObjectNode changes = request.problem();
        ObjectNode fixed = Learning.key(changes);
        if (!fixed.isEmpty()) {
            throw new BadInputException(String.join(", ", fixed.propertyNames())
                    + ": is part of the learned model. Learn again to change it.");
        }
        Learned learned = new Learned(kept.learned().learning(), kept.learned().model(), 0);
        return attachment.after(learned.answer(Question.parse(Request.changed(kept.problem(), changes)), execution));
    }

    private Consumer<JsonGenerator> validate(Request request) {
        ObjectNode options = JsonNodeFactory.instance.objectNode();
        request.take("heldOut").ifPresent(data -> options.set("data", data.node()));
        request.take("holdOut").ifPresent(share -> options.set("holdOut", share.node()));
        request.take("every").ifPresent(rows -> options.set("every", rows.node()));
        if (options.has("data") == options.has("holdOut")) {
            throw new BadInputException(
                    "give either heldOut with other logs, or holdOut with a share of the problem's own, such as 0.25.");
        }
        ObjectNode problem = options.objectNode().setAll(request.problem());
        if (!problem.has("initial")) {
            // Every start comes from the held-out logs, so the problem need not give one.
            problem.put("history", "log");
        }
        return fieldsOf(Validator.validate(problem, request.logs(), options, execution, threads));
    }

    private Consumer<JsonGenerator> init(Request request) {
        ObjectNode problem = request.problem();
        Field.root(problem).allow("data", "steps");
        ObjectNode options = problem.objectNode().setAll(problem);
        return fieldsOf(Selection.select(problem, request.logs(), options.without("data"), execution, threads));
    }

    private static Consumer<JsonGenerator> fieldsOf(ObjectNode tree) {
        tree.remove(List.of("format", "status"));
        return json -> {
            ResultJson.writeOk(json);
            tree.forEachEntry((key, value) -> Trees.write(value, json.writeName(key)));
        };
    }

    /** A known model has no log, and so no names. */
    private static Consumer<JsonGenerator> names(Request request) {
        Optional<Log> log = request.locating(() ->
                Field.root(request.problem()).find("data").map(data -> LogReader.read(data.node(), request.logs())));
        return json -> {
            ResultJson.writeOk(json);
            ResultJson.writeTexts("states", log.map(Log::states).orElse(List.of()), json);
            ResultJson.writeTexts("inputs", log.map(Log::inputs).orElse(List.of()), json);
            for (String key : List.of("time", "trajectory")) {
                if (request.problem().path("data").path(key).isString()) {
                    Trees.write(request.problem().get("data").get(key), json.writeName(key));
                }
            }
        };
    }

    /** A client that named a problem file has not seen the requirement that the verdict is about. */
    private static Consumer<JsonGenerator> safetyOf(Request request) {
        return json -> {
            if (request.namesAFile() && request.problem().has("safety")) {
                Trees.write(request.problem().get("safety"), json.writeName("safety"));
            }
        };
    }
}
