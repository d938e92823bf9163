package org.zonoreach.app.internal.launch;

import java.util.concurrent.Callable;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.cli.Streams;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** What {@code zonoreach} does with no command: it says which there are. */
@Command(
        name = "zonoreach",
        versionProvider = RootCommand.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        description = "Sets that are guaranteed to contain the future states of an unknown system, from noisy logs.",
        footer = {
            "",
            "From a log to a report:",
            "  zonoreach init log.csv --out problem.yaml",
            "  zonoreach run problem.yaml --out report.html",
            "",
            "Exit codes:",
            "   0  Done, and any safety requirement has the verdict safe",
            "   1  Done, but the verdict is not safe",
            "   2  Bad usage, file or value",
            "   3  The data cannot support the analysis",
            "   4  The sets overflowed; the finite steps are written",
            "  70  A fault in Zonoreach"
        })
final class RootCommand implements Callable<Integer>, Streams.Owner {
    private final Streams streams;

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    RootCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Streams streams() {
        return streams;
    }

    @Override
    public Integer call() {
        spec.commandLine().usage(spec.commandLine().getErr());
        return ExitCode.BAD_INPUT;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = RootCommand.class.getPackage().getImplementationVersion();
            return new String[] {"zonoreach " + (version == null ? "(not packaged)" : version)};
        }
    }
}
