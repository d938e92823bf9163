package org.zonoreach.app.internal.study;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * The last few values asked for, each made once however many threads ask. A failure is remembered too.
 *
 * <p>Keys are compared but never hashed: they are trees that may hold a whole log, and share their nodes.
 */
final class Recent<K, V> {
    private record Entry<K, V>(K key, FutureTask<V> value) {}

    private final int capacity;
    private final Deque<Entry<K, V>> newestFirst = new ArrayDeque<>();

    Recent(int capacity) {
        this.capacity = capacity;
    }

    V get(K key, Callable<V> maker) {
        FutureTask<V> value = find(key, maker);
        value.run();
        try {
            return value.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the study was cancelled");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof CancellationException || e.getCause() instanceof Error) {
                // These belong to the moment, not to the key.
                forget(value);
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    private synchronized FutureTask<V> find(K key, Callable<V> maker) {
        Entry<K, V> found = null;
        for (Iterator<Entry<K, V>> entries = newestFirst.iterator(); found == null && entries.hasNext(); ) {
            Entry<K, V> entry = entries.next();
            if (entry.key().equals(key)) {
                found = entry;
                entries.remove();
            }
        }
        if (found == null) {
            found = new Entry<>(key, new FutureTask<>(maker));
        }
        newestFirst.addFirst(found);
        if (newestFirst.size() > capacity) {
            newestFirst.removeLast();
        }
        return found.value();
    }

    private synchronized void forget(FutureTask<V> value) {
        newestFirst.removeIf(entry -> entry.value().equals(value));
    }
}
