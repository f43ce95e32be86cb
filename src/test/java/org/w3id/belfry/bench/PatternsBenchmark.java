package org.w3id.belfry.bench;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.ARQ;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.sparql.Requests;
import org.w3id.belfry.internal.store.Stores;
import org.w3id.belfry.testing.Data;

/** Patterns on LUBM, against Jena's parser and ARQ on the stored triples. Arguments: the data folder, and any of cold, ten and count. Single patterns are in processor time. */
public final class PatternsBenchmark {
    private static final String DEPARTMENT = ":Department0-University0";
    private static final Map<String, String> PREFIXES = Requests.withWellKnown(
            Map.of("", "http://example.org/", "ub", "http://swat.cse.lehigh.edu/onto/univ-bench.owl#"));

    /** LUBM's fourteen queries, with {@code D} for the first department. */
    private static final List<String> JOINS = """
            ?x rdf:type ub:GraduateStudent . ?x ub:takesCourse D-GraduateCourse0
            ?x rdf:type ub:GraduateStudent . ?x ub:memberOf ?z . ?x ub:undergraduateDegreeFrom ?y . ?y rdf:type ub:University . ?z rdf:type ub:Department . ?z ub:subOrganizationOf ?y
            ?x rdf:type ub:Publication . ?x ub:publicationAuthor D-AssistantProfessor0
            ?x rdf:type ub:Professor . ?x ub:worksFor D . ?x ub:name ?n . ?x ub:emailAddress ?e . ?x ub:telephone ?t
            ?x rdf:type ub:Person . ?x ub:memberOf D
            ?x rdf:type ub:Student
            ?x rdf:type ub:Student . ?x ub:takesCourse ?y . ?y rdf:type ub:Course . D-AssociateProfessor0 ub:teacherOf ?y
            ?x rdf:type ub:Student . ?x ub:memberOf ?y . ?x ub:emailAddress ?z . ?y rdf:type ub:Department . ?y ub:subOrganizationOf :University0
            ?x rdf:type ub:Student . ?x ub:advisor ?y . ?x ub:takesCourse ?z . ?y rdf:type ub:Faculty . ?y ub:teacherOf ?z . ?z rdf:type ub:Course
            ?x rdf:type ub:Student . ?x ub:takesCourse D-GraduateCourse0
            ?x rdf:type ub:ResearchGroup . ?x ub:subOrganizationOf :University0
            ?x rdf:type ub:Chair . ?x ub:worksFor ?y . ?y rdf:type ub:Department . ?y ub:subOrganizationOf :University0
            ?x rdf:type ub:Person . :University0 ub:hasAlumnus ?x
            ?x rdf:type ub:UndergraduateStudent""".lines().toList();

    private static final List<String> FURTHER = List.of(
            "{ SELECT ?y { ?x ub:advisor ?y ; ub:takesCourse ?z . ?y ub:teacherOf ?z } }",
            "{ SELECT ?d { ?x a ub:Student ; ub:advisor ?y ; ub:takesCourse ?z . ?y ub:teacherOf ?z ; ub:worksFor ?d } }",
            "?x a ub:Student ; ub:memberOf D FILTER NOT EXISTS { ?x ub:advisor [ ub:worksFor D ] }");

    /** The stored triples answer these too. Each is written in its best order for ARQ, and asked of each department in turn. */
    private static final List<String> SELECTIVE = List.of(
            "?x ub:takesCourse D-GraduateCourse0 ; a ub:GraduateStudent",
            "?x ub:publicationAuthor D-AssistantProfessor0 ; a ub:Publication",
            "D-AssociateProfessor0 ub:teacherOf ?y . ?x ub:takesCourse ?y",
            "?x ub:worksFor D ; ub:name ?n ; ub:emailAddress ?e FILTER NOT EXISTS { [] ub:advisor ?x }");

    private static final int UNIVERSITIES = 10;
    private static final int DEPARTMENTS = 15;

