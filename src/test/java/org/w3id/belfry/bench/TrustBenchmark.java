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
import java.util.function.Function;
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
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.learn.Learner;
import org.w3id.belfry.internal.learn.LearningOptions;
import org.w3id.belfry.internal.learn.Outcome;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.question.Evidence;
import org.w3id.belfry.internal.question.Inquiry;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.Reasoner;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * Gives each relation of a graph a parameter, draws consistent worlds from known values, checks which stated facts they entail, and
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
        Reasoner actual = new Reasoner(KnowledgeBaseReader.read(withParameters(truth::get), Budget.STANDARD));
        Distribution consistent = new Evidence(
                        new Inquiry(actual, List.of(), Options.DEFAULT.withGiven("consistent"), Budget.STANDARD))
                .given();
        List<Triple> checked = sample();
        Path training = Files.writeString(folder.resolve("checked.tsv"), check(checked, consistent));
        Path test = Files.writeString(folder.resolve("test.tsv"), check(sample(), consistent));
        DatasetGraph uncertain = withParameters(relation -> 0.5);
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
        Outcome known = Learner.learn(withParameters(truth::get), training, options, line -> {}, Budget.STANDARD);
        Timing.report(
                "log-likelihood of the test",
                fit.after(),
                "known values",
                known.test().orElseThrow().before());
        Timing.report(
                "log-likelihood",
                outcome.training().after(),
                "known values",
                known.training().before());
        report(outcome, checked);
    }

    /** Compares the error with the standard error of as many tosses of one coin, if each were seen directly. */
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
        List<Triple> shuffled = new ArrayList<>(
                facts.stream().filter(TrustBenchmark::isRelation).toList());
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(CHECKED, shuffled.size()));
    }

    /** One observation: which of the facts one drawn world entails, when it is read as plain OWL. */
    private String check(List<Triple> checked, Distribution consistent) {
        Map<Variable, Integer> states = new HashMap<>();
        consistent.evidence().forEach(part -> draw(part, consistent.network(), states));
        QuadCollector quads = schema();
        for (int fact = 0; fact < facts.size(); fact++) {
            Integer state = states.get(consistent.network().withIri(coin(fact).getURI()));
            if (state == null ? random.nextDouble() < truth.get(facts.get(fact).getPredicate()) : state == 0) {
                quads.triple(facts.get(fact));
            }
        }
        Belfry world = Belfry.of(quads.dataset());
        return checked.stream()
                .map(fact -> (world.ask(fact).probability() == 1 ? "" : "not ") + "<" + fact.getPredicate() + ">(<"
                        + fact.getSubject() + ">, <" + fact.getObject() + ">)")
                .collect(Collectors.joining(" and ", "event\n", "\n"));
    }

    /** Draws a path through a diagram over coins, by its probability. */
    private void draw(Boundary part, Network network, Map<Variable, Integer> states) {
        double[] below = new double[part.size()];
        double[] up = new double[part.size()];
        below[Diagram.TRUE] = 1;
        for (int node = Diagram.TRUE + 1; node < part.size(); node++) {
            double[] odds = network.table(part.variable(node)).probabilities();
            up[node] = odds[0] * below[part.child(node, 0)];
            below[node] = up[node] + odds[1] * below[part.child(node, 1)];
        }
        int node = part.root();
        while (node > Diagram.TRUE) {
            int state = random.nextDouble() * below[node] < up[node] ? 0 : 1;
            states.put(part.variable(node), state);
            node = part.child(node, state);
        }
    }

    /** The certain axioms, and every name, whichever facts are drawn. */
    private QuadCollector schema() {
        QuadCollector quads = new QuadCollector();
        certain.forEach(quads::quad);
        for (Triple fact : facts) {
            quads.triple(Triple.create(fact.getSubject(), RDF.Nodes.type, OWL2.NamedIndividual.asNode()));
            if (isRelation(fact)) {
                quads.triple(Triple.create(fact.getPredicate(), RDF.Nodes.type, OWL2.ObjectProperty.asNode()));
                quads.triple(Triple.create(fact.getObject(), RDF.Nodes.type, OWL2.NamedIndividual.asNode()));
            }
        }
        return quads;
    }

    private DatasetGraph withParameters(Function<Node, Double> values) {
        QuadCollector quads = schema();
        for (Node relation : truth.keySet()) {
            Node value = NodeFactory.createLiteralDT(values.apply(relation).toString(), XSDDatatype.XSDdouble);
            quads.triple(Triple.create(parameter(relation), RDF.Nodes.type, Bel.Parameter));
            quads.triple(Triple.create(parameter(relation), Bel.value, value));
        }
        for (int fact = 0; fact < facts.size(); fact++) {
            Triple triple = facts.get(fact);
            quads.triple(Triple.create(coin(fact), RDF.Nodes.reifies, NodeFactory.createTripleTerm(triple)));
            quads.triple(Triple.create(coin(fact), Bel.probability, parameter(triple.getPredicate())));
        }
        return quads.dataset();
    }

    private static boolean isRelation(Triple fact) {
        return !fact.getPredicate().equals(RDF.Nodes.type);
    }

    private static Node coin(int fact) {
        return NodeFactory.createURI("urn:example:fact:" + fact);
    }

    private static Node parameter(Node relation) {
        return NodeFactory.createURI("urn:example:trust:" + relation.getLocalName());
    }
}
