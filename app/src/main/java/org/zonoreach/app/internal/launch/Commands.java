package org.zonoreach.app.internal.launch;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.app.internal.Spelling;
import org.zonoreach.app.internal.cli.BackendsCommand;
import org.zonoreach.app.internal.cli.RunCommand;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.init.InitCommand;
import org.zonoreach.app.internal.server.ServeCommand;
import org.zonoreach.app.internal.simulate.SimulateCommand;
import org.zonoreach.app.internal.study.BatchCommand;
import org.zonoreach.app.internal.validate.ValidateCommand;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command line. */
public final class Commands {
    /** In the order of {@code --help}. */
    private static final List<Map.Entry<String, Class<?>>> ALL = List.of(
            Map.entry("init", InitCommand.class),
            Map.entry("run", RunCommand.class),
            Map.entry("validate", ValidateCommand.class),
            Map.entry("simulate", SimulateCommand.class),
            Map.entry("batch", BatchCommand.class),
            Map.entry("serve", ServeCommand.class),
            Map.entry("backends", BackendsCommand.class),
            Map.entry("completion", CompletionCommand.class));

    private Commands() {}

    /** Returns the exit code, and throws nothing. */
    public static int execute(Streams streams, String... arguments) {
        PrintWriter out = new PrintWriter(streams.out(), true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(streams.err(), true, StandardCharsets.UTF_8);
        int code;
        try {
            CommandLine line = parser(streams, arguments.length == 0 ? "" : arguments[0]);
            line.setOut(out).setErr(err);
            code = new CommandLine.RunLast().execute(line.parseArgs(arguments));
        } catch (ParameterException e) {
            code = misused(e, streams);
        } catch (ExecutionException e) {
            code = failed(e.getCause() == null ? e : e.getCause(), streams);
        } catch (RuntimeException | Error e) {
            code = failed(e, streams);
        }
        err.flush();
        if (out.checkError() && code != ExitCode.FAULT) {
            streams.say("error", "cannot write to standard output: it is closed, or the disk is full");
            return ExitCode.BAD_INPUT;
        }
        return code;
    }

    /** Reading a command's annotations is slow, so only the one that is asked for is read, if it exists. */
    static CommandLine parser(Streams streams, String wanted) {
        boolean known = false;
        for (Map.Entry<String, Class<?>> command : ALL) {
            known |= command.getKey().equals(wanted);
        }
        CommandLine line = new CommandLine(new RootCommand(streams));
        for (Map.Entry<String, Class<?>> command : ALL) {
            if (!known || command.getKey().equals(wanted)) {
                line.addSubcommand(command.getKey(), command.getValue());
            }
        }
        return line.setExpandAtFiles(false);
    }

    private static int misused(ParameterException e, Streams streams) {
        String message = String.valueOf(e.getMessage());
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            CommandSpec command = e.getCommandLine().getCommandSpec();
            List<String> known = new ArrayList<>(command.subcommands().keySet());
            known.addAll(command.optionsMap().keySet());
            Optional<String> meant =
                    Spelling.nearest(unmatched.getUnmatched().get(0).replaceFirst("=.*", ""), known);
            message += meant.isPresent() ? ". Did you mean " + meant.get() + "?" : "";
        }
        streams.say("error", message);
        streams.err().println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return ExitCode.BAD_INPUT;
    }

    private static int failed(Throwable thrown, Streams streams) {
        Failure failure = Failure.of(thrown);
        streams.say("error", failure.message());
        if (Boolean.getBoolean("zonoreach.trace")) {
            thrown.printStackTrace(streams.err());
        }
        return failure.code();
    }
}
