package org.zonoreach.internal.verdict;

import java.util.Optional;
import org.zonoreach.Verdict;
import org.zonoreach.internal.calibrated.CalibratedModel;
import org.zonoreach.internal.calibrated.Conditions;
import org.zonoreach.internal.calibrated.Support;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.message.Text;

/**
 * The verdict under method calibrated. Sets that meet the requirement count only where the log vouches for them, and a
 * violation needs the prediction itself to break it, with no error added.
 */
public record CalibratedSafety(CalibratedModel model, Requirement requirement, Tube tube) {

    /** Takes what the sets alone show. */
    public Safety.Finding decide(Safety.Finding bySets, boolean outsideLog) {
        return switch (bySets.verdict()) {
            case SAFE -> vouched(bySets, outsideLog);
            case VIOLATED -> bySets;
            case UNKNOWN ->
                breach().map(violation -> violated(violation, outsideLog)).orElse(bySets);
        };
    }

    private Safety.Finding vouched(Safety.Finding bySets, boolean outsideLog) {
        Support support = model.support();
        String met = "The sets of steps 0 to " + tube.horizon().steps() + " all meet the requirement";
        if (outsideLog) {
            return unknown(met + ", but the question leaves what the log covers, where the errors were not measured.");
        }
        if (!support.isEnough()) {
            return unknown(met + ", but the log supports a coverage of only " + Text.percent(support.supported())
                    + ", not " + Text.percent(support.coverage()) + ".");
        }
        return new Safety.Finding(
                Verdict.SAFE,
                met + ", and about " + Text.percent(support.coverage())
                        + " of trajectories stay in them. That is a statistical statement.",
                null,
                bySets.margin());
    }

    private Optional<Violation> breach() {
        return new PredictionSearch(
                        model.courseWithoutErrors(new Conditions(tube.start(), tube.horizon())), requirement)
                .firstBreach(tube.sets().size() - 1);
    }

    private static Safety.Finding violated(Violation violation, boolean outsideLog) {
        int step = violation.states().rows() - 1;
        return new Safety.Finding(
                Verdict.VIOLATED,
                "The prediction itself breaks " + violation.requirement() + " at step " + step + ", at "
                        + Text.numbers(violation.states().row(step))
                        + (outsideLog ? ", though the question leaves what the log covers." : "."),
                violation,
                null);
    }

    private static Safety.Finding unknown(String reason) {
        return new Safety.Finding(Verdict.UNKNOWN, reason, null, null);
    }
}
