package org.w3id.belfry.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.w3id.belfry.internal.lineage.RandomLineage.pick;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.RandomLineage.Fact;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.Seeds;

/** Against all sets of switches and all worlds, on random rules with cycles. */
class BestFirstTest {
    private static final Budget BUDGET = Budget.STANDARD;
    private static final List<Formula.Is> SWITCHES = RandomNetworks.coins(8, 0.5).variables().stream()
            .map(variable -> new Formula.Is(variable, 0))
            .toList();

    private static Fact rules(Random random, RandomLineage lineage) {
        List<Fact> facts = lineage.stratum(5);
        for (int i = 0; i < 16; i++) {
            Formula label = i > 2 && random.nextInt(4) == 0 ? Formula.Constant.TRUE : pick(random, SWITCHES);
            Stream<Fact> premises = Stream.generate(() -> pick(random, facts)).limit(i > 2 ? 1 + random.nextInt(2) : 0);
            pick(random, facts).add(label, premises.toArray(Formula[]::new));
        }
        return pick(random, facts);
    }

    private static List<Set<Formula.Is>> minimalSets(RandomLineage lineage, Fact goal) {
        List<Set<Formula.Is>> enough = Sets.powerSet(Set.copyOf(SWITCHES)).stream()
                .filter(on -> lineage.holds(goal, variable -> on.contains(new Formula.Is(variable, 0)) ? 0 : 1))
                .toList();
        return enough.stream()
                .filter(on -> enough.stream().filter(on::containsAll).count() == 1)
                .toList();
    }

    @Test
    void proofsAndPrimesGiveTheMinimalSetsLikeliestFirst() {
        int ranked = 0;
        for (int seed = 0; seed < Seeds.count(200); seed++) {
            Random random = new Random(seed * 7919L);
            RandomLineage lineage = new RandomLineage();
            Fact goal = rules(random, lineage);
            Network network = seed % 2 == 0 ? RandomNetworks.network(random, 5) : RandomNetworks.coins(8, 0.7);
            Map<Variable, Formula> conditions = new HashMap<>();
            SWITCHES.forEach(each -> conditions.put(
                    each.variable(),
                    random.nextInt(3) == 0
                            ? Formula.Constant.TRUE
                            : RandomNetworks.formula(random, network, random.nextInt(2))));
            Function<Formula.Is, Formula> condition = literal -> conditions.get(literal.variable());
            List<NaiveWorld> worlds = RandomNetworks.worlds(network);
            Map<Set<Formula.Is>, Double> expected = new HashMap<>();
            for (Set<Formula.Is> on : minimalSets(lineage, goal)) {
                worlds.stream()
                        .filter(world -> world.probability() > 0)
                        .filter(world -> on.stream().map(condition).allMatch(world::satisfies))
                        .forEach(world -> expected.merge(on, world.probability(), Double::sum));
            }

            for (Proofs proofs :
                    List.of(Proofs.of(goal, BUDGET), Proofs.ofPrimes(Lineages.boundary(goal, BUDGET), BUDGET))) {
                check(new BestFirst(proofs, condition, Distribution.of(network), BUDGET), expected);
            }
            ranked += Set.copyOf(expected.values()).size() > 1 ? 1 : 0;
        }
        assertThat(ranked).isGreaterThan(40);
    }

    private static void check(BestFirst search, Map<Set<Formula.Is>, Double> expected) {
        List<BestFirst.Found> found = Stream.generate(() -> search.next(Weight.ZERO))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        assertThat(found.stream().map(each -> Set.copyOf(each.literals())))
                .containsExactlyInAnyOrderElementsOf(expected.keySet());
        double before = 1;
        for (BestFirst.Found each : found) {
            double probability = each.probability().toDouble();
            assertThat(probability)
                    .isCloseTo(expected.get(Set.copyOf(each.literals())), within(1e-12))
                    .isLessThan(before + 1e-12);
            before = probability;
        }
    }
}
