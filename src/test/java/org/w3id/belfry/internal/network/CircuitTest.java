package org.w3id.belfry.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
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

class CircuitTest {
    private static final Budget BUDGET = Budget.STANDARD;

    static IntStream seeds() {
        return Seeds.of(400);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void givesEveryFamilyAsTheSumOverAllWorldsDoes(int seed) {
        Random random = new Random(seed * 104729L);
        Network network = RandomNetworks.network(random, 2 + random.nextInt(8));
        Formula evidence = Formula.and(IntStream.range(0, seed % 4)
                .mapToObj(i -> RandomNetworks.formula(random, network, random.nextInt(4)))
                .toList());
        Circuit circuit = Circuit.of(network::table, Boundary.of(evidence, BUDGET), network.variables(), BUDGET);
        Map<Variable, Table> others = new HashMap<>();
        network.variables().forEach(variable -> others.put(variable, otherNumbers(network.table(variable), random)));

        assertAgrees(circuit, network, network::table, evidence);
        assertAgrees(circuit, network, others::get, evidence);
    }

    private static Table otherNumbers(Table table, Random random) {
        double[] numbers = table.probabilities();
        int states = table.variable().size();
        for (int row = 0; row < numbers.length; row += states) {
            double left = 1;
            for (int state = 0; state < states; state++) {
                numbers[row + state] = state == states - 1 ? left : left * random.nextDouble();
                left -= numbers[row + state];
            }
        }
        return table.with(numbers);
    }

    private static void assertAgrees(
            Circuit circuit, Network network, Function<Variable, Table> tables, Formula evidence) {
        List<NaiveWorld> observed = RandomNetworks.worlds(network).stream()
                .filter(world -> world.satisfies(evidence))
                .map(world -> new NaiveWorld(
                        world.states(),
                        network.variables().stream()
                                .mapToDouble(variable -> tables.apply(variable).probability(world.states()::get))
                                .reduce(1, (a, b) -> a * b)))
                .toList();
        double total = observed.stream().mapToDouble(NaiveWorld::probability).sum();
        Marginals marginals = circuit.marginals(tables, BUDGET);

        assertThat(circuit.weight(tables, BUDGET).toDouble()).isCloseTo(total, within(1e-14));
        assertThat(marginals.evidence().toDouble()).isCloseTo(total, within(1e-14));
        assertThat(marginals.variables())
                .hasSize(total == 0 ? 0 : network.variables().size());
        for (Variable variable : marginals.variables()) {
            Scope family = tables.apply(variable).factors().get(0).scope();
            double[] expected = new double[(int) family.size()];
            double[] states = new double[variable.size()];
            for (NaiveWorld world : observed) {
                expected[family.index(world.states()::get)] += 3 * world.probability() / total;
                states[world.states().get(variable)] += world.probability() / total;
            }
            double[] counts = new double[expected.length];
            marginals.addCounts(variable, 3, counts);
            assertThat(counts).containsExactly(expected, within(1e-12));
            for (int state = 0; state < states.length; state++) {
                assertThat(marginals.states(variable).get(state).toDouble())
                        .isCloseTo(states[state], within(states[state] == 0 ? 0 : 1e-12));
            }
        }
    }

    @Test
    void conditionsWhereATableWouldBeTooLarge() {
        Random random = new Random(1);
        List<Definition> grid = new ArrayList<>();
        for (int cell = 0; cell < 64; cell++) {
            List<String> parents = new ArrayList<>();
            if (cell % 8 > 0) {
                parents.add("c" + (cell - 1));
            }
            if (cell >= 8) {
                parents.add("c" + (cell - 8));
            }
            double[] table = new double[2 << parents.size()];
            for (int row = 0; row < table.length; row += 2) {
                table[row] = random.nextDouble();
                table[row + 1] = 1 - table[row];
            }
            grid.add(new Definition("c" + cell, "c" + cell, Variable.BOOLEAN, parents, table, false));
        }
        Network network = Network.EMPTY.with(grid, BUDGET);
        Boundary corner = Boundary.of(new Formula.Is(network.named("c63"), 0), BUDGET);
        Budget small = BUDGET.withLimits(Map.of(Limit.TABLE_SIZE, 500L));

        Marginals whole = Circuit.of(network::table, corner, List.of(), BUDGET).marginals(network::table, BUDGET);
        Marginals inCases = Circuit.of(network::table, corner, List.of(), small).marginals(network::table, small);

        assertThat(Circuit.weigh(network::table, corner, small).toDouble())
                .isCloseTo(whole.evidence().toDouble(), within(1e-13));
        assertThat(LikeliestWorld.of(network::table, network.variables(), corner, small)
                        .states())
                .isEqualTo(LikeliestWorld.of(network::table, network.variables(), corner, BUDGET)
                        .states());
        for (Variable variable : network.variables()) {
            assertThat(inCases.states(variable).get(0).toDouble())
                    .isCloseTo(whole.states(variable).get(0).toDouble(), within(1e-13));
        }
    }

    @Test
    void aStateFarBelowTheRangeOfADoubleStaysPossible() {
        List<Definition> definitions = new ArrayList<>();
        definitions.add(new Definition("cause", "cause", Variable.BOOLEAN, List.of(), new double[] {0.5, 0.5}, false));
        for (int i = 0; i < 400; i++) {
            double[] table = {0.1, 0.9, 0.001, 0.999};
            definitions.add(new Definition("s" + i, "s" + i, Variable.BOOLEAN, List.of("cause"), table, false));
        }
        Network network = Network.EMPTY.with(definitions, BUDGET);
        Formula allSigns = Formula.and(IntStream.range(0, 400)
                .mapToObj(i -> new Formula.Is(network.named("s" + i), 0))
                .toList());

        Marginals marginals = Circuit.of(network::table, Boundary.of(allSigns, BUDGET), List.of(), BUDGET)
                .marginals(network::table, BUDGET);

        assertThat(marginals.evidence().log()).isCloseTo(Math.log(0.5) + 400 * Math.log(0.1), within(1e-9));
        assertThat(marginals.states(network.named("cause")).get(1).log()).isCloseTo(400 * Math.log(0.01), within(1e-9));
    }
}
