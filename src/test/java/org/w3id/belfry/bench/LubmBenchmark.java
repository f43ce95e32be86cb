package org.w3id.belfry.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.update.UpdateAction;
import org.w3id.belfry.internal.cli.Main;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.sparql.Requests;
import org.w3id.belfry.internal.store.Stores;

/**
 * LUBM with a coin on each fact. Whole processes that answer its 14 queries, beside one in which Jena only parses the
 * same files into a graph; and in a store, the answer after a new fact beside the first answer.
 *
 * <p>Usage: {@code LubmBenchmark FOLDER [UNIVERSITIES...]}, where the folder has {@code univ-bench.owl} and
 * {@code lubm.ttl.gz}. The default is 1 and 10 universities.
 */
public final class LubmBenchmark {
    private static final String PREFIXES = """
            PREFIX : <http://example.org/>
            PREFIX ub: <http://swat.cse.lehigh.edu/onto/univ-bench.owl#>
            PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
            PREFIX bel: <https://w3id.org/belfry#>
            PREFIX belf: <https://w3id.org/belfry/function#>
            """;
    private static final String DEPARTMENT = ":Department0-University0";

    /** The queries of Guo, Pan and Heflin (2005). A triple has no punctuation here, and $ is the first department. */
    private static final List<String> QUERIES = List.of(
            "?x a ub:GraduateStudent  ?x ub:takesCourse $-GraduateCourse0",
            "?x a ub:GraduateStudent  ?y a ub:University  ?z a ub:Department  ?x ub:memberOf ?z"
                    + "  ?z ub:subOrganizationOf ?y  ?x ub:undergraduateDegreeFrom ?y",
            "?x a ub:Publication  ?x ub:publicationAuthor $-AssistantProfessor0",
            "?x a ub:Professor  ?x ub:worksFor $  ?x ub:name ?n  ?x ub:emailAddress ?e  ?x ub:telephone ?t",
            "?x a ub:Person  ?x ub:memberOf $",
            "?x a ub:Student",
            "?x a ub:Student  ?y a ub:Course  ?x ub:takesCourse ?y  $-AssociateProfessor0 ub:teacherOf ?y",
            "?x a ub:Student  ?y a ub:Department  ?x ub:memberOf ?y  ?y ub:subOrganizationOf :University0"
                    + "  ?x ub:emailAddress ?z",
            "?x a ub:Student  ?y a ub:Faculty  ?z a ub:Course  ?x ub:advisor ?y  ?y ub:teacherOf ?z"
                    + "  ?x ub:takesCourse ?z",
            "?x a ub:Student  ?x ub:takesCourse $-GraduateCourse0",
            "?x a ub:ResearchGroup  ?x ub:subOrganizationOf :University0",
            "?x a ub:Chair  ?y a ub:Department  ?x ub:worksFor ?y  ?y ub:subOrganizationOf :University0",
            "?x a ub:Person  :University0 ub:hasAlumnus ?x",
            "?x a ub:UndergraduateStudent");

    private static final int ROUNDS = 3;
    private static final int UPDATES = 21;

    private LubmBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        List<Integer> sizes = Stream.of(arguments).skip(1).map(Integer::valueOf).toList();
        for (int universities : sizes.isEmpty() ? List.of(1, 10) : sizes) {
            List<Path> files = List.of(folder.resolve("univ-bench.owl"), copies(folder, universities));
            String name = "LUBM " + universities;
            processes(name, files, universities == 1 ? "1g" : "2g");
            updates(name, files);
        }
    }

    /** The universities share those that their people's degrees are from, and so form one graph. */
    private static Path copies(Path folder, int universities) throws IOException {
        String text;
        try (InputStream bytes = new GZIPInputStream(Files.newInputStream(folder.resolve("lubm.ttl.gz")))) {
            text = new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        }
        Path file = Files.createTempFile("lubm", ".ttl");
        file.toFile().deleteOnExit();
        for (int copy = 0; copy < universities; copy++) {
            Files.writeString(file, text.replaceAll("University0\\b", "University" + copy), StandardOpenOption.APPEND);
        }
        return file;
    }

    /** Some queries as one, whose one row has the number of all their rows and the sum of the probabilities. */
    private static String query(List<String> patterns) {
        return patterns.stream()
                .map(pattern -> pattern.replace("$", DEPARTMENT).replace(" a ", " rdf:type "))
                .map(triples -> "{ (" + triples + ") belf:probability ?p }")
                .collect(Collectors.joining(
                        "\nUNION ", PREFIXES + "SELECT (COUNT(*) AS ?rows) (SUM(?p) AS ?sum) {\n", "\n}"));
    }

    private static void processes(String name, List<Path> files, String heap) {
        List<Object> arguments = new ArrayList<>(List.of("query", "--format", "csv", query(QUERIES), "--data"));
        arguments.addAll(files);
        double belfry = Double.POSITIVE_INFINITY;
        double jena = Double.POSITIVE_INFINITY;
        List<String> answers = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            jena = Math.min(jena, Timing.millis(() -> Timing.run(Timing.java(BareParse.class, heap, files))));
            belfry = Math.min(
                    belfry, Timing.millis(() -> answers.add(Timing.run(Timing.java(Main.class, heap, arguments)))));
        }
        Timing.report(name + ": a process with all 14 queries, in " + heap, belfry, "Jena's parse", jena);
        System.out.println("rows and their sum: " + answers.get(0));
    }

    private static void updates(String name, List<Path> files) {
        DatasetGraph store = Stores.inMemory();
        store.executeWrite(
                () -> new Documents(null, Map.of(), Budget.STANDARD).read(files, file -> StreamRDFLib.dataset(store)));
        Query query = Requests.parseQuery(query(QUERIES.subList(0, 1)), "http://example.org/", Map.of());
        Runnable ask = () -> store.executeRead(() -> Requests.query(query, store, ARQ.getContext(), Requests.UNLIMITED)
                .rowSet()
                .forEachRemaining(row -> {}));
        double first = Timing.millis(ask);
        double[] writes = new double[UPDATES];
        double[] answers = new double[UPDATES];
        for (int round = 0; round < UPDATES; round++) {
            String update = PREFIXES + "INSERT DATA { :newcomer" + round + " ub:takesCourse " + DEPARTMENT
                    + "-GraduateCourse0 {| bel:probability 0.5 |} }";
            writes[round] = Timing.millis(() -> store.executeWrite(() -> UpdateAction.parseExecute(update, store)));
            answers[round] = Timing.millis(ask);
        }
        Timing.report(
                name + ": storing a new fact",
                Timing.quantile(DoubleStream.of(writes), 0.5),
                "the first answer",
                first);
        Timing.report(
                name + ": the answer after it",
                Timing.quantile(DoubleStream.of(answers), 0.5),
                "the first answer",
                first);
    }

    /** The baseline. */
    public static final class BareParse {
        private BareParse() {}

        public static void main(String[] files) {
            Graph graph = GraphFactory.createDefaultGraph();
            Stream.of(files).forEach(file -> RDFDataMgr.read(graph, file));
            System.out.println(graph.size());
        }
    }
}
