package org.zonoreach.app.internal.server;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Interrupts the thread of a request whose client has gone, which ends its wait in the queue or its work. */
final class Departures implements AutoCloseable {
    private static final long PERIOD_MILLIS = 250;

    private final Set<Watch> watched = ConcurrentHashMap.newKeySet();
    private final Thread thread = new Thread(this::patrol, "zonoreach-departures");

    /** One request, on the thread that opened the watch. */
    private final class Watch {
        private final Thread worker = Thread.currentThread();
        private final Connection connection;
        private int rounds;
        private boolean closed;
        private boolean gone;

        private Watch(Connection connection) {
            this.connection = connection;
        }

        /** Leaves a quick request alone. */
        private synchronized void check() {
            if (!closed && !gone && rounds++ > 0 && connection.isAbandoned()) {
                gone = true;
                worker.interrupt();
            }
        }

        /** Throws if the client has gone, which makes the server drop the connection. */
        private synchronized void close() throws IOException {
            closed = true;
            watched.remove(this);
            if (gone) {
                Thread.interrupted();
                throw new IOException("the client has gone");
            }
        }
    }

    interface Work {
        Reply reply() throws InterruptedException;
    }

    /** Whoever waits for a reply, once the request's body has been read. */
    interface Client {
        Reply awaiting(Work work) throws IOException, InterruptedException;
    }

    Departures() {
        thread.setDaemon(true);
        thread.start();
    }

    Client clientOf(HttpExchange exchange) {
        return work -> during(exchange, work);
    }

    private Reply during(HttpExchange exchange, Work work) throws IOException, InterruptedException {
        Watch watch = Connection.of(exchange).map(Watch::new).orElse(null);
        if (watch == null) {
            return work.reply();
        }
        watched.add(watch);
        try {
            return work.reply();
        } finally {
            watch.close();
        }
    }

    private void patrol() {
        while (true) {
            try {
                Thread.sleep(PERIOD_MILLIS);
                watched.forEach(Watch::check);
            } catch (InterruptedException closed) {
                return;
            } catch (OutOfMemoryError full) {
                // The request that filled the heap fails too, and frees it.
            }
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
