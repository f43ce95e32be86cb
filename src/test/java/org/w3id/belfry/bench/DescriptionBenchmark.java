package org.w3id.belfry.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDFS;
import org.w3id.belfry.api.Belfry;

/**
 * Times the least common subsumers of random pairs of GALEN's classes beside new subsumption questions, both through
 * the Java API and in CPU time. The argument is the data folder.
 */
public final class DescriptionBenchmark {
    private static final int PAIRS = 100;
    private static final int WARMING_PAIRS = 50;
    private static final int QUESTIONS_A_PAIR = 2;
    private static final Var ANY = Var.alloc("any");

    private DescriptionBenchmark() {}

    public static void main(String[] arguments) {
        JenaSystem.init();
        Workload galen = Workload.all(Path.of(arguments[0])).get(1);
        Belfry timed = galen.load();
        // Another reasoner draws the questions, so that they are new to the one that is timed.
        Belfry apart = galen.load();
        List<Node> classes = values(apart, ANY, OWL2.Thing.asNode());
        Random random = new Random(1);
        Iterator<Triple> questions = Stream.generate(() -> pick(classes, random))
                .map(sub -> subsumption(sub, pick(values(apart, sub, ANY), random)))
                .filter(pair -> !pair.getSubject().equals(pair.getObject()))
                .distinct()
                .limit((WARMING_PAIRS + PAIRS) * QUESTIONS_A_PAIR)
                .toList()
                .iterator();
        List<Double> described = new ArrayList<>();
        List<Double> asked = new ArrayList<>();
        for (int pair = 0; pair < WARMING_PAIRS + PAIRS; pair++) {
            if (pair == WARMING_PAIRS) {
                described.clear();
                asked.clear();
            }
            String first = "<" + pick(classes, random).getURI() + ">";
            String second = "<" + pick(classes, random).getURI() + ">";
            described.add(Timing.cpuMillis(() -> timed.describe(first, second).descriptions(2, 1)));
            for (int i = 0; i < QUESTIONS_A_PAIR; i++) {
                asked.add(Timing.cpuMillis(() -> timed.ask(questions.next()).probability()));
            }
        }
        System.out.println("| Work | ms | Baseline | ms | Ratio |\n|---|---|---|---|---|");
        for (double share : new double[] {0.5, 0.9, 1}) {
            Timing.report(
                    "description at depth 2, quantile " + share,
                    quantile(described, share),
                    "new question, median",
                    quantile(asked, 0.5));
        }
    }

    private static Triple subsumption(Node sub, Node sup) {
        return Triple.create(sub, RDFS.Nodes.subClassOf, sup);
    }

    private static List<Node> values(Belfry belfry, Node sub, Node sup) {
        return belfry.ask(subsumption(sub, sup)).answers().stream()
                .map(answer -> answer.binding().get(ANY))
                .toList();
    }

    private static Node pick(List<Node> nodes, Random random) {
        return nodes.get(random.nextInt(nodes.size()));
    }

    private static double quantile(List<Double> times, double share) {
        return Timing.quantile(times.stream().mapToDouble(Double::doubleValue), share);
    }
}
