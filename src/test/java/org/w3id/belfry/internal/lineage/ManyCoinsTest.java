package org.w3id.belfry.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.Seeds;

/** Slices with enough coins to be scheduled, against plain forward chaining in sampled worlds. */
class ManyCoinsTest {
    private static final int FACTS = 24;
    private static final int INFERENCES = 3;

    private record Rule(Formula label, List<Integer> premises) {}

    private record Fact(int number, List<List<Rule>> rules) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return rules.get(number).stream()
                    .map(rule -> new Inference(
                            rule.label(),
                            rule.premises().stream()
                                    .<Formula>map(premise -> new Fact(premise, rules))
                                    .toList()))
                    .toList();
        }
    }

    static IntStream seeds() {
        return Seeds.of(60);
    }

    /** Two in three of the slices are graphs, which {@link FrontierCompiler} sweeps; the others have conjunctions. */
    @ParameterizedTest
    @MethodSource("seeds")
    void labelsAgreeWithForwardChaining(int seed) {
        Random random = new Random(seed * 7919L);
        List<Variable> coins = RandomNetworks.coins(2 * FACTS * INFERENCES, 0.5).variables();
        Iterator<Variable> unused = coins.iterator();
        List<List<Rule>> rules = new ArrayList<>();
        for (int fact = 0; fact < FACTS; fact++) {
            rules.add(new ArrayList<>());
            for (int i = random.nextInt(INFERENCES); i < INFERENCES; i++) {
                int count = fact == 0 || random.nextInt(20) == 0 ? 0 : seed % 3 == 0 ? 1 + random.nextInt(2) : 1;
                List<Integer> premises = count == 0
                        ? List.of()
                        : random.ints(count, Math.max(0, fact - 6), fact)
                                .boxed()
                                .toList();
                rules.get(fact).add(new Rule(label(random, unused), premises));
            }
        }
        check(rules, coins, random, slice -> Labelling.boundaries(slice, Budget.STANDARD));
    }

    /** Some edges run both ways under one label, which may be a premise, as in a rule about paths. */
    @ParameterizedTest
    @MethodSource("seeds")
    void sweepsOfGraphsWithCyclesAgreeWithForwardChaining(int seed) {
        Random random = new Random(seed * 7919L);
        List<Variable> coins = RandomNetworks.coins(4 * FACTS, 0.5).variables();
        Iterator<Variable> unused = coins.iterator();
        int nodes = FACTS / 2;
        List<List<Rule>> rules = new ArrayList<>();
        IntStream.range(0, nodes)
                .forEach(node -> rules.add(new ArrayList<>(List.of(new Rule(Formula.Constant.TRUE, List.of(node))))));
        for (int edge = 0; edge < FACTS; edge++) {
            int from = random.nextInt(nodes);
            int to = random.nextInt(nodes);
            Formula label = label(random, unused);
            rules.get(to).add(new Rule(label, edge < 2 ? List.of() : List.of(from)));
            if (random.nextInt(3) == 0) {
                rules.add(List.of(new Rule(label, List.of())));
                rules.add(List.of(new Rule(Formula.Constant.TRUE, List.of(rules.size() - 1))));
                rules.get(from).add(new Rule(Formula.Constant.TRUE, List.of(to, rules.size() - 1 - random.nextInt(2))));
            } else if (random.nextInt(3) == 0) {
                rules.get(from).add(new Rule(label, List.of(to)));
            }
        }
        check(
                rules,
                coins,
                random,
                slice -> ReachabilityCompiler.boundaries(slice, Budget.STANDARD).orElseThrow());
    }

    /** All premises of the goal are pending at once, beside the goal and what is given. */
    @Test
    void aSweepHasAsManySlotsAsAWordHasBits() {
        List<Variable> coins = RandomNetworks.coins(Long.SIZE - 1, 0.5).variables();
        List<Variable> most = coins.subList(1, coins.size());
        Boundary swept = FrontierCompiler.boundaries(
                        fan(most).orElseThrow(), new Diagram(Budget.STANDARD), Budget.STANDARD)
                .get(0);

        assertThat(swept.holdsIn(coin -> 1)).isFalse();
        assertThat(most).allMatch(heads -> swept.holdsIn(coin -> coin == heads ? 0 : 1));
        assertThat(fan(coins)).isEmpty();
    }

    private static Optional<FrontierPlan> fan(List<Variable> coins) {
        List<Arc> arcs = new ArrayList<>();
        IntStream.rangeClosed(1, coins.size()).forEach(fact -> arcs.add(new Arc(Formula.Constant.TRUE, fact, 0)));
        IntStream.rangeClosed(1, coins.size())
                .forEach(fact -> arcs.add(new Arc(new Formula.Is(coins.get(fact - 1), 0), Arc.NONE, fact)));
        return FrontierPlan.ofAcyclic(arcs, new int[] {0});
    }

    /** The fixpoint alone would pass this limit many times over. */
    @Test
    void aGridWithEdgesBothWaysStaysSmall() {
        int side = 5;
        List<Variable> coins = RandomNetworks.coins(4 * side * side, 0.5).variables();
        Iterator<Variable> unused = coins.iterator();
        List<List<Rule>> rules = new ArrayList<>(List.of(List.of(new Rule(Formula.Constant.TRUE, List.of()))));
        for (int fact = 1; fact < side * side; fact++) {
            int to = fact;
            rules.add(IntStream.range(0, side * side)
                    .filter(from -> Math.abs(from / side - to / side) + Math.abs(from % side - to % side) == 1)
                    .mapToObj(from -> new Rule(new Formula.Is(unused.next(), 0), List.of(from)))
                    .toList());
        }
        Budget budget = Budget.STANDARD.withLimits(Map.of(Limit.DIAGRAM_NODES, 500_000L));

        check(rules, coins, new Random(1), slice -> Labelling.boundaries(slice, budget));
    }

    private static void check(
            List<List<Rule>> rules, List<Variable> coins, Random random, Function<Slice, List<Boundary>> labelling) {
        List<Integer> goals = IntStream.range(0, rules.size()).boxed().toList();
        List<Boundary> boundaries = labelling.apply(
                new Slice(goals.stream().map(goal -> new Fact(goal, rules)).toList(), Budget.STANDARD));
        for (int sample = 0; sample < 200; sample++) {
            Map<Variable, Integer> world = new HashMap<>();
            coins.forEach(coin -> world.put(coin, random.nextInt(2)));
            Set<Integer> derived = new HashSet<>();
            for (boolean grown = true; grown; ) {
                grown = derived.addAll(goals.stream()
                        .filter(fact -> rules.get(fact).stream()
                                .anyMatch(inference -> derived.containsAll(inference.premises())
                                        && inference.label().holdsIn(world::get)))
                        .toList());
            }
            assertThat(goals.stream().filter(goal -> boundaries.get(goal).holdsIn(world::get)))
                    .containsExactlyInAnyOrderElementsOf(derived);
        }
    }

    private static Formula label(Random random, Iterator<Variable> unused) {
        Formula coin = new Formula.Is(unused.next(), random.nextInt(2));
        return switch (random.nextInt(8)) {
            case 0 -> Formula.Constant.TRUE;
            case 1 -> Formula.or(List.of(coin, new Formula.Is(unused.next(), 0)));
            default -> coin;
        };
    }
}
