package org.zonoreach.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.zonoreach.Trajectories;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.benchmarks.Checkout;
import org.zonoreach.benchmarks.Workloads;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * The problem files that both sides read.
 *
 * @param cases the folder that holds authors-linear and authors-polynomial, whose data are not ours to ship
 * @param field the folder that holds the measured logs, which are not either
 * @param shortened whether the noisy problems and the known model have a tenth of their steps and held-out samples
 */
record Problems(Baselines baselines, Optional<Path> cases, Optional<Path> field, boolean shortened) {

    private static final double NOISE = 0.05;

    private static final String LINEAR = """
            {"data": {"file": "data.csv", "states": ["x1", "x2", "x3", "x4", "x5"], "inputs": ["u1"], "trajectory": "run"},
             "noise": {"process": {"generators": [[0.005, 0.005, 0.005, 0.005, 0.005]]}}, "steps": 6, "method": "%s",
             "initial": {"center": [1, 1, 1, 1, 1], "radius": [0.1, 0.1, 0.1, 0.1, 0.1]},
             "input": {"center": [10], "radius": [0.25]}}
            """;

    private static final String POLYNOMIAL = """
            {"data": {"file": "data.csv", "states": ["x1", "x2"], "inputs": ["u1", "u2"], "trajectory": "run"},
             "noise": {"process": {"generators": [[7e-5, 7e-5]]}}, "steps": 3, "method": "%s",
             "initial": {"center": [1, 2], "radius": [0.05, 0.3]}, "model": {"type": "polynomial", "degree": 2},
             "input": {"center": [0.2, 0.3], "radius": [0.01, 0.02]}}
            """;

    /** A problem file, and what the table calls it. */
    record Problem(Path file, String description) {}

    /** The paper's five-state example: 30 samples, 6 steps. */
    Problem linear(String method) {
        return paper("linear", method, LINEAR, "{system: five-state, runs: 10, steps: 3}");
    }

    /** The paper's quadratic example: 140 samples, 3 steps. */
    Problem polynomial(String method) {
        return paper("polynomial", method, POLYNOMIAL, "{system: quadratic}");
    }

    /** A random stable system with next to no noise. */
    Problem random(int states, int inputs, int samples, int steps, String method) {
        String description = "n %d, m %d, T %d, %d steps, %s".formatted(states, inputs, samples, steps, method);
        return written(description, "simulate.py", states, inputs, samples, steps, method);
    }

    /** The same with noise of a few percent, under tight. Any held-out samples are beside it, in held-out.csv. */
    Problem noisy(int states, int inputs, int samples, int steps, int heldOut) {
        String description =
                "n %d, m %d, T %d, %d steps, noise %s".formatted(states, inputs, samples, cut(steps), NOISE)
                        + (heldOut == 0 ? "" : ", " + cut(heldOut) + " held out");
        return written(
                description, "simulate.py", states, inputs, samples, cut(steps), "tight", 0, NOISE, cut(heldOut));
    }

    Problem known(int states, int steps) {
        return written("known model, n %d, %d steps".formatted(states, cut(steps)), "known.py", states, cut(steps));
    }

    private int cut(int length) {
        return shortened ? length / 10 : length;
    }

    /** Runs a script that writes problem.json in a folder. The files are kept, because the largest takes seconds. */
    private Problem written(String description, String script, Object... arguments) {
        Path file = folder(description.replaceAll("\\W+", "-")).resolve("problem.json");
        if (!Files.exists(file)) {
            Object[] all = Stream.concat(Stream.of(file.getParent()), Stream.of(arguments))
                    .toArray();
            baselines.script(script, all).run();
        }
        return new Problem(file, description);
    }

    /** Calibrates for 50 steps on a measured log, or else on a simulated one of that shape, and goes on from its end. */
    Problem measured(String name, int states, int inputs, int runs, int rows) {
        Path folder = folder(name);
        ObjectNode problem = JsonMapper.shared().createObjectNode();
        if (field.isPresent()) {
            Path file = field.get().resolve(name).resolve("problem.json");
            ObjectNode data =
                    problem.putObject("data").setAll(Document.read(file).tree().withObjectProperty("data"));
            data.put(
                    "file",
                    file.resolveSibling(data.path("file").asString())
                            .toAbsolutePath()
                            .toString());
        } else {
            Trajectories log = Workloads.halfMeasured(states, inputs, runs, rows);
            AtomicFile.write(folder.resolve("data.csv"), csv(log));
            ObjectNode data = problem.putObject("data").put("file", "data.csv").put("trajectory", "run");
            log.stateNames().forEach(data.putArray("states")::add);
            log.inputNames().forEach(data.putArray("inputs")::add);
        }
        problem.put("model", "auto")
                .put("method", "calibrated")
                .put("history", "log")
                .put("steps", 50);
        problem.putObject("input").put("radius", 0);
        AtomicFile.write(folder.resolve("problem.json"), problem.toString());
        return new Problem(
                folder.resolve("problem.json"),
                name + ", 50 steps, calibrated" + (field.isPresent() ? "" : ", simulated data"));
    }

    private Problem paper(String example, String method, String template, String simulation) {
        String description = "paper's " + example + " example, " + method;
        if (cases.isPresent()) {
            Path file = cases.get().resolve("authors-" + example).resolve(method + ".json");
            if (!Files.isRegularFile(file)) {
                throw new BadInputException("--cases has no " + file + ". Name the folder above authors-" + example
                        + ", or leave the option out.");
            }
            return new Problem(file, description);
        }
        Path folder = folder(example);
        AtomicFile.write(folder.resolve("data.csv"), csv(Workloads.data(Workloads.simulation(simulation))));
        AtomicFile.write(folder.resolve(method + ".json"), template.formatted(method));
        return new Problem(folder.resolve(method + ".json"), description + ", simulated data");
    }

    private static Path folder(String name) {
        Path folder = Checkout.file("benchmarks/target/workloads/" + name);
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw BadInputException.cannot("create " + folder, e);
        }
    }

    private static String csv(Trajectories data) {
        StringBuilder text = new StringBuilder(
                "run," + String.join(",", data.stateNames()) + "," + String.join(",", data.inputNames()));
        for (int run = 0; run < data.runs(); run++) {
            double[][] x = data.states(run);
            double[][] u = data.inputs(run);
            for (int k = 0; k < x.length; k++) {
                text.append('\n').append(run);
                // A run's last row has no input, and any number will do for it.
                DoubleStream.concat(Arrays.stream(x[k]), Arrays.stream(u[Math.min(k, u.length - 1)]))
                        .forEach(value -> text.append(',').append(value));
            }
        }
        return text.append('\n').toString();
    }
}
