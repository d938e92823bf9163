package org.zonoreach.internal.verdict;

import java.util.Arrays;
import java.util.Optional;
import org.zonoreach.internal.calibrated.Course;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.HalfSpaces;

/**
 * Looks for a start, history and inputs from which a calibrated prediction breaks a requirement. It steers by the image
 * of each step, which is exact for an affine predictor, and then predicts from the points that it found.
 */
final class PredictionSearch {

    /** The most predictions that are made for one verdict. */
    private static final int ATTEMPTS = 200;

    private static final int ROUNDS = 200;

    /** The search aims this share of the image's radius inside a region, so that it arrives in a few rounds. */
    private static final double DEPTH = 1e-3;

    private final Course course;
    private final Requirement requirement;
    private int attempts;

    PredictionSearch(Course course, Requirement requirement) {
        this.course = course;
        this.requirement = requirement;
    }

    Optional<Violation> firstBreach(int lastStep) {
        Optional<Violation> found = Optional.empty();
        while (found.isEmpty() && course.step() < lastStep && attempts < ATTEMPTS) {
            course.advance();
            Dense image = course.image();
            for (int i = 0; i < requirement.stayIn().size() && found.isEmpty(); i++) {
                found = outOf(requirement.stayIn().get(i), image);
            }
            for (int i = 0; i < requirement.avoid().size() && found.isEmpty(); i++) {
                HalfSpaces region = requirement.avoid().get(i);
                String name = "avoid[" + i + "]";
                found = into(region, image).flatMap(factors -> replayed(factors, name, region, true));
            }
        }
        return found;
    }

    private Optional<Violation> outOf(HalfSpaces region, Dense image) {
        double[][] normals = region.normals();
        double[] offsets = region.offsets();
        Optional<Violation> found = Optional.empty();
        for (int f = 0; f < offsets.length && found.isEmpty() && attempts < ATTEMPTS; f++) {
            double[] slopes = Matrices.times(image, normals[f]);
            if (slopes[0] - Math.abs(slopes[0]) + Vectors.norm1(slopes) > offsets[f]) {
                found = replayed(course.extremeFactors(slopes), "stayIn", region, false);
            }
        }
        return found;
    }

    /** Moves towards the extreme point that most lessens the squared excess over the faces (Frank and Wolfe). */
    private Optional<double[]> into(HalfSpaces region, Dense image) {
        Dense excess = Matrices.multiplyTransposed(image, Dense.of(image.columns(), region.normals()));
        double[] radius = Matrices.absSum(Packed.generators(excess));
        double[] offsets = region.offsets();
        double[] scale = new double[offsets.length];
        for (int f = 0; f < offsets.length; f++) {
            excess.set(0, f, excess.get(0, f) - offsets[f]);
            if (excess.get(0, f) > radius[f]) {
                return Optional.empty();
            }
            scale[f] = radius[f] > 0 ? 1 / radius[f] : 0;
        }
        excess = Matrices.scaleColumns(excess, scale);
        double[] factors = course.extremeFactors(new double[image.rows()]);
        for (int round = 0; round < ROUNDS; round++) {
            double[] now = Matrices.combine(factors, excess);
            if (Arrays.stream(now).allMatch(value -> value <= 0)) {
                return Optional.of(factors);
            }
            double[] pull =
                    Arrays.stream(now).map(value -> -Math.max(0, value + DEPTH)).toArray();
            double[] move = Vectors.minus(course.extremeFactors(Matrices.times(excess, pull)), factors);
            double[] change = Matrices.combine(move, excess);
            if (!(Vectors.dot(pull, change) > 0)) {
                break;
            }
            Vectors.addScaled(factors, bestShare(now, change), move);
        }
        return Optional.empty();
    }

    /** Bisects for the share of a move at which the squared excess stops falling. */
    private static double bestShare(double[] now, double[] change) {
        double share = 0;
        for (double stride = 0.5; stride > 1e-9; stride /= 2) {
            double slope = 0;
            for (int f = 0; f < now.length; f++) {
                slope += change[f] * Math.max(0, now[f] + DEPTH + (share + stride) * change[f]);
            }
            share += slope < 0 ? stride : 0;
        }
        return share;
    }

    private Optional<Violation> replayed(double[] factors, String name, HalfSpaces region, boolean inside) {
        attempts++;
        Course.Prediction prediction = course.predict(factors);
        Dense states = prediction.states();
        double[] end = states.row(course.step());
        if (!Vectors.isFinite(end) || region.contains(end) != inside) {
            return Optional.empty();
        }
        Dense references = prediction.references();
        Violation.Loop loop =
                new Violation.Loop(references, Dense.zeros(references.rows(), 0), prediction.controllerStates());
        Scenario scenario = new Scenario(
                Dense.zeros(0, 0), states.row(0), prediction.inputs(), Dense.zeros(course.step(), end.length));
        return Optional.of(
                new Violation(name, scenario, states, prediction.earlierStates(), prediction.earlierInputs(), loop));
    }
}
