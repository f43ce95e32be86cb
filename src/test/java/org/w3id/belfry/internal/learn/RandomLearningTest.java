package org.w3id.belfry.internal.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.FormulaParser;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;
import org.w3id.belfry.testing.Data;
import org.w3id.belfry.testing.RandomNetworks;
import org.w3id.belfry.testing.RandomNetworks.NaiveWorld;
import org.w3id.belfry.testing.Seeds;

/** Learns from seeded samples, and judges the result by a sum over all worlds. */
class RandomLearningTest {
    private static final Set<Node> NUMBERS = Set.of(Bel.probability, Bel.value, Bel.leak);

    @TempDir
    Path folder;

    static IntStream seeds() {
        return Seeds.of(12);
    }

    /** Tables, a noisy OR and coins, any of whose numbers may be one of two parameters. */
    private static Data knowledgeBase(Random random) {
        StringBuilder text =
                new StringBuilder(":p0 a bel:Parameter ; bel:value 0.35 . :p1 a bel:Parameter ; bel:value 0.6 .\n");
        for (int i = 0; i < 4; i++) {
            text.append(":v" + i + " a bel:Variable ; bel:states "
                    + (random.nextBoolean() ? "(true false)" : "(false true)"));
            text.append(
                    i == 0
                            ? " ; bel:probability " + number(random)
                            : " ; bel:parents (:v" + random.nextInt(i)
                                    + ") ; bel:row [ bel:given (true) ; bel:probability " + number(random)
                                    + " ] , [ bel:given (false) ; bel:probability " + number(random) + " ]");
            text.append(" .\n");
        }
        text.append(":any a bel:Variable ; bel:leak " + number(random)
                + " ; bel:cause [ bel:context 'v1' ; bel:probability " + number(random)
                + " ] , [ bel:context 'v2 and not v3' ; bel:probability " + number(random) + " ] .\n");
        text.append(":a :r :b ~ :c0 {| bel:probability " + number(random) + " |} .\n");
        text.append(":A rdfs:subClassOf :B ~ :c1 {| bel:probability :p0 , " + number(random) + " |} .\n");
        return new Data().add(text.toString());
    }

    private static String number(Random random) {
        return random.nextInt(4) == 0 ? ":p" + random.nextInt(2) : "0." + (10 + random.nextInt(80));
    }

    private static Network network(DatasetGraph dataset) {
        return dataset.calculateRead(
                () -> KnowledgeBaseReader.read(dataset, Budget.STANDARD).network());
    }

    private static NaiveWorld draw(List<NaiveWorld> worlds, Random random) {
        double left = random.nextDouble();
        for (NaiveWorld world : worlds) {
            left -= world.probability();
            if (left < 0) {
                return world;
            }
        }
        return worlds.get(0);
    }

    private static double weight(List<NaiveWorld> worlds, Network network, String event) {
        Formula formula = FormulaParser.context(event, network, Budget.STANDARD);
        return worlds.stream()
                .filter(world -> world.satisfies(formula))
                .mapToDouble(NaiveWorld::probability)
                .sum();
    }

    private static double logLikelihood(DatasetGraph dataset, Map<String, Integer> seen, String given) {
        Network network = network(dataset);
        List<NaiveWorld> worlds = RandomNetworks.worlds(network);
        double total = weight(worlds, network, given);
        return seen.entrySet().stream()
                .mapToDouble(row -> row.getValue()
                        * Math.log(weight(worlds, network, "(" + row.getKey() + ") and (" + given + ")") / total))
                .sum();
    }

