package org.zonoreach.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Guarantee;
import org.zonoreach.Verdict;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.HalfSpaces;

/** Decides a safety requirement: by the sets where they prove it, and otherwise by looking for a witness. */
public final class Safety {

    /** The most places at which a witness is sought, spread over those that the sets leave in doubt. */
    private static final int ATTEMPTS = 200;

    /** The most faces of a region to avoid that enter a linear program; leaving faces out only enlarges the region. */
    private static final int MAX_FACES = 200;

    public record Finding(
            Verdict verdict, String reason, @Nullable Violation witness) {}

    /** A step whose set may leave face {@code face} of a region to stay in, or (face −1) may meet a region to avoid. */
    private record Doubt(int step, String requirement, HalfSpaces region, int face) {}

    private final Requirement requirement;
    private final Tube tube;
    private final List<StateSet> steps;
    private final TrajectorySearch search;

    public Safety(Requirement requirement, Tube tube, TrajectorySearch search) {
        this.requirement = requirement;
        this.tube = tube;
        steps = tube.sets();
        this.search = search;
    }

    public Finding decide(Guarantee guarantee) {
        List<Doubt> doubts = doubts();
        int tries = Math.min(ATTEMPTS, doubts.size());
        for (int i = 0; i < tries; i++) {
            Doubt doubt = doubts.get(tries == 1 ? 0 : (int) ((long) i * (doubts.size() - 1) / (tries - 1)));
            Violation witness = doubt.step == 0 || search.hasModel() ? witness(doubt) : null;
            if (witness != null) {
                String reason = "A trajectory that the data and the bounds allow breaks " + doubt.requirement
                        + " at step " + doubt.step + ", at "
                        + Text.numbers(witness.states().row(doubt.step)) + ".";
                return new Finding(Verdict.VIOLATED, reason, witness);
            }
        }
        if (!doubts.isEmpty()) {
            return unknown("The set at step " + doubts.get(0).step + " may break " + doubts.get(0).requirement
                    + ", but no trajectory that does was found.");
        }
        if (tube.diverged()) {
            return unknown("The sets overflowed at step " + steps.size() + ", so nothing is known from there on.");
        }
        if (guarantee == Guarantee.NONE) {
            return unknown(
                    "The sets meet the requirement, but method residual does not guarantee that they hold the state.");
        }
        return new Finding(
                Verdict.SAFE, "The sets of steps 0 to " + tube.horizon().steps() + " all meet the requirement.", null);
    }

    private static Finding unknown(String reason) {
        return new Finding(Verdict.UNKNOWN, reason, null);
    }

    private List<Doubt> doubts() {
        List<Doubt> doubts = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            StateSet step = steps.get(k);
            for (HalfSpaces region : requirement.stayIn()) {
                double[][] normals = region.normals();
                double[] offsets = region.offsets();
                for (int f = 0, found = 0; f < offsets.length && found < 2 * region.dimension(); f++) {
                    if (!isBelow(step, normals[f], offsets[f], false)) {
                        doubts.add(new Doubt(k, "stayIn", region, f));
                        found++;
                    }
                }
            }
            for (int i = 0; i < requirement.avoid().size(); i++) {
                HalfSpaces region = requirement.avoid().get(i);
                if (!isApart(step, region)) {
                    doubts.add(new Doubt(k, "avoid[" + i + "]", region, -1));
                }
            }
            search.scheduler.report("testing safety", k + 1L, steps.size());
        }
        return doubts;
    }

    /** Tries the box, then the method's own bound, then a linear program over the set. */
    private boolean isBelow(StateSet step, double[] direction, double limit, boolean strictly) {
        double[] size = Vectors.plus(Vectors.abs(step.lower()), Vectors.abs(step.upper()));
        double most = strictly ? Math.nextDown(limit - 1e-13 * Vectors.dot(Vectors.abs(direction), size)) : limit;
        if (step.boxSupport(direction) <= most) {
            return true;
        }
        boolean alongAxis = Vectors.norm1(direction) == Vectors.normInf(direction);
        return !alongAxis
                && (step.support(direction) <= most
                        || (!strictly
                                && step.set(tube.horizon().generatorLimit()).support(direction) <= most));
    }

    private boolean isApart(StateSet step, HalfSpaces region) {
        double[][] normals = region.normals();
        double[] offsets = region.offsets();
        for (int f = 0; f < offsets.length; f++) {
            if (-step.boxSupport(Vectors.scaled(-1, normals[f])) > offsets[f]
                    && isBelow(step, Vectors.scaled(-1, normals[f]), -offsets[f], true)) {
                return true;
            }
        }
        if (offsets.length == 0) {
            return false;
        }
        HalfSpaces leading = leadingFaces(step, region);
        normals = leading.normals();
        offsets = leading.offsets();
        for (int f = 0; f < offsets.length; f++) {
            if (isBelow(step, Vectors.scaled(-1, normals[f]), -offsets[f], true)) {
                return true;
            }
        }
        return step.set(tube.horizon().generatorLimit()).intersect(leading).isEmpty();
    }

    /** Returns the faces that the middle of the set is farthest outside of. */
    private static HalfSpaces leadingFaces(StateSet step, HalfSpaces region) {
        double[] offsets = region.offsets();
        if (offsets.length <= MAX_FACES) {
            return region;
        }
        double[][] normals = region.normals();
        double[] center = step.hull().center();
        double[] radius = step.hull().radius();
        double[] outside = new double[offsets.length];
        for (int f = 0; f < outside.length; f++) {
            outside[f] = (Vectors.dot(normals[f], center) - offsets[f]) / Vectors.dot(Vectors.abs(normals[f]), radius);
        }
        int[] kept = Arrays.copyOf(Vectors.largestFirst(outside), MAX_FACES);
        return HalfSpaces.of(
                Matrices.rows(Dense.of(center.length, normals), kept).toArrays(), Vectors.pick(offsets, kept));
    }

    /** Searches, then replays what was found and checks its model against the data. */
    private @Nullable Violation witness(Doubt doubt) {
        Scenario scenario;
        if (doubt.face >= 0) {
            scenario = search.climber().farthest(doubt.region.normals()[doubt.face], doubt.step);
        } else {
            StateSet step = steps.get(doubt.step);
            scenario = new RegionSearch(
                            search,
                            leadingFaces(step, doubt.region),
                            step.hull().radius())
                    .into(doubt.step);
        }

        double[][] states = scenario.replay(search.frame);
        double[] end = states[doubt.step];
        boolean breaks = Vectors.isFinite(end) && doubt.region.contains(end) == (doubt.face < 0);
        return breaks && (doubt.step == 0 || search.allows(scenario.model()))
                ? new Violation(
                        doubt.requirement,
                        scenario.withModel(search.frame.toUser(scenario.model())),
                        Dense.of(end.length, states))
                : null;
    }
}
