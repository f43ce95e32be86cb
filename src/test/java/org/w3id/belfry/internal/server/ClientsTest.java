package org.w3id.belfry.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.http.auth.AuthEnv;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.QuerySolution;
import org.apache.jena.query.ResultSet;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.rdfconnection.RDFConnectionFuseki;
import org.apache.jena.rdfconnection.RDFConnectionRemote;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.sparql.engine.http.QueryExceptionHTTP;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The clients that people use: each logs in, writes, asks in every format that it reads, and is told of a fault. */
class ClientsTest {
    private static final List<String> TABLES = List.of(
            "application/sparql-results+json",
            "application/sparql-results+xml",
            "text/csv",
            "text/tab-separated-values");
    private static final List<String> GRAPHS = List.of(
            "text/turtle",
            "application/rdf+xml",
            "application/n-triples",
            "application/ld+json",
            "application/trig",
            "application/n-quads");

    private static final String CLASS = "http://example.org/Käfer";
    private static final double P = 0.375;
    private static final String PATTERN = " { (?c rdfs:subClassOf :Animal) belf:probability ?p FILTER (?p < 1) }";
    private static final String SELECT = TestServer.PREFIXES + "SELECT ?c ?p" + PATTERN;
    private static final String ASK = TestServer.PREFIXES + "ASK" + PATTERN;
    private static final String CONSTRUCT = TestServer.PREFIXES + "CONSTRUCT { ?c :p ?p } WHERE" + PATTERN;
    private static final String UNCHANGED =
            TestServer.PREFIXES + "SELECT ?c { ?c rdfs:subClassOf :Pest FILTER (?c != :Pest) }";
    private static final String FAULTY = TestServer.PREFIXES + "SELECT * { 'hail' belf:probability ?p }";

    /** In ASCII, which passes through a command line in any locale. */
    private static final String UPDATE = TestServer.PREFIXES + """
            DROP ALL ;
            INSERT DATA {
              <http://example.org/K\\u00e4fer> rdfs:subClassOf :Pest {| bel:probability 0.5 |} .
              :Pest rdfs:subClassOf :Insect . :Insect rdfs:subClassOf :Animal .
            } ;
            INSERT { ?coin bel:context "warm" . :warm a bel:Variable ; bel:probability 0.75 } WHERE { ?coin bel:probability 0.5 }""";

    @TempDir
    Path folder;

    @AutoClose
    private TestServer server;

    private String dataset;

    @BeforeEach
    void start() throws IOException {
        server =
                TestServer.with("--mem", "--passwd", Files.writeString(folder.resolve("passwords"), "admin: secret\n"));
        dataset = server.url() + "/kb";
    }

    private static void isTheAnswer(ResultSet rows, String format) {
        List<QuerySolution> all = ResultSetFormatter.toList(rows);
        assertThat(all).as(format).hasSize(1);
        assertThat(all.get(0).get("c")).as(format).hasToString(CLASS);
        assertThat(Double.parseDouble(all.get(0).getLiteral("p").getLexicalForm()))
                .as(format)
                .isEqualTo(P);
    }

    private static void isTheAnswer(Model graph, String format) {
        assertThat(graph.listStatements().toList()).as(format).singleElement().satisfies(statement -> {
            assertThat(statement.getSubject().getURI()).isEqualTo(CLASS);
            assertThat(statement.getDouble()).isEqualTo(P);
        });
    }

    @Test
    void jena() {
        URI address = URI.create(dataset);
        AuthEnv.get().registerUsernamePassword(address, "admin", "secret");
        try (RDFConnection connection = RDFConnection.connect(dataset);
                RDFConnection binary =
                        RDFConnectionFuseki.create().destination(dataset).build()) {
            connection.load("examples/roads.ttl");
            assertThat(connection.queryAsk(TestServer.PREFIXES + "ASK { 'frost' belf:probability ?p }"))
                    .isTrue();
            connection.update(UPDATE);
            try (RDFConnection entailed = RDFConnection.queryConnect(dataset + "/entailed");
                    QueryExecution unchanged = entailed.query(UNCHANGED)) {
                assertThat(unchanged
                                .execSelect()
                                .next()
                                .getLiteral("probability")
                                .getDouble())
                        .isEqualTo(P);
            }
            binary.putDataset(binary.fetchDataset());
            binary.queryResultSet(SELECT, rows -> isTheAnswer(rows, "Thrift"));
            isTheAnswer(binary.queryConstruct(CONSTRUCT), "Thrift");
            assertThatThrownBy(() -> connection.querySelect(FAULTY, row -> {}))
                    .isInstanceOfSatisfying(
                            QueryExceptionHTTP.class,
                            refusal -> assertThat(refusal.getResponse()).contains("hail"));
            for (String format : TABLES) {
                try (RDFConnection asking = RDFConnectionRemote.service(dataset)
                        .acceptHeaderSelectQuery(format)
                        .build()) {
                    asking.queryResultSet(SELECT, rows -> isTheAnswer(rows, format));
                }
            }
            for (String format : GRAPHS) {
                try (RDFConnection asking = RDFConnectionRemote.service(dataset)
                        .acceptHeaderGraph(format)
                        .build()) {
                    isTheAnswer(asking.queryConstruct(CONSTRUCT), format);
                }
            }
        } finally {
            AuthEnv.get().unregisterUsernamePassword(address);
        }
    }

