package org.w3id.belfry.internal.lineage;

import com.google.common.base.Suppliers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Weight;

/**
 * The minimal sets of switches that have positive probability, likeliest first, by A* search over {@link Proofs}.
 *
 * <p>Each switch stands for a condition on the network. The part of a condition that is independent of all other
 * conditions is a plain factor. Where no proof uses anything twice the factors multiply, so the best completion of a
 * partial proof is known, and if all is independent the search goes straight to each result. Elsewhere all that is
 * known is that no proof is likelier than its least likely switch.
 */
public final class BestFirst {
    /** A minimal set, and the probability that the conditions of all its literals are met. */
    public record Found(List<Formula.Is> literals, Weight probability) {}

    /** A condition, as its independent factor and the rest. */
    private record Cost(Weight factor, Formula rest) {}

    /** A conjunction of such rests, and what it becomes with each further one. */
    private record Rest(Boundary worlds, Weight weight, Map<Formula, Rest> extended) {}

    /** An immutable list of facts, which states share. */
    private record Chain(int fact, @Nullable Chain rest) {
        static boolean has(@Nullable Chain chain, int fact) {
            for (Chain link = chain; link != null; link = link.rest) {
                if (link.fact == fact) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The switches chosen so far, with the product of their factors and the conjunction of the rest. */
    private record Chosen(@Nullable Chain switches, Weight factor, Rest rest) {
        Weight probability() {
            return factor.times(rest.weight());
        }
    }

    /** The facts that a proof still needs, each with those that it is needed for. */
    private record Open(
            int fact, @Nullable Chain ancestors, @Nullable Open rest) {}

    /** Part of a proof. No completion of it is likelier than the bound. */
    private record State(@Nullable Open open, @Nullable Chain begun, Chosen chosen, Weight bound, long age) {}

    private final Proofs proofs;
    private final Distribution distribution;
    private final Budget budget;
    private final Supplier<Chaining> chaining;
    private final Cost[] costs;
    private final List<List<Proofs.Way>> ways = new ArrayList<>();
    private final Map<Boundary, Rest> rests = new HashMap<>();
    private final Set<IntSet> completed = new HashSet<>();

    /** For each fact, a weight that no proof of it exceeds. */
    private final Weight[] ceilings;

    /** Among equal bounds the newest state goes first, so that ties are explored in depth. */
    private final PriorityQueue<State> queue = new PriorityQueue<>(
            Comparator.comparing(State::bound).thenComparingLong(State::age).reversed());

    private long states;

    /** Prepares a search in which each switch is on just where its condition holds. */
    public BestFirst(
            Proofs proofs, Function<Formula.Is, Formula> conditions, Distribution distribution, Budget budget) {
        this.proofs = proofs;
        this.distribution = distribution;
        this.budget = budget;
        chaining = Suppliers.memoize(() -> new Chaining(proofs, budget));
        IntStream.range(0, proofs.factCount()).forEach(fact -> ways.add(new ArrayList<>(1)));
        proofs.ways().forEach(way -> ways.get(way.conclusion()).add(way));
        costs = costs(conditions);
        Chosen none = new Chosen(null, Weight.ONE, new Rest(Boundary.ALWAYS, Weight.ONE, new HashMap<>()));
        rests.put(Boundary.ALWAYS, none.rest());
        ceilings = new Weight[proofs.factCount()];
        Arrays.fill(ceilings, Weight.ZERO);
        for (int number = 0; number < costs.length; number++) {
            ceilings[number] = proofs.isReadOnce()
                    ? costs[number].factor()
                    : with(none, number).probability();
        }
        raiseCeilings();
        IntStream.range(0, proofs.factCount())
                .filter(proofs::isGoal)
                .forEach(goal -> offer(new Open(goal, null, null), null, none, ceilings[goal]));
    }

    private Cost[] costs(Function<Formula.Is, Formula> conditions) {
        Map<Variable, Variable> users = new HashMap<>();
        Set<Variable> shared = new HashSet<>();
        for (Formula.Is user : proofs.switches()) {
            conditions.apply(user).forEachVariable(variable -> {
                if (users.computeIfAbsent(variable, key -> user.variable()) != user.variable()) {
                    shared.add(variable);
                }
            });
        }
        Map<Formula, Cost> known = new HashMap<>();
        return proofs.switches().stream()
                .map(literal -> known.computeIfAbsent(conditions.apply(literal), condition -> cost(condition, shared)))
                .toArray(Cost[]::new);
    }

    private Cost cost(Formula condition, Set<Variable> shared) {
        List<Formula> conjuncts = condition instanceof Formula.And ? condition.operands() : List.of(condition);
        List<Formula> own = new ArrayList<>();
        List<Formula> rest = new ArrayList<>();
        for (List<Formula> part : Partition.bySharedKeys(conjuncts, BestFirst::variables)) {
            boolean independent = variables(Formula.and(part)).stream()
                    .allMatch(variable -> distribution.isIndependent(variable) && !shared.contains(variable));
            (independent ? own : rest).addAll(part);
        }
        return new Cost(distribution.probability(Boundary.of(Formula.and(own), budget), budget), Formula.and(rest));
    }

    private static List<Variable> variables(Formula formula) {
        List<Variable> variables = new ArrayList<>();
        formula.forEachVariable(variables::add);
        return variables;
    }

    private void raiseCeilings() {
        IntLinkedOpenHashSet agenda =
                new IntLinkedOpenHashSet(IntStream.range(0, proofs.size()).toArray());
        while (!agenda.isEmpty()) {
            Proofs.Way way = proofs.ways().get(agenda.removeFirstInt());
            Weight ceiling = ceiling(way);
            if (ceiling.compareTo(ceilings[way.conclusion()]) > 0) {
                budget.checkTime();
                ceilings[way.conclusion()] = ceiling;
                IntStream.of(proofs.uses(way.conclusion())).forEach(agenda::add);
            }
        }
    }

    private Weight ceiling(Proofs.Way way) {
        Weight ceiling = Weight.ONE;
        for (int i = 0; i < way.premises().size(); i++) {
            Weight next = ceilings[way.premises().getInt(i)];
            ceiling = proofs.isReadOnce() ? ceiling.times(next) : lesser(ceiling, next);
        }
        return ceiling;
    }

    private static Weight lesser(Weight first, Weight second) {
        return first.compareTo(second) <= 0 ? first : second;
    }

    /** The likeliest minimal set that has not been returned, unless it is less likely than the floor. */
    public Optional<Found> next(Weight floor) {
        while (!queue.isEmpty() && queue.element().bound().compareTo(floor) >= 0) {
            State state = queue.remove();
            if (state.open() != null) {
                expand(state, state.open());
                continue;
            }
            IntList on = new IntArrayList();
            for (Chain link = state.chosen().switches(); link != null; link = link.rest()) {
                on.add(link.fact());
            }
            if (proofs.isReadOnce() || isNewAndMinimal(on)) {
                return Optional.of(new Found(
                        on.intStream().mapToObj(proofs.switches()::get).toList(),
                        state.chosen().probability()));
            }
        }
        return Optional.empty();
    }

    private boolean isNewAndMinimal(IntList on) {
        return completed.add(new IntOpenHashSet(on))
                && chaining.get().minimal(on).size() == on.size();
    }

    private void expand(State state, Open first) {
        if (Chain.has(state.begun(), first.fact())) {
            // Proofs grow depth first, so a fact that is begun and is no ancestor is proved.
            offer(first.rest(), state.begun(), state.chosen(), state.bound());
            return;
        }
        Chain ancestors = noting(first.fact(), first.ancestors());
        Chain begun = noting(first.fact(), state.begun());
        for (Proofs.Way way : ways.get(first.fact())) {
            if (way.premises().intStream().noneMatch(premise -> Chain.has(ancestors, premise))) {
                Open open = first.rest();
                Chosen chosen = state.chosen();
                for (int i = 0; i < way.premises().size(); i++) {
                    int premise = way.premises().getInt(i);
                    if (!proofs.isSwitch(premise)) {
                        open = new Open(premise, ancestors, open);
                    } else if (proofs.isReadOnce() || !Chain.has(chosen.switches(), premise)) {
                        chosen = with(chosen, premise);
                    }
                }
                offer(open, begun, chosen, bound(state, way, chosen));
            }
        }
    }

    /** A fact that cannot come again need not be looked for, which in a long proof would take quadratic time. */
    private @Nullable Chain noting(int fact, @Nullable Chain chain) {
        return proofs.isReadOnce() ? null : new Chain(fact, chain);
    }

    private Chosen with(Chosen chosen, int number) {
        Rest rest = chosen.rest()
                .extended()
                .computeIfAbsent(
                        costs[number].rest(),
                        more -> rests.computeIfAbsent(
                                chosen.rest().worlds().and(Boundary.of(more, budget), budget),
                                both -> new Rest(both, distribution.probability(both, budget), new HashMap<>(2))));
        return new Chosen(new Chain(number, chosen.switches()), chosen.factor().times(costs[number].factor()), rest);
    }

    /** A product is taken as a fraction of the parent's bound, exactly 1 for the best way, so rounding breaks no tie. */
    private Weight bound(State parent, Proofs.Way way, Chosen chosen) {
        if (!proofs.isReadOnce()) {
            return lesser(lesser(parent.bound(), chosen.probability()), ceiling(way));
        }
        Weight ofRest = chosen.rest().weight().over(parent.chosen().rest().weight());
        return parent.bound()
                .times(ceiling(way).over(ceilings[way.conclusion()]).times(ofRest));
    }

    /** Read-once proofs have no dead ends, so only the states that are kept count. */
    private void offer(@Nullable Open open, @Nullable Chain begun, Chosen chosen, Weight bound) {
        if (!bound.isZero()) {
            budget.checkTime();
            long counted = proofs.isReadOnce() ? (long) queue.size() + rests.size() : states;
            budget.check(Limit.SEARCH_STATES, counted, "The search for the likeliest sets");
            queue.add(new State(open, begun, chosen, bound, states++));
        }
    }
}
