package org.zonoreach.benchmarks.coverage;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.Table;
import org.zonoreach.benchmarks.coverage.Experiment.Outcome;
import org.zonoreach.benchmarks.coverage.HiddenPlant.Drift;
import org.zonoreach.benchmarks.coverage.HiddenPlant.Noise;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Tests what method calibrated claims, by Monte Carlo. */
@Command(
        name = "coverage",
        description = "Prints the coverage that method calibrated reaches on simulated plants with hidden states,"
                + " and exits 1 if a plant that does not drift falls short of the claim.")
@SuppressWarnings("NullAway.Init")
public final class CoverageCommand implements Callable<Integer> {

    private static final int SHORT_LOG = 400;
    private static final int LONG_LOG = 4_000;
    private static final double[] COVERAGES = {0.9, 0.99};
    private static final List<Drift> DRIFTS = List.of(new Drift(1.05, 1), new Drift(1.25, 1), new Drift(1, 1.5));

    @Spec
    CommandSpec spec;

    @Option(names = "--logs", paramLabel = "N", description = "Independent logs for each row (${DEFAULT-VALUE}).")
    int logs = 100;

    @Option(names = "--steps", paramLabel = "N", description = "The horizon (${DEFAULT-VALUE}).")
    int steps = 10;

    @Option(names = "--seed", paramLabel = "N", description = "Of the simulations (${DEFAULT-VALUE}).")
    long seed = 1;

    @Override
    public Integer call() {
        if (logs < 2 || logs > 100_000 || steps < 1 || steps > 200) {
            throw new BadInputException("--logs must be from 2 to 100,000, and --steps from 1 to 200.");
        }
        PrintWriter out = spec.commandLine().getOut();
        Table steady = new Table(out, "Plant", "Noise", "Rows", "Asked", "Claimed", "Reached", "Worst log", "Kept");
        boolean kept = true;
        for (HiddenPlant plant : HiddenPlant.values()) {
            for (Noise noise : Noise.values()) {
                for (int rows : List.of(SHORT_LOG, LONG_LOG)) {
                    for (double coverage : COVERAGES) {
                        kept &= add(steady, new Experiment(plant, noise, rows, steps, coverage, Drift.NONE));
                    }
                }
            }
        }
        out.println();
        Table drifting = new Table(out, "Plant", "Gain", "Noise", "Asked", "Reached", "Flagged as outside the log");
        for (HiddenPlant plant : HiddenPlant.values()) {
            for (Drift drift : DRIFTS) {
                Outcome outcome = new Experiment(plant, Noise.GAUSSIAN, LONG_LOG, steps, 0.99, drift).run(logs, seed);
                drifting.row(
                        name(plant),
                        "× " + drift.gain(),
                        "× " + drift.noise(),
                        "0.99",
                        reached(outcome),
                        share(outcome.flagged()));
            }
        }
        return kept ? 0 : 1;
    }

    private boolean add(Table table, Experiment experiment) {
        Outcome outcome = experiment.run(logs, seed);
        table.row(
                name(experiment.plant()),
                name(experiment.noise()),
                Table.number(experiment.rows()),
                Double.toString(experiment.coverage()),
                share(outcome.claimed()),
                reached(outcome),
                share(outcome.lowest()),
                outcome.keepsItsClaim() ? "yes" : "NO");
        return outcome.keepsItsClaim();
    }

    private static String name(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private static String reached(Outcome outcome) {
        return share(outcome.reached()) + " ± " + share(outcome.error());
    }

    private static String share(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }
}
