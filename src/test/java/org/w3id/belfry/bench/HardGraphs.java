package org.w3id.belfry.bench;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.w3id.belfry.api.Belfry;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.testing.Data;
import org.w3id.belfry.testing.NaiveReasoner;
import org.w3id.belfry.testing.RandomOntologies;

/** Graphs of subclass axioms, each with a coin of its own, that have exponentially many explanations. */
final class HardGraphs {
    private HardGraphs() {}

    static void measure() {
        Data small = clique(4);
        KnowledgeBase knowledgeBase = KnowledgeBaseReader.read(small.dataset(), Budget.STANDARD);
        Goal goal = new Goal.Entailed(OWL.getOWLSubClassOfAxiom(
                OWL.getOWLClass(RandomOntologies.NS + "c0"), OWL.getOWLClass(RandomOntologies.NS + "c3")));
        NaiveReasoner naive = new NaiveReasoner(knowledgeBase);
        Timing.report(
                "clique of 4 (4,096 worlds)",
                answer(small, "{:c0 SubClassOf :c3}"),
                "Algorithm 1",
                Timing.millis(() -> naive.probability(world -> naive.entails(world, goal))));
        report(
                "1,000 diamonds in a row",
                graph(
                        1000,
                        i -> edge("c" + i, "m" + i)
                                + edge("m" + i, "p" + i)
                                + edge("m" + i, "q" + i)
                                + edge("p" + i, "c" + (i + 1))
                                + edge("q" + i, "c" + (i + 1))),
                1000);
        report("chain of 5,000", graph(5000, i -> edge("c" + i, "c" + (i + 1))), 5000);
        report("clique of 8", clique(8), 7);
        report("clique of 9", clique(9), 8);
        report("grid of 6 by 6 with edges both ways", grid(6, (a, b) -> edge(a, b) + edge(b, a)), 35);
        report("grid of 8 by 8 with edges both ways", grid(8, (a, b) -> edge(a, b) + edge(b, a)), 63);
        BinaryOperator<String> link = (a, b) -> ":" + a + " :r :" + b + " {| bel:probability 0.9 |} .\n";
        String transitive = ":r a owl:TransitiveProperty";
        report(
                "grid of 8 by 8 under a symmetric, transitive property",
                grid(8, link).add(transitive + " , owl:SymmetricProperty ."),
                ":r(:c0, :c63)");
        report(
                "the same, with uncertain transitivity",
                grid(8, link).add(transitive + " {| bel:probability 0.8 |} , owl:SymmetricProperty ."),
                ":r(:c0, :c63)");
        report(
                "the same, with uncertain symmetry too",
                grid(8, link)
                        .add(transitive
                                + " {| bel:probability 0.8 |} , owl:SymmetricProperty {| bel:probability 0.7 |} ."),
                ":r(:c0, :c63)");
        report(
                "chain of 2,000 existential restrictions on a transitive property",
                graph(
                                2000,
                                i -> ":c" + i + " rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :c" + (i + 1)
                                        + " ] {| bel:probability 0.9999 |} .\n")
                        .add(transitive + " ."),
                "{:c0 SubClassOf :r some :c2000}");
        report("directed grid of 10 by 10", grid(10, HardGraphs::edge), 99);
    }

    private static Data grid(int side, BinaryOperator<String> edge) {
        return graph(
                side * side,
                i -> (i % side < side - 1 ? edge.apply("c" + i, "c" + (i + 1)) : "")
                        + (i / side < side - 1 ? edge.apply("c" + i, "c" + (i + side)) : ""));
    }

    private static void report(String name, Data data, int target) {
        report(name, data, "{:c0 SubClassOf :c" + target + "}");
    }

    private static void report(String name, Data data, String event) {
        Timing.report(name, answer(data, event), "loading", Timing.millis(() -> Belfry.of(data.dataset())));
    }

    private static double answer(Data data, String event) {
        Belfry belfry = Belfry.of(data.dataset());
        return Timing.millis(() -> belfry.ask(event).probability());
    }

    private static Data clique(int size) {
        return graph(size * size, i -> i / size == i % size ? "" : edge("c" + i / size, "c" + i % size));
    }

    private static Data graph(int parts, IntFunction<String> edges) {
        return new Data().add(IntStream.range(0, parts).mapToObj(edges).collect(Collectors.joining()));
    }

    private static String edge(String from, String to) {
        return ":" + from + " rdfs:subClassOf :" + to + " {| bel:probability 0.9 |} .\n";
    }
}
