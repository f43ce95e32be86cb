package org.w3id.belfry.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.sampling.Accuracy;
import org.w3id.belfry.internal.lineage.sampling.Condition;
import org.w3id.belfry.internal.lineage.sampling.ConfidenceInterval;
import org.w3id.belfry.internal.lineage.sampling.Ratio;
import org.w3id.belfry.internal.lineage.sampling.Sampler;
import org.w3id.belfry.internal.lineage.sampling.WorldOracle;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.Seeds;

/** The sampler's intervals against known values. */
class SamplerTest {
    private static final Budget BUDGET = Budget.STANDARD;
    private static final double CONFIDENCE = 0.95;

    /** How the evidence reaches the sampler. */
    enum Way {
        COMPILED,
        SPLIT,
        REJECTING,
        WITH_TINY_TABLES,
        SEARCHED
    }

    private static ConfidenceInterval estimate(
            Formula lineage, Network network, Condition condition, Accuracy accuracy, Budget budget) {
        return new Sampler(network, condition, accuracy)
                .intervals(List.of(Ratio.of(lineage)), budget)
                .orElseThrow()
                .get(0);
    }

    private static boolean misses(ConfidenceInterval interval, double exact) {
        assertThat(interval.estimate()).isBetween(interval.low(), interval.high());
        return exact < interval.low() * (1 - 1e-9) || exact > interval.high() * (1 + 1e-9);
    }

    @ParameterizedTest
    @EnumSource(Way.class)
    void intervalsMissNoMoreOftenThanTheyMay(Way way) {
        int cases = 0;
        int misses = 0;
        for (int seed = 0; seed < Seeds.count(60); seed++) {
            Random random = new Random(seed);
            Network network = seed % 3 == 0 ? RandomNetworks.coins(6, 0.4) : RandomNetworks.network(random, 6);
            RandomLineage lineage = new RandomLineage();
            Formula goal = lineage.rules(random, network);
            Formula evidence =
                    seed % 2 == 0 ? lineage.rules(random, network) : RandomNetworks.formula(random, network, 2);
            double given = lineage.probability(evidence, network);
            if (given > 0.02) {
                Condition condition =
                        switch (way) {
                            case SPLIT -> Condition.of(evidence, network, BUDGET);
                            case REJECTING ->
                                new Condition(
                                        List.of(), List.of(new Condition.HardPart(List.of(), evidence, Set.of())));
                            default -> Condition.of(List.of(Lineages.boundary(evidence, BUDGET)));
                        };
                ConfidenceInterval found = estimate(
                        way == Way.SEARCHED ? reluctant(goal, RandomNetworks.formula(random, network, 1)) : goal,
                        network,
                        condition,
                        new Accuracy(0.04, false, CONFIDENCE, seed),
                        way == Way.WITH_TINY_TABLES ? BUDGET.withLimits(Map.of(Limit.TABLE_SIZE, 2L)) : BUDGET);
                assertThat(found.width()).isLessThanOrEqualTo(0.04);
                cases++;
                misses += misses(found, lineage.probability(Formula.and(List.of(goal, evidence)), network) / given)
                        ? 1
                        : 0;
            }
        }
        assertThat(cases).isGreaterThan(25);
        assertThat((double) misses).isLessThanOrEqualTo((1 - CONFIDENCE) * cases);
    }

    /** A search that leaves some worlds open until it is given much effort. */
    private static Searched reluctant(Formula goal, Formula open) {
        return (effort, budget) -> effort.size() > 100
                ? Bounds.exactly(Lineages.boundary(goal, budget))
                : new Bounds(
                        Lineages.boundary(Formula.and(List.of(goal, Formula.not(open))), budget),
                        Lineages.boundary(Formula.or(List.of(goal, open)), budget));
    }

    /** How far a search gets before an oracle has to decide the worlds that it leaves open. */
    enum Stop {
        NO_TIME,
        NO_ROOM,
        ROOM_FOR_BOUNDS
    }

    /** Two rows share their worlds. The evidence is drawn from, or else it rejects worlds and is searched for too. */
    @ParameterizedTest
    @EnumSource(Stop.class)
    void anOracleDecidesWhatASearchLeavesOpen(Stop stop) {
        int cases = 0;
        int misses = 0;
        AtomicInteger asked = new AtomicInteger();
        for (int seed = 0; seed < Seeds.count(30); seed++) {
            Random random = new Random(seed);
            Network network = RandomNetworks.network(random, 6);
            RandomLineage lineage = new RandomLineage();
            List<Formula> goals = List.of(lineage.rules(random, network), lineage.rules(random, network));
            Formula evidence = RandomNetworks.formula(random, network, 2);
            Formula open = RandomNetworks.formula(random, network, 1);
            double given = lineage.probability(evidence, network);
            if (given < 0.1) {
                continue;
            }
            Condition condition = seed % 2 == 0
                    ? Condition.of(List.of(Boundary.of(evidence, BUDGET)))
                    : Condition.of(stopping(evidence, open, stop), network, BUDGET);
            List<Boundary> worlds = Lineages.boundaries(goals, BUDGET);
            WorldOracle oracle = world -> i -> {
                asked.incrementAndGet();
                return Ratio.of(Formula.Constant.of(worlds.get(i).holdsIn(world)))
                        .given(Formula.Constant.of(condition.hard().isEmpty() || evidence.holdsIn(world)));
            };
            List<ConfidenceInterval> found = new Sampler(network, condition, new Accuracy(0.1, false, CONFIDENCE, seed))
                    .asking(oracle, BUDGET.until(() -> stop == Stop.NO_TIME))
                    .intervals(
                            goals.stream()
                                    .map(goal -> Ratio.of(stopping(goal, open, stop)))
                                    .toList(),
                            BUDGET)
                    .orElseThrow();
            for (int i = 0; i < goals.size(); i++) {
                assertThat(found.get(i).width()).isLessThanOrEqualTo(0.1);
                double exact = lineage.probability(Formula.and(List.of(goals.get(i), evidence)), network) / given;
                cases++;
                misses += misses(found.get(i), exact) ? 1 : 0;
            }
        }
        assertThat(cases).isGreaterThan(25);
        assertThat(asked.get()).isGreaterThan(64 * cases / 2);
        assertThat((double) misses).isLessThanOrEqualTo((1 - CONFIDENCE) * cases);
    }

