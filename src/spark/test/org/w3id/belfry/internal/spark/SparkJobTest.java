package org.w3id.belfry.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.cli.Main;
import org.w3id.belfry.testing.Seeds;

/** The job on two local threads, against {@code materialize} on the same files. */
class SparkJobTest {
    private static final String PREFIXES = """
            PREFIX : <http://example.org/> PREFIX bel: <https://w3id.org/belfry#> PREFIX owl: <http://www.w3.org/2002/07/owl#>
            PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX swrl: <http://www.w3.org/2003/11/swrl#>
            PREFIX swrlb: <http://www.w3.org/2003/11/swrlb#>
            """;
    private static final String NETWORK = """
            :rain a bel:Variable ; bel:probability 0.3 .
            :wet a bel:Variable ; bel:parents (:rain) ;
                bel:row [ bel:given (true) ; bel:probability 0.9 ] , [ bel:given (false) ; bel:probability 0.2 ] .
            :r a owl:ObjectProperty . :s a owl:ObjectProperty . :t a owl:ObjectProperty . :f a owl:ObjectProperty .
            :p a owl:DatatypeProperty . :x a swrl:Variable . :y a swrl:Variable . :z a swrl:Variable . :v a swrl:Variable .
            """;

    /** Each takes a label at its end. */
    private static final List<String> AXIOMS = List.of(
            ":A rdfs:subClassOf :B",
            ":r rdfs:range :C",
            ":s rdfs:subPropertyOf :t",
            ":r owl:inverseOf :s",
            ":t a owl:TransitiveProperty",
            ":r a owl:SymmetricProperty",
            ":f a owl:FunctionalProperty",
            ":B owl:hasKey (:p)",
            ":t owl:propertyChainAxiom (:r :f :s)",
            "[ owl:onProperty :t ; owl:someValuesFrom :A ] rdfs:subClassOf :D",
            "[ owl:onProperty :u ; owl:someValuesFrom :B ] rdfs:subClassOf :C",
            ":C rdfs:subClassOf [ owl:onProperty :u ; owl:someValuesFrom :E ]",
            ":D rdfs:subClassOf [ owl:onProperty :u ; owl:allValuesFrom :A ]",
            ":B rdfs:subClassOf [ owl:onProperty :r ; owl:allValuesFrom :D ]",
            ":D rdfs:subClassOf [ owl:onProperty :w ; owl:hasValue :i0 ]",
            "[ owl:intersectionOf (:B :C) ] rdfs:subClassOf :F");

    private static final String RULE = """
            [] a swrl:Imp ; bel:probability 0.6 ; swrl:head ([ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x ]) ;
              swrl:body ([ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :r ; swrl:argument1 :x ; swrl:argument2 :y ]
                [ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :s ; swrl:argument1 :y ; swrl:argument2 :z ]
                [ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :p ; swrl:argument1 :z ; swrl:argument2 :v ]
                [ a swrl:BuiltinAtom ; swrl:builtin swrlb:greaterThan ; swrl:arguments (:v 1) ]) .
            """;

    private static JavaSparkContext spark;

    @TempDir
    Path folder;

    private final StringWriter messages = new StringWriter();

