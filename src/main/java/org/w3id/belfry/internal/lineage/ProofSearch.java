package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.ObjectArraySet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.network.Weight;

/**
 * The minimal sets of switches under which a pinpointing lineage holds, likeliest first, by A* search over its proofs.
 * It makes no diagram, so it suits a consequence of thousands of facts that share a few axioms.
 */
public final class ProofSearch {
    /** One way to derive a fact, with the switches that it needs. */
    private record Way(int conclusion, Set<Variable> switches, IntList premises) {}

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
    private record State(@Nullable Open open, @Nullable Chain begun, Set<Variable> on, Weight bound, long age) {}

    private final Function<Set<Variable>, Weight> probability;
    private final Budget budget;
    private final int goal;
    private final List<List<Way>> ways = new ArrayList<>();
    private final List<List<Way>> uses = new ArrayList<>();
    private final List<Way> starts = new ArrayList<>();

    /** For each fact, the greatest probability that the least likely step of a proof can have. */
    private final Weight[] ceilings;

    private final Set<Set<Variable>> completed = new HashSet<>();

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
        Slice slice = new Slice(List.of(lineage), budget);
        goal = slice.goal(0);
        ceilings = new Weight[slice.factCount()];
        Arrays.fill(ceilings, Weight.ZERO);
        for (int fact = 0; fact < slice.factCount(); fact++) {
            ways.add(new ArrayList<>(1));
            uses.add(new ArrayList<>(1));
        }
        slice.components().forEach(this::register);
        offer(new Open(goal, null, null), null, Set.of(), ceilings[goal]);
    }

    private void register(List<Slice.Step> component) {
        List<Way> found = new ArrayList<>();
        for (Slice.Step step : component) {
            if (step.absent.length > 0) {
                throw Refusals.invalid("belf:explanation cannot explain what rests on something not being entailed.");
            }
            IntList premises = IntList.of(IntStream.of(step.premises).distinct().toArray());
            alternatives(step.label).forEach(switches -> found.add(new Way(step.conclusion, switches, premises)));
        }
        for (Way way : found) {
            ways.get(way.conclusion()).add(way);
            way.premises().forEach((int premise) -> uses.get(premise).add(way));
            if (way.premises().isEmpty()) {
                starts.add(way);
            }
        }
        for (boolean raised = true; raised; ) {
            budget.checkTime();
            raised = false;
            for (Way way : found) {
                Weight ceiling = capped(probability.apply(way.switches()), way);
                if (ceiling.compareTo(ceilings[way.conclusion()]) > 0) {
                    ceilings[way.conclusion()] = ceiling;
                    raised = true;
                }
            }
        }
    }

    /** The disjunctive normal form. A search's diagram also tests that switches are off, which no proof needs. */
    private static List<Set<Variable>> alternatives(Formula label) {
        if (label instanceof Formula.Is is) {
            return List.of(is.state() == 0 ? Set.of(is.variable()) : Set.of());
        } else if (label instanceof Formula.Or || label == Formula.Constant.FALSE) {
            return label.operands().stream()
                    .flatMap(operand -> alternatives(operand).stream())
                    .toList();
        }
        List<Set<Variable>> product = List.of(Set.of());
        for (Formula operand : label.operands()) {
            product = product.stream()
                    .flatMap(some -> alternatives(operand).stream().map(more -> union(some, more)))
                    .toList();
        }
        return product;
    }

    private static Set<Variable> union(Set<Variable> some, Set<Variable> more) {
        if (some.containsAll(more)) {
            return some;
        }
        Set<Variable> union = new ObjectArraySet<>(some);
        union.addAll(more);
        return union;
    }

    private Weight capped(Weight weight, Way way) {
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
                return Optional.of(state.on());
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
        for (Way way : ways.get(first.fact())) {
            if (way.premises().intStream().noneMatch(premise -> Chain.has(ancestors, premise))) {
                Open open = first.rest();
                for (int i = 0; i < way.premises().size(); i++) {
                    open = new Open(way.premises().getInt(i), ancestors, open);
                }
                Set<Variable> on = union(state.on(), way.switches());
                offer(open, begun, on, capped(lesser(state.bound(), probability.apply(on)), way));
            }
        }
    }

    private void offer(@Nullable Open open, @Nullable Chain begun, Set<Variable> on, Weight bound) {
        if (!bound.isZero()) {
            budget.checkTime();
            budget.check(Limit.SEARCH_STATES, states, "The search for the likeliest proofs");
            queue.add(new State(open, begun, on, bound, states++));
        }
    }

    private boolean isMinimal(Set<Variable> on) {
        List<Way> enabled =
                starts.stream().filter(way -> on.containsAll(way.switches())).toList();
        return on.stream()
                .noneMatch(dropped ->
                        derives(enabled, way -> !way.switches().contains(dropped) && on.containsAll(way.switches())));
    }

    private boolean derives(List<Way> first, Predicate<Way> usable) {
        IntSet derived = new IntOpenHashSet();
        Deque<Way> agenda = new ArrayDeque<>(first);
        while (!agenda.isEmpty() && !derived.contains(goal)) {
            Way way = agenda.pop();
            if (derived.containsAll(way.premises()) && usable.test(way) && derived.add(way.conclusion())) {
                agenda.addAll(uses.get(way.conclusion()));
            }
        }
        return derived.contains(goal);
    }
}
