package org.w3id.belfry.internal.limit;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs a recursion whose depth is known beforehand, and may be more than a thread's usual stack holds. */
public final class DeepStack {
    private static final int SAFE_DEPTH = 200;
    private static final long BYTES_A_LEVEL = 2048;
    private static final long SPARE_BYTES = 1 << 20;

    private DeepStack() {}

    /** Runs the work on this thread if it is shallow, and else waits for it on a thread with a stack to match. */
    public static <T> T call(int depth, Supplier<T> work) {
        if (depth <= SAFE_DEPTH) {
            return work.get();
        }
        long bytes = SPARE_BYTES + depth * BYTES_A_LEVEL;
        return await(CompletableFuture.supplyAsync(work, task -> new Thread(null, task, "belfry-deep", bytes).start()));
    }

    /** The result of another thread's work, or what it threw. */
    static <T> T await(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
