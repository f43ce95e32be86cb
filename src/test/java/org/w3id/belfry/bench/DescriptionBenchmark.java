package org.w3id.belfry.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sys.JenaSystem;
import org.w3id.belfry.internal.server.TestServer;

/**
 * Times the least common subsumers of random pairs of GALEN's classes beside new subsumption questions, both over HTTP.
 * The argument is the data folder.
 */
public final class DescriptionBenchmark {
    private static final int PAIRS = 100;
    private static final int WARMING_PAIRS = 300;
    private static final int QUESTIONS_A_PAIR = 5;

    private DescriptionBenchmark() {}

    public static void main(String[] arguments) {
        JenaSystem.init();
        Workload galen = Workload.all(Path.of(arguments[0])).get(1);
        List<Triple> entailed = galen.entailedPairs();
        List<Node> classes = entailed.stream().map(Triple::getSubject).distinct().toList();
        Iterator<Triple> questions = entailed.iterator();
        Random random = new Random(1);
        List<Double> described = new ArrayList<>();
        List<Double> asked = new ArrayList<>();
        try (TestServer server = galen.serve()) {
            for (int pair = 0; pair < WARMING_PAIRS + PAIRS; pair++) {
                if (pair == WARMING_PAIRS) {
                    described.clear();
                    asked.clear();
                }
                String query = "SELECT * { (<%s> <%s>) belf:description (?class ?p belf:depth 2) }"
                        .formatted(classes.get(random.nextInt(classes.size())).getURI(), classes.get(random.nextInt(classes.size())).getURI());
                described.add(Timing.millis(() -> server.query(query).ok()));
                for (int i = 0; i < QUESTIONS_A_PAIR; i++) {
                    asked.add(Timing.millis(() -> server.query(Workload.question(questions.next())).ok()));
                }
            }
        }
        System.out.println("| Work | ms | Baseline | ms | Ratio |\n|---|---|---|---|---|");
        for (double share : new double[] {0.5, 0.9, 1}) {
            Timing.report("description at depth 2, quantile " + share, quantile(described, share), "new question, median", quantile(asked, 0.5));
        }
    }

    private static double quantile(List<Double> times, double share) {
        return Timing.quantile(times.stream().mapToDouble(Double::doubleValue), share);
    }
}
