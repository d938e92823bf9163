package org.zonoreach.app.internal.output;

import java.io.OutputStream;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.zonoreach.Calibration;
import org.zonoreach.Diagnostics;
import org.zonoreach.LearnedModel;
import org.zonoreach.Reachability;
import org.zonoreach.SafetyMargin;
import org.zonoreach.Step;
import org.zonoreach.Witness;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.app.internal.problem.Learned;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Writes the result file as a stream, with one step's set in memory at a time. */
public final class ResultJson {
    /** Changes only if a field that was released changes its meaning. */
    public static final int FORMAT = 1;

    /** A larger A is written by its non-zero entries. */
    private static final int MOST_DENSE_ENTRIES = 10_000;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .rootValueSeparator("")
            .build();

    private final JsonGenerator json;

    private ResultJson(JsonGenerator json) {
        this.json = json;
    }

    /** A generator of compact JSON, with nothing between top-level values. Closing it leaves the stream open. */
    public static JsonGenerator generator(OutputStream out) {
        return FACTORY.createGenerator(ObjectWriteContext.empty(), out);
    }

    /** Writes one line. */
    public static void write(Outcome outcome, OutputStream out) {
        try (JsonGenerator json = generator(out)) {
            json.writeStartObject();
            writeFields(outcome, json);
            json.writeEndObject().writeRaw('\n');
        }
    }

    /** Writes one line. */
    public static void write(Failure failure, OutputStream out) {
        try (JsonGenerator json = generator(out)) {
            json.writeStartObject();
            writeFields(failure, json);
            json.writeEndObject().writeRaw('\n');
        }
    }

