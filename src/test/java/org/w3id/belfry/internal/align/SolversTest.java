package org.w3id.belfry.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.rdf.alignment.Cell;

class SolversTest {
    private static Budget states(long states) {
        return Budget.STANDARD.withLimits(Map.of(Limit.SEARCH_STATES, states));
    }

    private static List<Correspondence> mappings(double... priors) {
        return DoubleStream.of(priors)
                .mapToObj(BigDecimal::valueOf)
                .map(prior -> new Correspondence(
                        Owl.OWL.getOWLDeclarationAxiom(Owl.OWL.getOWLThing()),
                        new Cell("a", "b", "=", prior, Map.of()),
                        new TreeMap<>(Map.of(0, prior))))
                .toList();
    }

    private static Map<Integer, Interval> posteriors(List<IntList> conflicts, Budget budget, double... priors) {
        List<Correspondence> mappings = mappings(priors);
        List<Group> groups =
                Group.split(conflicts, mappings, List.of(new Matcher("only", List.of(), OptionalDouble.empty())));
        return new Posteriors(new MappingSwitches(mappings.size()), mappings)
                .of(new Repairs(Group.repair(groups, states(1)), List.of()), budget);
    }

    private static double[] all(int count, double prior) {
        return DoubleStream.generate(() -> prior).limit(count).toArray();
    }

    private static List<IntList> conflicts(Random random, int mappings, int count) {
        return Stream.generate(() -> IntList.of(random.ints(2 + random.nextInt(3), 0, mappings)
                        .distinct()
                        .sorted()
                        .toArray()))
                .limit(count)
                .distinct()
                .toList();
    }

    @Test
    void posteriorsBoundsAndRepairAgreeWithAllWorlds() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            double[] priors = random.ints(9, 1, 12)
                    .mapToDouble(tenths -> Math.min(1, tenths / 10.0))
                    .toArray();
            List<IntList> conflicts = conflicts(random, priors.length, 1 + random.nextInt(12));
            int[] masks = conflicts.stream()
                    .mapToInt(conflict -> Worlds.bits(conflict.intStream()))
                    .toArray();
            Worlds worlds = new Worlds(priors, world -> Arrays.stream(masks).noneMatch(mask -> (world & mask) == mask));
            Map<Integer, Interval> exact = posteriors(conflicts, Budget.STANDARD, priors);
            Unrolling unrolled =
                    new Unrolling(conflicts, each -> priors[each], 1L << random.nextInt(16), Budget.STANDARD);
            for (int each = 0; each < priors.length; each++) {
                double expected = worlds.posterior(each);
                assertThat(exact.getOrDefault(each, Interval.exactly(priors[each]))
                                .low())
                        .as("seed %d", seed)
                        .isCloseTo(expected, within(1e-9));
                Interval bounds = unrolled.posterior(each);
                assertThat(expected).as("seed %d", seed).isBetween(bounds.low() - 1e-9, bounds.high() + 1e-9);
            }
            Repair.Result repair = Repair.of(conflicts, each -> priors[each], states(100_000));
            int kept = 511 & ~Worlds.bits(repair.dropped().intStream());
            assertThat(repair.likeliest() && worlds.coherent().test(kept)).isTrue();
            assertThat(worlds.quality(kept)).as("seed %d", seed).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void boundsCloseInOnThePosterior() {
        List<IntList> ring = IntStream.range(0, 30)
                .mapToObj(i -> i < 29 ? IntList.of(i, i + 1) : IntList.of(0, 29))
                .toList();
        double exact = posteriors(ring, Budget.STANDARD, all(30, 0.8)).get(7).low();
        Interval bounds = new Unrolling(ring, each -> 0.8, 100_000, Budget.STANDARD).posterior(7);
        assertThat(bounds.low()).isBetween(exact - 1e-9, exact);
        assertThat(bounds.high()).isBetween(exact, exact + 1e-9);
    }

    @Test
    void aLongChainNeitherUnderflowsNorOverflowsTheStack() {
        List<IntList> chain =
                IntStream.range(0, 5_000).mapToObj(i -> IntList.of(i, i + 1)).toList();
        assertThat(posteriors(chain, Budget.STANDARD, all(5_001, 0.5))
                        .get(2_500)
                        .low())
                .isCloseTo((5 - Math.sqrt(5)) / 10, within(1e-9));
    }

    @Test
    void aTreeOfConflictsIsExactWhereItsDiagramIsTooWide() {
        int size = 1_023;
        List<IntList> tree = IntStream.range(1, size)
                .mapToObj(i -> IntList.of((i - 1) / 2, i))
                .toList();
        double odds = 9;
        for (int level = 1; level < 10; level++) {
            odds = 9 / Math.pow(1 + odds, 2);
        }
        Budget small = Budget.STANDARD.withLimits(Map.of(Limit.DIAGRAM_NODES, 20_000L));
        Interval root = posteriors(tree, small, all(size, 0.9)).get(0);
        assertThat(root.basis()).isEqualTo(Interval.Basis.EXACT);
        assertThat(root.low()).isCloseTo(odds / (1 + odds), within(1e-9));
    }

    @Test
    void aCertainMappingOutweighsAnyNumberOfOthers() {
        double[] priors = all(503, 0.999_999);
        Arrays.fill(priors, 0, 3, 1);
        List<IntList> star = IntStream.range(1, priors.length)
                .mapToObj(i -> i < 3 ? IntList.of(i - 1, i) : IntList.of(0, i))
                .toList();
        Map<Integer, Interval> found = posteriors(star, Budget.STANDARD, priors);
        assertThat(Stream.of(0, 1, 2, 3).map(each -> found.get(each).low())).containsExactly(1.0, 0.0, 1.0, 0.0);
    }

    @Test
    void aHardGroupIsGivenUpButStillRepaired() {
        List<IntList> conflicts = conflicts(new Random(1), 300, 2_000);
        Budget small = states(10_000).withLimits(Map.of(Limit.DIAGRAM_NODES, 200_000L));
        assertThat(posteriors(conflicts, small, all(300, 0.9)).values())
                .hasSize(300)
                .allMatch(each -> each.basis() == Interval.Basis.BOUNDED);
        Repair.Result repair = Repair.of(conflicts, each -> 0.9, states(10_000));
        assertThat(repair.likeliest()).isFalse();
        assertThat(Conflicts.dropping(conflicts, repair.dropped()::contains)).isEmpty();
    }
}
