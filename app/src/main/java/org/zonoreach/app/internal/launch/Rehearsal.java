package org.zonoreach.app.internal.launch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.cli.Streams;

/**
 * Runs a few small problems, so that the JVM can archive the classes that a real run needs. The launcher does this once
 * for each build and Java.
 */
public final class Rehearsal {
    private static final int ROWS = 60;
    private static final String PROBLEM = """
            {"data": {"file": "log.csv", "states": ["x1", "x2"], "inputs": ["u"], "trajectory": "run"},
             "model": {"type": "%s"}, "noise": {"process": %s}, "steps": 4, "attained": %b,
             "initial": {"center": [1, 1], "radius": [0.1, 0.1]}, "input": {"lower": [0], "upper": [1]},
             "safety": {"stayIn": {"lower": [-9, null], "upper": [9, 9]}}}
            """;

    private Rehearsal() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] arguments) throws IOException {
        ProcessStreams.claim();
        System.exit(rehearse(Path.of(arguments[0])));
    }

    /** Returns the highest exit code. */
    static int rehearse(Path folder) throws IOException {
        Files.writeString(folder.resolve("log.csv"), log());
        Path json = folder.resolve("problem.json");
        Path yaml = folder.resolve("problem.yaml");
        Files.writeString(json, PROBLEM.formatted("linear", "{\"generators\": [[0.01, 0.01]]}", false));
        Files.writeString(yaml, PROBLEM.formatted("affine", "{estimate: 1.1}", true));
        String out = "--out=" + folder.resolve("result");
        String[][] lines = {
            {"run", json.toString(), out + ".json", "--compare=zonotope,constrained"},
            {"run", yaml.toString(), out + ".csv", "--out=-"},
            {"run", json.toString(), out + ".json", out + ".html", out + ".svg"},
        };
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        int worst = ExitCode.OK;
        for (String[] line : lines) {
            worst = Math.max(
                    worst, Commands.execute(new Streams(InputStream.nullInputStream(), nowhere, nowhere, false), line));
        }
        return worst;
    }

    private static String log() {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder("run,x1,x2,u\n");
        double[] x = {1, -1};
        for (int row = 0; row < ROWS; row++) {
            double u = random.nextGaussian();
            double w = random.nextDouble(-0.01, 0.01);
            log.append(2 * row / ROWS).append(',').append(x[0]).append(',').append(x[1]);
            log.append(',').append(u).append('\n');
            x = new double[] {0.9 * x[0] + 0.2 * x[1] + w, -0.2 * x[0] + 0.8 * x[1] + 0.5 * u + w};
        }
        return log.toString();
    }
}
