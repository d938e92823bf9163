package org.zonoreach.app.internal.report;

import java.util.List;
import org.zonoreach.Reachability;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.output.Headline;
import org.zonoreach.app.internal.plot.Chart;
import org.zonoreach.app.internal.plot.Figure;
import org.zonoreach.app.internal.problem.Outcome;

/** The figure in an SVG or PNG file. */
public final class Picture {
    static final int MOST_CHARTS = 100;

    private Picture() {}

    /** Draws the views, or with none the tubes of the first {@value #MOST_CHARTS} states. */
    public static Figure of(List<Outcome> outcomes, List<View> views) {
        if (views.size() > MOST_CHARTS) {
            throw new BadInputException("--axes: a picture holds at most " + MOST_CHARTS + " charts. Ask for fewer.");
        }
        Outcome first = outcomes.get(0);
        Charts source = new Charts(outcomes);
        List<Chart> charts = (views.isEmpty()
                        ? View.tubes(Math.min(MOST_CHARTS, first.states().size()))
                        : views)
                .stream()
                        .map(view -> view.isTube()
                                ? source.tube(view.up())
                                : source.projection(view.across(), view.up(), Charts.Detail.FULL))
                        .toList();
        return new Figure(title(first), Layers.legend(outcomes, charts), charts);
    }

    private static String title(Outcome outcome) {
        Reachability result = outcome.result();
        String worth = switch (result.guarantee()) {
            case GUARANTEED -> "guaranteed";
            case CONDITIONAL -> "conditional";
            case STATISTICAL -> "statistical";
            case NONE -> "no guarantee";
        };
        return Headline.work(outcome) + ": " + worth
                + (result.undefinedTerm().isPresent()
                        ? ", then out of a domain"
                        : result.diverged() ? ", then overflow" : "")
                + result.verdict().map(verdict -> "; verdict " + verdict).orElse("");
    }
}
