package org.zonoreach.app.internal.validate;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import org.zonoreach.LearnedModel;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.output.Headline;
import org.zonoreach.app.internal.output.InertText;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.output.TextTable;
import org.zonoreach.app.internal.validate.Coverage.Miss;
import tools.jackson.core.JsonGenerator;

/** A validation as text for people and as JSON for programs. */
record ValidationOutput(Validation validation, LearnedModel model, int horizon) {
    private static final int MOST_ROWS = 10;
    private static final int MOST_STATES = 6;

    void print(PrintStream out) {
        List<Coverage> ahead = validation.ahead();
        out.println("Held-out data inside the " + model.method() + " sets");
        TextTable totals = new TextTable();
        if (!ahead.isEmpty()) {
            totals.row(
                    "  transitions",
                    share(ahead.get(0).contained(), ahead.get(0).total()));
        }
        totals.row("  " + horizon + "-step stretches", share(validation.stretchesContained(), validation.stretches()));
        totals.row("  whole trajectories", share(validation.runsContained(), validation.runs()));
        totals.lines().forEach(out::println);
        model.diagnostics()
                .calibration()
                .ifPresent(calibration ->
                        out.println("The sets are statistical, for about " + Digits.percent(calibration.coverage())
                                + " of stretches: " + Headline.chosen(calibration) + "."));
        out.println();
        List<String> shown = model.stateNames()
                .subList(0, Math.min(MOST_STATES, model.stateNames().size()));
        TextTable table = new TextTable();
        List<String> header = table.row("ahead", "in the set", "in its hull");
        shown.forEach(name -> header.add("width " + InertText.printable(name)));
        int stride = (ahead.size() + MOST_ROWS - 1) / MOST_ROWS;
        for (int k = 1; k <= ahead.size(); k++) {
            if (k == 1 || k % stride == 0 || k == ahead.size()) {
                Coverage step = ahead.get(k - 1);
                List<String> row = table.row(
                        String.valueOf(k), share(step.contained(), step.total()), String.valueOf(step.inHull()));
                for (int i = 0; i < shown.size(); i++) {
                    row.add(Digits.brief(step.meanWidth(i)));
                }
            }
        }
        table.lines().forEach(out::println);
        out.println();
        out.println(validation.worst().map(this::describe).orElse("No miss."));
        if (validation.overflowed() > 0) {
            out.println("The sets overflowed in " + Digits.count(validation.overflowed(), "prediction")
                    + ", which count as not contained. Give fewer --steps.");
        }
    }

    void writeJson(OutputStream out) {
        List<Coverage> ahead = validation.ahead();
        try (JsonGenerator json = ResultJson.generator(out)) {
            json.writeStartObject();
            json.writeNumberProperty("format", ResultJson.FORMAT);
            json.writeStringProperty("method", model.method().toString());
            json.writeStringProperty("guarantee", model.guarantee().toString());
            model.diagnostics().calibration().ifPresent(calibration -> ResultJson.writeCalibration(calibration, json));
            json.writeArrayPropertyStart("states");
            model.stateNames().forEach(json::writeString);
            json.writeEndArray();
            json.writeNumberProperty("horizon", horizon);
            Coverage first = ahead.isEmpty() ? new Coverage(0) : ahead.get(0);
            writeCount(json, "transitions", first.contained(), first.total());
            writeCount(json, "stretches", validation.stretchesContained(), validation.stretches());
            writeCount(json, "trajectories", validation.runsContained(), validation.runs());
            json.writeNumberProperty("overflowed", validation.overflowed());
            json.writeArrayPropertyStart("ahead");
            for (int k = 1; k <= ahead.size(); k++) {
                writeStep(json, k, ahead.get(k - 1));
            }
            json.writeEndArray();
            json.writeName("worstMiss");
            validation.worst().ifPresentOrElse(miss -> writeMiss(json, miss), json::writeNull);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private String describe(Miss miss) {
        String start = "Worst miss: " + miss.row() + ", " + Digits.count(miss.stepsAhead(), "step") + " ahead, ";
        return InertText.printable(
                miss.ratio() <= 1
                        ? start + "is inside the hull but outside the set."
                        : start + "has " + model.stateNames().get(miss.state()) + " = " + miss.value() + ", outside "
                                + Digits.interval(miss.lower(), miss.upper()) + " by "
                                + Digits.brief(Math.max(miss.lower() - miss.value(), miss.value() - miss.upper()))
                                + ".");
    }

    private void writeStep(JsonGenerator json, int k, Coverage step) {
        json.writeStartObject();
        json.writeNumberProperty("k", k);
        json.writeNumberProperty("total", step.total());
        json.writeNumberProperty("contained", step.contained());
        json.writeNumberProperty("inHull", step.inHull());
        json.writeArrayPropertyStart("meanWidth");
        for (int i = 0; i < model.stateNames().size(); i++) {
            json.writeNumber(Math.min(Double.MAX_VALUE, step.meanWidth(i)));
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void writeMiss(JsonGenerator json, Miss miss) {
        json.writeStartObject();
        json.writeStringProperty("row", miss.row());
        json.writeNumberProperty("k", miss.stepsAhead());
        json.writeStringProperty("state", model.stateNames().get(miss.state()));
        json.writeNumberProperty("value", miss.value());
        json.writeNumberProperty("lower", miss.lower());
        json.writeNumberProperty("upper", miss.upper());
        json.writeEndObject();
    }

    private static void writeCount(JsonGenerator json, String name, int contained, int total) {
        json.writeObjectPropertyStart(name);
        json.writeNumberProperty("total", total);
        json.writeNumberProperty("contained", contained);
        json.writeEndObject();
    }

    /** Rounds down, so that 100% means all. */
    private static String share(int part, int whole) {
        return String.format(Locale.ROOT, "%d of %d (%.1f%%)", part, whole, Math.floor(1000.0 * part / whole) / 10);
    }
}
