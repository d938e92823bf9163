package org.zonoreach.app.internal.server;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.zonoreach.app.internal.BadInputException;

/** The JDK's HTTP server, with a thread for each request and bounds on slow and idle clients. */
final class WebServer implements AutoCloseable {
    /** Beyond those that the queue has places for: idle ones, and those that are being refused. */
    private static final int SPARE_CONNECTIONS = 512;
    /** For sending a request, and for taking a reply. */
    private static final int TRANSFER_SECONDS = 60;

    private static final int HEADER_BYTES = 32 << 10;

    private final HttpServer server;
    private final ExecutorService threads;
    private final Departures departures;

    WebServer(InetSocketAddress address, Gate gate, RunQueue queue, Limits limits) {
        int connections = queue.places() + SPARE_CONNECTIONS;
        // The JDK takes these only as properties, and reads them once.
        configure("jdk.httpserver.maxConnections", connections);
        configure("sun.net.httpserver.maxIdleConnections", connections);
        configure("sun.net.httpserver.maxReqTime", TRANSFER_SECONDS);
        configure("sun.net.httpserver.maxRspTime", limits.time().toSeconds() + TRANSFER_SECONDS);
        configure("sun.net.httpserver.maxReqHeaderSize", HEADER_BYTES);
        configure("sun.net.httpserver.nodelay", true);
        // Many clients read no refusal until they have sent their whole body, so the rest is read and dropped.
        configure("sun.net.httpserver.drainAmount", 1L << 30);
        try {
            server = HttpServer.create(address, connections);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen on " + address.getHostString() + " port " + address.getPort() + ": " + e.getMessage()
                            + ". Choose another --port, or 0 for any free one.",
                    e);
        }
        threads = Executors.newCachedThreadPool(work -> new Thread(work, "zonoreach-request"));
        departures = new Departures();
        server.setExecutor(threads);
        server.createContext("/", new Routes(gate, queue, departures, limits));
        server.start();
    }

    private static void configure(String property, Object value) {
        System.getProperties().putIfAbsent(property, value.toString());
    }

    String url() {
        InetAddress address = server.getAddress().getAddress();
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return "http://" + host + ":" + server.getAddress().getPort();
    }

    /** Cancels what is running. */
    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        departures.close();
    }
}
