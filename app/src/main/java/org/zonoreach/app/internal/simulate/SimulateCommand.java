package org.zonoreach.app.internal.simulate;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.Spelling;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.databind.node.ObjectNode;

/** Writes a log of a known system. */
@Command(
        name = "simulate",
        description = "Write a seeded log of a known system, as CSV.",
        footer = {
            "",
            "Examples:",
            "  zonoreach simulate five-state --out log.csv",
            "  zonoreach simulate car --seed 2 --runs 5 --draw extreme --out held-out.csv",
            "  zonoreach simulate system.yaml"
        })
@SuppressWarnings("NullAway.Init")
public final class SimulateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "SYSTEM",
            description = "five-state, quadratic, stirred-tank or car; or a YAML or JSON file that describes a system.")
    private String system;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Where to write. Default: standard output.")
    private Path out = Path.of("-");

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same log. Default: 1.")
    private @Nullable Long seed;

    @Option(names = "--runs", paramLabel = "N", description = "Trajectories, in place of the system's.")
    private @Nullable Integer runs;

    @Option(names = "--steps", paramLabel = "N", description = "Steps in each, in place of the system's.")
    private @Nullable Integer steps;

    @Option(
            names = "--draw",
            paramLabel = "uniform|extreme",
            description = "Noise from all over its set, or from its vertices.")
    private @Nullable String draw;

    @Override
    public Integer call() throws IOException {
        Document document = read();
        ObjectNode tree = document.tree();
        if (runs != null) {
            tree.put("runs", runs);
        }
        if (steps != null) {
            tree.put("steps", steps);
        }
        if (draw != null && (!tree.has("noise") || tree.get("noise").isObject())) {
            tree.withObjectProperty("noise").put("draw", draw);
        }
        Log log = document.locating(() -> {
            Simulation simulation = Simulation.parse(Field.root(tree));
            return simulation.log(seed == null ? simulation.seed() : seed);
        });
        if (out.toString().equals("-")) {
            writeCsv(log, Streams.of(spec).out());
        } else if (out.toString().matches("(?i).*\\.(ya?ml|json|mat|npy|npz|xlsx)")) {
            throw new BadInputException("--out: the log is written as CSV. Give a name that ends in .csv.");
        } else {
            AtomicFile.write(out, stream -> writeCsv(log, stream));
        }
        return ExitCode.OK;
    }

    private Document read() {
        if (Systems.BUILT_IN.contains(system)) {
            Document document = Document.parse(system, "{}");
            document.tree().put("system", system);
            return document;
        }
        if (!Files.exists(Path.of(system))) {
            throw new BadInputException(BadInputException.quote(system) + " is neither a file nor a built-in system. "
                    + Spelling.suggest(system, Systems.BUILT_IN));
        }
        return Document.read(Path.of(system));
    }

    /** Numbers get the fewest digits that give them back, which Java 17's own printing does not always find. */
    private static void writeCsv(Log log, OutputStream stream) throws IOException {
        Writer csv = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
        List<String> header = new ArrayList<>(List.of("run"));
        header.addAll(log.states());
        header.addAll(log.inputs());
        csv.write(String.join(",", header) + "\n");
        for (int number = 1; number <= log.runs().size(); number++) {
            Log.Run run = log.runs().get(number - 1);
            for (int k = 0; k < run.x().length; k++) {
                csv.write(String.valueOf(number));
                for (double value : run.x()[k]) {
                    csv.append(',').write(NumberOutput.toString(value, true));
                }
                for (int i = 0; i < log.inputs().size(); i++) {
                    csv.append(',').write(k < run.u().length ? NumberOutput.toString(run.u()[k][i], true) : "");
                }
                csv.write('\n');
            }
        }
        csv.flush();
    }
}
