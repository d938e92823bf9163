package org.zonoreach.app.internal.report;

import static org.zonoreach.app.internal.plot.Markup.escape;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.zonoreach.app.internal.output.Headline;
import org.zonoreach.app.internal.plot.Chart;
import org.zonoreach.app.internal.problem.Outcome;

/** The report's sections of charts. Each projection is drawn here, and the page's script only swaps them. */
final class ReportCharts {
    /** Up to this many states, each pair is drawn both ways round and in full detail. */
    private static final int FEW_STATES = 6;
    /** Every pair of this many states is drawn, and each later state against the one before it. */
    private static final int PAIRED_STATES = 20;

    private final List<Outcome> outcomes;
    private final List<String> states;
    private final List<View> asked;
    private final Charts source;

    ReportCharts(List<Outcome> outcomes, List<View> asked) {
        this.outcomes = outcomes;
        this.asked = asked;
        states = outcomes.get(0).states();
        source = new Charts(outcomes);
    }

    void addTubes(Html page) {
        Set<View> views = new LinkedHashSet<>(View.tubes(Math.min(Picture.MOST_CHARTS, states.size())));
        asked.stream().filter(View::isTube).forEach(views::add);
        List<Chart> charts = views.stream().map(view -> source.tube(view.up())).toList();
        page.markup("<section id=\"tubes\">").element("h2", "Each state over time");
        page.legend(Layers.legend(outcomes, charts));
        page.grid(charts);
        if (charts.size() < states.size()) {
            page.remark("Shows " + charts.size() + " of " + states.size() + " states. Add another with --axes NAME.");
        }
        page.markup("</section>");
    }

    void addInputs(Html page) {
        List<Chart> charts = source.inputs();
        if (!charts.isEmpty()) {
            page.markup("<section id=\"inputs\">").element("h2", "What the controller applies");
            page.grid(charts.subList(0, Math.min(Picture.MOST_CHARTS, charts.size())));
            page.markup("</section>");
        }
    }

    void addProjections(Html page) {
        if (states.size() < 2) {
            return;
        }
        List<View> views = pairs();
        Charts.Detail detail = states.size() <= FEW_STATES ? Charts.Detail.FULL : Charts.Detail.BRIEF;
        List<Chart> charts = views.stream()
                .map(view -> source.projection(view.across(), view.up(), detail))
                .toList();
        page.markup("<section id=\"projections\">").element("h2", "Two states together");
        page.markup("<p id=\"axes\" hidden><label>Across <select id=\"across\"></select></label>"
                + " <label>Up <select id=\"up\"></select></label></p>");
        page.legend(Layers.legend(outcomes, charts));
        for (int c = 0; c < charts.size(); c++) {
            View view = views.get(c);
            String svg = charts.get(c).svg(860, 520);
            if (c == 0) {
                page.markup("<div id=\"plane\">" + svg + "</div>");
            }
            page.markup(
                    "<template data-across=\"" + view.across() + "\" data-up=\"" + view.up() + "\" data-across-name=\""
                            + escape(states.get(view.across())) + "\" data-up-name=\"" + escape(states.get(view.up()))
                            + "\">" + svg
                            + "</template>");
        }
        page.remark(caption(detail)).markup("</section>");
    }

    private List<View> pairs() {
        Set<View> views = new LinkedHashSet<>(asked);
        for (int i = 0; i < Math.min(states.size(), Picture.MOST_CHARTS); i++) {
            for (int j = states.size() <= FEW_STATES ? 0 : i; j < states.size(); j++) {
                if (j < PAIRED_STATES || j == i + 1) {
                    views.add(new View(i, j));
                }
            }
        }
        views.removeIf(View::isTube);
        return new ArrayList<>(views);
    }

    private String caption(Charts.Detail detail) {
        Outcome first = outcomes.get(0);
        int last = first.result().last().index();
        int[] shown = Headline.spread(last, detail.steps());
        return (shown.length == last + 1 ? "The set of each step." : "The set of one step in " + shown[1] + ".")
                + (first.learning().data().isPresent()
                        ? " The dots are logged states, thinned evenly if there are more than " + detail.samples() + "."
                        : "")
                + (first.result().last().attained().isPresent() ? " The attained hull is the last step's." : "")
                + (outcomes.size() > 1 ? " A much wider method is cut off at the frame." : "")
                + (states.size() > PAIRED_STATES ? " Add a pair that is missing with --axes X,Y." : "");
    }
}
