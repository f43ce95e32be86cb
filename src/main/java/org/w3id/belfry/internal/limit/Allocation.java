package org.w3id.belfry.internal.limit;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The memory that a piece of work has asked for, on its own thread and on those that {@link Cores} starts for it. */
public final class Allocation {
    private static final ThreadLocal<Allocation> CURRENT = new ThreadLocal<>();

    private final ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Set<Thread> threads = new HashSet<>();

    /** What threads that have ended asked for, less what the first had before the work began. */
    private long settled;

    private Allocation() {}

    /** Starts to count for what this thread does from now on. */
    public static Allocation begin() {
        Allocation allocation = new Allocation();
        allocation.settled = -allocation.meter.getCurrentThreadAllocatedBytes();
        allocation.enter();
        return allocation;
    }

    /** Makes the tasks of new threads count for the work of this one, if that is counted. */
    static UnaryOperator<Runnable> ofThisThread() {
        Allocation allocation = CURRENT.get();
        return task -> allocation == null ? task : () -> allocation.count(task);
    }

    private void count(Runnable task) {
        enter();
        try {
            task.run();
        } finally {
            leave();
        }
    }

    private synchronized void enter() {
        CURRENT.set(this);
        threads.add(Thread.currentThread());
    }

    private synchronized void leave() {
        threads.remove(Thread.currentThread());
        settled += meter.getCurrentThreadAllocatedBytes();
    }

    public synchronized long bytes() {
        long bytes = settled;
        for (Thread thread : threads) {
            bytes += meter.getThreadAllocatedBytes(thread.getId());
        }
        return bytes;
    }
}
