package org.w3id.belfry.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.w3id.belfry.internal.server.TestServer;

/** New questions given {@code consistent} on NELL, over HTTP. Its arguments are NELL's file and any more facts. */
public final class ConsistencyBenchmark {
    private static final int QUESTIONS = 500;
    private static final String GIVEN =
            "SELECT ?p { (:%s rdf:type :%s) belf:probability (?p belf:given 'consistent') }";

    private ConsistencyBenchmark() {}

    public static void main(String[] arguments) {
        try (TestServer server =
                TestServer.inMemory(Stream.of(arguments).map(Path::of).toArray(Path[]::new))) {
            List<String> pairs = server.rows(
                    "SELECT DISTINCT ?x ?c { ?r rdfs:domain ?c . ?x ?r ?y } ORDER BY MD5(CONCAT(STR(?x), STR(?c))) LIMIT "
                            + 2 * QUESTIONS);
            List<double[]> times = pairs.stream()
                    .map(pair -> GIVEN.formatted((Object[]) pair.split(",")))
                    .map(question -> new double[] {
                        Timing.millis(() -> server.query(question).ok()),
                        Timing.millis(() -> server.query("SELECT * {}").ok())
                    })
                    .toList();
            List<double[]> warm = times.subList(times.size() / 2, times.size());
            double median = Timing.quantile(warm.stream().mapToDouble(time -> time[0]), 0.5);
            double nothing = Timing.quantile(warm.stream().mapToDouble(time -> time[1]), 0.5);
            double slow = Timing.quantile(warm.stream().mapToDouble(time -> time[0]), 0.99);
            Timing.report("nell: new question given consistent, median", median, "empty query", nothing);
            Timing.report("nell: the same, 99th percentile", slow, "median", median);
        }
    }
}
