package org.w3id.belfry.internal.logic.datalog;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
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

    /** What is done with the head of each instance. */
    private enum Pass {
        /** It is marked as certain. Only certain rows and clauses are used. */
        MARK,
        /** It is added. */
        ADD,
        /** It loses its mark. Only certain clauses are used. */
        UNMARK
    }

    private record Trigger(Deriver deriver, int place) {}

    private final Int2ObjectOpenHashMap<Growing> own = new Int2ObjectOpenHashMap<>();
    private final IntFunction<AtomTable> lower;
    private final List<Deriver> derivers = new ArrayList<>();
    private final long capacity;
    private final Budget budget;

    /** The rows that are still to be joined, each after its predicate. */
    private final IntArrayFIFOQueue agenda = new IntArrayFIFOQueue();

    /** The atoms that have lost their marks, and may get them back. */
    private final List<Tuple> unmarked = new ArrayList<>();

    private Pass pass = Pass.MARK;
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
        if (!start(Pass.MARK)) {
            return false;
        }
        return derivers.stream().allMatch(Deriver::isAllCertain) || start(Pass.ADD);
    }

    private boolean start(Pass next) {
        pass = next;
        for (Deriver deriver : derivers) {
            if (deriver.applies() && !deriver.join().all()) {
                return false;
            }
        }
        return drain();
    }

    /**
     * As {@link #run}, for tables that were finished before the lower ones gained rows, or gained or lost marks. Any
     * mark that may rest on a lost one is taken back, and then given again if it still follows.
     *
     * @param before gives what a lower table was then
     */
    boolean resume(IntFunction<AtomTable.State> before) {
        if (!follow(Pass.UNMARK, before, AtomTable.State::marksBeyond)
                || !follow(Pass.ADD, before, AtomTable.State::rowsAddedIn)) {
            return false;
        }
        markAgain();
        return follow(Pass.MARK, before, (then, now) -> now.marksBeyond(then));
    }

    /** Joins those rows of the lower tables that have changed in one way. */
    private boolean follow(
            Pass next,
            IntFunction<AtomTable.State> before,
            BiFunction<AtomTable.State, AtomTable.State, BitSet> changed) {
        pass = next;
        for (Deriver deriver : derivers) {
            List<Tuple> body = deriver.clause.body();
            for (int place = 0; deriver.applies() && place < body.size(); place++) {
                int predicate = body.get(place).predicate();
                AtomTable table = whole(predicate);
                BitSet rows = own.containsKey(predicate)
                        ? new BitSet()
                        : changed.apply(before.apply(predicate), table.state());
                for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
                    if (!deriver.join().from(place, table, row)) {
                        return false;
                    }
                }
            }
        }
        return drain();
    }

    /** Marks each unmarked atom that follows in one step, and leaves the further steps on the agenda. */
    private void markAgain() {
        pass = Pass.MARK;
        Int2ObjectOpenHashMap<PatternIndex<Deriver>> byHead = new Int2ObjectOpenHashMap<>();
        for (Deriver deriver : unmarked.isEmpty() ? List.<Deriver>of() : derivers) {
            byHead.computeIfAbsent(deriver.head.predicate(), unused -> new PatternIndex<>())
                    .add(deriver.head, deriver);
        }
        for (Tuple atom : unmarked) {
            budget.checkTime();
            byHead.get(atom.predicate()).candidates(atom.arity(), atom::term).stream()
                    .filter(deriver -> deriver.applies() && deriver.surelyDerives(atom))
                    .findFirst()
                    .ifPresent(deriver -> deriver.take(atom.values()));
        }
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
                if (deriver.applies() && !deriver.join().from(trigger.place(), growing.table, row)) {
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
        final Tuple head;
        long share;

        private final ClauseJoin join;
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
            return pass == Pass.ADD || clause.isCertain();
        }

        ClauseJoin join() {
            return join.over(pass == Pass.MARK);
        }

        /** Whether the atom is the head of an instance whose body is marked. */
        boolean surelyDerives(Tuple atom) {
            return !new ClauseJoin(clause, Fixpoint.this, binding -> false, budget)
                    .over(true)
                    .into(head, atom);
        }

        boolean isAllCertain() {
            return clause.isCertain()
                    && clause.body().stream()
                            .allMatch(atom -> whole(atom.predicate()).isAllCertain());
        }

        private boolean derive(int[] binding) {
            head.fill(values, binding);
            if (pass == Pass.UNMARK) {
                unmark(target.table.find(values));
            } else {
                take(values);
            }
            return derived <= capacity;
        }

        void take(int[] terms) {
            AtomTable table = target.table;
            int size = table.size();
            int row = table.add(terms);
            if (row == size || (pass == Pass.MARK && !table.isCertain(row))) {
                if (pass == Pass.MARK) {
                    table.markCertain(row);
                }
                schedule(row);
                share++;
                derived++;
            }
        }

        private void unmark(int row) {
            if (row != AtomTable.ABSENT && target.table.isCertain(row)) {
                target.table.retractCertain(row);
                unmarked.add(target.table.tuple(head.predicate(), row));
                schedule(row);
            }
        }

        private void schedule(int row) {
            if (!target.triggers.all().isEmpty()) {
                agenda.enqueue(head.predicate());
                agenda.enqueue(row);
            }
        }
    }
}
