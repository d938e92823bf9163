package org.zonoreach.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * A source of {@link Kernel}s, found by {@link ServiceLoader}. Constructing one loads nothing.
 *
 * <p>The engine has {@code scalar}; native-bridge adds {@code auto}, {@code simd}, {@code nd4j} and {@code cuda}.
 */
public interface Backend {

    /** Returns {@code scalar}, then every back end on the class path, usable or not. */
    static List<Backend> all() {
        List<Backend> found = new ArrayList<>();
        found.add(new ScalarBackend());
        for (Backend backend : ServiceLoader.load(Backend.class, Backend.class.getClassLoader())) {
            found.add(backend);
        }
        return List.copyOf(found);
    }

    /** Returns the back end of that name, usable or not. */
    static Optional<Backend> named(String name) {
        for (Backend backend : all()) {
            if (backend.name().equals(name)) {
                return Optional.of(backend);
            }
        }
        return Optional.empty();
    }

    /** Returns the name that {@code --backend} takes. */
    String name();

    /** Says why this back end cannot run here and what would mend that, or is empty. May load its libraries. */
    Optional<String> whyUnavailable();

    /**
     * Returns a kernel that uses no more threads than {@code workers}. It holds nothing that needs closing, and every
     * call after the first is cheap.
     *
     * @throws IllegalStateException with {@link #whyUnavailable} as its message
     */
    Kernel open(Workers workers);
}
