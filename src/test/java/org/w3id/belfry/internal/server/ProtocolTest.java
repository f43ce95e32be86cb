package org.w3id.belfry.internal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3id.belfry.internal.limit.WorkCounter;

/** Encodings, downloads, parameters, and the ends of requests. */
class ProtocolTest {
    private static final String COUNT = "SELECT (COUNT(*) AS ?n) { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }";
    private static final String JOINT =
            "SELECT (ROUND(?p * 100) AS ?n) { (:a :p :b  :a :q :b  :a :r :b) belf:probability ?p }";
    private static final String LABELLED =
            ":a :p :b {| bel:probability 0.5 |} . :a :q :b ~ _:one . :a :r :b ~ _:one . _:one bel:probability 0.2 .";

    private static final TestServer SERVER = TestServer.inMemory();

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @BeforeEach
    void empty() {
        SERVER.update("DROP ALL").ok();
    }

    private static TestServer.Reply post(String path, String type, byte[] body) {
        return SERVER.send(
                SERVER.request(path).header("Content-Type", type).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    private static String get(String path, String type) {
        return SERVER.send(SERVER.request(path).setHeader("Accept", type)).ok();
    }

    @Test
    void anUpdateThatIsNotUtf8ChangesNothing() {
        String update = "INSERT DATA { <urn:a> <urn:p> 1 } ;" + " ".repeat(200_000)
                + "\n# Glätte\nINSERT DATA { <urn:a> <urn:p> 2 }";
        post("/kb/update", "application/sparql-update", update.getBytes(ISO_8859_1))
                .refused(400, "line 2", "UTF-8");
        post(
                        "/kb/update",
                        "application/x-www-form-urlencoded",
                        ("update=" + URLEncoder.encode(update, ISO_8859_1)).getBytes(UTF_8))
                .refused(400, "form");
        assertThat(SERVER.rows(COUNT)).containsExactly("0");
        post("/kb/update", "application/sparql-update", update.getBytes(StandardCharsets.UTF_16))
                .ok();
        assertThat(SERVER.rows(COUNT)).containsExactly("2");
    }

    @Test
    void aQueryIsReadInItsCharset() {
        byte[] query = "SELECT ('Glätte' AS ?x) {}".getBytes(ISO_8859_1);
        assertThat(post("/kb/sparql", "application/sparql-query; charset=ISO-8859-1", query)
                        .ok())
                .contains("Glätte");
        post("/kb/sparql", "application/sparql-query", query).refused(400, "UTF-8");
        assertThat(SERVER.get("/kb/sparql?query=ASK%7BFILTER('%E4')%7D").status())
                .isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/rdf+xml",
                "application/ld+json",
                "application/rdf+json",
                "text/turtle",
                "application/n-triples",
                "*/*"
            })
    void downloadsAndConstructedGraphsKeepEveryAnswer(String type) {
        SERVER.upload(LABELLED).ok();
        String construct = "/kb/sparql?query=" + URLEncoder.encode("CONSTRUCT WHERE { ?s ?p ?o }", UTF_8);
        for (String document :
                List.of(get("/kb/data?default", type), get(construct, type), get(construct + "&output=xml", type))) {
            SERVER.send("PUT", "/kb/data", "application/octet-stream", document).ok();
            assertThat(SERVER.rows(JOINT)).containsExactly("10.0e0");
        }
    }

    @Test
    void aDatasetInJsonLdKeepsLabelsInTheirGraphs() {
        SERVER.upload(":g { " + LABELLED + " }").ok();
        SERVER.send("PUT", "/kb/data", "application/ld+json", get("/kb/data", "application/ld+json"))
                .ok();
        assertThat(SERVER.rows(JOINT)).containsExactly("10.0e0");
    }

    @Test
    void rdfXmlHoldsOddIrisAndSaysWhatItCannotHold() {
        SERVER.upload(":a :p <http://example.org/?k[]=1> .").ok();
        assertThat(get("/kb/data?default", "application/rdf+xml")).contains("?k[]=1");
        SERVER.upload(":a :1 :b .").ok();
        SERVER.send(SERVER.request("/kb/data?default").setHeader("Accept", "application/rdf+xml"))
                .refused(406, "example.org/1", "text/turtle");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/kb/sparql", "/kb/sparql?query=ASK%7B%7D", "/kb/data"})
    void headIsGetWithoutABody(String path) {
        assertThat(SERVER.send(SERVER.request(path).method("HEAD", HttpRequest.BodyPublishers.noBody()))
                        .ok())
                .isEmpty();
    }

    @Test
    void aTableTakesABaseAndTheDatasetsPrefixes() {
        SERVER.upload("PREFIX o: <http://example.org/o/> o:Cat rdfs:subClassOf :Pet .")
                .ok();
        SERVER.upload("/kb/data?base=http://example.org/", "t.tsv", "ann\ta\to:Cat\t0.4".getBytes(UTF_8))
                .ok();
        SERVER.send("POST", "/kb/data?graph=urn:g&base=http://example.org/&timeout=60", "text/csv", "bob,a,o:Cat,0.7")
                .ok();
        assertThat(SERVER.rows("SELECT ?x { (?x rdf:type :Pet) belf:probability ?p }"))
                .containsExactlyInAnyOrder("ann", "bob");
        SERVER.send("POST", "/kb/data?base=nowhere", "text/csv", "bob,a,Cat,0.7")
                .refused(400, "nowhere");
    }

    @Test
    void aRefusedUploadChangesNothing() {
        SERVER.upload(LABELLED).ok();
        List<String> before = SERVER.rows(COUNT);
        SERVER.send("PUT", "/kb/data", "text/csv", "PREFIX lost: <urn:lost:>\ns,p,o,score\na,p,b,0.5\na,p,c,high")
                .refused(400, "line 4");
        assertThat(SERVER.rows(COUNT)).isEqualTo(before);
        assertThat(get("/kb/data", "application/trig")).doesNotContain("lost");
    }

    @Test
    void sssomMetadataMayBeUploadedWithItsTable() {
        String part = "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"%s\"\r\n\r\n%s\r\n";
        String form = part.formatted(
                        "m.sssom.tsv",
                        "subject_id\tpredicate_id\tobject_id\tconfidence\na:X\tskos:exactMatch\ta:Y\t0.5")
                + part.formatted("m.sssom.yml", "curie_map:\n  a: http://example.org/");
        SERVER.send("POST", "/kb/data", "multipart/form-data; boundary=cut", form + "--cut--\r\n")
                .ok();
        assertThat(SERVER.rows("ASK { (:X rdfs:subClassOf :Y) belf:probability 0.5 }"))
                .containsExactly("true");
    }

    @Test
    void theWaitForAWriterKeepsToTheTimeLimit() {
        try (Hold hold = new Hold()) {
            CompletableFuture<TestServer.Reply> first =
                    hold.start(() -> SERVER.update("INSERT { :a :p 1 } WHERE { " + Hold.CALL + " }"));
            SERVER.update("/kb/update?timeout=0.1", "INSERT DATA { :a :p 2 }").refused(503, "0.1 s (timeout)");
            SERVER.send("POST", "/kb/data?timeout=0.1", "text/csv", "a,p,b,0.5").refused(503, "0.1 s (timeout)");
            hold.release();
            first.join().ok();
        }
        assertThat(SERVER.rows(COUNT)).containsExactly("1");
    }

    @Test
    void workStopsWhenItsClientLeaves() throws IOException {
        try (TestServer server = TestServer.with("--mem", "--timeout", "0")) {
            server.upload(Load.lines(100, i -> ":a :p " + i + " .")).ok();
            String endless = "ASK { ?s ?p ?a, ?b, ?c, ?d, ?e, ?f FILTER (?a + ?b + ?c + ?d + ?e + ?f < 0) }";
            Socket client = server.connect("GET /kb/sparql?query=" + URLEncoder.encode(endless, UTF_8)
                    + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
            TestServer.await(() -> server.metric("belfry_requests_active", "") == 1);
            client.close();
            TestServer.await(() -> server.metric("belfry_requests_active", "") == 0);
        }
    }

    @Test
    void theKnowledgeBaseIsPreparedWithoutAQuestion() {
        long reads = WorkCounter.READ.count();
        long indexes = WorkCounter.INDEX.count();
        try (TestServer server = TestServer.inMemory(Path.of("examples/roads.ttl"))) {
            TestServer.await(() -> WorkCounter.READ.count() > reads && WorkCounter.INDEX.count() > indexes);
            assertThat(server.rows("ASK { 'frost' belf:probability 0.24 }")).containsExactly("true");
            assertThat(WorkCounter.READ.count()).isEqualTo(reads + 1);
        }
    }
}
