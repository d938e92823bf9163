package org.zonoreach.app.internal.server;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zonoreach.app.internal.BadInputException;

/** The HTTP interface that openapi.json describes. Every reply is JSON, and every error has a result's form. */
final class Routes implements HttpHandler {
    private static final String API = "/v1/";
    private static final String HEALTH = "/v1/health";
    private static final String OPENAPI = "/v1/openapi.json";
    private static final Pattern SCHEMA = Pattern.compile("/v1/([a-z]{1,20}\\.schema\\.json)");
    private static final int NO_CONTENT = 204;
    private static final int PIECE_BYTES = 1 << 16;

    private final Gate gate;
    private final RunQueue queue;
    private final Departures departures;
    private final Limits limits;

    Routes(Gate gate, RunQueue queue, Departures departures, Limits limits) {
        this.gate = gate;
        this.queue = queue;
        this.departures = departures;
        this.limits = limits;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply;
            try {
                reply = route(exchange);
            } catch (RuntimeException | OutOfMemoryError e) {
                reply = Reply.of(null, e);
            }
            send(reply, exchange);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private Reply route(HttpExchange exchange) throws IOException, InterruptedException {
        Headers request = exchange.getRequestHeaders();
        Headers response = exchange.getResponseHeaders();
        Optional<String> origin =
                gate.checkPlace(request, exchange.getLocalAddress().getAddress());
        if (origin.isPresent()) {
            response.set("Access-Control-Allow-Origin", origin.get());
            if (exchange.getRequestMethod().equals("OPTIONS")) {
                response.set("Access-Control-Allow-Methods", "GET, POST");
                response.set("Access-Control-Allow-Headers", "Authorization, Content-Type");
                return new Reply(NO_CONTENT, new byte[0]);
            }
        }
        gate.checkToken(request);
        String path = String.valueOf(exchange.getRequestURI().getRawPath());
        if (path.startsWith(API) && Kind.ALL.contains(path.substring(API.length()))) {
            requireMethod(exchange, "POST");
            String length = request.getFirst("Content-Length");
            if (length != null && Long.parseLong(length) > limits.bodyBytes()) {
                throw limits.bodyTooLarge();
            }
            return queue.answer(
                    Kind.named(path.substring(API.length())), exchange.getRequestBody(), departures.clientOf(exchange));
        }
        Reply page = path.equals(HEALTH) ? health() : description(path);
        requireMethod(exchange, "GET", "HEAD");
        return page;
    }

    private Reply health() {
        return Reply.object(json -> json.writeStringProperty("status", "ok")
                .writeNumberProperty("running", queue.running())
                .writeNumberProperty("waiting", queue.waiting()));
    }

    private static Reply description(String path) throws IOException {
        Matcher schema = SCHEMA.matcher(path);
        if (path.equals(OPENAPI) || schema.matches()) {
            String name = path.equals(OPENAPI) ? "openapi.json" : schema.group(1);
            try (InputStream in = Routes.class.getResourceAsStream("/org/zonoreach/schema/" + name)) {
                if (in != null) {
                    return new Reply(Reply.OK, in.readAllBytes());
                }
            }
        }
        throw new Refusal(
                Refusal.NO_ROUTE,
                "there is no route " + BadInputException.quote(path) + ". Use POST " + API + Kind.RUN + ", GET "
                        + HEALTH + " or GET " + OPENAPI + ".");
    }

    private static void requireMethod(HttpExchange exchange, String... allowed) {
        if (!List.of(allowed).contains(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", String.join(", ", allowed));
            throw new Refusal(Refusal.WRONG_METHOD, "this route takes " + allowed[0] + ".");
        }
    }

    private static void send(Reply reply, HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", "application/json");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cache-Control", "no-store");
        if (reply.status() == Refusal.BUSY) {
            headers.set("Retry-After", "1");
        } else if (reply.status() == Refusal.NO_TOKEN) {
            headers.set("WWW-Authenticate", "Bearer");
        }
        if (reply.body().length == 0 || exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(reply.status(), -1);
            return;
        }
        exchange.sendResponseHeaders(reply.status(), reply.body().length);
        OutputStream out = exchange.getResponseBody();
        // In pieces, because the connection keeps a buffer as large as its largest write.
        for (int at = 0; at < reply.body().length; at += PIECE_BYTES) {
            out.write(reply.body(), at, Math.min(PIECE_BYTES, reply.body().length - at));
        }
        out.flush();
    }
}
