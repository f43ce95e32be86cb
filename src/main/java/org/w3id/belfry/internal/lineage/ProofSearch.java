package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.ObjectArraySet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.network.Weight;

/**
 * The minimal sets of switches under which a pinpointing lineage holds, likeliest first, by A* search over its proofs.
 * It makes no diagram, so it suits a consequence of thousands of facts that share a few axioms.
 */
public final class ProofSearch {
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

    /** The facts that a proof still needs, each with those that it is needed for. */
    private record Open(
            int fact, @Nullable Chain ancestors, @Nullable Open rest) {}

    /** Part of a proof. No completion of it is likelier than the bound. */
    private record State(@Nullable Open open, @Nullable Chain begun, IntSet on, Weight bound, long age) {}

    private final Function<Set<Variable>, Weight> probability;
    private final Budget budget;
    private final Proofs proofs;
    private final Chaining chaining;
    private final List<List<Proofs.Way>> ways = new ArrayList<>();

    /** For each fact, the greatest probability that the least likely step of a proof can have. */
    private final Weight[] ceilings;

    private final Set<IntSet> completed = new HashSet<>();

    /** Among equal bounds the newest state goes first, so that ties are explored in depth. */
    private final PriorityQueue<State> queue = new PriorityQueue<>(
            Comparator.comparing(State::bound).thenComparingLong(State::age).reversed());

    private long states;

    /**
     * Traces the lineage.
     *
     * @param lineage without negation; a switch is on in state 0
     * @param probability of all of some switches being on
     */
    public ProofSearch(Formula lineage, Function<Set<Variable>, Weight> probability, Budget budget) {
        this.probability = probability;
        this.budget = budget;
        proofs = Proofs.of(lineage, budget);
        chaining = new Chaining(proofs, budget);
        IntStream.range(0, proofs.factCount()).forEach(fact -> ways.add(new ArrayList<>(1)));
        proofs.ways().forEach(way -> ways.get(way.conclusion()).add(way));
        ceilings = new Weight[proofs.factCount()];
        Arrays.setAll(ceilings, fact -> proofs.isSwitch(fact) ? probability(IntSet.of(fact)) : Weight.ZERO);
        raiseCeilings();
        IntStream.range(0, proofs.factCount())
                .filter(proofs::isGoal)
                .forEach(goal -> offer(new Open(goal, null, null), null, IntSet.of(), ceilings[goal]));
    }

    private void raiseCeilings() {
        IntLinkedOpenHashSet agenda =
                new IntLinkedOpenHashSet(IntStream.range(0, proofs.size()).toArray());
        while (!agenda.isEmpty()) {
            Proofs.Way way = proofs.ways().get(agenda.removeFirstInt());
            Weight ceiling = capped(Weight.ONE, way);
            if (ceiling.compareTo(ceilings[way.conclusion()]) > 0) {
                budget.checkTime();
                ceilings[way.conclusion()] = ceiling;
                IntStream.of(proofs.uses(way.conclusion())).forEach(agenda::add);
            }
        }
    }

    private Weight probability(IntSet on) {
        return probability.apply(variables(on));
    }

    private Set<Variable> variables(IntSet on) {
        return new ObjectArraySet<>(
                on.intStream().mapToObj(proofs.switches()::get).toArray());
    }

    private Weight capped(Weight weight, Proofs.Way way) {
        Weight least = weight;
        for (int i = 0; i < way.premises().size(); i++) {
            least = lesser(least, ceilings[way.premises().getInt(i)]);
        }
        return least;
    }

    private static Weight lesser(Weight first, Weight second) {
        return first.compareTo(second) <= 0 ? first : second;
    }

    /** The likeliest minimal set of positive probability that has not been returned. */
    public Optional<Set<Variable>> next() {
        while (!queue.isEmpty()) {
            State state = queue.remove();
            if (state.open() != null) {
                expand(state, state.open());
            } else if (completed.add(state.on()) && isMinimal(state.on())) {
                return Optional.of(variables(state.on()));
            }
        }
        return Optional.empty();
    }

    private void expand(State state, Open first) {
        if (Chain.has(state.begun(), first.fact())) {
            // Proofs grow depth first, so a fact that is begun and is no ancestor is proved.
            offer(first.rest(), state.begun(), state.on(), state.bound());
            return;
        }
        Chain ancestors = new Chain(first.fact(), first.ancestors());
        Chain begun = new Chain(first.fact(), state.begun());
        for (Proofs.Way way : ways.get(first.fact())) {
            if (way.premises().intStream().noneMatch(premise -> Chain.has(ancestors, premise))) {
                Open open = first.rest();
                IntSet on = state.on();
                for (int i = 0; i < way.premises().size(); i++) {
                    int premise = way.premises().getInt(i);
                    if (!proofs.isSwitch(premise)) {
                        open = new Open(premise, ancestors, open);
                    } else if (!on.contains(premise)) {
                        on = new IntArraySet(on);
                        on.add(premise);
                    }
                }
                offer(open, begun, on, capped(lesser(state.bound(), probability(on)), way));
            }
        }
    }

    private void offer(@Nullable Open open, @Nullable Chain begun, IntSet on, Weight bound) {
        if (!bound.isZero()) {
            budget.checkTime();
            budget.check(Limit.SEARCH_STATES, states, "The search for the likeliest proofs");
            queue.add(new State(open, begun, on, bound, states++));
        }
    }

    private boolean isMinimal(IntSet on) {
        return chaining.minimal(new IntArrayList(on)).size() == on.size();
    }
}
