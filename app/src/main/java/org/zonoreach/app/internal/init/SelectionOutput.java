package org.zonoreach.app.internal.init;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.Reachability;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.output.Headline;
import org.zonoreach.app.internal.output.InertText;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.output.TextTable;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.validate.Validation;
import org.zonoreach.app.internal.validate.ValidationJson;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A selection as text for people and as JSON for programs. */
final class SelectionOutput {
    private SelectionOutput() {}

    static List<String> lines(Selection selection) {
        TextTable table = new TextTable();
        table.row("", "method", "model", "lags", "degree", "width", "stretches inside", "guarantee");
        List<String> failures = new ArrayList<>();
        for (Trial trial : selection.trials()) {
            Candidate candidate = trial.candidate();
            if (trial.ran()) {
                Validation validation = trial.validation().orElseThrow();
                table.row(
                        trial.equals(selection.chosen()) ? "*" : "",
                        candidate.method().toString(),
                        candidate.modelText(),
                        String.valueOf(validation.model().lags()),
                        String.valueOf(trial.degree()),
                        Digits.brief(trial.width()),
                        validation.stretches().text(),
                        validation.model().guarantee().toString());
            } else {
                failures.add("   " + candidate.method() + " with " + candidate.modelText() + ": " + trial.failure());
            }
        }
        List<String> lines = new ArrayList<>(List.of(
                "",
                selection.split().describe(),
                "The width is that of the sets " + Digits.count(selection.horizon(), "step")
                        + " after a logged start, as a share of each state's range.",
                ""));
        lines.addAll(table.lines());
        lines.addAll(failures);
        lines.add("");
        Reachability result = selection.outcome().result();
        lines.add("Chose " + selection.chosen().candidate().method() + " with "
                + selection.chosen().candidate().modelText() + ".");
        lines.add("Guarantee: " + result.guarantee() + ". " + Headline.worth(result));
        warnings(selection).forEach(warning -> lines.add("Warning: " + warning));
        result.advice().forEach(advice -> lines.add("Advice: " + advice));
        return lines.stream().map(InertText::printable).toList();
    }

    private static List<String> warnings(Selection selection) {
        List<String> warnings = new ArrayList<>();
        if (selection.chosen().width() > 1) {
            warnings.add("Even these sets are wider than the logged range, so they are uninformative. Try fewer steps,"
                    + " and check that every signal that drives the system is among the inputs.");
        }
        Validation validation = selection.chosen().validation().orElseThrow();
        if (selection.chosen().missed() > 0.1) {
            warnings.add("These sets missed " + validation.stretches().missed() + " of "
                    + validation.stretches().total() + " held-back stretches, "
                    + validation.outside().missed()
                    + " of them from outside the learned range. The log is short, or its parts differ: validate the"
                    + " problem on another.");
        }
        if (selection.horizon() < selection.outcome().question().steps()) {
            warnings.add("The held-back runs are short, so only " + Digits.count(selection.horizon(), "step")
                    + " could be tested.");
        }
        return warnings;
    }

    static ObjectNode json(Selection selection, ObjectNode data, List<String> guessed) {
        Outcome outcome = selection.outcome();
        ObjectNode json = data.objectNode().put("format", ResultJson.FORMAT);
        ObjectNode problem =
                json.putObject("problem").setAll((ObjectNode) outcome.question().tree());
        problem.set("data", data.removeNulls());
        guessed.forEach(json.putArray("guessed")::add);
        json.put("horizon", selection.horizon()).set("holdOut", ValidationJson.of(selection.split()));
        ArrayNode trials = json.putArray("trials");
        for (Trial trial : selection.trials()) {
            Candidate candidate = trial.candidate();
            ObjectNode entry = trials.addObject()
                    .put("method", candidate.method().toString())
                    .put("chosen", trial.equals(selection.chosen()))
                    .set("model", candidate.model());
            trial.validation()
                    .ifPresentOrElse(
                            validation -> entry.put("lags", validation.model().lags())
                                    .put("degree", trial.degree())
                                    .put(
                                            "guarantee",
                                            validation.model().guarantee().toString())
                                    .put("width", trial.width())
                                    .set("stretches", ValidationJson.of(validation.stretches())),
                            () -> entry.put("failure", trial.failure()));
        }
        ArrayNode notes = json.putArray("notes");
        outcome.notes().forEach(notes::add);
        warnings(selection).forEach(notes::add);
        outcome.result().advice().forEach(json.putArray("advice")::add);
        return json;
    }
}
