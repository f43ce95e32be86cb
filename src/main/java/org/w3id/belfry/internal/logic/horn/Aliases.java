package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Production;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * Finds the predicates whose atoms are just those of a few others under another name, as by a subclass, a subproperty
 * or an inverse. Their lineage needs no atom of its own, and has none of the cycles that the clauses have. Safe to share
 * between threads.
 */
final class Aliases {
    private static final int MOST_SOURCES = 16;

    /**
     * The atoms of a predicate, perhaps with their two arguments exchanged.
     *
     * @param isStated whether only its facts are meant, since all else that it has is from other sources
     */
    record Source(int predicate, boolean isReversed, boolean isStated) {
        Tuple of(Tuple atom) {
            return isReversed ? new Tuple(predicate, atom.term(1), atom.term(0)) : atom.withPredicate(predicate);
        }
    }

    private final Database database;
    private final FactTables facts;
    private final IntSet structural;
    private final AtomicReferenceArray<@Nullable List<Source>> sources;

    Aliases(Database database, FactTables facts, IntSet structural) {
        this.structural = structural;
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
        List<Source> found = new ArrayList<>(List.of(new Source(predicate, false, isAlias(predicate, budget))));
        for (int i = 0; i < found.size() && found.size() <= MOST_SOURCES; i++) {
            Source source = found.get(i);
            for (Production production :
                    source.isStated() ? active(source.predicate(), budget) : List.<Production>of()) {
                Tuple from = production.clause().body().get(0);
                Source lower = new Source(
                        from.predicate(),
                        source.isReversed()
                                != (from.term(0) != production.head().term(0)),
                        isAlias(from.predicate(), budget));
                if (!found.contains(lower)) {
                    found.add(lower);
                }
            }
        }
        return found.size() > MOST_SOURCES || !found.get(0).isStated()
                ? List.of()
                : found.stream()
                        .filter(source -> !source.isStated()
                                || facts.table(source.predicate()).size() > 0)
                        .toList();
    }

    private boolean isAlias(int predicate, Budget budget) {
        return !structural.contains(predicate)
                && active(predicate, budget).stream()
                        .allMatch(way -> way.clause().isRenaming());
    }

    private List<Production> active(int predicate, Budget budget) {
        return database.rules().productions(predicate).stream()
                .filter(way -> !database.isIdle(way.clause(), budget))
                .toList();
    }
}
