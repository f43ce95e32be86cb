package org.w3id.belfry.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.Seeds;

/** Reductions, sweeps and bounds against a naive fixpoint in each world. */
class GraphsTest {
    private static final Budget BUDGET = Budget.STANDARD;

    static IntStream seeds() {
        return Seeds.of(60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void reductionKeepsTheWorldsAndDroppedLabelsBoundThem(int seed) {
        Random random = new Random(seed);
        Network network = RandomNetworks.network(random, 5);
        RandomLineage lineage = new RandomLineage();
        Formula goal = lineage.rules(random, network);
        Slice slice = new Slice(List.of(goal), BUDGET);
        Boundary reduced =
                Labelling.boundaries(SliceReduction.of(slice, BUDGET), BUDGET).get(0);
        List<Boundary> bounds =
                Labelling.boundaries(SliceReduction.of(slice.bounding(label -> random.nextInt(4) > 0), BUDGET), BUDGET);
        assertThat(RandomNetworks.worlds(network))
                .allMatch(world -> reduced.holdsIn(world.states()::get) == lineage.holds(goal, world.states()::get));
        assertThat(bounds.get(0).implies(reduced, BUDGET) && reduced.implies(bounds.get(1), BUDGET))
                .isTrue();
    }

    /** Each edge has a coin for each direction or one for both, and some or all edges need the first coin too. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aSweepAgreesWithTheFixpoint(int seed) {
        Random random = new Random(seed);
        Iterator<Variable> coins = RandomNetworks.coins(49, 0.7).variables().iterator();
        Formula common = new Formula.Is(coins.next(), 0);
        Supplier<Formula> label = () -> switch (random.nextInt(12)) {
            case 0 -> Formula.Constant.TRUE;
            case 1, 2 -> Formula.Constant.FALSE;
            default ->
                Formula.and(List.of(seed % 2 == 0 ? common : Formula.Constant.TRUE, new Formula.Is(coins.next(), 0)));
        };
        RandomLineage lineage = new RandomLineage();
        Formula goal = lineage.grid(4, () -> {
            Formula first = label.get();
            return List.of(first, random.nextBoolean() ? first : label.get());
        });
        Boundary swept = ReachabilityCompiler.boundaries(new Slice(List.of(goal), BUDGET), BUDGET)
                .orElseThrow()
                .get(0);
        for (int i = 0; i < 50; i++) {
            Map<Variable, Integer> states = new HashMap<>();
            ToIntFunction<Variable> world = coin -> states.computeIfAbsent(coin, unused -> random.nextInt(10) / 7);
            assertThat(swept.holdsIn(world)).isEqualTo(lineage.holds(goal, world));
        }
    }

    private static Formula grid(int side, Network coins) {
        Iterator<Variable> next = coins.variables().iterator();
        return new RandomLineage()
                .grid(side, () -> List.of(new Formula.Is(next.next(), 0), new Formula.Is(next.next(), 0)));
    }

    @Test
    void equallyProbableOppositesMayShareACoinUnlessOneIsObserved() {
        Network coins = RandomNetworks.coins(48, 0.6);
        Formula goal = grid(4, coins);
        Boundary seen = Boundary.of(new Formula.Is(coins.variables().get(12), 1), BUDGET);
        for (Distribution distribution : List.of(
                Distribution.of(coins),
                Distribution.of(coins).given(seen, BUDGET).orElseThrow())) {
            Boundary tied = ReachabilityCompiler.equallyProbable(goal, distribution, BUDGET)
                    .orElseThrow();
            assertThat(distribution.probability(tied, BUDGET).toDouble())
                    .isCloseTo(
                            distribution
                                    .probability(Lineages.boundary(goal, BUDGET), BUDGET)
                                    .toDouble(),
                            within(1e-12));
        }
    }

    @Test
    void boundsOnAGridAreSureAndClose() {
        Network coins = RandomNetworks.coins(80, 0.9);
        Formula goal = grid(5, coins);
        Distribution prior = Distribution.of(coins);
        double exact =
                prior.probability(Lineages.boundary(goal, BUDGET), BUDGET).toDouble();
        Bounds bounds =
                Lineages.bounds(goal, new Effort(1, coin -> coins.table(coin).meanRow()), BUDGET);
        assertThat(bounds.isExact()).isFalse();
        assertThat(prior.probability(bounds.lower(), BUDGET).toDouble()).isBetween(exact - 0.05, exact);
        assertThat(prior.probability(bounds.upper(), BUDGET).toDouble()).isBetween(exact, exact + 0.01);
    }
}