    /** Writes the first outcome laid out for reading, with any others under {@code compared}. */
    public static void writeIndented(List<Outcome> outcomes, OutputStream out) {
        try (JsonGenerator json = FACTORY.createGenerator(new KeyPerLine(), out)) {
            json.writeStartObject();
            writeFields(outcomes.get(0), json);
            if (outcomes.size() > 1) {
                json.writeArrayPropertyStart("compared");
                for (Outcome other : outcomes.subList(1, outcomes.size())) {
                    json.writeStartObject();
                    writeFields(other, json);
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            json.writeEndObject().writeRaw('\n');
        }
    }

    /** Writes into an object that the caller opens and closes. */
    public static void writeFields(Failure failure, JsonGenerator json) {
        json.writeNumberProperty("format", FORMAT).writeStringProperty("status", "error");
        json.writeObjectPropertyStart("error")
                .writeNumberProperty("code", failure.code())
                .writeStringProperty("message", failure.message())
                .writeEndObject();
    }

    /** Writes into an object that the caller opens and closes. */
    public static void writeFields(Outcome outcome, JsonGenerator json) {
        new ResultJson(json).fields(outcome);
    }

    /** Describes a model that has been asked nothing yet, in an object that the caller opens and closes. */
    public static void writeFields(Learned learned, JsonGenerator json) {
        new ResultJson(json).fields(learned);
    }

    /** Writes the fields that begin a reply which is neither a result nor an error. */
    public static void writeOk(JsonGenerator json) {
        json.writeNumberProperty("format", FORMAT).writeStringProperty("status", "ok");
    }

    public static void writeTexts(String name, List<String> texts, JsonGenerator json) {
        new ResultJson(json).texts(name, texts);
    }

    /** The value of {@code calibration}. */
    public static ObjectNode tree(Calibration calibration) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("coverage", calibration.coverage())
                .put("stretches", calibration.stretches())
                .put("supported", calibration.supported())
                .put("lags", calibration.lags())
                .put("degree", calibration.degree());
    }

    private void fields(Learned learned) {
        LearnedModel model = learned.model();
        writeOk(json);
        names(model);
        json.writeStringProperty("guarantee", model.guarantee().toString());
        texts(
                "assumptions",
                concat(model.assumptions(), learned.learning().caveats().assumptions()));
        json.writeNumberProperty("lags", model.lags());
        matrix("fit", model.fit());
        texts("notes", concat(learned.learning().notes(), model.diagnostics().notes()));
        timing(learned.seconds());
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private void names(LearnedModel model) {
        json.writeStringProperty("method", model.method().toString());
        texts("states", model.stateNames());
        texts("inputs", model.inputNames());
        texts("regressors", model.regressors());
    }

    private void timing(double seconds) {
        json.writeObjectPropertyStart("timing")
                .writeNumberProperty("seconds", seconds)
                .writeEndObject();
    }

    private void fields(Outcome outcome) {
        Reachability result = outcome.result();
        json.writeNumberProperty("format", FORMAT);
        json.writeStringProperty("status", result.diverged() ? "diverged" : "ok");
        result.undefinedTerm().ifPresent(term -> json.writeStringProperty("undefinedTerm", term));
        names(result.model());
        json.writeStringProperty("guarantee", result.guarantee().toString());
        texts("assumptions", outcome.assumptions());
        if (result.verdict().isPresent()) {
            json.writeStringProperty("verdict", result.verdict().get().toString());
            json.writeStringProperty("reason", result.verdictReason().orElseThrow());
        }
        result.margin().ifPresent(this::margin);
        if (result.witness().isPresent()) {
            witness(result.witness().get(), outcome.question().controller().isPresent());
        }
        diagnostics(outcome);
        timing(outcome.seconds());
        json.writeArrayPropertyStart("steps");
        for (Step step : result.steps()) {
            step(step, outcome.question());
        }
        json.writeEndArray();
    }

    private void step(Step step, Question question) {
        json.writeStartObject().writeNumberProperty("k", step.index());
        bounds(step.hull());
        if (!question.directions().isEmpty()) {
            vector("support", step.supports());
        }
        if (step.attained().isPresent()) {
            json.writeObjectPropertyStart("attained");
            bounds(step.attained().get());
            json.writeEndObject();
        }
        if (step.input().isPresent()) {
            json.writeObjectPropertyStart("input");
            bounds(step.input().get());
            json.writeEndObject();
        }
        if (question.sets()) {
            set("set", step.set());
        }
        json.writeEndObject();
    }

    private void bounds(Interval box) {
        vector("lower", box.lower());
        vector("upper", box.upper());
    }

    private void set(String name, ConstrainedZonotope set) {
        json.writeObjectPropertyStart(name);
        vector("center", set.unconstrained().center());
        matrix("generators", set.unconstrained().generators());
        if (set.constraintCount() > 0) {
            double[][] a = set.constraintMatrix();
            if ((long) a.length * a[0].length > MOST_DENSE_ENTRIES) {
                sparse("A", a);
            } else {
                matrix("A", a);
            }
            vector("b", set.constraintVector());
        }
        json.writeEndObject();
    }

    private void sparse(String name, double[][] a) {
        json.writeObjectPropertyStart(name);
        json.writeName("size").writeArray(new int[] {a.length, a[0].length}, 0, 2);
        for (String part : List.of("row", "column", "value")) {
            json.writeArrayPropertyStart(part);
            for (int i = 0; i < a.length; i++) {
                for (int j = 0; j < a[i].length; j++) {
                    if (a[i][j] != 0 && part.equals("value")) {
                        json.writeNumber(a[i][j]);
                    } else if (a[i][j] != 0) {
                        json.writeNumber(part.equals("row") ? i : j);
                    }
                }
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private void margin(SafetyMargin margin) {
        json.writeObjectPropertyStart("margin")
                .writeNumberProperty("distance", margin.distance())
                .writeNumberProperty("step", margin.step())
                .writeStringProperty("requirement", margin.requirement())
                .writeEndObject();
    }

    private void witness(Witness witness, boolean closed) {
        json.writeObjectPropertyStart("witness");
        json.writeNumberProperty("step", witness.step()).writeStringProperty("requirement", witness.requirement());
        matrix("model", witness.model());
        vector("start", witness.start());
        if (witness.earlierStates().length > 0) {
            json.writeObjectPropertyStart("history");
            matrix("x", witness.earlierStates());
            if (witness.earlierInputs()[0].length > 0) {
                matrix("u", witness.earlierInputs());
            }
            json.writeEndObject();
        }
        matrix("inputs", witness.inputs());
        matrix("noise", witness.noise());
        matrix("states", witness.states());
        if (closed) {
            json.writeObjectPropertyStart("controller");
            matrix("r", witness.references());
            matrix("sensorErrors", witness.sensorErrors());
            matrix("states", witness.controllerStates());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void diagnostics(Outcome outcome) {
        Diagnostics facts = outcome.result().diagnostics();
        json.writeObjectPropertyStart("diagnostics");
        json.writeNumberProperty("samples", facts.samples());
        optional("condition", facts.condition());
        set("processNoise", facts.processNoise().toConstrained());
        if (facts.samples() > 0 && facts.calibration().isEmpty()) {
            set("dataNoise", facts.dataNoise().toConstrained());
        }
        optional("noiseShare", facts.noiseShare());
        if (facts.precision().isPresent()) {
            vector("precision", facts.precision().get());
        }
        if (facts.calibration().isPresent()) {
            Trees.write(tree(facts.calibration().get()), json.writeName("calibration"));
            json.writeBooleanProperty("outsideLog", facts.outsideLog());
        }
        json.writeStringProperty("backend", facts.backend());
        json.writeNumberProperty("linearPrograms", facts.linearPrograms());
        outcome.result().uninformative().ifPresent(why -> json.writeStringProperty("uninformative", why));
        texts("notes", outcome.notes());
        texts("advice", outcome.result().advice());
        json.writeEndObject();
    }

    private void optional(String name, OptionalDouble value) {
        if (value.isPresent()) {
            json.writeName(name);
            number(value.getAsDouble());
        }
    }

    private void texts(String name, List<String> texts) {
        json.writeArrayPropertyStart(name);
        for (String text : texts) {
            json.writeString(text);
        }
        json.writeEndArray();
    }

    private void matrix(String name, double[][] rows) {
        json.writeArrayPropertyStart(name);
        for (double[] row : rows) {
            numbers(row);
        }
        json.writeEndArray();
    }

    private void vector(String name, double[] values) {
        json.writeName(name);
        numbers(values);
    }

    private void numbers(double[] values) {
        json.writeStartArray();
        for (double value : values) {
            number(value);
        }
        json.writeEndArray();
    }

    /** JSON has no infinity, which a support can reach although the hull is finite. */
    private void number(double value) {
        if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }
}
