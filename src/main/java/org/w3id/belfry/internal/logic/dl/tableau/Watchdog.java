package org.w3id.belfry.internal.logic.dl.tableau;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.semanticweb.HermiT.tableau.InterruptFlag;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.w3id.belfry.internal.limit.Budget;

/** Interrupts HermiT when its budget runs out. HermiT polls a flag, but cannot be given anything else to poll. */
final class Watchdog {
    private static final long PERIOD_MILLIS = 20;
    private static final Map<InterruptFlag, Budget> WATCHED = new ConcurrentHashMap<>();
    private static final AtomicBoolean SCHEDULED = new AtomicBoolean();
    private static final Executor LATER =
            CompletableFuture.delayedExecutor(PERIOD_MILLIS, TimeUnit.MILLISECONDS, Runnable::run);

    private Watchdog() {}

    static <T> T watch(InterruptFlag flag, Budget budget, Supplier<T> work) {
        budget.checkTime();
        WATCHED.put(flag, budget);
        schedule();
        try {
            return work.get();
        } catch (ReasonerInterruptedException interrupted) {
            budget.checkTime();
            // The interrupt was meant for the flag's previous piece of work.
            return watch(flag, budget, work);
        } finally {
            WATCHED.remove(flag);
        }
    }

    private static void schedule() {
        if (!SCHEDULED.get() && SCHEDULED.compareAndSet(false, true)) {
            LATER.execute(Watchdog::patrol);
        }
    }

    private static void patrol() {
        SCHEDULED.set(false);
        if (!WATCHED.isEmpty()) {
            schedule();
        }
        WATCHED.forEach((flag, budget) -> {
            if (budget.isExpired()) {
                flag.interrupt();
            }
        });
    }
}
