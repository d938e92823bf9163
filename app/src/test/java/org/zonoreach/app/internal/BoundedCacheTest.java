package org.zonoreach.app.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
    @Test
    void theNewestAreKeptHoweverPopularTheOthersWere() {
        BoundedCache<Integer, Integer> cache = new BoundedCache<>(30);
        for (int key = 0; key < 50; key++) {
            int value = key;
            for (int use = 0; use < 50 - key; use++) {
                cache.get(key, 10, () -> value);
            }
            assertThat(cache.weight()).isLessThanOrEqualTo(30);
            for (int kept = Math.max(0, key - 2); kept <= key; kept++) {
                assertThat(cache.find(kept)).contains(kept);
            }
        }
        cache.get(-1, 1000, () -> -1);
        assertThat(cache.find(-1)).contains(-1);
        assertThat(cache.find(49)).isEmpty();
    }

    @Test
    void aFailureIsRememberedButACancellationIsNot() {
        BoundedCache<String, Integer> cache = new BoundedCache<>(2);
        assertThatThrownBy(() -> cache.get("bad", () -> Integer.parseInt("x")))
                .isInstanceOf(NumberFormatException.class);
        assertThatThrownBy(() -> cache.get("bad", () -> 1)).isInstanceOf(NumberFormatException.class);
        assertThatThrownBy(() -> cache.get("stopped", () -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(cache.get("stopped", () -> 1)).isOne();
    }
}
