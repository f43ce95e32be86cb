package org.w3id.belfry.internal.limit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * Maps a long sequence on several threads, a chunk each, and keeps its order. The first chunk is mapped on the calling
 * thread, an item at a time, so a short or abandoned sequence starts no thread. The chunks go round the workers in turn,
 * so what a worker has seen does not depend on timing.
 */
public final class ParallelMap<T, R> implements Iterator<List<R>> {
    private static final int CHUNK = 4096;

    private final Iterator<T> items;
    private final ToIntFunction<T> size;
    private final int width;
    private final Supplier<Function<T, R>> newWorker;
    private final List<Function<T, R>> workers = new ArrayList<>();
    private final Deque<CompletableFuture<List<R>>> running = new ArrayDeque<>();
    private long taken;
    private int turn;

    /**
     * Prepares to map the items, which only the calling thread reads.
     *
     * @param width how many chunks may be at work at once
     * @param newWorker makes a function, which one thread at a time uses
     */
    public ParallelMap(Iterator<T> items, ToIntFunction<T> size, int width, Supplier<Function<T, R>> newWorker) {
        this.items = items;
        this.size = size;
        this.width = width;
        this.newWorker = newWorker;
        workers.add(newWorker.get());
    }

    @Override
    public boolean hasNext() {
        return !running.isEmpty() || items.hasNext();
    }

    @Override
    public List<R> next() {
        if (width == 1 || taken < CHUNK) {
            return List.of(workers.get(0).apply(take()));
        }
        while (running.size() < width && items.hasNext()) {
            start();
        }
        return DeepStack.await(running.remove());
    }

    private T take() {
        T item = items.next();
        taken += size.applyAsInt(item);
        return item;
    }

    private void start() {
        List<T> chunk = new ArrayList<>();
        for (long end = taken + CHUNK; taken < end && items.hasNext(); ) {
            chunk.add(take());
        }
        if (turn == workers.size()) {
            workers.add(newWorker.get());
        }
        Function<T, R> worker = workers.get(turn);
        turn = (turn + 1) % width;
        running.add(
                CompletableFuture.supplyAsync(() -> chunk.stream().map(worker).toList(), Cores.newThreads()));
    }
}
