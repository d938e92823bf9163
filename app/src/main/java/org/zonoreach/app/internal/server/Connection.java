package org.zonoreach.app.internal.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Optional;

/** The socket of a request that has been read and not yet answered. Nothing else may use it during a call. */
final class Connection {
    private static final byte[] INTERIM = "HTTP/1.1 100 Continue\r\n\r\n".getBytes(US_ASCII);
    /** Clients bear only so many interim replies. */
    private static final int MOST_INTERIM = 4;

    private final SocketChannel channel;
    private final boolean takesInterim;
    private int interim;

    private Connection(SocketChannel channel, boolean takesInterim) {
        this.channel = channel;
        this.takesInterim = takesInterim;
    }

    /** The JDK's server does not show its sockets, so this is empty unless the jar's manifest has opened it. */
    static Optional<Connection> of(HttpExchange exchange) {
        try {
            Object channel = exchange;
            for (String getter : new String[] {"getExchangeImpl", "getConnection", "getChannel"}) {
                Method method = channel.getClass().getDeclaredMethod(getter);
                method.setAccessible(true);
                channel = method.invoke(channel);
            }
            return Optional.of(new Connection(
                    (SocketChannel) channel, exchange.getProtocol().equals("HTTP/1.1")));
        } catch (ReflectiveOperationException | RuntimeException closedToUs) {
            return Optional.empty();
        }
    }

    /**
     * A client that has stopped sending may have gone, or may have closed only its own half and be waiting. An interim
     * reply tells them apart: the first kind resets the connection, and the next write fails.
     */
    boolean isAbandoned() {
        try {
            channel.configureBlocking(false);
            try {
                if (!hasStoppedSending()) {
                    return false;
                }
                if (takesInterim && interim++ < MOST_INTERIM) {
                    channel.write(ByteBuffer.wrap(INTERIM));
                }
                return !takesInterim;
            } finally {
                channel.configureBlocking(true);
            }
        } catch (IOException reset) {
            return true;
        }
    }

    /** Reads nothing, since what is there would be the client's next request. */
    private boolean hasStoppedSending() throws IOException {
        try (Selector selector = Selector.open()) {
            channel.register(selector, SelectionKey.OP_READ);
            return selector.selectNow() > 0 && channel.socket().getInputStream().available() == 0;
        }
    }
}
