package org.w3id.belfry.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.MappedKnowledgeBase;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.testing.Data;

/** Random hierarchies with disjoint classes, where coherence is a matter of reachability. */
class AlignerTest {
    private static final int CLASSES = 9;

    private record Edge(int sub, int sup) {}

    private static final class Instance {
        final List<Edge> subclasses = new ArrayList<>();
        final List<Edge> disjoint = new ArrayList<>();
        final MappedKnowledgeBase read;

        Instance(int seed) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder("PREFIX a: <" + Align.NS + ">\n");
            IntStream.range(0, CLASSES).forEach(each -> text.append(":C" + each + " a owl:Class .\n"));
            for (int i = 0; i < 6; i++) {
                Edge edge = edge(random);
                (i < 2 ? disjoint : subclasses).add(edge);
                // A union with nothing changes no meaning, but takes the axiom beyond EL.
                String form = i < 2
                        ? ":C%d owl:disjointWith :C%d .\n"
                        : seed % 4 == 0
                                ? ":C%d rdfs:subClassOf [ owl:unionOf (:C%d [ owl:complementOf owl:Thing ]) ] .\n"
                                : ":C%d rdfs:subClassOf :C%d .\n";
                text.append(form.formatted(edge.sub(), edge.sup()));
            }
            for (int i = 0; i < 8; i++) {
                Edge edge = edge(random);
                text.append(":cell%d a:entity1 :C%d ; a:entity2 :C%d ; a:relation '%s' ; a:measure %s .\n"
                        .formatted(
                                i,
                                edge.sub(),
                                edge.sup(),
                                "=<>".charAt(random.nextInt(3)),
                                (1 + random.nextInt(12)) / 10.0));
            }
            DatasetGraph dataset = new Data().add(text.toString()).dataset();
            read = dataset.calculateRead(() -> KnowledgeBaseReader.readApart(dataset, Budget.STANDARD));
        }

        private static Edge edge(Random random) {
            int sub = random.nextInt(CLASSES);
            return new Edge(sub, (sub + 1 + random.nextInt(CLASSES - 1)) % CLASSES);
        }

        Alignment align(Budget budget) {
            List<Matcher> matchers = List.of(new Matcher("only", read.mappings(), OptionalDouble.empty()));
            return Aligner.align(read.ontologies(), matchers, budget);
        }

        Worlds worlds(Alignment alignment) {
            List<Cell> cells = alignment.verdicts().stream()
                    .map(verdict -> verdict.mapping().cell())
                    .toList();
            long before = unsatisfiable(cells, 0);
            assertThat(alignment.unsatisfiable()).hasSize((int) before);
            BitSet coherent = new BitSet();
            IntStream.range(0, 1 << cells.size())
                    .filter(world -> unsatisfiable(cells, world) == before)
                    .forEach(coherent::set);
            return new Worlds(
                    cells.stream()
                            .mapToDouble(cell -> cell.confidence().doubleValue())
                            .toArray(),
                    coherent::get);
        }

        private long unsatisfiable(List<Cell> cells, int world) {
            List<Edge> edges = new ArrayList<>(subclasses);
            IntStream.range(0, cells.size())
                    .filter(each -> (world >> each & 1) == 1)
                    .mapToObj(cells::get)
                    .forEach(cell -> {
                        int first = cell.subject().charAt(cell.subject().length() - 1) - '0';
                        int second = cell.object().charAt(cell.object().length() - 1) - '0';
                        edges.add(cell.relation().equals(">") ? new Edge(second, first) : new Edge(first, second));
                        edges.add(cell.relation().equals("<") ? new Edge(first, second) : new Edge(second, first));
                    });
            int[] above = IntStream.range(0, CLASSES).map(each -> 1 << each).toArray();
            for (int round = 0; round < CLASSES; round++) {
                edges.forEach(edge -> above[edge.sub()] |= above[edge.sup()]);
            }
            return Arrays.stream(above)
                    .filter(set -> disjoint.stream().anyMatch(pair -> (set >> pair.sub() & set >> pair.sup() & 1) == 1))
                    .count();
        }
    }

    private static List<Integer> conflicts(Alignment alignment) {
        return alignment.conflicts().stream()
                .map(conflict -> Worlds.bits(conflict.members().intStream()))
                .toList();
    }

    private static int kept(Alignment alignment) {
        return Worlds.bits(IntStream.range(0, alignment.verdicts().size())
                .filter(each -> alignment.verdicts().get(each).kept()));
    }

    @Test
    void conflictsPosteriorsAndRepairAgreeWithAllWorlds() {
        int conflicts = 0;
        for (int seed = 0; seed < 120; seed++) {
            Instance instance = new Instance(seed);
            Alignment alignment = instance.align(Budget.STANDARD);
            Worlds worlds = instance.worlds(alignment);
            assertThat(conflicts(alignment))
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(worlds.conflicts());
            int kept = kept(alignment);
            for (int each = 0; each < alignment.verdicts().size(); each++) {
                Alignment.Verdict verdict = alignment.verdicts().get(each);
                assertThat(verdict.exact()).isTrue();
                assertThat(verdict.posterior().low())
                        .as("seed %d", seed)
                        .isCloseTo(worlds.posterior(each), within(1e-9));
                assertThat(worlds.coherent().test(kept | 1 << each)).isEqualTo(verdict.kept());
            }
            assertThat(worlds.quality(kept)).as("seed %d", seed).isCloseTo(1, within(1e-9));
            conflicts += alignment.conflicts().size();
        }
        assertThat(conflicts).isGreaterThan(200);
    }

    @Test
    void withinLowLimitsTheBoundsHoldAndTheRepairIsCoherent() {
        int bounded = 0;
        int proved = 0;
        for (int seed = 0; seed < 60; seed++) {
            Instance instance = new Instance(seed);
            Alignment alignment = instance.align(Budget.STANDARD.withLimits(Map.of(
                    Limit.SEARCH_STATES, seed % 3 == 0 ? 1_000L : 3L,
                    Limit.DIAGRAM_NODES, seed % 5 == 0 ? 1_000_000L : 8L,
                    Limit.TABLE_SIZE, 1L)));
            Worlds worlds = instance.worlds(alignment);
            assertThat(worlds.coherent().test(kept(alignment)))
                    .as("seed %d", seed)
                    .isTrue();
            assertThat(seed % 4 == 0 || worlds.conflicts().containsAll(conflicts(alignment)))
                    .isTrue();
            if (alignment.likeliest()) {
                assertThat(worlds.quality(kept(alignment))).as("seed %d", seed).isCloseTo(1, within(1e-9));
                proved += alignment.conflicts().isEmpty() ? 0 : 1;
            }
            for (int each = 0; each < alignment.verdicts().size(); each++) {
                Interval bounds = alignment.verdicts().get(each).posterior();
                assertThat(worlds.posterior(each))
                        .as("seed %d", seed)
                        .isBetween(bounds.low() - 1e-9, bounds.high() + 1e-9);
                bounded += alignment.verdicts().get(each).exact() ? 0 : 1;
            }
        }
        assertThat(bounded).isGreaterThan(100);
        assertThat(proved).isGreaterThan(10);
    }
}
