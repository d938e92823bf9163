package org.zonoreach.app.internal.launch;

import java.util.concurrent.Callable;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.cli.Streams;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the shell's completion script, for every command. */
@Command(
        name = "completion",
        description = "Print a script that completes commands and options in bash and zsh.",
        footer = {"", "Example:", "  source <(zonoreach completion)"})
final class CompletionCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Override
    public Integer call() {
        Streams streams = Streams.of(spec);
        streams.out().print(AutoComplete.bash("zonoreach", Commands.parser(streams, "")));
        return ExitCode.OK;
    }
}
