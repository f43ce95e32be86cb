package org.w3id.belfry.internal.server;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.BudgetedLock;
import org.w3id.belfry.internal.store.Stores;

/** The queue of a dataset's writers. A store's own lock has no time limit, so they wait here instead. */
final class Writers {
    private static final int POLL_MILLIS = 20;
    private static final Map<DatasetGraph, BudgetedLock> TURNS =
            Caffeine.newBuilder().weakKeys().<DatasetGraph, BudgetedLock>build().asMap();

    private Writers() {}

    /** Does some work once no other request writes to the dataset, or refuses when the time is up. */
    static void inTurn(DatasetGraph dataset, Budget budget, Runnable work) {
        TURNS.computeIfAbsent(dataset, unused -> new BudgetedLock(true)).holding(budget, () -> {
            awaitCompaction(dataset, budget);
            work.run();
            return true;
        });
    }

    /** Returns once a transaction can begin, or refuses when the time is up. */
    static void awaitCompaction(DatasetGraph dataset, Budget budget) {
        while (Stores.isCompacting(dataset)) {
            budget.checkTime();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
    }
}
