package org.zonoreach.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Guarantee;
import org.zonoreach.Verdict;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.sets.HalfSpaces;

/**
 * Decides a safety requirement. It is safe if a {@link Separation} holds for every step and {@link Obstacle}, violated if a
 * {@link Replay} certainly ends in one, and otherwise unknown.
 */
public final class Safety {

    /** The most places at which a witness is sought, spread over those that the sets leave in doubt. */
    private static final int ATTEMPTS = 200;

    /** The most places whose distance is bounded again, more closely, for the margin. */
    private static final int REFINED = 128;

    /** With a witness if violated, and with a margin if safe, unless nothing could break the requirement. */
    public record Finding(
            Verdict verdict,
            String reason,
            @Nullable Violation witness,
            @Nullable Margin margin) {}

    /** The set of a step is at least this far from breaking a requirement, and no bound on another is smaller. */
    public record Margin(double distance, int step, String requirement) {}

    /** The set of a step is at least {@code distance} from an obstacle; where that is negative, it may meet it. */
    private record Place(int step, Obstacle obstacle, double distance) {}

    private static final Comparator<Place> NEAREST_FIRST =
            Comparator.comparingDouble(Place::distance).thenComparingInt(Place::step);

    private final Tube tube;
    private final List<StateSet> steps;
    private final TrajectorySearch search;

    /** The obstacles of each region. */
    private final List<List<Obstacle>> regions = new ArrayList<>();

    private final IdentityHashMap<Obstacle, Obstacle> inner = new IdentityHashMap<>();
    private final boolean constrained;
    private final List<Place> doubts = new ArrayList<>();
    private final PriorityQueue<Place> nearest = new PriorityQueue<>(NEAREST_FIRST.reversed());

    public Safety(Requirement requirement, Tube tube, TrajectorySearch search) {
        this.tube = tube;
        steps = tube.sets();
        this.search = search;
        for (HalfSpaces region : requirement.stayIn()) {
            regions.add(Obstacle.leaving(region));
        }
        for (int i = 0; i < requirement.avoid().size(); i++) {
            regions.add(
                    Obstacle.avoiding("avoid[" + i + "]", requirement.avoid().get(i)));
        }
        constrained = tube.start().constrained() != null
                || tube.horizon().inputs().stream().anyMatch(input -> input.constrained() != null);
    }

    public Finding decide(Guarantee guarantee) {
        for (int k = 0; k < steps.size(); k++) {
            for (List<Obstacle> region : regions) {
                separate(k, region);
            }
            search.scheduler.report("testing safety", k + 1L, steps.size());
        }
        if (!doubts.isEmpty()) {
            return violation()
                    .orElseGet(() -> unknown("The set at step " + doubts.get(0).step + " may break "
                            + doubts.get(0).obstacle.requirement() + ", but no trajectory that does was found."));
        }
        if (tube.diverged()) {
            String end = tube.undefinedTerms().isEmpty()
                    ? "The sets overflowed at step " + steps.size()
                    : "The set of step " + (steps.size() - 1) + " leaves the domain of "
                            + tube.undefinedTerms().get(0);
            return unknown(end + ", so nothing is known from there on.");
        }
        if (guarantee == Guarantee.NONE) {
            return unknown(
                    "The sets meet the requirement, but method residual does not guarantee that they hold the state.");
        }
        return new Finding(
                Verdict.SAFE,
                "The sets of steps 0 to " + tube.horizon().steps() + " all meet the requirement.",
                null,
                margin());
    }

    private static Finding unknown(String reason) {
        return new Finding(Verdict.UNKNOWN, reason, null, null);
    }

    /** Tries the hull, then the method's own bound, then linear programs. A few doubts are enough for one region. */
    private void separate(int step, List<Obstacle> region) {
        int enough = doubts.size() + 2 * steps.get(step).lower().length;
        for (int i = 0; i < region.size() && doubts.size() < enough; i++) {
            Separation separation = new Separation(steps.get(step), region.get(i));
            double distance = separation.byHull();
            distance = distance >= 0 ? distance : separation.bySupports(Integer.MAX_VALUE);
            distance = distance >= 0 ? distance : byPrograms(separation);
            (distance >= 0 ? nearest : doubts).add(new Place(step, region.get(i), distance));
            if (nearest.size() > REFINED + 1) {
                nearest.remove();
            }
        }
    }

    private double byPrograms(Separation separation) {
        int limit = tube.horizon().generatorLimit();
        double distance = separation.byProgram(limit, false);
        return distance < 0 && constrained ? separation.byProgram(limit, true) : distance;
    }

    /** The first proof that was found is seldom the widest, so the nearest places are bounded again. */
    private @Nullable Margin margin() {
        List<Place> places = new ArrayList<>(nearest);
        places.sort(NEAREST_FIRST);
        Place least = null;
        for (int i = 0; i < places.size() && (least == null || places.get(i).distance < least.distance); i++) {
            Place place = i < REFINED ? refined(places.get(i), i < REFINED / 8 ? 8 : 1) : places.get(i);
            least = least == null || place.distance < least.distance ? place : least;
        }
        return least == null || Double.isInfinite(least.distance)
                ? null
                : new Margin(least.distance + 0.0, least.step, least.obstacle.requirement());
    }

    private Place refined(Place place, int programs) {
        Separation separation = new Separation(steps.get(place.step), place.obstacle);
        double distance = Math.max(place.distance, separation.bySupports(1));
        if (place.obstacle.offsets().length > 1) {
            distance =
                    Math.max(distance, separation.byNearestPoints(tube.horizon().generatorLimit(), distance, programs));
        }
        return new Place(place.step, place.obstacle, distance);
    }

    private Optional<Finding> violation() {
        TrajectorySearch.Climber climber = search.climber();
        int tries = Math.min(ATTEMPTS, doubts.size());
        for (int i = 0; i < tries; i++) {
            Place doubt = doubts.get(tries == 1 ? 0 : (int) ((long) i * (doubts.size() - 1) / (tries - 1)));
            Optional<Replay> found = doubt.step == 0 || search.hasModel() ? witness(climber, doubt) : Optional.empty();
            if (found.isPresent()) {
                String requirement = doubt.obstacle.requirement();
                String reason = "A trajectory that the data and the bounds allow breaks " + requirement + " at step "
                        + doubt.step + ", at " + Text.numbers(found.get().end()) + ".";
                return Optional.of(
                        new Finding(Verdict.VIOLATED, reason, found.get().asViolationOf(requirement), null));
            }
        }
        return Optional.empty();
    }

    private Optional<Replay> witness(TrajectorySearch.Climber climber, Place doubt) {
        Obstacle obstacle = inner.computeIfAbsent(doubt.obstacle, Obstacle::inner);
        Replay replay;
        if (obstacle.offsets().length == 1) {
            double[] inwards = Vectors.scaled(-1, obstacle.normals().row(0));
            replay = climber.replay(climber.farthest(inwards, doubt.step));
        } else {
            StateSet set = steps.get(doubt.step);
            replay = new RegionSearch(climber, obstacle.facing(set), set.hull().radius()).into(doubt.step);
        }
        return Optional.of(replay)
                .filter(it -> Vectors.isFinite(it.end()) && obstacle.certainlyHolds(it) && it.isAllowed());
    }
}
