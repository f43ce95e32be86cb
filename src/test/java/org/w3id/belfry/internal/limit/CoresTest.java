package org.w3id.belfry.internal.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoresTest {
    private static final int CORES = 3;
    private static final int TASKS = 200;
    private static final int BYTES = 100_000;

    /** Long enough for the other cores to join in. */
    private static void work() {
        LockSupport.parkNanos(200_000);
    }

    @Test
    void eachTaskIsDoneOnceBeforeTheCallReturns() {
        AtomicIntegerArray done = new AtomicIntegerArray(TASKS);

        Cores.share(CORES, TASKS, task -> {
            work();
            done.incrementAndGet(task);
        });

        assertThat(IntStream.range(0, TASKS).map(done::get)).containsOnly(1);
    }

    @Test
    void aSecondCoreJoinsWhileTheFirstTaskIsStillAtWork() {
        CompletableFuture<Thread> second = new CompletableFuture<>();

        Cores.share(CORES, 2, task -> {
            if (task == 0) {
                assertThat(second.orTimeout(1, TimeUnit.MINUTES).join()).isNotSameAs(Thread.currentThread());
            } else {
                second.complete(Thread.currentThread());
            }
        });

        assertThat(second).isCompleted();
    }

    @Test
    void whatOtherCoresAllocateCountsForTheCaller() {
        Allocation allocation = Allocation.begin();
        List<byte[]> held = new CopyOnWriteArrayList<>();

        Cores.share(CORES, TASKS, task -> {
            work();
            held.add(new byte[BYTES]);
        });

        assertThat(held).hasSize(TASKS);
        assertThat(allocation.bytes()).isBetween((long) TASKS * BYTES, 2L * TASKS * BYTES);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 101, 102, 103})
    void aFailureOnAnyThreadIsThrownAsItIs(int failing) {
        IllegalStateException failure = new IllegalStateException();
        AtomicInteger atWork = new AtomicInteger();

        assertThatThrownBy(() -> Cores.share(CORES, TASKS, task -> {
                    atWork.incrementAndGet();
                    work();
                    atWork.decrementAndGet();
                    if (task == failing) {
                        throw failure;
                    }
                }))
                .isSameAs(failure);
        assertThat(atWork).hasValue(0);
    }
}
