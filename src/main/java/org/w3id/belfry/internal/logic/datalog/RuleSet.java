package org.w3id.belfry.internal.logic.datalog;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/** Clauses, compiled once and apart from the data: filed by their heads, and put in strata. Immutable. */
public final class RuleSet {
    private final List<Clause> clauses;
    private final Int2ObjectOpenHashMap<PatternIndex<Production>> byHead = new Int2ObjectOpenHashMap<>();
    private final BitSet derivable = new BitSet();
    private final int size;
    private final Strata strata;

    /**
     * Keeps those of the clauses that can have an instance.
     *
     * @param stated the predicates that may have atoms that no clause derives
     */
    public RuleSet(List<Clause> all, IntSet stated, Budget budget) {
        propagate(all, stated, budget);
        clauses = all.stream().filter(this::mayApply).toList();
        size = derivable.length();
        for (Clause clause : clauses) {
            // A join goes one level deeper for each variable.
            if (clause.variables() > budget.limit(Limit.NESTING)) {
                budget.check(
                        Limit.NESTING,
                        clause.variables(),
                        clause.origin().name().get());
            }
            for (int place = 0; place < clause.head().size(); place++) {
                Tuple head = clause.head().get(place);
                byHead.computeIfAbsent(head.predicate(), unused -> new PatternIndex<>())
                        .add(head, new Production(clause, place));
            }
        }
        strata = new Strata(size, this::dependencies);
    }

    private void propagate(List<Clause> all, IntSet stated, Budget budget) {
        Int2ObjectOpenHashMap<List<Clause>> waiting = new Int2ObjectOpenHashMap<>();
        stated.forEach(derivable::set);
        Deque<Clause> agenda = new ArrayDeque<>(all);
        while (!agenda.isEmpty()) {
            budget.checkTime();
            Clause clause = agenda.pop();
            int missing = missing(clause);
            if (missing != Tuple.ANY) {
                waiting.computeIfAbsent(missing, unused -> new ArrayList<>(1)).add(clause);
            } else if (mayApply(clause)) {
                for (Tuple head : clause.head()) {
                    derivable.set(head.predicate());
                    agenda.addAll(waiting.getOrDefault(head.predicate(), List.of()));
                    waiting.remove(head.predicate());
                }
            }
        }
    }

    /** A predicate of the body that has no atoms so far, or {@link Tuple#ANY}. */
    private int missing(Clause clause) {
        for (Tuple atom : clause.body()) {
            if (!derivable.get(atom.predicate())) {
                return atom.predicate();
            }
        }
        return Tuple.ANY;
    }

    /** Whether the clause is ever in force, and each predicate of its body may have atoms. */
    public boolean mayApply(Clause clause) {
        return clause.origin().label() != Formula.Constant.FALSE && missing(clause) == Tuple.ANY;
    }

    /** Whether the predicate may have atoms. */
    public boolean isDerivable(int predicate) {
        return predicate >= 0 && derivable.get(predicate);
    }

    public List<Clause> clauses() {
        return clauses;
    }

    /** The ways to derive atoms of the predicate. */
    public List<Production> productions(int predicate) {
        PatternIndex<Production> index = byHead.get(predicate);
        return index == null ? List.of() : index.all();
    }

    /** All the ways to derive the ground atom, and perhaps others. */
    List<Production> productions(Tuple atom) {
        PatternIndex<Production> index = byHead.get(atom.predicate());
        return index == null ? List.of() : index.candidates(atom.arity(), atom::term);
    }

    /** The predicates in the bodies of the clauses for this one. */
    public int[] dependencies(int predicate) {
        IntSet found = new IntOpenHashSet(0);
        productions(predicate).forEach(way -> way.clause().body().forEach(atom -> found.add(atom.predicate())));
        return found.toIntArray();
    }

    /** A number above that of every predicate that may have atoms. */
    public int size() {
        return size;
    }

    public Strata strata() {
        return strata;
    }
}
