package org.zonoreach.app.internal.validate;

import java.util.List;
import org.zonoreach.Calibration;
import org.zonoreach.Guarantee;
import org.zonoreach.LearnedModel;
import org.zonoreach.app.internal.output.Digits;
import org.zonoreach.app.internal.plot.Chart;
import org.zonoreach.app.internal.report.Html;
import org.zonoreach.app.internal.validate.Validation.Count;

/** A validation as one HTML file. */
final class ValidationReport {
    private final Findings findings;
    private final Validation validation;
    private final LearnedModel model;
    private final ValidationCharts charts;
    private final Html page = new Html();

    private ValidationReport(Findings findings) {
        this.findings = findings;
        validation = findings.validation();
        model = validation.model();
        charts = new ValidationCharts(validation);
    }

    static String of(String title, Findings findings) {
        ValidationReport report = new ValidationReport(findings);
        report.addHead(title);
        if (!findings.validation().ahead().isEmpty()) {
            report.addSteps();
            report.addStretches();
        }
        return report.page.end();
    }

    private void addHead(String title) {
        String headline =
                "Held-out stretches inside the sets: " + validation.stretches().text();
        page.begin(
                title,
                headline,
                "Validation of method " + model.method() + " over " + Digits.count(validation.horizon(), "step"));
        page.markup("<section id=\"verdict\" class=\""
                        + (isAsClaimed() && validation.width().orElse(0) <= 1 ? "plain" : "unknown") + "\">")
                .element("h1", headline)
                .markup("<p><span class=\"badge " + model.guarantee() + "\">"
                        + (model.guarantee() == Guarantee.NONE ? "no guarantee" : model.guarantee() + " bounds")
                        + "</span> Misses can refute a claim; their absence does not establish it.</p>");
        findings.setting().forEach(sentence -> page.element("p", sentence));
        findings.conclusions().forEach(sentence -> page.element("p", sentence));
        page.element("h3", "Inside the sets").markup("<dl>");
        findings.totals().forEach(row -> page.fact(row.get(0), row.get(1)));
        page.markup("</dl>").list("Notes", findings.notes()).markup("</section>");
    }

    /** A statistical claim is allowed two standard errors, over the stretches that do not overlap. */
    private boolean isAsClaimed() {
        Count stretches = validation.stretches();
        double claimed =
                model.diagnostics().calibration().map(Calibration::coverage).orElse(1.0);
        double error =
                Math.sqrt(claimed * (1 - claimed) / Math.max(1.0, (double) stretches.total() / validation.horizon()));
        return stretches.contained() >= (claimed - 2 * error) * stretches.total();
    }

    private void addSteps() {
        List<Chart> both = List.of(charts.coverage(), charts.width());
        page.markup("<section id=\"steps\">")
                .element("h2", "Coverage and width by step")
                .legend(charts.keys(both))
                .grid(both)
                .table(findings.byStep())
                .remark("A stretch counts as contained only if all its steps are, so single steps fare better."
                        + " Widths are means; the table gives them in each state's own unit.")
                .markup("</section>");
    }

    private void addStretches() {
        List<Stretch> shown = validation.shown();
        List<List<Chart>> rows = shown.stream().map(charts::tubes).toList();
        page.markup("<section id=\"stretches\">")
                .element("h2", "Held-out stretches in their tubes")
                .legend(charts.keys(rows.stream().flatMap(List::stream).toList()));
        for (int s = 0; s < shown.size(); s++) {
            Stretch stretch = shown.get(s);
            page.element(
                            "p",
                            (s == 0 ? "The worst, from " : "From ")
                                    + stretch.start().label() + ": "
                                    + (stretch.contained()
                                            ? "contained"
                                            : stretch.overflowed() ? "overflowed" : "missed")
                                    + (stretch.outside() ? ", started outside the learned range." : "."))
                    .grid(rows.get(s));
        }
        page.remark("After the worst come stretches from evenly spaced places. A tube shows the hulls, with any sensor"
                        + " noise added; steps up to 0 are the history that it was predicted from."
                        + (model.stateNames().size() > ValidationCharts.MOST_TUBES
                                ? " Each stretch shows the states that get furthest out."
                                : ""))
                .markup("</section>");
    }
}
