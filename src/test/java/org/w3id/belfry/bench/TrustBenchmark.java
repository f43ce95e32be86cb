package org.w3id.belfry.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.api.Belfry;
import org.w3id.belfry.internal.learn.Learner;
import org.w3id.belfry.internal.learn.LearningOptions;
import org.w3id.belfry.internal.learn.Outcome;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.Bel;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;

/**
 * Gives each relation of a graph a parameter, draws worlds from known values, checks which stated facts they entail, and
 * learns the values back. The argument is a file whose uncertain facts have RDF 1.2 annotations, such as NELL's.
 */
public final class TrustBenchmark {
    private static final int CHECKED = 5_000;
    private static final int OFTEN = 50;

    private final Random random = new Random(1);
    private final List<Quad> certain = new ArrayList<>();
    private final List<Triple> facts = new ArrayList<>();
    private final Map<Node, Double> truth = new HashMap<>();

    private TrustBenchmark(DatasetGraph graph) {
        graph.stream(Node.ANY, Node.ANY, RDF.Nodes.reifies, Node.ANY)
                .map(quad -> quad.getObject().getTriple())
                .filter(fact -> !fact.getPredicate().equals(RDF.Nodes.type))
                .distinct()
                .sorted(Comparator.comparing(Triple::toString))
                .forEach(facts::add);
        facts.forEach(fact -> truth.computeIfAbsent(fact.getPredicate(), relation -> 0.2 + 0.75 * random.nextDouble()));
        graph.stream()
                .filter(quad -> !quad.getSubject().isBlank() && !truth.containsKey(quad.getPredicate()))
                .forEach(certain::add);
    }

    public static void main(String[] arguments) throws IOException {
        new TrustBenchmark(LearningBenchmark.load(Path.of(arguments[0])))
                .run(Files.createTempDirectory(Path.of("target"), "trust"));
    }

    private void run(Path folder) throws IOException {
        List<Triple> checked = sample();
        Path training = Files.writeString(folder.resolve("checked.tsv"), check(checked));
        Path test = Files.writeString(folder.resolve("test.tsv"), check(sample()));
        DatasetGraph uncertain = withParameters();
        double cpu = LearningBenchmark.cpuSeconds();
        LearningOptions options = new LearningOptions(1, List.of(), List.of(), "consistent", test);
        Outcome outcome = Learner.learn(uncertain, training, options, line -> {}, Budget.STANDARD);
        System.out.printf(
                Locale.ROOT,
                "%,d facts, %d parameters, %d rounds, %.1f CPU s%n",
                facts.size(),
                truth.size(),
                outcome.rounds(),
                LearningBenchmark.cpuSeconds() - cpu);
        Outcome.Fit fit = outcome.test().orElseThrow();
        Timing.report("log-likelihood of the test", fit.after(), "before", fit.before());
        report(outcome, checked);
    }

    /** Compares the error with the standard error of as many tosses of one coin, which no method can beat. */
    private void report(Outcome outcome, List<Triple> checked) {
        Map<String, Double> learned =
                outcome.changes().stream().collect(Collectors.toMap(Outcome.Change::name, Outcome.Change::after));
        Map<Node, Long> counts =
                checked.stream().collect(Collectors.groupingBy(Triple::getPredicate, Collectors.counting()));
        counts.values().removeIf(count -> count < OFTEN);
        double squares = 0;
        double variance = 0;
        for (Map.Entry<Node, Long> relation : counts.entrySet()) {
            double value = truth.get(relation.getKey());
            squares += Math.pow(learned.get("<" + parameter(relation.getKey()).getURI() + ">") - value, 2);
            variance += value * (1 - value) / relation.getValue();
        }
        Timing.report(
                "root mean square error of the " + counts.size() + " relations with " + OFTEN + " checks, points",
                100 * Math.sqrt(squares / counts.size()),
                "sampling error",
                100 * Math.sqrt(variance / counts.size()));
    }

    private List<Triple> sample() {
        List<Triple> shuffled = new ArrayList<>(facts);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(CHECKED, shuffled.size()));
    }

    /** One observation: which of the facts one drawn world entails. */
    private String check(List<Triple> checked) {
        Belfry world = Belfry.of(graph(fact -> random.nextDouble() < truth.get(fact.getPredicate()))
                .dataset());
        return checked.stream()
                .map(fact -> (world.ask(fact).probability() == 1 ? "" : "not ") + "<" + fact.getPredicate() + ">(<"
                        + fact.getSubject() + ">, <" + fact.getObject() + ">)")
                .collect(Collectors.joining(" and ", "event\n", "\n"));
    }

    private QuadCollector graph(Predicate<Triple> holds) {
        QuadCollector quads = new QuadCollector();
        certain.forEach(quads::quad);
        truth.keySet()
                .forEach(relation ->
                        quads.triple(Triple.create(relation, RDF.Nodes.type, OWL2.ObjectProperty.asNode())));
        for (Triple fact : facts) {
            for (Node end : List.of(fact.getSubject(), fact.getObject())) {
                quads.triple(Triple.create(end, RDF.Nodes.type, OWL2.NamedIndividual.asNode()));
            }
        }
        facts.stream().filter(holds).forEach(quads::triple);
        return quads;
    }

    private DatasetGraph withParameters() {
        QuadCollector quads = graph(fact -> true);
        for (Node relation : truth.keySet()) {
            quads.triple(Triple.create(parameter(relation), RDF.Nodes.type, Bel.Parameter));
            quads.triple(Triple.create(
                    parameter(relation), Bel.value, NodeFactory.createLiteralDT("0.5", XSDDatatype.XSDdecimal)));
        }
        for (Triple fact : facts) {
            Node reifier = NodeFactory.createBlankNode();
            quads.triple(Triple.create(reifier, RDF.Nodes.reifies, NodeFactory.createTripleTerm(fact)));
            quads.triple(Triple.create(reifier, Bel.probability, parameter(fact.getPredicate())));
        }
        return quads.dataset();
    }

    private static Node parameter(Node relation) {
        return NodeFactory.createURI(relation.getURI() + "_trust");
    }
}
