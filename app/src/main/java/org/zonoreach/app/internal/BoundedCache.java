package org.zonoreach.app.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The values that were used last, up to a total weight. Each is made once however many threads ask, and a failure is
 * remembered too.
 *
 * <p>Left to itself, Caffeine may turn a new value away in favour of one that was popular. Here the new one is what the
 * caller is about to use, so room is made for it first.
 */
public final class BoundedCache<K, V> {
    private record Entry<V>(FutureTask<V> value, int weight, AtomicLong lastUse) {}

    private final int capacity;
    private final AtomicLong uses = new AtomicLong();
    private final Cache<K, Entry<V>> entries;

    public BoundedCache(int capacity) {
        this.capacity = capacity;
        entries = Caffeine.newBuilder()
                .maximumWeight(capacity)
                .<K, Entry<V>>weigher((key, entry) -> entry.weight())
                .executor(Runnable::run)
                .build();
    }

    /** For values that all weigh 1. */
    public V get(K key, Callable<V> maker) {
        return get(key, 1, maker);
    }

    /** A value that outweighs the capacity is kept alone. */
    public V get(K key, long weight, Callable<V> maker) {
        return valueOf(key, admitted(key, (int) Math.min(weight, capacity), maker));
    }

    public Optional<V> find(K key) {
        return Optional.ofNullable(entries.getIfPresent(key)).map(entry -> valueOf(key, entry));
    }

    public long weight() {
        return entries.policy().eviction().orElseThrow().weightedSize().orElseThrow();
    }

    private synchronized Entry<V> admitted(K key, int weight, Callable<V> maker) {
        Entry<V> entry = entries.getIfPresent(key);
        if (entry == null) {
            entries.cleanUp();
            while (weight() + weight > capacity) {
                entries.asMap().entrySet().stream()
                        .min(Comparator.comparingLong(
                                kept -> kept.getValue().lastUse().get()))
                        .ifPresent(oldest -> entries.invalidate(oldest.getKey()));
                entries.cleanUp();
            }
            entry = new Entry<>(new FutureTask<>(maker), weight, new AtomicLong(uses.incrementAndGet()));
            entries.put(key, entry);
        }
        return entry;
    }

    private V valueOf(K key, Entry<V> entry) {
        entry.lastUse().set(uses.incrementAndGet());
        entry.value().run();
        try {
            return Futures.await(entry.value());
        } catch (CancellationException | Error e) {
            // These belong to the moment, not to the key.
            if (entry.value().isDone()) {
                entries.asMap().remove(key, entry);
            }
            throw e;
        }
    }
}
