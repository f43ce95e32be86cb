package org.w3id.belfry.internal.limit;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/** Counts of the work that this process has done. They only ever rise, and no answer depends on them. */
@SuppressWarnings("ImmutableEnumChecker") // Counters of the whole process, safe to share between threads.
public enum WorkCounter {
    /** A knowledge base read from its triples. */
    READ,
    /** An attempt to carry a knowledge base over a small update. */
    REVISE,
    /** Axioms or rules prepared for an engine. */
    INDEX,

    /** A consequence put to an engine. */
    EL,
    HORN,
    DL,
    PROB_EL,
    RULES,

    REASONER_LOOKUP,
    REASONER_MISS,
    RESULT_LOOKUP,
    RESULT_MISS;

    private final LongAdder count = new LongAdder();
    private final LongAdder nanos = new LongAdder();

    public void add(int times) {
        count.add(times);
    }

    /** Counts some work and its time, finished or not. */
    public <T> T timing(Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            nanos.add(System.nanoTime() - start);
            count.increment();
        }
    }

    public long count() {
        return count.sum();
    }

    public long nanos() {
        return nanos.sum();
    }
}