    private static String table(Map<String, Integer> seen) {
        return seen.entrySet().stream()
                .map(row -> row.getKey() + "," + row.getValue() + "\n")
                .collect(Collectors.joining("", "event,count\n", ""));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itClimbsToAMaximumOfTheLikelihood(int seed) {
        Random random = new Random(seed);
        Data data = knowledgeBase(random);
        Network network = network(data.dataset());
        String given = seed % 3 == 0 ? "not (v1 and <http://example.org/c0>)" : "true";
        Formula condition = FormulaParser.context(given, network, Budget.STANDARD);
        List<NaiveWorld> worlds = RandomNetworks.worlds(network);
        Map<String, Integer> seen = new LinkedHashMap<>();
        while (seen.size() < 40) {
            NaiveWorld world = draw(worlds, random);
            List<Formula> known = new ArrayList<>();
            network.variables().stream()
                    .filter(variable -> random.nextBoolean())
                    .forEach(variable ->
                            known.add(new Formula.Is(variable, world.states().get(variable))));
            Formula hint = RandomNetworks.formula(random, network, 2);
            known.add(world.satisfies(hint) ? hint : Formula.not(hint));
            if (world.satisfies(condition)) {
                seen.put(Formulas.print(Formula.and(known)), 1 + random.nextInt(5));
            }
        }

        LearningRun run =
                LearningRun.of(data, table(seen), LearningRun.options(0, List.of(), List.of(), given), folder);

        double best = logLikelihood(run.learned().dataset(), seen, given);
        assertThat(run.outcome().path()).hasSizeGreaterThan(2).isSorted();
        assertThat(run.outcome().training().before())
                .isCloseTo(logLikelihood(data.dataset(), seen, given), within(1e-9));
        assertThat(run.outcome().training().after()).isCloseTo(best, within(1e-9));
        assertThat(neighbours(run.learned().dataset()))
                .isNotEmpty()
                .allSatisfy(near -> assertThat(logLikelihood(near, seen, given)).isLessThan(best + 1e-5));
    }

    /** The dataset with each of its numbers in turn a little higher, and a little lower. */
    private static List<DatasetGraph> neighbours(DatasetGraph dataset) {
        List<Quad> quads = dataset.calculateRead(() -> dataset.stream().toList());
        List<DatasetGraph> neighbours = new ArrayList<>();
        for (Quad quad : quads) {
            if (NUMBERS.contains(quad.getPredicate()) && quad.getObject().isLiteral()) {
                for (int end = 0; end <= 1; end++) {
                    double moved = 0.995 * Double.parseDouble(quad.getObject().getLiteralLexicalForm()) + 0.005 * end;
                    DatasetGraph near = DatasetGraphFactory.create();
                    quads.stream().filter(other -> !other.equals(quad)).forEach(near::add);
                    Node literal = NodeFactory.createLiteralDT(Double.toString(moved), XSDDatatype.XSDdouble);
                    near.add(quad.getGraph(), quad.getSubject(), quad.getPredicate(), literal);
                    neighbours.add(near);
                }
            }
        }
        return neighbours;
    }

    @Test
    void knownNumbersAreRecoveredFromWhatIsEntailed() {
        Data data = new Data().add("""
                        :source a bel:Parameter ; bel:value 0.5 .
                        :wet a bel:Variable ; bel:probability 0.5 .
                        :ill a bel:Variable ; bel:leak 0.5 ; bel:cause [ bel:context "wet" ; bel:probability 0.5 ] .
                        :x a :A {| bel:probability :source |} . :y a :A {| bel:probability :source |} .
                        :A rdfs:subClassOf :B {| bel:context "ill" ; bel:probability 0.5 |} .
                        """);
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("wet,ill,:B(:x),:A(:y)\n");
        for (int row = 0; row < 20_000; row++) {
            boolean wet = random.nextDouble() < 0.3;
            boolean ill = random.nextDouble() < 0.2 || (wet && random.nextDouble() < 0.7);
            boolean entailed = ill && random.nextDouble() < 0.8 && random.nextDouble() < 0.65;
            rows.append(List.of(wet, ill, entailed, random.nextDouble() < 0.8).stream()
                    .map(cell -> random.nextInt(4) == 0 ? "" : cell.toString())
                    .collect(Collectors.joining(",", "", "\n")));
        }

        LearningRun run = LearningRun.of(data, rows.toString(), LearningOptions.DEFAULT, folder);

        assertThat(run.probability("wet")).isCloseTo(0.3, within(0.02));
        assertThat(run.probability("ill", "not wet")).isCloseTo(0.2, within(0.02));
        assertThat(run.probability("ill", "wet")).isCloseTo(1 - 0.8 * 0.3, within(0.02));
        assertThat(run.probability(":A(:x)")).isCloseTo(0.8, within(0.02));
        assertThat(run.probability("{:A SubClassOf :B}", "ill")).isCloseTo(0.65, within(0.03));
    }
}
