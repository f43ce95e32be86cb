package org.w3id.belfry.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Definition;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.Seeds;

/** Random lineages with cycles, negation and searches, against forward chaining in every world. */
class SplittingTest {
    private static final Budget BUDGET = Budget.STANDARD;
    private static final int STRATA = 3;
    private static final int ATOMS_A_STRATUM = 5;

    /** An atom that is equal only to itself. */
    private static final class Atom implements Derived {
        final List<Inference> inferences = new ArrayList<>();
        int expansions;

        @Override
        public List<Inference> inferences(Budget budget) {
            expansions++;
            return inferences;
        }
    }

    private static final class Sample {
        final Random random;
        final Network network;
        final List<Atom> atoms = new ArrayList<>();
        final Map<RandomNetworks.NaiveWorld, Set<Formula>> derived = new LinkedHashMap<>();

        /** Two in three have independent variables alone. */
        Sample(int seed) {
            random = new Random(seed * 7919L);
            network = seed % 3 == 0 ? RandomNetworks.network(random, 6) : independent();
            IntStream.range(0, STRATA * ATOMS_A_STRATUM).forEach(i -> atoms.add(new Atom()));
            for (int i = 0; i < atoms.size(); i++) {
                int lower = i / ATOMS_A_STRATUM * ATOMS_A_STRATUM;
                for (int way = random.nextInt(3); way >= 0; way--) {
                    List<Formula> premises = Stream.generate(() -> formula(lower + ATOMS_A_STRATUM, lower, 1))
                            .limit(random.nextInt(3))
                            .toList();
                    Formula label = premises.isEmpty() || random.nextBoolean() ? literal() : Formula.Constant.TRUE;
                    atoms.get(i).inferences.add(new Inference(label, premises));
                }
            }
            RandomNetworks.worlds(network).forEach(world -> derived.put(world, chain(world)));
        }

        private Network independent() {
            List<Definition> definitions = IntStream.range(0, 8)
                    .mapToObj(i -> {
                        double p = random.nextInt(9) / 8.0;
                        return i == 0
                                ? new Definition(
                                        "v",
                                        "urn:v",
                                        List.of("a", "b", "c"),
                                        List.of(),
                                        new double[] {p / 4, 3 * p / 4, 1 - p},
                                        false)
                                : new Definition(
                                        "c" + i,
                                        "urn:c" + i,
                                        Variable.BOOLEAN,
                                        List.of(),
                                        new double[] {p, 1 - p},
                                        false);
                    })
                    .toList();
            return Network.EMPTY.with(definitions, BUDGET);
        }

        private Formula literal() {
            Variable variable =
                    network.variables().get(random.nextInt(network.variables().size()));
            return new Formula.Is(variable, random.nextInt(variable.size()));
        }

        /** A formula over the first so many atoms, which negates only the first so many. */
        Formula formula(int usable, int negatable, int depth) {
            int kind = random.nextInt(depth == 0 ? 20 : 28);
            if (kind >= 20) {
                List<Formula> operands = Stream.generate(() -> formula(usable, negatable, depth - 1))
                        .limit(2 + random.nextInt(2))
                        .toList();
                return kind < 24 ? Formula.and(operands) : Formula.or(operands);
            } else if (kind == 0) {
                return Compiled.of(Boundary.of(RandomNetworks.formula(random, network, 2), BUDGET));
            } else if (kind < 4 && negatable > 0) {
                return Formula.not(atoms.get(random.nextInt(negatable)));
            }
            return kind < 7 ? literal() : atoms.get(random.nextInt(usable));
        }

        Formula row() {
            return formula(atoms.size(), atoms.size(), 2);
        }

        private Set<Formula> chain(RandomNetworks.NaiveWorld world) {
            Set<Formula> found = new HashSet<>();
            for (int start = 0; start < atoms.size(); start += ATOMS_A_STRATUM) {
                for (int round = 0; round < ATOMS_A_STRATUM; round++) {
                    found.addAll(atoms.subList(start, start + ATOMS_A_STRATUM).stream()
                            .filter(atom -> atom.inferences.stream()
                                    .anyMatch(inference -> world.satisfies(inference.label())
                                            && holds(Formula.and(inference.premises()), world, found)))
                            .toList());
                }
            }
            return found;
        }

        private static boolean holds(Formula lineage, RandomNetworks.NaiveWorld world, Set<Formula> found) {
            return world.satisfies(lineage.replacing(atom -> Formula.Constant.of(
                    atom instanceof Compiled compiled
                            ? compiled.boundary().holdsIn(world.states()::get)
                            : found.contains(atom))));
        }

        double probability(Formula... conjuncts) {
            return derived.entrySet().stream()
                    .filter(world -> holds(Formula.and(List.of(conjuncts)), world.getKey(), world.getValue()))
                    .mapToDouble(world -> world.getKey().probability())
                    .sum();
        }
    }

