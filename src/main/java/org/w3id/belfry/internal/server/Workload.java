package org.w3id.belfry.internal.server;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.web.HttpSC;
import org.w3id.belfry.internal.limit.Alarms;
import org.w3id.belfry.internal.limit.Allocation;
import org.w3id.belfry.internal.limit.HeapWatch;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.sparql.Policy;
import org.w3id.belfry.internal.sparql.Requests;
import org.w3id.belfry.internal.store.Stores;

/**
 * The requests at work on the datasets. It bounds their number, and stops them when their time is up, when their client
 * has left, and when memory or the server's life ends.
 */
final class Workload implements AutoCloseable {
    /** A request that has allocated less than this part of the heap is not what has filled it. */
    private static final int SUSPECT_SHARE = 16;

    /** An alarm that comes this soon after a refusal for memory was raised by the request that has just let go. */
    private static final long ECHO_NANOS = 500_000_000;

    private static final long WATCH_MILLIS = 100;

    private static final class Job {
        final Allocation allocation = Allocation.begin();
        final AtomicBoolean cancelled;
        volatile boolean outOfMemory;
        volatile boolean late;
        volatile boolean abandoned;

        Job(Context context) {
            cancelled = Context.getOrSetCancelSignal(context);
        }
    }

    private final Policy policy;
    private final Set<Job> jobs = new HashSet<>();
    private final Set<Job> background = new HashSet<>();
    private final Duration timeLimit;
    private final HeapWatch heap;
    private boolean backgroundStopped;
    private volatile boolean closed;
    private volatile long lastRelief = System.nanoTime() - ECHO_NANOS;

    Workload(Policy policy, Duration timeLimit) {
        this.policy = policy;
        this.timeLimit = timeLimit;
        heap = new HeapWatch(this::stopGreediest);
    }

    /** Does the work of a request under the server's policy. Whatever ends it early becomes an HTTP refusal. */
    void run(HttpAction action, Runnable work) {
        Duration time = Actions.timeLimit(action, timeLimit);
        ClientConnection client = new ClientConnection(action.getRequest());
        Job job = admit(policy.into(action.getContext()));
        Future<?> watch = watch(job, time, client);
        try {
            work.run();
        } catch (OutOfMemoryError e) {
            refuseForMemory(action);
        } catch (ActionErrorException e) {
            if (e.getCause() instanceof OutOfMemoryError || job.outOfMemory) {
                refuseForMemory(action);
            } else if (closed && e.getRC() == HttpSC.SERVICE_UNAVAILABLE_503) {
                ServletOps.error(e.getRC(), "The server is shutting down. The request has changed nothing.");
            } else if (job.late && e.getRC() == HttpSC.SERVICE_UNAVAILABLE_503) {
                ServletOps.error(e.getRC(), Requests.timedOut(time).getMessage());
            } else if (job.abandoned && e.getRC() == HttpSC.SERVICE_UNAVAILABLE_503) {
                ServletOps.error(e.getRC(), "The request was stopped, since its client has closed the connection.");
            }
            throw e;
        } finally {
            watch.cancel(false);
            release(job);
        }
    }

    /** Does work that no request has asked for, in this thread. It takes no request's place, but is stopped as one is. */
    void runInBackground(Context context, Runnable work) {
        Job job = new Job(policy.into(context));
        synchronized (this) {
            background.add(job);
            job.cancelled.set(closed || backgroundStopped);
        }
        try {
            work.run();
        } finally {
            release(job);
        }
    }

    /** Stops the work that no request has asked for, and any that follows. */
    synchronized void stopBackground() {
        backgroundStopped = true;
        background.forEach(job -> job.cancelled.set(true));
    }

    private Future<?> watch(Job job, Duration time, ClientConnection client) {
        long start = System.nanoTime();
        boolean limited = !time.equals(Requests.UNLIMITED);
        Runnable look = () -> {
            job.late = limited && System.nanoTime() - start >= time.toNanos();
            job.abandoned = client.hasLeft();
            if (job.late || job.abandoned) {
                job.cancelled.set(true);
            }
        };
        long first = limited ? Math.min(WATCH_MILLIS, time.toMillis()) : WATCH_MILLIS;
        return Alarms.repeating(first, WATCH_MILLIS, look);
    }

    /** The caches may be what fills the heap, and an error in mid-step may have left one unsound. */
    private void refuseForMemory(HttpAction action) {
        lastRelief = System.nanoTime();
        Stores.forget(action.getDataset());
        ServletOps.error(
                HttpSC.UNPROCESSABLE_ENTITY_422, "The request needs more memory than the Java heap has (limit -Xmx).");
    }

    private synchronized Job admit(Context context) {
        long most = policy.limits().limit(Limit.CONCURRENT_REQUESTS);
        if (jobs.size() >= most) {
            ServletOps.error(
                    HttpSC.SERVICE_UNAVAILABLE_503,
                    "The server is busy with " + most + " other requests (limit " + Limit.CONCURRENT_REQUESTS.setting()
                            + "). Try again later.");
        }
        Job job = new Job(context);
        jobs.add(job);
        return job;
    }

    private synchronized void release(Job job) {
        jobs.remove(job);
        background.remove(job);
    }

    synchronized int size() {
        return jobs.size();
    }

    /** Java cannot tell who holds how much, so this goes by who has asked for most. */
    private synchronized void stopGreediest() {
        if (System.nanoTime() - lastRelief < ECHO_NANOS) {
            return;
        }
        Job greediest = null;
        long most = Runtime.getRuntime().maxMemory() / SUSPECT_SHARE;
        for (Job job : all()) {
            long allocated = job.allocation.bytes();
            if (allocated > most) {
                greediest = job;
                most = allocated;
            }
        }
        if (greediest != null) {
            greediest.outOfMemory = true;
            greediest.cancelled.set(true);
        }
    }

    /** Stops the requests that are still at work. */
    @Override
    public synchronized void close() {
        closed = true;
        heap.close();
        all().forEach(job -> job.cancelled.set(true));
    }

    private List<Job> all() {
        return Stream.concat(jobs.stream(), background.stream()).toList();
    }
}
