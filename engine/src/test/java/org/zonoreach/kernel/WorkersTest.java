package org.zonoreach.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class WorkersTest {

    @Test
    void eachTaskRunsOnceWithinTheBoundEvenWhenNested() {
        Workers workers = Workers.of(3);
        AtomicIntegerArray runs = new AtomicIntegerArray(2000);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        workers.forEach(
                100,
                outer -> workers.forEach(20, inner -> {
                    runs.incrementAndGet(20 * outer + inner);
                    threads.add(Thread.currentThread());
                }));
        for (int i = 0; i < runs.length(); i++) {
            assertThat(runs.get(i)).isEqualTo(1);
        }
        assertThat(threads).hasSizeBetween(1, 3);
    }

    @Test
    void aFailureReachesTheCallerAfterEveryTaskHasStopped() {
        AtomicInteger running = new AtomicInteger();
        assertThatThrownBy(() -> Workers.of(4).forEach(10_000, i -> {
                    if (i == 500) {
                        throw new ArithmeticException("task 500");
                    }
                    running.incrementAndGet();
                    Thread.onSpinWait();
                    running.decrementAndGet();
                }))
                .hasMessage("task 500");
        assertThat(running).hasValue(0);
    }
}
