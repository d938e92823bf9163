package org.zonoreach.app.internal.server;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a request asks for. Its name is the value of the key {@code request}, and the end of its HTTP route. */
enum Kind {
    RUN,
    LEARN,
    REACH,
    VALIDATE,
    INIT,
    NAMES;

    static final List<String> ALL = Arrays.stream(values()).map(Kind::toString).toList();

    static Kind named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
