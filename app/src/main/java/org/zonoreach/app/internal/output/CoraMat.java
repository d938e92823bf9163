package org.zonoreach.app.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.zonoreach.Calibration;
import org.zonoreach.Reachability;
import org.zonoreach.SafetyMargin;
import org.zonoreach.Step;
import org.zonoreach.Witness;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/**
 * The result as a MAT file, shaped for CORA: {@code conZonotope(c{k}, G{k}, A{k}, b{k})} and {@code interval(lb(:, k),
 * ub(:, k))} are step k − 1. No variable takes the name of a MATLAB or CORA function.
 */
public final class CoraMat {
    /** The whole file is held in memory, and the format ends at 2 GiB. */
    private static final long MOST_NUMBERS = 100_000_000;

    private final Outcome outcome;
    private final List<Step> steps;
    private final int states;
    private long numbers;

    private CoraMat(Outcome outcome) {
        this.outcome = outcome;
        steps = outcome.result().steps();
        states = outcome.states().size();
    }

    public static void write(Outcome outcome, OutputStream out) throws IOException {
        try (MatFile file = Mat5.newMatFile()) {
            new CoraMat(outcome).fill(file);
            try (Sink sink = Sinks.wrapNonSeeking(out)) {
                // Compressing would need a stream that can go back.
                Mat5.newWriter(sink).setDeflateLevel(0).writeMat(file);
            }
        }
    }

    private void fill(MatFile file) {
        Reachability result = outcome.result();
        file.addArray("states", texts(outcome.states()))
                .addArray("method", Mat5.newString(outcome.method()))
                .addArray("status", Mat5.newString(result.diverged() ? "diverged" : "ok"))
                .addArray("guarantee", Mat5.newString(result.guarantee().toString()))
                .addArray("assumptions", texts(outcome.assumptions()));
        addBounds(
                file,
                "lb",
                "ub",
                steps.stream().map(step -> Optional.of(step.hull())).toList());
        if (steps.stream().anyMatch(step -> step.attained().isPresent())) {
            addBounds(
                    file,
                    "attainedLb",
                    "attainedUb",
                    steps.stream().map(Step::attained).toList());
        }
        if (steps.stream().anyMatch(step -> step.input().isPresent())) {
            addBounds(
                    file, "inputLb", "inputUb", steps.stream().map(Step::input).toList());
        }
        int directions = outcome.question().directions().size();
        if (directions > 0) {
            file.addArray(
                    "supports",
                    columns(directions, steps.stream().map(Step::supports).toArray(double[][]::new)));
        }
        if (outcome.question().sets()) {
            addSets(file);
        }
        if (result.diagnostics().calibration().isPresent()) {
            Calibration calibration = result.diagnostics().calibration().get();
            file.addArray("coverage", Mat5.newScalar(calibration.coverage()))
                    .addArray("supported", Mat5.newScalar(calibration.supported()))
                    .addArray(
                            "outsideLog",
                            Mat5.newLogicalScalar(result.diagnostics().outsideLog()));
        }
        result.verdict().ifPresent(verdict -> file.addArray("verdict", Mat5.newString(verdict.toString())));
        result.margin().ifPresent(margin -> file.addArray("margin", margin(margin)));
        result.witness().ifPresent(witness -> file.addArray("witness", witness(witness)));
    }

    private void addBounds(MatFile file, String lowerName, String upperName, List<Optional<Interval>> boxes) {
        int size = boxes.stream()
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow()
                .dimension();
        double[] unknown = new double[size];
        Arrays.fill(unknown, Double.NaN);
        double[][] lower = new double[boxes.size()][];
        double[][] upper = new double[boxes.size()][];
        for (int k = 0; k < boxes.size(); k++) {
            lower[k] = boxes.get(k).map(Interval::lower).orElse(unknown);
            upper[k] = boxes.get(k).map(Interval::upper).orElse(unknown);
        }
        file.addArray(lowerName, columns(size, lower)).addArray(upperName, columns(size, upper));
    }

    private void addSets(MatFile file) {
        Cell c = Mat5.newCell(1, steps.size());
        Cell g = Mat5.newCell(1, steps.size());
        Cell a = Mat5.newCell(1, steps.size());
        Cell b = Mat5.newCell(1, steps.size());
        for (int k = 0; k < steps.size(); k++) {
            ConstrainedZonotope set = steps.get(k).set();
            c.set(k, columns(states, set.unconstrained().center()));
            g.set(k, columns(states, set.unconstrained().generators()));
            a.set(k, rows(set.unconstrained().generatorCount(), set.constraintMatrix()));
            b.set(k, columns(set.constraintCount(), set.constraintVector()));
        }
        file.addArray("c", c).addArray("G", g).addArray("A", a).addArray("b", b);
    }

    private static Array margin(SafetyMargin margin) {
        return Mat5.newStruct()
                .set("distance", Mat5.newScalar(margin.distance()))
                .set("step", Mat5.newScalar(margin.step()))
                .set("requirement", Mat5.newString(margin.requirement()));
    }

    private Array witness(Witness witness) {
        return Mat5.newStruct()
                .set("step", Mat5.newScalar(witness.step()))
                .set("requirement", Mat5.newString(witness.requirement()))
                .set("model", rows(outcome.result().model().regressors().size(), witness.model()))
                .set("x", columns(states, witness.states()))
                .set("u", columns(outcome.result().model().inputNames().size(), witness.inputs()))
                .set("w", columns(states, witness.noise()));
    }

    private static Cell texts(List<String> texts) {
        Cell cell = Mat5.newCell(1, texts.size());
        for (int i = 0; i < texts.size(); i++) {
            // Octave cuts a UTF-8 text short at its length in characters.
            cell.set(i, Mat5.newString(texts.get(i), CharEncoding.Utf16));
        }
        return cell;
    }

    private Matrix columns(int height, double[]... vectors) {
        Matrix matrix = matrix(height, vectors.length);
        for (int at = 0; at < height * vectors.length; at++) {
            matrix.setDouble(at, vectors[at / height][at % height]);
        }
        return matrix;
    }

    private Matrix rows(int width, double[][] vectors) {
        Matrix matrix = matrix(vectors.length, width);
        for (int at = 0; at < width * vectors.length; at++) {
            matrix.setDouble(at, vectors[at % vectors.length][at / vectors.length]);
        }
        return matrix;
    }

    private Matrix matrix(int height, int width) {
        numbers += (long) height * width;
        if (numbers > MOST_NUMBERS) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the MAT file passes the limit of %,d numbers. Lower order, or set sets: false.",
                    MOST_NUMBERS));
        }
        return Mat5.newMatrix(height, width);
    }
}
