package org.w3id.belfry.internal.logic.datalog;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Tells whether a clause has an instance, and remembers the tables over which it had none. Over later states of those,
 * only the new rows are tried. Safe to share between threads.
 */
final class InstanceCheck {
    /** For a clause, what the table of each atom of its body was. */
    private final Map<Clause, List<AtomTable.State>> tried = new ConcurrentHashMap<>();

    /** What is known so far, for a database of later tables. */
    InstanceCheck copy() {
        InstanceCheck copy = new InstanceCheck();
        copy.tried.putAll(tried);
        return copy;
    }

    boolean fires(Clause clause, ClauseJoin.Source source, Budget budget) {
        ClauseJoin join = new ClauseJoin(clause, source, binding -> false, budget);
        List<AtomTable> tables = clause.body().stream()
                .flatMap(atom -> Stream.ofNullable(source.whole(atom.predicate())))
                .toList();
        if (tables.size() < clause.body().size()) {
            return !join.all();
        }
        List<AtomTable.State> now = tables.stream().map(AtomTable::state).toList();
        List<AtomTable.State> before = tried.get(clause);
        boolean hasNone =
                (before != null && hasOnlyGrown(before, now)) ? hasNoNewInstance(join, before, tables) : join.all();
        if (hasNone) {
            tried.put(clause, now);
        }
        return !hasNone;
    }

    private static boolean hasOnlyGrown(List<AtomTable.State> before, List<AtomTable.State> now) {
        return IntStream.range(0, now.size())
                .allMatch(place -> before.get(place).leadsTo(now.get(place)));
    }

    private static boolean hasNoNewInstance(ClauseJoin join, List<AtomTable.State> before, List<AtomTable> tables) {
        for (int place = 0; place < tables.size(); place++) {
            AtomTable table = tables.get(place);
            for (int row = before.get(place).size(); row < table.size(); row++) {
                if (!join.from(place, table, row)) {
                    return false;
                }
            }
        }
        return true;
    }
}