    @BeforeAll
    static void start() {
        spark = new JavaSparkContext(new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1"));
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    static IntStream seeds() {
        return Seeds.of(8);
    }

    private static String label(Random random) {
        return List.of(
                        "",
                        " {| bel:context 'wet' |}",
                        " {| bel:context 'not rain' ; bel:probability 0.5 |}",
                        " {| bel:probability 0.7 |}",
                        " {| bel:probability 0.2 |}")
                .get(random.nextInt(5));
    }

    private static String fact(Random random) {
        String subject = ":i" + random.nextInt(9);
        return switch (random.nextInt(12)) {
            case 0, 1, 2 -> subject + " a :" + "ABCG".charAt(random.nextInt(4));
            case 3, 4 -> subject + " :p " + random.nextInt(5);
            case 5 -> subject + " owl:sameAs :i9";
            default -> subject + " :" + "rrssfq".charAt(random.nextInt(6)) + " :i" + random.nextInt(9);
        };
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void rowsAreThoseOfOneMachine(int seed) throws IOException {
        Random random = new Random(seed * 7919L);
        String axioms = AXIOMS.stream()
                .filter(axiom -> random.nextInt(3) > 0)
                .map(axiom -> axiom + label(random) + " .\n")
                .collect(Collectors.joining());
        write("ontology.ttl", PREFIXES + NETWORK + axioms + RULE + fact(random).replace("owl:sameAs", ":r") + " .");
        for (String file : List.of("facts/a.ttl", "facts/b.ttl")) {
            write(
                    file,
                    PREFIXES
                            + Stream.generate(() -> fact(random) + label(random) + " .\n")
                                    .limit(8)
                                    .collect(Collectors.joining()));
        }
        assertSameRows("--properties");
    }

    @Test
    void everyKindOfFileKeepsItsLabels() throws IOException {
        write("ontology.ttl", PREFIXES + NETWORK + ":r rdfs:domain :A ; rdfs:range :B . :source bel:probability 0.5 .");
        write(
                "facts/a.csv",
                "\uFEFFs,p,o,score,context\r\n:a,:r,:b,0.25,\r\n:c,:r,:b,,wet\r\n:a,:q,\"x, y\",0.1,\r\n:d,:r,:e,,\r\n");
        write("facts/b.nq", """
                <e:f> <http://example.org/r> <e:g> <http://example.org/source> .
                <e:h> <http://example.org/r> <e:g> .
                _:shared <https://w3id.org/belfry#probability> "0.4" .
                _:shared <http://www.w3.org/1999/02/22-rdf-syntax-ns#reifies> <<( <e:h> <http://example.org/r> <e:g> )>> .
                _:shared <http://www.w3.org/1999/02/22-rdf-syntax-ns#reifies> <<( <e:i> <http://example.org/r> <e:g> )>> .
                """);
        assertSameRows("--properties", "--at-least", "0.2");
    }

    @Test
    void parquetIsReadAndWritten() throws IOException {
        write("ontology.ttl", PREFIXES + ":r rdfs:domain :A .");
        SparkSession session = SparkSession.builder().getOrCreate();
        session.sql("SELECT ':a' AS head, ':r' AS relation, ':b' AS tail, 0.25D AS score")
                .write()
                .parquet(path("facts"));
        assertThat(run("--format", "parquet", "--no-subclasses"))
                .as("%s", messages)
                .isZero();
        assertThat(session.read().parquet(path("out")).collectAsList())
                .extracting(Row::mkString)
                .containsExactly(
                        "<http://example.org/a><http://www.w3.org/1999/02/22-rdf-syntax-ns#type><http://example.org/A>0.25");
    }

    @Test
    void aHubPastTheLimitGetsSureBounds() throws IOException {
        write("ontology.ttl", PREFIXES + ":r rdfs:range :B .");
        write(
                "facts/a.tsv",
                IntStream.range(0, 6)
                        .mapToObj(i -> ":i" + i + "\t:r\t:hub\t0.5\n")
                        .collect(Collectors.joining()));
        assertThat(run("--limit", "derivations=2", "--no-subclasses"))
                .as("%s", messages)
                .isZero();
        assertThat(lines("out")).isEmpty();
        assertThat(lines("out/bounds")).singleElement().asString().endsWith("/B>\t0.75e0\t1.0e0");
        assertThat(messages.toString()).contains("0 exact rows, and 1 with bounds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :A rdfs:subClassOf [ owl:unionOf (:B :C) ] . | a.ttl | :a a :D .                   | SubClassOf;outside the Horn engine
            :r rdfs:domain :A .                          | a.nt  | <e:a> <e:r> oops .          | a.nt;<e:a> <e:r> oops .
            :r rdfs:domain :A .                          | a.ttl | :a :r :b :c .               | a.ttl;:a :r :b :c .
            :r rdfs:domain :A .                          | a.tsv | s,p,o,score\\n:a,:r,:b,1.5   | a.tsv;:a,:r,:b,1.5
            :r rdfs:domain :A .                          | a.ttl | :A rdfs:subClassOf :B .     | subClassOf;ontology file
            :r rdfs:domain :A .                          | a.ttl | :g bel:probability 0.5 .    | probability;ontology file
            :f a owl:FunctionalProperty .                | a.ttl | :a :f :b , :c . :b owl:differentFrom :c . | inconsistent
            """)
    void aRefusalNamesItsCauseAndLeavesNoMarker(String axioms, String file, String facts, String words)
            throws IOException {
        write("ontology.ttl", PREFIXES + axioms);
        write("facts/" + file, (file.endsWith("ttl") ? PREFIXES : "") + facts.replace("\\n", "\n"));
        assertThat(run()).isOne();
        assertThat(messages.toString()).contains(words.split(";", -1));
        assertThat(folder.resolve("out/_SUCCESS")).doesNotExist();
    }

    private void assertSameRows(String... options) throws IOException {
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        List<String> command = new ArrayList<>(List.of("materialize", path("ontology.ttl")));
        try (Stream<Path> facts = Files.list(folder.resolve("facts"))) {
            facts.map(Path::toString).forEach(command::add);
        }
        command.addAll(List.of(options));
        assertThat(Main.run(expected, System.err, command.toArray(String[]::new)))
                .isZero();
        assertThat(run(options)).as("%s", messages).isZero();
        assertThat(folder.resolve("out/_SUCCESS")).exists();
        Map<String, Double> rows = rows(lines("out").stream());
        Map<String, Double> wanted =
                rows(expected.toString(StandardCharsets.UTF_8).lines().skip(1));
        assertThat(rows.keySet()).isNotEmpty().containsExactlyInAnyOrderElementsOf(wanted.keySet());
        wanted.forEach((row, probability) -> assertThat(rows.get(row)).as(row).isCloseTo(probability, within(1e-12)));
    }

    private static Map<String, Double> rows(Stream<String> lines) {
        return lines.collect(Collectors.toMap(
                line -> line.substring(0, line.lastIndexOf('\t')),
                line -> Double.valueOf(line.substring(line.lastIndexOf('\t') + 1))));
    }

    private int run(String... options) {
        Stream<String> usual =
                Stream.of(path("ontology.ttl"), "--facts", path("facts/*"), "--output", path("out"), "--parts", "3");
        return SparkJob.run(
                () -> spark,
                new PrintWriter(messages, true),
                Stream.concat(usual, Stream.of(options)).toArray(String[]::new));
    }

    private List<String> lines(String output) throws IOException {
        List<String> lines = new ArrayList<>();
        try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder.resolve(output), "part-*")) {
            for (Path part : parts) {
                lines.addAll(Files.readAllLines(part));
            }
        }
        return lines;
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }
}
