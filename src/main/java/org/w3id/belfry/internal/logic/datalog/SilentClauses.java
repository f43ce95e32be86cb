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
final class SilentClauses {
    /** For a clause, what the table of each atom of its body was. */
    private final Map<Clause, List<AtomTable.State>> tried = new ConcurrentHashMap<>();

    /** What is known so far, for a database of later tables. */
    SilentClauses copy() {
        SilentClauses copy = new SilentClauses();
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
        boolean silent =
                before != null && hasOnlyGrown(before, now) ? isSilentOnNewRows(join, before, tables) : join.all();
        if (silent) {
            tried.put(clause, now);
        }
        return !silent;
    }

    private static boolean hasOnlyGrown(List<AtomTable.State> before, List<AtomTable.State> now) {
        return IntStream.range(0, now.size())
                .allMatch(place -> before.get(place).leadsTo(now.get(place)));
    }

    private static boolean isSilentOnNewRows(ClauseJoin join, List<AtomTable.State> before, List<AtomTable> tables) {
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
