package org.zonoreach.app.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.zonoreach.app.internal.plot.Markup.escape;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.zonoreach.Diagnostics;
import org.zonoreach.Guarantee;
import org.zonoreach.Reachability;
import org.zonoreach.Verdict;
import org.zonoreach.Witness;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.output.Headline;
import org.zonoreach.app.internal.output.Summary;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.sets.Interval;

/** The HTML report: one file that fetches nothing. */
public final class Report {
    private static final int MOST_WITNESS_ROWS = 51;

    private final List<Outcome> outcomes;
    private final Outcome first;
    private final Reachability result;
    private final Html page = new Html();

    private Report(List<Outcome> outcomes) {
        this.outcomes = outcomes;
        first = outcomes.get(0);
        result = first.result();
    }

    /** Reports on the first outcome, with the others for comparison. The first projection asked for opens first. */
    public static void write(String title, List<Outcome> outcomes, List<View> views, OutputStream out)
            throws IOException {
        Report report = new Report(outcomes);
        ReportCharts charts = new ReportCharts(outcomes, views);
        report.page.begin(title, report.headline(), Headline.work(report.first));
        report.addVerdict();
        charts.addTubes(report.page);
        charts.addInputs(report.page);
        charts.addProjections(report.page);
        report.addComparison();
        report.result.witness().ifPresent(report::addWitness);
        report.addBounds();
        report.addDiagnostics();
        out.write(report.page.end().getBytes(UTF_8));
    }

    private String headline() {
        if (result.verdict().isEmpty()) {
            return result.diverged()
                    ? (result.undefinedTerm().isPresent() ? "The sets left a term's domain" : "The sets overflowed")
                    : result.uninformative().isPresent() ? "Uninformative sets" : "Reachable sets";
        }
        if (result.guarantee() == Guarantee.STATISTICAL) {
            return switch (result.verdict().get()) {
                case SAFE -> "Statistically safe";
                case VIOLATED -> "The prediction violates safety";
                case UNKNOWN -> "Safety is not shown";
            };
        }
        return switch (result.verdict().get()) {
            case SAFE -> result.guarantee() == Guarantee.CONDITIONAL ? "Safe, if the estimated bound holds" : "Safe";
            case VIOLATED -> "Safety is violated";
            case UNKNOWN -> "Safety is not proved";
        };
    }

    private void addVerdict() {
        String tone = result.verdict()
                .map(Verdict::toString)
                .orElse(result.diverged() || result.uninformative().isPresent() ? "unknown" : "plain");
        page.markup("<section id=\"verdict\" class=\"" + tone + "\">").element("h1", headline());
        result.uninformative()
                .ifPresent(why -> page.markup("<p>").element("b", why).markup("</p>"));
        result.verdictReason().ifPresent(reason -> page.element("p", reason));
        result.margin().ifPresent(margin -> page.element("p", "The least margin is " + Headline.margin(margin)));
        page.markup("<p><span class=\"badge " + result.guarantee() + "\">"
                + (result.guarantee() == Guarantee.NONE ? "no guarantee" : result.guarantee() + " bounds") + "</span> "
                + escape(Headline.worth(result)) + "</p>");
        page.list("Assumptions", first.assumptions())
                .list("Notes", first.notes())
                .list("What would help", result.advice())
                .markup("</section>");
    }

    private void addComparison() {
        if (outcomes.size() > 1) {
            page.markup("<section id=\"methods\">")
                    .element("h2", "Methods")
                    .table(Summary.comparisonRows(outcomes))
                    .remark(
                            "The width is the last hull's, as a multiple of the first method's, averaged over the states."
                                    + " The first method's time includes Java's warm-up.")
                    .markup("</section>");
        }
    }

    private void addWitness(Witness witness) {
        List<List<String>> rows = new ArrayList<>();
        List<String> heading = new ArrayList<>(List.of("step"));
        heading.addAll(first.states());
        heading.addAll(result.model().inputNames());
        rows.add(heading);
        double[][] states = witness.states();
        double[][] inputs = witness.inputs();
        for (int k : Headline.spread(witness.step(), MOST_WITNESS_ROWS)) {
            List<String> row = new ArrayList<>(List.of(Integer.toString(k)));
            Arrays.stream(states[k]).mapToObj(Digits::precise).forEach(row::add);
            for (int i = 0; row.size() < heading.size(); i++) {
                row.add(k < inputs.length ? Digits.precise(inputs[k][i]) : "");
            }
            rows.add(row);
        }
        page.markup("<section id=\"witness\">")
                .element("h2", "Witness")
                .element("p", "This trajectory breaks " + witness.requirement() + " at step " + witness.step() + ".")
                .table(rows)
                .remark(
                        result.guarantee() == Guarantee.STATISTICAL
                                ? "It is the prediction itself, with no error added."
                                : "The JSON result has it in full, with its model and noise.")
                .markup("</section>");
    }

    private void addBounds() {
        int[] shown = Headline.spread(result.last().index(), 4);
        boolean attained = result.last().attained().isPresent();
        List<List<String>> rows = new ArrayList<>();
        List<String> heading = new ArrayList<>(List.of("state"));
        List<Interval> boxes = new ArrayList<>();
        for (int k : shown) {
            heading.add("step " + k);
            boxes.add(result.steps().get(k).hull());
        }
        if (attained) {
            heading.add("attained at step " + result.last().index());
            boxes.add(result.last().attained().get());
        }
        heading.add(result.guarantee() == Guarantee.STATISTICAL ? "one-step error" : "process noise");
        boxes.add(result.diagnostics().processNoise().intervalHull());
        rows.add(heading);
        for (int i = 0; i < first.states().size(); i++) {
            List<String> row = new ArrayList<>(List.of(first.states().get(i)));
            for (Interval box : boxes) {
                row.add(Digits.interval(box.lower()[i], box.upper()[i]));
            }
            rows.add(row);
        }
        page.markup("<section id=\"bounds\">")
                .element("h2", "Bounds")
                .table(rows)
                .remark("Rounded outwards.")
                .markup("</section>");
    }

    private void addDiagnostics() {
        Diagnostics facts = result.diagnostics();
        page.markup("<section id=\"diagnostics\">").element("h2", "Diagnostics").markup("<dl>");
        first.learning()
                .data()
                .ifPresent(data -> page.fact(
                        "Data",
                        Digits.count(data.transitions(), "transition") + " in " + Digits.count(data.runs(), "run")));
        facts.calibration().ifPresent(calibration -> {
            page.fact("Calibration", Headline.chosen(calibration));
            page.fact("Coverage asked for", Digits.percent(calibration.coverage()));
            page.fact("Coverage that the log can show", Digits.percent(calibration.supported()));
            page.fact("Question within the log", facts.outsideLog() ? "no" : "yes");
        });
        facts.noiseShare()
                .ifPresent(share ->
                        page.fact("Share of the noise bound that the data need", Digits.brief(100 * share) + "%"));
        facts.condition().ifPresent(condition -> page.fact("Condition of the regressors", Digits.brief(condition)));
        facts.precision()
                .ifPresent(errors -> page.fact(
                        "Rounding allowed for",
                        Arrays.stream(errors).mapToObj(Digits::brief).collect(Collectors.joining(", "))));
        Headline.slack(result.last())
                .ifPresent(ratio -> page.fact("Last width over the attained", Digits.brief(ratio)));
        page.fact("Linear programs", Long.toString(facts.linearPrograms()));
        page.fact("Back end", facts.backend());
        page.fact("Time", Digits.brief(first.seconds()) + " s");
        page.markup("</dl></section>");
    }
}