    private PatternsBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0], "graphs");
        List<String> parts = arguments.length > 1
                ? List.of(arguments).subList(1, arguments.length)
                : List.of("cold", "ten", "count");
        for (String part : parts) {
            switch (part) {
                case "cold" ->
                    Timing.report(
                            "start to the answers of 17 patterns, s",
                            process(arguments[0], "answer"),
                            "Jena's bare parse",
                            process(arguments[0], "parse"));
                case "ten" -> ten(load(folder, UNIVERSITIES));
                case "count" -> count();
                case "parse" -> RDFParser.source(folder + "/lubm.ttl.gz").toGraph();
                case "answer" -> {
                    DatasetGraph dataset = load(folder, 1);
                    Stream.concat(JOINS.stream(), FURTHER.stream())
                            .forEach(pattern -> rows(dataset, block(about(pattern, DEPARTMENT))));
                }
                default -> throw new IllegalArgumentException("No such part: " + part);
            }
        }
    }

    private static double process(String data, String part) {
        return Timing.median(3, () -> Timing.run(Timing.java(PatternsBenchmark.class, "1g", List.of(data, part))))
                / 1000;
    }

    /** The universities are copies of one. They share those that degrees come from, and so form one graph. */
    private static DatasetGraph load(Path folder, int universities) throws IOException {
        String text;
        try (InputStream bytes = new GZIPInputStream(Files.newInputStream(folder.resolve("lubm.ttl.gz")))) {
            text = new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        }
        DatasetGraph dataset = Stores.inMemory();
        dataset.executeWrite(() -> {
            Documents.read(folder.resolve("univ-bench.owl"), StreamRDFLib.dataset(dataset), Budget.STANDARD);
            for (int i = 0; i < universities; i++) {
                String copy = i == 0 ? text : text.replaceAll("University0\\b", "University" + i);
                Documents.read(
                        "lubm.ttl",
                        new ByteArrayInputStream(copy.getBytes(StandardCharsets.UTF_8)),
                        "http://example.org/",
                        StreamRDFLib.dataset(dataset),
                        Budget.STANDARD);
            }
        });
        return dataset;
    }

    private static void ten(DatasetGraph dataset) {
        double first = Timing.millis(() -> rows(dataset, "SELECT * { 'consistent' belf:probability ?p }"));
        double all = 0;
        for (String join : JOINS) {
            String query = "SELECT * { (" + about(join, DEPARTMENT).replace(" . ", " ") + ") belf:probability ?p }";
            long[] rows = new long[1];
            double millis = Timing.millis(() -> rows[0] = rows(dataset, query));
            System.err.printf(Locale.ROOT, "query %d: %d rows, %.0f ms%n", JOINS.indexOf(join) + 1, rows[0], millis);
            all += millis;
        }
        Timing.report("14 queries on ten universities, s", all / 1000, "reading the knowledge base", first / 1000);
        for (String pattern : SELECTIVE) {
            // The first five universities warm up the code, and the others are timed with no answer in a cache.
            List<double[]> times = IntStream.range(0, UNIVERSITIES * DEPARTMENTS)
                    .mapToObj(i -> about(pattern, ":Department" + i % DEPARTMENTS + "-University" + i / DEPARTMENTS))
                    .map(one -> new double[] {
                        Timing.cpuMillis(() -> rows(dataset, block(one))),
                        Timing.cpuMillis(() -> rows(dataset, "SELECT * { " + one + " }"))
                    })
                    .toList()
                    .subList(UNIVERSITIES * DEPARTMENTS / 2, UNIVERSITIES * DEPARTMENTS);
            Timing.report(
                    pattern + ", ms",
                    Timing.quantile(times.stream().mapToDouble(pair -> pair[0]), 0.5),
                    "ARQ on the stored triples",
                    Timing.quantile(times.stream().mapToDouble(pair -> pair[1]), 0.5));
        }
    }

    private static void count() {
        for (int members : List.of(100, 1_000, 1_000, 10_000)) {
            DatasetGraph dataset = new Data()
                    .add(IntStream.range(0, members)
                            .mapToObj(i -> ":m" + i + " a :A {| bel:probability 0." + (10 + i % 89) + " |} .")
                            .collect(joining("\n")))
                    .dataset();
            Timing.report(
                    "the distribution of a count of " + members + ", ms",
                    Timing.millis(() -> rows(dataset, block("{ SELECT (COUNT(*) AS ?n) { ?x a :A } }"))),
                    "listing them",
                    Timing.millis(() -> rows(dataset, block("?x a :A"))));
        }
    }

    private static String about(String pattern, String department) {
        return pattern.replaceAll("\\bD\\b", department);
    }

    private static String block(String pattern) {
        return "SELECT * { SERVICE belf:entailed { " + pattern + " . belf:row belf:probability ?p } }";
    }

    private static long rows(DatasetGraph dataset, String query) {
        return dataset.calculateRead(() -> Iter.count(Requests.query(
                        Requests.parseQuery(query, "http://example.org/", PREFIXES),
                        dataset,
                        ARQ.getContext(),
                        Requests.UNLIMITED)
                .rowSet()));
    }
}
