package org.w3id.belfry.internal.logic.datalog;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Finds the instances of one clause. At each step it takes the atom with the fewest rows to try, so a hub in the data
 * is passed from its narrow side. For one thread.
 */
final class ClauseJoin {
    private static final int POLL = 1024;

    /** What it is reckoned to cost to have atoms derived on demand, from one argument or from none. */
    private static final long FROM_ONE = 1 << 16;

    private static final long FROM_NONE = Long.MAX_VALUE / 2;

    /** Where a join finds its atoms. */
    interface Source {
        /** All atoms of the predicate, or null if they are derived on demand. */
        @Nullable
        AtomTable whole(int predicate);

        /** A table that has all atoms that match the pattern. */
        AtomTable demanded(Tuple pattern);
    }

    private final Clause clause;
    private final List<Tuple> body;
    private final Source source;
    private final @Nullable AtomTable[] tables;
    private final Predicate<int[]> sink;
    private final Budget budget;
    private final int[] binding;

    /** The places of the body, those that are matched first. */
    private final int[] order;

    /** The variables that have values, in the order in which they got them. */
    private final int[] trail;

    private final int[] values;
    private int bound;
    private int steps;
    private boolean certainOnly;

    /** Takes a sink that is shown the values of the variables for each instance, and returns whether to go on. */
    ClauseJoin(Clause clause, Source source, Predicate<int[]> sink, Budget budget) {
        this.clause = clause;
        this.body = clause.body();
        this.source = source;
        this.sink = sink;
        this.budget = budget;
        tables = new AtomTable[body.size()];
        order = new int[body.size()];
        int widest = 0;
        for (int place = 0; place < order.length; place++) {
            order[place] = place;
            tables[place] = source.whole(body.get(place).predicate());
            widest = Math.max(widest, body.get(place).arity());
        }
        values = new int[widest];
        trail = new int[clause.variables()];
        binding = new int[clause.variables()];
        Arrays.fill(binding, Tuple.ANY);
    }

    /** From now on, uses only the rows that are marked as certain, or all rows. */
    ClauseJoin over(boolean certainRowsOnly) {
        certainOnly = certainRowsOnly;
        return this;
    }

    /** Finds all instances, and returns whether the sink let it finish. */
    boolean all() {
        return extend(0, 0);
    }

    /** As {@link #all}, for the instances that have this row in this place of the body. */
    boolean from(int place, AtomTable table, int row) {
        int at = 0;
        while (order[at] != place) {
            at++;
        }
        swap(0, at);
        return attempt(0, 0, table, row);
    }

    /** As {@link #all}, for the instances in which an atom of the head is this ground one. */
    boolean into(Tuple head, Tuple atom) {
        boolean matches = true;
        for (int i = 0; matches && i < head.arity(); i++) {
            matches = unify(head.term(i), atom.term(i));
        }
        boolean finished = !matches || extend(0, 0);
        undo(0);
        return finished;
    }

    private boolean extend(int matched, int computed) {
        List<Computation> computations = clause.computations();
        if (computed < computations.size()
                && areBound(computations.get(computed).inputs())) {
            return compute(matched, computed);
        }
        int done = lookUp(matched);
        if (done == order.length) {
            return !clause.admits(binding) || sink.test(binding);
        }
        return done < 0 || branch(done, computed);
    }

    private boolean compute(int matched, int computed) {
        Computation computation = clause.computations().get(computed);
        IntList results = computation.operation().apply(binding, budget);
        int mark = bound;
        boolean finished = true;
        for (int i = 0; finished && i < results.size(); i++) {
            finished = !unify(computation.output(), results.getInt(i)) || extend(matched, computed + 1);
            undo(mark);
        }
        return finished;
    }

    private boolean areBound(IntList variables) {
        for (int i = 0; i < variables.size(); i++) {
            if (binding[~variables.getInt(i)] == Tuple.ANY) {
                return false;
            }
        }
        return true;
    }

    /** Matches the atoms that are ground by now, and returns how many are matched in all, or -1 if one is absent. */
    private int lookUp(int matched) {
        int done = matched;
        for (int at = matched; at < order.length; at++) {
            if (body.get(order[at]).fill(values, binding) == 0) {
                AtomTable table = table(order[at]);
                int row = table.find(values);
                if (row == AtomTable.ABSENT || (certainOnly && !table.isCertain(row))) {
                    return -1;
                }
                swap(done++, at);
            }
        }
        return done;
    }

    private boolean branch(int matched, int computed) {
        long fewest = Long.MAX_VALUE;
        int best = matched;
        for (int at = matched; matched + 1 < order.length && at < order.length && fewest > 0; at++) {
            long cost = cost(order[at]);
            if (cost < fewest) {
                fewest = cost;
                best = at;
            }
        }
        swap(matched, best);
        Tuple atom = body.get(order[matched]);
        AtomTable table = table(order[matched]);
        if (table.size() == 0) {
            return true;
        }
        atom.fill(values, binding);
        int column = knownColumn(atom.arity());
        return column == Tuple.ANY
                ? scan(matched, computed, table)
                : follow(matched, computed, table, table.index(column), values[column]);
    }

    private long cost(int place) {
        Tuple atom = body.get(place);
        atom.fill(values, binding);
        int column = knownColumn(atom.arity());
        AtomTable table = tables[place];
        if (table == null) {
            return column == Tuple.ANY ? FROM_NONE : FROM_ONE;
        }
        return column == Tuple.ANY ? table.size() : table.count(column, values[column]);
    }

    private int knownColumn(int arity) {
        for (int column = 0; column < arity; column++) {
            if (values[column] != Tuple.ANY) {
                return column;
            }
        }
        return Tuple.ANY;
    }

    private AtomTable table(int place) {
        AtomTable table = tables[place];
        return table != null ? table : source.demanded(body.get(place).under(binding));
    }

    private boolean scan(int matched, int computed, AtomTable table) {
        int end = table.size();
        int row = certainOnly ? table.nextCertain(0) : 0;
        while (row != AtomTable.ABSENT && row < end) {
            if (!attempt(matched, computed, table, row)) {
                return false;
            }
            row = certainOnly ? table.nextCertain(row + 1) : row + 1;
        }
        return true;
    }

    private boolean follow(int matched, int computed, AtomTable table, AtomTable.Index index, int value) {
        for (int row = index.last(value); row != AtomTable.ABSENT; row = index.previous(row)) {
            if ((!certainOnly || table.isCertain(row)) && !attempt(matched, computed, table, row)) {
                return false;
            }
        }
        return true;
    }

    private boolean attempt(int matched, int computed, AtomTable table, int row) {
        if (++steps % POLL == 0) {
            budget.checkTime();
        }
        Tuple atom = body.get(order[matched]);
        int mark = bound;
        boolean matches = true;
        for (int i = 0; matches && i < atom.arity(); i++) {
            matches = unify(atom.term(i), table.get(row, i));
        }
        boolean finished = !matches || extend(matched + 1, computed);
        undo(mark);
        return finished;
    }

    private boolean unify(int term, int constant) {
        if (term < 0 && binding[~term] == Tuple.ANY) {
            binding[~term] = constant;
            trail[bound++] = ~term;
        }
        return constant == (term < 0 ? binding[~term] : term);
    }

    private void undo(int mark) {
        while (bound > mark) {
            binding[trail[--bound]] = Tuple.ANY;
        }
    }

    private void swap(int first, int second) {
        int place = order[first];
        order[first] = order[second];
        order[second] = place;
    }
}
