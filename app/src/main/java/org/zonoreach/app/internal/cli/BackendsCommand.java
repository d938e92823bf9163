package org.zonoreach.app.internal.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.output.TextTable;
import org.zonoreach.bridge.Agreement;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists the back ends. */
@Command(
        name = "backends",
        description = "List the back ends, and say why one cannot be used.",
        footer = {"", "Example:", "  zonoreach backends --check"})
public final class BackendsCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--check", description = "Test each usable back end against scalar. Exits 70 if one disagrees.")
    private boolean check;

    @Override
    public Integer call() {
        Workers workers = Workers.of(Runtime.getRuntime().availableProcessors());
        TextTable table = new TextTable();
        int code = ExitCode.OK;
        for (Backend backend : Backend.all()) {
            Optional<String> obstacle = backend.whyUnavailable();
            String state = obstacle.isPresent() ? "unavailable: " + obstacle.get() : "available";
            if (check && obstacle.isEmpty()) {
                Optional<String> fault = Agreement.check(backend, workers);
                state = fault.isPresent() ? "WRONG: " + fault.get() : "available, and passes the check";
                code = fault.isPresent() ? ExitCode.FAULT : code;
            }
            table.row(backend.name(), state);
        }
        table.lines().forEach(Streams.of(spec).out()::println);
        return code;
    }
}
