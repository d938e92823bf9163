package org.zonoreach.app.internal.server;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.text.TextDecoder;
import picocli.CommandLine.Option;

/** The options that only {@code serve --port} takes. */
final class HttpOptions {
    private static final int LONGEST_QUEUE = 4096;
    private static final int TOKEN_FILE_BYTES = 4096;

    @Option(
            names = "--port",
            required = true,
            paramLabel = "N",
            description = "Answer POST /v1/run on this port. With 0, take a free one.")
    private int port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Listen here. Default: 127.0.0.1. Any address but loopback needs a token.")
    private String host = "127.0.0.1";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Require the bearer token in this file. Default: the variable ZONOREACH_TOKEN, if set.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "Accept this name in the Host header. May be repeated.")
    private List<String> hosts = new ArrayList<>();

    @Option(
            names = "--allow-origin",
            paramLabel = "URL",
            description = "Accept requests from pages at this origin. May be repeated.")
    private List<String> origins = new ArrayList<>();

    @Option(
            names = "--parallel",
            paramLabel = "N",
            description = "Requests answered at once, which divide the threads. Default: one for each thread.")
    private @Nullable Integer parallel;

    @Option(names = "--queue", paramLabel = "N", description = "Requests that may wait. Default: 64.")
    private int queue = 64;

    int parallel(int threads) {
        return parallel == null ? threads : (int) ServeCommand.inRange("--parallel", parallel, 1, threads);
    }

    /** Checks every option before it listens. */
    WebServer start(Service service, int threads) {
        ServeCommand.inRange("--port", port, 0, 65_535);
        ServeCommand.inRange("--queue", queue, 0, LONGEST_QUEUE);
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BadInputException("--host " + BadInputException.quote(host) + " is not an address.", e);
        }
        List<String> names = new ArrayList<>(hosts);
        if (!host.contains(":") && !host.isEmpty()) {
            names.add(host);
        }
        return new WebServer(
                new InetSocketAddress(address, port),
                new Gate(address, token(), names, origins),
                new RunQueue(service, parallel(threads), queue),
                service.limits());
    }

    /** Never from the command line, which other users can read. */
    private @Nullable String token() {
        if (tokenFile == null) {
            return System.getenv("ZONOREACH_TOKEN");
        }
        try (InputStream in = Files.newInputStream(tokenFile)) {
            return TextDecoder.decode(in.readNBytes(TOKEN_FILE_BYTES)).strip();
        } catch (IOException e) {
            throw BadInputException.cannot("read " + tokenFile, e);
        }
    }
}