    private static Searched stopping(Formula goal, Formula open, Stop stop) {
        return (effort, budget) -> {
            if (stop == Stop.NO_ROOM || (stop == Stop.ROOM_FOR_BOUNDS && effort.size() > 10)) {
                budget.check(Limit.SEARCH_STATES, Long.MAX_VALUE, "The search");
            }
            return reluctant(goal, open).bounds(effort, budget);
        };
    }

    private static Supplier<List<Formula>> pairs(Network coins) {
        Iterator<Variable> next = coins.variables().iterator();
        return () -> List.of(new Formula.Is(next.next(), 0), new Formula.Is(next.next(), 0));
    }

    @Test
    void rareEventsGetARelativeWidth() {
        int misses = 0;
        for (int seed = 0; seed < Seeds.count(6); seed++) {
            Network coins = RandomNetworks.coins(80, 0.02 + 0.01 * (seed % 6));
            Formula goal = new RandomLineage().grid(5, pairs(coins));
            double exact = Distribution.of(coins)
                    .probability(Lineages.boundary(goal, BUDGET), BUDGET)
                    .toDouble();
            Budget small = BUDGET.withLimits(Map.of(Limit.DIAGRAM_NODES, 9000L));
            ConfidenceInterval found =
                    estimate(goal, coins, Condition.of(List.of()), new Accuracy(0.2, true, CONFIDENCE, seed), small);
            assertThat(exact).isLessThan(1e-6);
            assertThat(found.width()).isLessThanOrEqualTo(0.2 * found.estimate());
            misses += misses(found, exact) ? 1 : 0;
        }
        assertThat((double) misses).isLessThanOrEqualTo((1 - CONFIDENCE) * Seeds.count(6));
    }

    @Test
    void unlikelyEvidenceCostsNoRejections() {
        Network coins = RandomNetworks.coins(200, 0.99);
        List<Formula> conflicts = new ArrayList<>();
        List<Formula> firsts = new ArrayList<>();
        for (Supplier<List<Formula>> pairs = pairs(coins); conflicts.size() < 100; ) {
            List<Formula> pair = pairs.get();
            conflicts.add(Formula.and(pair));
            firsts.add(pair.get(0));
        }
        Condition consistent = Condition.of(Formula.not(Formula.or(conflicts)), coins, BUDGET);
        List<ConfidenceInterval> found = new Sampler(coins, consistent, new Accuracy(0.05, false, CONFIDENCE, 0))
                .intervals(firsts.stream().map(Ratio::of).toList(), BUDGET)
                .orElseThrow();
        assertThat(found).allMatch(each -> each.width() <= 0.05);
        assertThat(found.stream().filter(each -> misses(each, 0.99 * 0.01 / (1 - 0.99 * 0.99))))
                .hasSizeLessThanOrEqualTo(5);
    }

    @Test
    void theSeedDecidesTheAnswerAndTheThreadsDoNot() {
        Network coins = RandomNetworks.coins(48, 0.6);
        List<Ratio> goal = List.of(Ratio.of(new RandomLineage().grid(4, pairs(coins))));
        BiFunction<Long, Integer, Object> answer = (seed, threads) -> new Sampler(
                        coins, Condition.of(List.of()), new Accuracy(0.02, false, CONFIDENCE, seed), threads)
                .intervals(goal, BUDGET);
        assertThat(answer.apply(1L, 1)).isEqualTo(answer.apply(1L, 3)).isNotEqualTo(answer.apply(2L, 1));
    }

    @Test
    void anIntervalHoldsWhereverTheWorkIsStopped() {
        Network coins = RandomNetworks.coins(1, 0.3);
        Formula coin = new Formula.Is(coins.variables().get(0), 0);
        int misses = 0;
        int narrow = 0;
        for (int seed = 0; seed < 200; seed++) {
            AtomicInteger polls = new AtomicInteger(seed);
            Budget stopping = BUDGET.until(() -> polls.decrementAndGet() < 0);
            Accuracy endless = new Accuracy(0, false, CONFIDENCE, seed);
            ConfidenceInterval found = estimate(coin, coins, Condition.of(List.of()), endless, stopping);
            misses += misses(found, 0.3) ? 1 : 0;
            narrow += found.width() < 0.1 ? 1 : 0;
        }
        assertThat(narrow).isGreaterThan(150);
        assertThat(misses).isLessThanOrEqualTo(10);
    }
}
