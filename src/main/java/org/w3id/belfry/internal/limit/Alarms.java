package org.w3id.belfry.internal.limit;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The one clock thread of the process. Its tasks must be brief, and one that is cancelled is forgotten at once. */
public final class Alarms {
    private static final ScheduledThreadPoolExecutor CLOCK = new ScheduledThreadPoolExecutor(1, task -> {
        Thread thread = new Thread(task, "belfry-clock");
        thread.setDaemon(true);
        return thread;
    });

    static {
        CLOCK.setRemoveOnCancelPolicy(true);
    }

    private Alarms() {}

    /** Runs the task once, after so many milliseconds. */
    public static Future<?> after(long millis, Runnable task) {
        return CLOCK.schedule(task, millis, TimeUnit.MILLISECONDS);
    }

    /** Runs the task after the first number of milliseconds, and again after each pause, until it is cancelled. */
    public static Future<?> repeating(long first, long pause, Runnable task) {
        return CLOCK.scheduleWithFixedDelay(task, first, pause, TimeUnit.MILLISECONDS);
    }
}
