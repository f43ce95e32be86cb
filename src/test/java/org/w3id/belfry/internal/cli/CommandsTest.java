package org.w3id.belfry.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.internal.server.TestServer;

@Timeout(120)
class CommandsTest {
    private static final String ASK =
            "SELECT ?c ?p { (:Straße rdfs:subClassOf ?c) belf:probability ?p FILTER (?p < 1) }";

    @TempDir
    Path folder;

    private Path network;
    private Path ontology;

    @BeforeEach
    void writeFiles() throws IOException {
        network = turtle("network.ttl", ":rain a bel:Variable ; bel:probability 0.25 .");
        ontology = turtle("ontology.ttl", ":Straße rdfs:subClassOf :Wet {| bel:context 'rain' |} . :a a :Straße .");
    }

    private Path turtle(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), TestServer.PREFIXES + text);
    }

    @Test
    void queryPrintsATableWithTheDatasPrefixes() {
        assertThat(Run.of("query", "--data", network, ontology, ASK))
                .isEqualTo(new Run(0, "c     p\n----  ----\n:Wet  0.25\n", ""));
    }

    @Test
    void queryWritesEachFormat() throws IOException {
        Path file = Files.writeString(folder.resolve("q.rq"), "\uFEFF" + ASK);
        assertThat(Run.of("query", "--data", network, ontology, "--query", file, "--format", "csv")
                        .out())
                .startsWith("c,p\r\nhttp://example.org/Wet,0.25");
        assertThat(Run.of("query", "--data", network, "--data", ontology, "--format", "tsv", ASK)
                        .out())
                .startsWith("?c\t?p\n<http://example.org/Wet>\t");
        assertThat(Run.of("query", "--format", "json", "--data", network, ontology, ASK)
                        .out())
                .contains("\"bindings\"", "XMLSchema#double");
        assertThat(Run.of("query", "--data", ontology, "ASK { :a a :Straße }")
                        .out()
                        .strip())
                .isEqualTo("true");
        assertThat(Run.of("query", "--data", ontology, "CONSTRUCT WHERE { :a a ?c }")
                        .out())
                .contains(":Straße");
        assertThat(Run.of("query", "--data", ontology, "DESCRIBE :a").out()).contains(":Straße");
    }

    @Test
    void aDeclaredPrefixWinsOverASuppliedOne() {
        assertThat(Run.of("query", "--data", ontology, "PREFIX : <urn:other:> ASK { :a ?p ?o }")
                        .out()
                        .strip())
                .isEqualTo("false");
    }

    @Test
    void badDataOrABadQueryGivesAMessageAndNoRows() throws IOException {
        String late = "SELECT * { VALUES ?e { 'rain' 'snow' } FILTER EXISTS { ?e belf:probability ?p } }";
        refused(Run.of("query", "--data", network, late), "snow");
        refused(Run.of("query", "--data", network, "SELECT * {"), "line 1");
        refused(Run.of("query", "--data", network, "--query", folder.resolve("none.rq")), "none.rq");
        refused(Run.of("query", "--data", folder.resolve("none.ttl"), ASK), "none.ttl");
        refused(Run.of("check", turtle("bad.ttl", ":a :b")), "bad.ttl");
        assertThat(Run.of("query", "--stack-trace", "--data", network, late).err())
                .contains("\tat org.w3id.belfry");
    }

    private static void refused(Run run, String words) {
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(words).hasLineCount(1);
    }

    @Test
    void checkListsProblemsAndSumsUp() {
        assertThat(Run.of("check", network, ontology)).isEqualTo(new Run(0, "2 axioms, 0 errors, 0 warnings.\n", ""));
        Run incomplete = Run.of("check", ontology);
        assertThat(incomplete.status()).isEqualTo(1);
        assertThat(incomplete.out()).startsWith("error: ").contains("rain", "1 error, 0 warnings.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                     | Usage: belfry
            qurey                                                  | no command "qurey"
            check                                                  | Missing required parameter
            query --data a.ttl                                     | Give a query
            query --data a.ttl b.ttl                               | Give a query
            query ASK{}                                            | Missing required option
            query ASK{} --data a.ttl --query q.rq                  | not both
            query --data a.ttl ASK{} --format xml                  | expected one of
            serve --mem --db folder                                | either --db or --mem
            serve --mem --config a.ttl                             | either --config or --mem
            serve --mem --port 70000                               | between 0 and 65535
            serve --mem --timeout -1                               | a number of seconds
            serve --mem --server-name example.org                  | needs --read-only
            serve --mem --read-only --server-name example.org:80   | a host name with no port
            serve --mem --cors https://example.org/page            | an origin with no path
            serve --mem --allow-service https://example.org/sparql | takes HOST or HOST:PORT
            serve --mem --limit nesting=0                          | a whole number from 1
            check a.ttl --limit nesting=many                       | a whole number from 1
            check a.ttl --limit nestling=3                         | no limit "nestling"
            serve --config fuseki-config/memory.ttl --host 0.0.0.0 | needs --read-only
            serve --mem --host 0.0.0.0                             | needs --read-only
            """)
    void badUsageHasStatusTwoAndNamesItsCause(String line, String cause) {
        Run run = Run.of(line.isEmpty() ? new Object[0] : line.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause, "--help");
    }

    @Test
    void aQueryFileAmongTheDataIsPointedOut() {
        Run run = Run.of("query", "--data", "examples/roads.ttl", "queries/uncertain.rq");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--query queries/uncertain.rq");
    }

    @Test
    void anUnknownCommandGetsTheListOfCommands() {
        assertThat(Run.of("roads.ttl").err()).contains("no command \"roads.ttl\"", "serve, query");
    }

    @Test
    void helpMayBeAskedForAsACommand() {
        assertThat(Run.of("help")).isEqualTo(Run.of("--help"));
        assertThat(Run.of("help", "query")).isEqualTo(Run.of("query", "--help"));
    }

    @Test
    void helpIsAResult() {
        assertThat(Run.of("--help").out()).contains("serve", "query", "check", "Exit status");
        assertThat(Run.of("serve", "--help").out()).contains("--read-only", "belfry-data");
    }

    @Test
    void aBusyPortGetsOneLineAndLeavesNoDatabase() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            refused(Run.of("serve", "--db", folder.resolve("db"), "--port", taken.getLocalPort()), "--port");
        }
        assertThat(folder.resolve("db")).doesNotExist();
    }

    @Test
    void serveLinksToAQueryThatListsWhatIsUncertain() throws IOException, InterruptedException {
        PipedInputStream messages = new PipedInputStream();
        PipedOutputStream err = new PipedOutputStream(messages);
        String[] arguments = {"serve", "--mem", "--port", "0", network.toString(), ontology.toString()};
        Thread serving = new Thread(() -> Main.run(OutputStream.nullOutputStream(), err, arguments));
        serving.start();
        try {
            String link = new BufferedReader(new InputStreamReader(messages, UTF_8))
                    .lines()
                    .filter(line -> line.contains("/#/dataset/kb/query?query="))
                    .findFirst()
                    .orElseThrow();
            URI request = URI.create(link.replace("/#/dataset/kb/query?", "/kb/sparql?format=csv&"));
            List<String> rows = new String(request.toURL().openStream().readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .toList();
            assertThat(rows).hasSize(2).allMatch(row -> row.contains("Wet,0.25"));
        } finally {
            serving.interrupt();
            serving.join();
        }
    }
}
