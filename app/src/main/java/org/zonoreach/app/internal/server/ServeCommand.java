package org.zonoreach.app.internal.server;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.cli.ExecutionOptions;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.output.Digits;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Answers problems until it is stopped. */
@Command(
        name = "serve",
        description = "Answer problems for other programs, over a pipe or HTTP.",
        footer = {
            "",
            "Examples:",
            "  zonoreach serve --stdio < problems.jsonl > results.jsonl",
            "  zonoreach serve --port 8080 --data-root logs"
        })
public final class ServeCommand implements Callable<Integer> {
    private static final int LONGEST_SECONDS = 7 * 24 * 3600;
    private static final int LARGEST_BODY = 256;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--stdio", description = "Read one problem from each line, and print one result on each line.")
    private boolean stdio;

    @ArgGroup(exclusive = false)
    private @Nullable HttpOptions http;

    @Option(
            names = "--data-root",
            paramLabel = "DIR",
            description = "Read logs from this folder only. Default: none over HTTP, and any with --stdio.")
    private @Nullable Path dataRoot;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Stop a request after this time. Default: 60, and 3600 with --stdio.")
    private @Nullable Double timeout;

    @Option(
            names = "--max-body",
            paramLabel = "MiB",
            description = "The largest request. Default: 16, and 256 with --stdio.")
    private @Nullable Integer maxBody;

    @Option(
            names = "--max-memory",
            paramLabel = "MiB",
            description = "Stop a request that holds more. Default: an equal share of 60%% of Java's memory.")
    private @Nullable Integer maxMemory;

    @Mixin
    @SuppressWarnings("NullAway.Init")
    private ExecutionOptions options;

    @Override
    public Integer call() throws IOException {
        if (stdio == (http != null)) {
            throw new BadInputException("give one of --stdio and --port N.");
        }
        Streams streams = Streams.of(spec);
        Execution execution = options.execution();
        int parallel = http == null ? 1 : http.parallel(options.threads());
        try (Service service = new Service(
                limits(parallel), files(), stdio && dataRoot == null, execution, options.threads() / parallel)) {
            if (http == null) {
                LineServer.serve(service, streams.in(), streams.out());
                return ExitCode.OK;
            }
            try (WebServer server = http.start(service, options.threads())) {
                streams.err().println("Listening on " + server.url());
                new CountDownLatch(1).await();
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
            }
        }
        return ExitCode.OK;
    }

    static double inRange(String option, double value, double least, double most) {
        if (!(least <= value && value <= most)) {
            throw new BadInputException(option + ": must be from "
                    + Digits.text(BigDecimal.valueOf(least).stripTrailingZeros()) + " to " + (long) most + ".");
        }
        return value;
    }

    private Limits limits(int parallel) {
        long share = Math.max(1, (Runtime.getRuntime().maxMemory() >> 20) * 3 / 5 / parallel);
        if (maxMemory != null && maxMemory > share) {
            throw new BadInputException("--max-memory: Java's memory allows " + share
                    + " MiB for each request. Allow more, as in ZONOREACH_OPTS=-Xmx8g, or lower --parallel.");
        }
        long memory = maxMemory == null ? share : (long) inRange("--max-memory", maxMemory, 1, (double) share);
        int usual = (int) Math.min(stdio ? LARGEST_BODY : 16, Math.max(1, share / 4));
        int body = maxBody == null ? usual : (int) inRange("--max-body", maxBody, 1, LARGEST_BODY);
        double seconds = timeout == null ? (stdio ? 3600 : 60) : inRange("--timeout", timeout, 0.001, LONGEST_SECONDS);
        return new Limits(body << 20, memory << 20, Duration.ofMillis(Math.round(seconds * 1000)));
    }

    private FileSource files() {
        if (dataRoot == null) {
            return stdio
                    ? FileSource.relativeTo(Path.of(""))
                    : FileSource.forbidden(
                            "This server reads no files: send data.trajectories, or serve with --data-root.");
        }
        if (!Files.isDirectory(dataRoot)) {
            throw new BadInputException("--data-root " + dataRoot + " is not a folder.");
        }
        return FileSource.confinedTo(dataRoot);
    }
}
