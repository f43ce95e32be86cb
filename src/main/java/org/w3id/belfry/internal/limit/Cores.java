package org.w3id.belfry.internal.limit;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Spreads one piece of work over the processor's cores. */
public final class Cores {
    /** Work that is over sooner starts no thread. */
    private static final int ALONE_MILLIS = 5;

    private Cores() {}

    public static int count() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Runs each task on a new thread, as part of this one's work. A pool would let one client hold up another. */
    static Executor newThreads() {
        UnaryOperator<Runnable> counted = Allocation.ofThisThread();
        return task -> {
            Thread thread = new Thread(counted.apply(task), "belfry-core");
            thread.setDaemon(true);
            thread.start();
        };
    }

    /**
     * Does some tasks on so many cores, and begins them in the order of their numbers. The calling thread works too.
     * Once a task has failed no more begin, and its failure is thrown when the others have ended.
     */
    public static void share(int cores, int tasks, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            try {
                for (int number = next.getAndIncrement(); number < tasks; number = next.getAndIncrement()) {
                    task.accept(number);
                }
            } finally {
                next.set(tasks);
            }
        };
        if (tasks <= 1 || cores == 1) {
            work.run();
            return;
        }
        Executor threads = newThreads();
        CompletableFuture<Integer> wanted = new CompletableFuture<>();
        CompletableFuture<Void> others = wanted.thenCompose(
                number -> CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(work, threads))
                        .limit(number)
                        .toArray(CompletableFuture<?>[]::new)));
        Future<?> alarm = Alarms.after(ALONE_MILLIS, () -> wanted.complete(Math.min(tasks, cores) - 1));
        try {
            work.run();
        } finally {
            alarm.cancel(false);
            wanted.complete(0);
            others.handle((result, failure) -> true).join();
        }
        DeepStack.await(others);
    }
}
