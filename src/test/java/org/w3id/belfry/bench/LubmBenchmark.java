package org.w3id.belfry.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.graph.GraphFactory;
import org.w3id.belfry.internal.cli.Main;
import org.w3id.belfry.internal.server.TestServer;

/**
 * LUBM with a coin on each fact.
 *
 * <p>Usage: {@code LubmBenchmark FOLDER [PART...]}, where the folder has {@code univ-bench.owl} and {@code lubm.ttl.gz}.
 * The parts are {@code queries}, {@code updates}, {@code cores} and {@code materialize}, and the default is all of them.
 */
public final class LubmBenchmark {
    private static final String PREFIXES = """
            PREFIX : <http://example.org/>
            PREFIX ub: <http://swat.cse.lehigh.edu/onto/univ-bench.owl#>
            PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
            PREFIX align: <http://knowledgeweb.semanticweb.org/heterogeneity/alignment#>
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

    /** What stands beside the ontology while facts change. */
    private static final List<Company> COMPANY = List.of(
            new Company("the ontology alone", "", QUERIES.get(0)),
            new Company("a mapping", """
                    [] a align:Cell ; align:entity1 ub:GraduateStudent ; align:entity2 :Postgraduate ;
                       align:relation '<' ; align:measure 0.9 .""", "?x a :Postgraduate  ?x ub:takesCourse $-GraduateCourse0"),
            new Company("a program", """
                    [] bel:rules '''PREFIX : <http://example.org/> PREFIX ub: <http://swat.cse.lehigh.edu/onto/univ-bench.owl#>
                      :Teaching(?x) :- ub:teachingAssistantOf(?x, ?course) .
                      :FullTime(?x) :- ub:GraduateStudent(?x), not :Teaching(?x) .
                      :- ub:advisor(?x, ?x) . ''' .""", "?x a :FullTime  ?x ub:takesCourse $-GraduateCourse0"));

    private static final int ROUNDS = 3;
    private static final int UPDATES = 21;

    private record Company(String name, String turtle, String pattern) {}

    private LubmBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        List<String> parts = List.of(arguments).subList(1, arguments.length);
        Predicate<String> wanted = part -> parts.isEmpty() || parts.contains(part);
        List<Path> one = files(folder, 1);
        List<Path> ten = files(folder, 10);
        if (wanted.test("queries")) {
            processes("LUBM 1", one, "1g");
            processes("LUBM 10", ten, "2g");
        }
        if (wanted.test("updates")) {
            COMPANY.forEach(company -> updates(company, ten));
        }
        if (wanted.test("cores")) {
            LubmCores.measure(ten);
        }
        if (wanted.test("materialize")) {
            Timing.report("LUBM 100: materialize, in 4g", materialize(files(folder, 100)), "LUBM 1", materialize(one));
        }
    }

    private static List<Path> files(Path folder, int universities) throws IOException {
        return List.of(folder.resolve("univ-bench.owl"), copies(folder, universities));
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

    private static double materialize(List<Path> files) {
        List<Object> arguments = new ArrayList<>(List.of("materialize"));
        arguments.addAll(files);
        return Timing.millis(() -> Timing.run(Timing.java(Main.class, "4g", arguments)));
    }

    /** The server starts empty, and so has prepared nothing when the first question comes. */
    private static void updates(Company company, List<Path> files) {
        try (TestServer server = TestServer.inMemory()) {
            for (Path file : files) {
                server.upload("/kb/data", file.getFileName().toString(), Files.readAllBytes(file))
                        .ok();
            }
            server.upload(PREFIXES + company.turtle()).ok();
            String question = query(List.of(company.pattern()));
            double first = Timing.millis(() -> server.query(question).ok());
            String course = " ub:takesCourse " + DEPARTMENT + "-GraduateCourse0 ";
            List.of(
                            Map.entry(
                                    "a new fact",
                                    "INSERT DATA { :new# a ub:GraduateStudent ;" + course
                                            + "~ :r# {| bel:probability 0.5 |} }"),
                            Map.entry(
                                    "a new label",
                                    "DELETE DATA { :r# bel:probability 0.5 } ; INSERT DATA { :r# bel:probability 0.4 }"),
                            Map.entry("a removal", "DELETE WHERE { :r# ?p ?o } ; DELETE WHERE { :new# ?p ?o }"))
                    .forEach(change -> Timing.report(
                            "LUBM 10 with " + company.name() + ": the answer after " + change.getKey(),
                            answerAfter(change.getValue(), question, server),
                            "the first answer",
                            first));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The median over updates in which # is the round. Each must change the answer. */
    private static double answerAfter(String update, String question, TestServer server) {
        List<String> answers = new ArrayList<>(server.rows(question));
        double median = Timing.quantile(
                IntStream.range(0, UPDATES).mapToDouble(round -> {
                    server.update(PREFIXES + update.replace("#", String.valueOf(round)))
                            .ok();
                    return Timing.millis(() -> answers.addAll(server.rows(question)));
                }),
                0.5);
        assertThat(answers).doesNotHaveDuplicates();
        return median;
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
