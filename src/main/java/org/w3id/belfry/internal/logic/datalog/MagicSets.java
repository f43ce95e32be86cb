package org.w3id.belfry.internal.logic.datalog;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Rewrites the clauses of the predicates that are derived on demand, so that they derive only what one argument of one
 * predicate calls for. An auxiliary predicate for each place holds the constants that are wanted there.
 */
final class MagicSets {
    /**
     * The atoms of a predicate that have a known constant in one place.
     *
     * @param place {@link Tuple#ANY} if all atoms are wanted
     */
    record Demand(int predicate, int arity, int place) {}

    private static final Origin WANTED = Origin.named("The question");

    private final RuleSet rules;
    private final IntPredicate isOnDemand;
    private final List<Demand> demands = new ArrayList<>();
    private final Map<Demand, Integer> numbers = new HashMap<>();
    private final List<Production> productions = new ArrayList<>();

    /** Rewrites. In the result, the predicate {@code ~p} stands for the stated atoms of p. */
    MagicSets(RuleSet rules, IntPredicate isOnDemand, Demand first) {
        this.rules = rules;
        this.isOnDemand = isOnDemand;
        wanted(first, Tuple.general(first.predicate(), first.arity()));
        for (int i = 0; i < demands.size(); i++) {
            Demand demand = demands.get(i);
            Tuple any = Tuple.general(demand.predicate(), demand.arity());
            add(Clause.of(WANTED, any, wanted(demand, any), any.withPredicate(~demand.predicate())));
            rules.productions(demand.predicate()).forEach(production -> rewrite(production, demand));
        }
    }

    /** The known place to start from: if possible, one whose constant the predicate's own recursion passes on. */
    static Demand demand(RuleSet rules, Tuple atom, IntPredicate isKnown) {
        int best = Tuple.ANY;
        for (int place = atom.arity() - 1; place >= 0; place--) {
            if (isKnown.test(atom.term(place))
                    && (best == Tuple.ANY
                            || isPassedOn(rules, atom.predicate(), place)
                            || !isPassedOn(rules, atom.predicate(), best))) {
                best = place;
            }
        }
        return new Demand(atom.predicate(), atom.arity(), best);
    }

    private static boolean isPassedOn(RuleSet rules, int predicate, int place) {
        for (Production production : rules.productions(predicate)) {
            for (Tuple atom : production.clause().body()) {
                if (atom.predicate() == predicate
                        && atom.term(place) != production.head().term(place)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The clauses that derive all atoms that match the pattern, which is known where the first demand is. */
    List<Production> productionsFor(Tuple pattern) {
        List<Production> all = new ArrayList<>(productions);
        all.add(new Production(Clause.of(WANTED, wanted(demands.get(0), pattern)), 0));
        return all;
    }

    private Tuple wanted(Demand demand, Tuple atom) {
        if (!numbers.containsKey(demand)) {
            numbers.put(demand, rules.size() + demands.size());
            demands.add(demand);
        }
        int predicate = requireNonNull(numbers.get(demand));
        return demand.place() == Tuple.ANY ? new Tuple(predicate) : new Tuple(predicate, atom.term(demand.place()));
    }

    private void rewrite(Production production, Demand demand) {
        Clause clause = production.clause();
        List<Tuple> earlier = new ArrayList<>(List.of(wanted(demand, production.head())));
        IntSet bound = IntOpenHashSet.toSet(earlier.get(0).terms());
        IntPredicate isKnown = term -> term >= 0 || bound.contains(term);
        List<Tuple> later = new ArrayList<>(clause.bodyFor(demand.place()));
        while (!later.isEmpty()) {
            Tuple next = Collections.min(later, Comparator.comparingInt(atom -> rank(atom, isKnown)));
            later.remove(next);
            if (isOnDemand.test(next.predicate())) {
                Tuple wanted = wanted(demand(rules, next, isKnown), next);
                add(Clause.of(clause.origin().always(), List.of(wanted), List.copyOf(earlier)));
            }
            earlier.add(next);
            next.terms().forEach(bound::add);
        }
        productions.add(new Production(clause.with(clause.head(), earlier), production.place()));
    }

    /** Atoms with a known argument go first, and of two alike the one that needs no further demand. */
    private int rank(Tuple atom, IntPredicate isKnown) {
        boolean narrow = atom.arity() == 0 || atom.terms().anyMatch(isKnown);
        return (narrow ? 0 : 2) + (isOnDemand.test(atom.predicate()) ? 1 : 0);
    }

    private void add(Clause clause) {
        productions.add(new Production(clause, 0));
    }
}
