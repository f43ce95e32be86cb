package org.w3id.belfry.internal.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelMapTest {
    private static List<Integer> numbers(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    private static <R> List<R> mapped(int count, Supplier<Function<Integer, R>> workers) {
        List<R> all = new ArrayList<>();
        new ParallelMap<>(numbers(count).iterator(), item -> 1024, 3, workers).forEachRemaining(all::addAll);
        return all;
    }

    @Test
    void keepsTheOrder() {
        assertThat(mapped(203, () -> item -> item)).isEqualTo(numbers(203));
    }

    @Test
    void givesTheChunksToTheWorkersInTurn() {
        AtomicInteger made = new AtomicInteger();
        List<Integer> workers = mapped(18, () -> {
            int worker = made.getAndIncrement();
            return item -> worker;
        });
        assertThat(workers).containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 0, 0);
    }

    @Test
    void mapsAShortSequenceOnTheCallingThread() {
        assertThat(mapped(4, () -> item -> Thread.currentThread())).containsOnly(Thread.currentThread());
    }

    @Test
    void throwsWhatAWorkerThrew() {
        assertThatThrownBy(() -> mapped(30, () -> item -> 1 / (item - 20))).isInstanceOf(ArithmeticException.class);
    }
}
