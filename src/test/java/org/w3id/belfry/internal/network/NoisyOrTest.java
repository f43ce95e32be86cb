package org.w3id.belfry.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.Seeds;

class NoisyOrTest {
    private static final Budget BUDGET = Budget.STANDARD;

    static IntStream seeds() {
        return Seeds.of(60);
    }

    /** Each cause is also given a coin of its own, and the variable is then a formula over contexts and coins. */
    @ParameterizedTest
    @MethodSource("seeds")
    void isTheDisjunctionOfItsCauses(int seed) {
        Random random = new Random(seed);
        Network parents = RandomNetworks.network(random, seed % 6 == 0 ? 9 : 4);
        List<NoisyOr.Cause> causes = IntStream.range(0, 1 + random.nextInt(4))
                .mapToObj(i -> new NoisyOr.Cause(
                        i == 3 ? Formula.Constant.TRUE : RandomNetworks.formula(random, parents, seed % 6 == 0 ? 6 : i),
                        random.nextInt(5) / 4.0))
                .toList();
        List<Definition> definitions = new ArrayList<>();
        parents.variables().forEach(variable -> definitions.add(definition(parents.table(variable))));
        definitions.add(new Definition("or", "or", List.of("no", "yes"), new NoisyOr(causes)));
        Network network = Network.EMPTY.with(definitions, BUDGET);
        Variable or = network.named("or");
        Formula observed = RandomNetworks.formula(random, network, 2);

        double total = 0;
        double[] states = new double[2];
        double[] expected = new double[2 * causes.size()];
        for (NaiveWorld world : RandomNetworks.worlds(parents)) {
            for (int coins = 0; coins < 1 << causes.size(); coins++) {
                double weight = world.probability();
                List<Integer> cells = new ArrayList<>();
                for (int i = 0; i < causes.size(); i++) {
                    int silent = coins >> i & 1;
                    weight *= Math.abs(silent - causes.get(i).probability());
                    if (world.satisfies(causes.get(i).context())) {
                        cells.add(2 * i + silent);
                    }
                }
                int state = cells.stream().anyMatch(cell -> cell % 2 == 0) ? 1 : 0;
                if (observed.holdsIn(v -> v == or ? state : world.states().get(parents.withIri(v.iri())))) {
                    total += weight;
                    states[state] += weight;
                    for (int cell : cells) {
                        expected[cell] += weight;
                    }
                }
            }
        }

        Marginals marginals = Circuit.of(network::table, Boundary.of(observed, BUDGET), List.of(or), BUDGET)
                .marginals(network::table, BUDGET);
        assertThat(marginals.evidence().toDouble()).isCloseTo(total, within(total == 0 ? 0 : 1e-13));
        if (total > 0) {
            double[] counts = new double[expected.length];
            marginals.addCounts(or, total, counts);
            assertThat(counts).containsExactly(expected, within(1e-13));
            assertThat(marginals.states(or).get(1).toDouble()).isCloseTo(states[1] / total, within(1e-12));
            double likeliest = RandomNetworks.worlds(network).stream()
                    .filter(world -> world.satisfies(observed))
                    .mapToDouble(NaiveWorld::probability)
                    .max()
                    .orElseThrow();
            assertThat(LikeliestWorld.of(network::table, network.variables(), Boundary.of(observed, BUDGET), BUDGET)
                            .weight()
                            .toDouble())
                    .isCloseTo(likeliest, within(1e-14));
        }
    }

    private static Definition definition(Table table) {
        Variable variable = table.variable();
        List<String> parents = table.parents().stream().map(Variable::iri).toList();
        return new Definition(
                variable.toString(), variable.iri(), variable.states(), parents, table.probabilities(), false);
    }

    @Test
    void twoVariablesOverAThousandCausesNeedOnlySmallTables() {
        Network parts = RandomNetworks.coins(1000, 0.001);
        List<Definition> definitions = new ArrayList<>();
        List<NoisyOr.Cause> causes = new ArrayList<>();
        for (Variable part : parts.variables()) {
            definitions.add(definition(parts.table(part)));
            causes.add(new NoisyOr.Cause(new Formula.Is(part, 0), 0.5));
        }
        definitions.add(new Definition("a", "a", Variable.BOOLEAN, new NoisyOr(List.copyOf(causes))));
        Collections.shuffle(causes, new Random(0));
        definitions.add(new Definition("b", "b", Variable.BOOLEAN, new NoisyOr(causes)));
        Network network = Network.EMPTY.with(definitions, BUDGET);
        Formula neither =
                Formula.and(List.of(new Formula.Is(network.named("a"), 1), new Formula.Is(network.named("b"), 1)));

        Weight weight = Circuit.weigh(
                network::table, Boundary.of(neither, BUDGET), BUDGET.withLimits(Map.of(Limit.TABLE_SIZE, 64L)));

        assertThat(weight.toDouble()).isCloseTo(Math.pow(1 - 0.001 * 0.75, 1000), within(1e-12));
    }
}
