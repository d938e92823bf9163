package org.zonoreach.app.internal.validate;

import org.zonoreach.LearnedModel;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.validate.Coverage.Miss;
import org.zonoreach.app.internal.validate.Validation.Count;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A validation for programs. */
public final class ValidationJson {
    private ValidationJson() {}

    static ObjectNode of(Findings findings) {
        Validation validation = findings.validation();
        LearnedModel model = validation.model();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("format", ResultJson.FORMAT)
                .put("method", model.method().toString())
                .put("guarantee", model.guarantee().toString());
        model.diagnostics().calibration().ifPresent(chosen -> json.set("calibration", ResultJson.tree(chosen)));
        model.stateNames().forEach(json.putArray("states")::add);
        ArrayNode range = json.putArray("range");
        for (int i = 0; i < model.stateNames().size(); i++) {
            range.add(validation.range().span(i));
        }
        json.put("horizon", validation.horizon());
        findings.split().ifPresent(split -> json.set("holdOut", of(split)));
        json.set("transitions", of(validation.transitions()));
        json.set("stretches", of(validation.stretches()));
        json.set("outsideLog", of(validation.outside()));
        json.set("trajectories", of(validation.runs()));
        json.put("overflowed", validation.overflowed());
        validation.width().ifPresent(width -> json.put("width", width));
        ArrayNode ahead = json.putArray("ahead");
        for (Coverage step : validation.ahead()) {
            ObjectNode entry = ahead.addObject().put("k", ahead.size()).setAll(of(step.count()));
            ArrayNode widths = entry.put("inHull", step.inHull()).putArray("meanWidth");
            for (int i = 0; i < model.stateNames().size(); i++) {
                widths.add(Math.min(Double.MAX_VALUE, step.meanWidth(i)));
            }
        }
        json.set("worstMiss", validation.worst().map(miss -> of(miss, model)).orElse(null));
        findings.notes().forEach(json.putArray("notes")::add);
        return json;
    }

    /** {@code {total, contained}}. */
    public static ObjectNode of(Count count) {
        return JsonNodeFactory.instance.objectNode().put("total", count.total()).put("contained", count.contained());
    }

    /** {@code {share, transitions, runs}} of the part that was held out. */
    public static ObjectNode of(Split split) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("share", split.share())
                .put("transitions", split.heldOut().transitions())
                .put("runs", split.heldOut().runs().size());
    }

    private static ObjectNode of(Miss miss, LearnedModel model) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("row", miss.row())
                .put("k", miss.stepsAhead())
                .put("state", model.stateNames().get(miss.state()))
                .put("value", miss.value())
                .put("lower", miss.lower())
                .put("upper", miss.upper());
    }
}
