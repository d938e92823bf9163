package org.zonoreach.benchmarks;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.benchmarks.coverage.CoverageCommand;
import org.zonoreach.benchmarks.speed.SpeedCommand;
import org.zonoreach.benchmarks.suite.CompareCommand;
import org.zonoreach.benchmarks.suite.SuiteCommand;
import org.zonoreach.benchmarks.widths.RivalsCommand;
import org.zonoreach.benchmarks.widths.WidthsCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** What benchmarks/run starts. */
@Command(
        name = "benchmarks/run",
        description = "Measures Zonoreach's speed and tightness.",
        subcommands = {
            SpeedCommand.class,
            SuiteCommand.class,
            CompareCommand.class,
            WidthsCommand.class,
            RivalsCommand.class,
            CoverageCommand.class
        })
public final class Main {

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        // ojAlgo otherwise prints a notice among the tables.
        System.setProperty("shut.up.ojAlgo", "true");
        CommandLine commands = new CommandLine(new Main())
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((thrown, command, parsed) -> {
                    Failure failure = Failure.of(thrown);
                    command.getErr().println("error: " + failure.message());
                    return failure.code();
                });
        System.exit(commands.execute(arguments));
    }
}