    static IntStream seeds() {
        return Seeds.of(45);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void chancesUnderEvidenceAgreeWithAllWorlds(int seed) {
        Sample sample = new Sample(seed);
        Formula excluded = seed % 2 == 0 ? Formula.Constant.FALSE : sample.row();
        double evidence = sample.probability(Formula.not(excluded));
        Optional<Distribution> given = without(excluded, sample.network);
        assertThat(given.isPresent()).isEqualTo(evidence > 0);
        if (given.isEmpty()) {
            return;
        }
        List<Formula> rows = Stream.generate(sample::row).limit(8).toList();
        LineageWeigher weigher = weigher(given.get());
        List<Chance> together = weigher(given.get()).chances(rows);
        for (int i = 0; i < rows.size(); i++) {
            Formula row = rows.get(i);
            double holds = sample.probability(row, Formula.not(excluded)) / evidence;
            double fails = sample.probability(Formula.not(row), Formula.not(excluded)) / evidence;
            for (Chance chance : List.of(
                    together.get(i),
                    weigher.chances(List.of(row)).get(0),
                    weigher(given.get()).chance(row, lineage -> Lineages.boundary(lineage, BUDGET)))) {
                assertThat(chance.holds().toDouble()).isCloseTo(holds, within(1e-12));
                assertThat(chance.fails().toDouble()).isCloseTo(fails, within(1e-12));
                assertThat(chance.holds().isZero()).isEqualTo(holds == 0);
                assertThat(chance.fails().isZero()).isEqualTo(fails == 0);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void thePartsOfADisjunctionShareNoGroupAndMakeUpItsWorlds(int seed) {
        Sample sample = new Sample(seed);
        Formula lineage = sample.row();
        List<Boundary> parts = Disjuncts.independent(lineage, sample.network, BUDGET);
        assertThat(parts.stream().flatMap(part -> part.groups().stream())).doesNotHaveDuplicates();
        sample.derived.forEach((world, found) -> assertThat(
                        parts.stream().anyMatch(part -> part.holdsIn(world.states()::get)))
                .isEqualTo(Sample.holds(lineage, world, found)));
    }

    @Test
    void aHubIsExpandedOnceAndItsRowsNeedNoDiagram() {
        Network network = RandomNetworks.coins(1000, 0.001);
        List<Formula> coins = literals(network);
        Atom hub = new Atom();
        coins.subList(0, 500).forEach(coin -> hub.inferences.add(new Inference(coin, List.of())));
        LineageWeigher weigher = new LineageWeigher(Distribution.of(network), worlds -> fail("a diagram"), BUDGET);
        for (int i = 0; i < 500; i++) {
            Formula row = Formula.or(List.of(coins.get(i), Formula.and(List.of(coins.get(500 + i), hub))));
            assertThat(weigher.chances(List.of(row)).get(0).probability().toDouble())
                    .isCloseTo(0.001 + 0.999 * 0.001 * (1 - Math.pow(0.999, 499)), within(1e-15));
        }
        assertThat(hub.expansions).isOne();
    }

    @Test
    void tinyChancesKeepTheirDigits() {
        Network network = RandomNetworks.coins(3, 1e-30);
        Chance any = weigher(Distribution.of(network))
                .chances(List.of(Formula.or(literals(network))))
                .get(0);
        assertThat(any.probability().toDouble()).isCloseTo(3e-30, withinPercentage(1e-10));
        assertThat(any.not().fails()).isEqualTo(any.holds());
    }

    /** Each pair of coins conflicts, and avoiding all the conflicts has a probability of 0.19 to the 1,000th. */
    @Test
    void evidenceBelowTheSmallestDoubleIsKeptInParts() {
        Network network = RandomNetworks.coins(2000, 0.9);
        List<Formula> coins = literals(network);
        Formula conflicts = Formula.or(IntStream.range(0, 1000)
                .mapToObj(i -> Formula.and(List.of(coins.get(i), coins.get(1000 + i))))
                .toList());
        Distribution given = without(conflicts, network).orElseThrow();
        assertThat(given.evidence()).hasSize(1000);
        Formula row = Formula.and(coins.subList(0, 100));
        assertThat(weigher(given)
                        .chance(row, lineage -> fail("one diagram"))
                        .probability()
                        .toDouble())
                .isCloseTo(Math.pow(0.09 / 0.19, 100), withinPercentage(1e-9));
    }

    /** A ring is too deep to unfold, and so is compiled as it stands. */
    @Test
    void disjunctsOnOneLargeCycleStayTogether() {
        Network network = RandomNetworks.coins(402, 0.99);
        List<Formula> coins = literals(network);
        List<Atom> ring = Stream.generate(Atom::new).limit(400).toList();
        for (int i = 0; i < ring.size(); i++) {
            ring.get(i).inferences.add(new Inference(coins.get(i), List.of(ring.get((i + 1) % ring.size()))));
        }
        ring.get(399).inferences.add(new Inference(coins.get(400), List.of()));
        List<Boundary> parts =
                Disjuncts.independent(Formula.or(List.of(ring.get(0), coins.get(401), ring.get(100))), network, BUDGET);
        assertThat(parts.stream().map(part -> part.variables().size())).containsExactlyInAnyOrder(300, 1);
    }

    private static List<Formula> literals(Network network) {
        return network.variables().stream()
                .<Formula>map(coin -> new Formula.Is(coin, 0))
                .toList();
    }

    private static Optional<Distribution> without(Formula excluded, Network network) {
        return Distribution.of(network)
                .given(
                        Disjuncts.independent(excluded, network, BUDGET).stream()
                                .map(Boundary::not)
                                .toList(),
                        BUDGET);
    }

    private static LineageWeigher weigher(Distribution distribution) {
        return new LineageWeigher(distribution, worlds -> distribution.chance(worlds, BUDGET), BUDGET);
    }
}
