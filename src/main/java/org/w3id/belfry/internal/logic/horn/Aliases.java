package org.w3id.belfry.internal.logic.horn;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Production;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * Finds the predicates whose atoms are just a few facts under another name, as by a subproperty or an inverse. Their
 * lineage is the labels of those facts, with none of the cycles that the clauses have. Safe to share between threads.
 */
final class Aliases {
    private static final int MOST_SOURCES = 16;

    /** The facts of a predicate, perhaps with their two arguments exchanged. */
    record Source(int predicate, boolean isReversed) {
        Tuple of(Tuple atom) {
            return isReversed ? new Tuple(predicate, atom.term(1), atom.term(0)) : atom.withPredicate(predicate);
        }
    }

    private final Database database;
    private final FactTables facts;
    private final AtomicReferenceArray<@Nullable List<Source>> sources;

    Aliases(Database database, FactTables facts) {
        this.database = database;
        this.facts = facts;
        sources = new AtomicReferenceArray<>(database.rules().size());
    }

    /** Where all atoms of a derivable predicate come from in every world; none, if it is not so simple. */
    List<Source> sources(int predicate, Budget budget) {
        List<Source> found = sources.get(predicate);
        if (found == null) {
            found = find(predicate, budget);
            sources.set(predicate, found);
        }
        return found;
    }

    private List<Source> find(int predicate, Budget budget) {
        List<Source> found = new ArrayList<>(List.of(new Source(predicate, false)));
        for (int i = 0; i < found.size(); i++) {
            Source source = found.get(i);
            for (Production production : database.rules().productions(source.predicate())) {
                Clause clause = production.clause();
                if (database.isIdle(clause, budget)) {
                    continue;
                } else if (!clause.isRenaming() || found.size() > MOST_SOURCES) {
                    return List.of();
                }
                Tuple from = clause.body().get(0);
                Source lower = new Source(
                        from.predicate(),
                        source.isReversed() != (from.term(0) != production.head().term(0)));
                if (!found.contains(lower)) {
                    found.add(lower);
                }
            }
        }
        return found.stream()
                .filter(source -> facts.table(source.predicate()).size() > 0)
                .toList();
    }
}