    private void withRdf4j(Map<String, String> headers, Consumer<RepositoryConnection> work) {
        SPARQLRepository repository = new SPARQLRepository(dataset + "/sparql", dataset + "/update");
        repository.setUsernameAndPassword("admin", "secret");
        repository.setAdditionalHttpHeaders(headers);
        try (RepositoryConnection connection = repository.getConnection()) {
            work.accept(connection);
        } finally {
            repository.shutDown();
        }
    }

    private static void selects(RepositoryConnection connection) {
        assertThat(QueryResults.asList(connection.prepareTupleQuery(SELECT).evaluate()))
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.getValue("c").stringValue()).isEqualTo(CLASS);
                    assertThat(((Literal) row.getValue("p")).doubleValue()).isEqualTo(P);
                });
    }

    private static void constructs(RepositoryConnection connection) {
        assertThat(QueryResults.asList(connection.prepareGraphQuery(CONSTRUCT).evaluate()))
                .singleElement()
                .satisfies(statement -> {
                    assertThat(statement.getSubject().stringValue()).isEqualTo(CLASS);
                    assertThat(((Literal) statement.getObject()).doubleValue()).isEqualTo(P);
                });
    }

    @Test
    void rdf4j() {
        withRdf4j(Map.of(), connection -> {
            connection.prepareUpdate(UPDATE).execute();
            selects(connection);
            constructs(connection);
            assertThat(connection.prepareBooleanQuery(ASK).evaluate()).isTrue();
            assertThatThrownBy(() ->
                            connection.prepareTupleQuery(FAULTY).evaluate().close())
                    .hasMessageContaining("hail");
        });
        SPARQLRepository entailed = new SPARQLRepository(dataset + "/entailed");
        try (RepositoryConnection connection = entailed.getConnection()) {
            assertThat(QueryResults.asList(
                            connection.prepareTupleQuery(UNCHANGED).evaluate()))
                    .map(row -> ((Literal) row.getValue("probability")).doubleValue())
                    .containsExactly(P);
        } finally {
            entailed.shutDown();
        }
        TABLES.forEach(format -> withRdf4j(Map.of("Accept", format), ClientsTest::selects));
        GRAPHS.forEach(format -> withRdf4j(Map.of("Accept", format), ClientsTest::constructs));
    }

    /** The system's Python is the one that its package manager installs libraries for. */
    @Test
    void sparqlWrapper() throws IOException {
        Path python = Program.installed("/usr/bin/python3");
        assumeTrue(
                Program.of(folder, python, "-c", "import SPARQLWrapper, rdflib").status() == 0,
                "SPARQLWrapper is not installed");
        Path script = Path.of("src/test/resources/clients/sparql_wrapper.py").toAbsolutePath();
        List<String> expected = new ArrayList<>();
        Stream.of("json", "post", "xml", "csv", "tsv", "rdfxml", "n3", "turtle", "entailed")
                .forEach(format -> expected.add(format + " " + P));
        expected.addAll(List.of("ask True", "refused True"));
        assertThat(Program.of(folder, python, script, dataset, UPDATE, SELECT, ASK, CONSTRUCT, FAULTY, UNCHANGED)
                        .ok()
                        .lines())
                .containsExactlyElementsOf(expected);
    }

    @Test
    void curl() throws IOException {
        Path curl = Program.installed("curl");
        Program.of(
                        folder,
                        curl,
                        "-fsS",
                        "-u",
                        "admin:secret",
                        "--data-urlencode",
                        "update=" + UPDATE,
                        dataset + "/update")
                .ok();
        for (String format : TABLES) {
            isTheAnswer(ResultSetMgr.read(fetch(curl, SELECT, format), RDFLanguages.contentTypeToLang(format)), format);
        }
        for (String format : GRAPHS) {
            isTheAnswer(
                    RDFParser.source(fetch(curl, CONSTRUCT, format))
                            .forceLang(RDFLanguages.contentTypeToLang(format))
                            .toModel(),
                    format);
        }
        assertThat(Program.of(
                                folder,
                                curl,
                                "-sS",
                                "-w",
                                "%{http_code}",
                                "--data-urlencode",
                                "query=" + FAULTY,
                                dataset + "/sparql")
                        .ok())
                .contains("hail")
                .endsWith("400");
    }

    /** An answer, after asserting that it is labelled with the type that was asked for. */
    private InputStream fetch(Path curl, String query, String format) throws IOException {
        assertThat(Program.of(
                                folder,
                                curl,
                                "-fsSG",
                                "-o",
                                "answer",
                                "-w",
                                "%{content_type}",
                                "-H",
                                "Accept: " + format,
                                "--data-urlencode",
                                "query=" + query,
                                dataset + "/sparql")
                        .ok())
                .startsWith(format);
        return new ByteArrayInputStream(Files.readAllBytes(folder.resolve("answer")));
    }
}
