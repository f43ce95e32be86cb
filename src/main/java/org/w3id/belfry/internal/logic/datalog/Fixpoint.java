package org.w3id.belfry.internal.logic.datalog;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Derives the atoms of some predicates from the finished tables of others, joining each new row once. It goes over the
 * certain rows and clauses first, which marks what is certain, and then over all. For one thread.
 */
final class Fixpoint implements ClauseJoin.Source {
    private static final int POLL = 256;

    /** One table that grows, and the places in which its new rows are tried. */
    private static final class Growing {
        final AtomTable table;
        final int arity;
        final PatternIndex<Trigger> triggers = new PatternIndex<>();

        Growing(AtomTable table, int arity) {
            this.table = table;
            this.arity = arity;
        }
    }

    private record Trigger(Deriver deriver, int place) {}

    private final Int2ObjectOpenHashMap<Growing> own = new Int2ObjectOpenHashMap<>();
    private final IntFunction<AtomTable> lower;
    private final List<Deriver> derivers = new ArrayList<>();
    private final long capacity;
    private final Budget budget;

    /** The rows that are still to be joined, each after its predicate. */
    private final IntArrayFIFOQueue agenda = new IntArrayFIFOQueue();

    private boolean certainOnly;
    private long derived;

    /**
     * Prepares to derive.
     *
     * @param initial gives the table to add to, for an atom of a head
     * @param lower gives the table of any other predicate
     * @param capacity how many atoms may be derived
     */
    Fixpoint(
            List<Production> productions,
            Function<Tuple, AtomTable> initial,
            IntFunction<AtomTable> lower,
            long capacity,
            Budget budget) {
        this.lower = lower;
        this.capacity = capacity;
        this.budget = budget;
        for (Production production : productions) {
            Tuple head = production.head();
            own.computeIfAbsent(head.predicate(), unused -> new Growing(initial.apply(head), head.arity()));
        }
        for (Production production : productions) {
            Deriver deriver = new Deriver(production);
            derivers.add(deriver);
            List<Tuple> body = production.clause().body();
            for (int place = 0; place < body.size(); place++) {
                Growing growing = own.get(body.get(place).predicate());
                if (growing != null) {
                    growing.triggers.add(body.get(place), new Trigger(deriver, place));
                }
            }
        }
    }

    @Override
    public AtomTable whole(int predicate) {
        Growing growing = own.get(predicate);
        return growing != null ? growing.table : lower.apply(predicate);
    }

    @Override
    public AtomTable demanded(Tuple pattern) {
        return whole(pattern.predicate());
    }

    /** Derives all that can be, and returns whether that stayed within the capacity. */
    boolean run() {
        certainOnly = true;
        if (!start()) {
            return false;
        }
        certainOnly = false;
        return derivers.stream().allMatch(Deriver::isAllCertain) || start();
    }

    private boolean start() {
        for (Deriver deriver : derivers) {
            if (deriver.applies() && !deriver.join.over(certainOnly).all()) {
                return false;
            }
        }
        return drain();
    }

    /**
     * As {@link #run}, for tables that were finished before some of them gained rows. Nothing is marked as certain.
     *
     * @param known gives the number of rows that a predicate had then
     */
    boolean resume(IntUnaryOperator known) {
        for (Deriver deriver : derivers) {
            List<Tuple> body = deriver.clause.body();
            for (int place = 0; place < body.size(); place++) {
                AtomTable table = whole(body.get(place).predicate());
                int end = table.size();
                for (int row = known.applyAsInt(body.get(place).predicate()); row < end; row++) {
                    if (!deriver.join.from(place, table, row)) {
                        return false;
                    }
                }
            }
        }
        return drain();
    }

    private boolean drain() {
        for (int done = 0; !agenda.isEmpty(); done++) {
            if (done % POLL == 0) {
                budget.checkTime();
            }
            Growing growing = own.get(agenda.dequeueInt());
            int row = agenda.dequeueInt();
            for (Trigger trigger : growing.triggers.candidates(growing.arity, place -> growing.table.get(row, place))) {
                Deriver deriver = trigger.deriver();
                if (deriver.applies() && !deriver.join.over(certainOnly).from(trigger.place(), growing.table, row)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The source of the clause that has derived the most. */
    Origin largest() {
        return Collections.max(derivers, Comparator.comparingLong(deriver -> deriver.share))
                .clause
                .origin();
    }

    /** Adds the heads of one production's instances to their table. */
    private final class Deriver {
        final Clause clause;
        final ClauseJoin join;
        long share;

        private final Tuple head;
        private final Growing target;
        private final int[] values;

        Deriver(Production production) {
            clause = production.clause();
            head = production.head();
            target = own.get(head.predicate());
            values = new int[head.arity()];
            join = new ClauseJoin(clause, Fixpoint.this, this::derive, budget);
        }

        boolean applies() {
            return !certainOnly || clause.isCertain();
        }

        boolean isAllCertain() {
            return clause.isCertain()
                    && clause.body().stream()
                            .allMatch(atom -> whole(atom.predicate()).isAllCertain());
        }

        private boolean derive(int[] binding) {
            head.fill(values, binding);
            AtomTable table = target.table;
            int size = table.size();
            int row = table.add(values);
            if (row == size || (certainOnly && !table.isCertain(row))) {
                if (certainOnly) {
                    table.markCertain(row);
                }
                if (!target.triggers.all().isEmpty()) {
                    agenda.enqueue(head.predicate());
                    agenda.enqueue(row);
                }
                share++;
                derived++;
            }
            return derived <= capacity;
        }
    }
}
