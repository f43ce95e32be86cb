package org.w3id.belfry.internal.limit;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.w3id.belfry.BelfryException;

/** A lock for work that several queries share, for which each waits within its own time. */
public final class BudgetedLock {
    private static final int POLL_MILLIS = 20;

    private final ReentrantLock lock;

    public BudgetedLock() {
        this(false);
    }

    /** A fair lock lets no newcomer pass those who wait. */
    public BudgetedLock(boolean fair) {
        lock = new ReentrantLock(fair);
    }

    /** Does the work while no other thread does any. */
    public <T> T holding(Budget budget, Supplier<T> work) {
        try {
            while (!lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                budget.checkTime();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BelfryException(BelfryException.Kind.TIMEOUT, "The work was interrupted.");
        }
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
