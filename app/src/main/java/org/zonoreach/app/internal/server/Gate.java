package org.zonoreach.app.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;

/**
 * Decides who may ask. The Host rule keeps out a web page whose own name was pointed at this machine, the Origin rule
 * any other page, and the token other machines and users.
 */
final class Gate {
    private static final List<String> LOOPBACK = List.of("localhost", "127.0.0.1", "[::1]");
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");
    private static final Pattern ORIGIN = Pattern.compile("[a-z][a-z0-9+.-]*://" + HOST.pattern());
    private static final Pattern TOKEN = Pattern.compile("[!-~]{16,512}");
    private static final String BEARER = "Bearer ";

    private final Set<String> hosts = new HashSet<>(LOOPBACK);
    private final Set<String> origins = new HashSet<>();
    private final @Nullable String token;

    /** Refuses to guard any address but loopback without a token. */
    Gate(InetAddress address, @Nullable String token, List<String> otherHosts, List<String> otherOrigins) {
        if (token == null && !address.isLoopbackAddress()) {
            throw new BadInputException("--host " + address.getHostAddress()
                    + " lets other machines connect, so it needs a token. Set ZONOREACH_TOKEN, or give --token-file.");
        }
        if (token != null && !TOKEN.matcher(token).matches()) {
            throw new BadInputException(
                    "the token must be 16 to 512 ASCII characters with no space. Make one with: openssl rand -hex 16");
        }
        this.token = token;
        for (String host : otherHosts) {
            hosts.add(nameIn(host)
                    .orElseThrow(() -> new BadInputException(
                            "--allow-host " + BadInputException.quote(host) + ": give a name such as reach.example.")));
        }
        for (String origin : otherOrigins) {
            String plain = origin.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
            if (!ORIGIN.matcher(plain).matches()) {
                throw new BadInputException("--allow-origin " + BadInputException.quote(origin)
                        + ": give one scheme, host and port, such as http://localhost:5173.");
            }
            origins.add(plain);
        }
    }

    /**
     * Checks Host and Origin. Any port will do in Host, since tunnels and containers change it.
     *
     * @param local the address that the client connected to
     * @return the origin of a page from elsewhere that is allowed
     */
    Optional<String> checkPlace(Headers headers, InetAddress local) {
        String host = only(headers, "Host").orElse("").toLowerCase(Locale.ROOT);
        if (nameIn(host)
                .filter(name -> hosts.contains(name) || spells(name, local))
                .isEmpty()) {
            throw new Refusal(
                    Refusal.FOREIGN,
                    "the Host " + BadInputException.quote(host) + " is not this server's. Serve with --allow-host.");
        }
        Optional<String> origin = only(headers, "Origin")
                .map(given -> given.toLowerCase(Locale.ROOT))
                .filter(given -> !given.equals("http://" + host));
        if (origin.isPresent() && !origins.contains(origin.get())) {
            throw new Refusal(
                    Refusal.FOREIGN,
                    "pages from " + BadInputException.quote(origin.get()) + " may not ask. Serve with --allow-origin.");
        }
        return origin;
    }

    void checkToken(Headers headers) {
        if (token == null) {
            return;
        }
        String given = only(headers, "Authorization").orElse("");
        if (!given.regionMatches(true, 0, BEARER, 0, BEARER.length())
                || !MessageDigest.isEqual(
                        given.substring(BEARER.length()).strip().getBytes(UTF_8), token.getBytes(UTF_8))) {
            throw new Refusal(Refusal.NO_TOKEN, "the token is missing or wrong. Send Authorization: Bearer TOKEN.");
        }
    }

    private static Optional<String> only(Headers headers, String name) {
        List<String> values = headers.getOrDefault(name, List.of());
        if (values.size() > 1) {
            throw new Refusal(Refusal.BAD_REQUEST, "the request has more than one " + name + " header. Send one.");
        }
        return values.stream().findFirst();
    }

    private static Optional<String> nameIn(String host) {
        Matcher parts = HOST.matcher(host.toLowerCase(Locale.ROOT));
        return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
    }

    /** Never looks a name up: only an address in brackets is parsed. */
    private static boolean spells(String name, InetAddress address) {
        try {
            return name.startsWith("[")
                    ? InetAddress.getByName(name).equals(address)
                    : name.equals(address.getHostAddress());
        } catch (UnknownHostException malformed) {
            return false;
        }
    }
}
