package org.w3id.belfry.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3id.belfry.internal.cli.Run;
import org.w3id.belfry.internal.limit.Limit;

/** Past a limit a request is refused by the limit's name, and the server goes on. */
class LimitsTest {
    private static final String ASK = "ASK { (:A rdfs:subClassOf :B) belf:probability ?p }";

    @AutoClose
    private static final TestServer SERVER = TestServer.with(
            "--mem",
            "--limit=query-size=10_000",
            "--limit=upload-size=50000",
            "--limit=file-size=100000",
            "--limit=upload-statements=1000",
            "--limit=result-rows=100",
            "--limit=nesting=10",
            "--limit=diagram-nodes=100",
            "--limit=table-size=16",
            "--limit=ground-rules=500",
            "--limit=concurrent-requests=2");

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream packed = new GZIPOutputStream(bytes)) {
            packed.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    private static HttpRequest.Builder post(String path, String type, byte[] body) {
        return SERVER.request(path).header("Content-Type", type).POST(BodyPublishers.ofByteArray(body));
    }

    /** With a stated length, without one, and packed. */
    private static void refusedHoweverSent(String path, String type, String body, String limit) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        SERVER.send(post(path, type, bytes)).refused(422, limit);
        SERVER.send(post(path, type, bytes).POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes))))
                .refused(422, limit);
        if (!type.endsWith("urlencoded")) {
            SERVER.send(post(path, type, gzip(body)).header("Content-Encoding", "gzip"))
                    .refused(422, limit);
        }
    }

    @AfterEach
    void theServerGoesOn() {
        SERVER.update("DROP ALL").ok();
        assertThat(SERVER.rows(ASK)).containsExactly("true");
    }

    @Test
    void bodiesAreBoundedBeforeAndAfterGzip() throws IOException {
        String padding = " ".repeat(60_000);
        String triple = "<urn:test:s> <urn:test:p> 1 .";
        refusedHoweverSent("/kb/sparql", "application/sparql-query", "ASK {}" + padding, "query-size");
        refusedHoweverSent("/kb/sparql", "application/x-www-form-urlencoded", "query=ASK{}" + padding, "query-size");
        refusedHoweverSent(
                "/kb/update", "application/sparql-update", "INSERT DATA {" + triple + "}" + padding, "upload-size");
        refusedHoweverSent("/kb/data", "text/turtle", triple + padding, "upload-size");
        refusedHoweverSent(
                "/kb/data",
                "multipart/form-data; boundary=cut",
                "--cut\r\nContent-Disposition: form-data; name=f; filename=a.ttl\r\n\r\n" + triple + padding
                        + "\r\n--cut--\r\n",
                "upload-size");
        SERVER.upload("/kb/data", "a.ttl.gz", gzip(triple + padding.repeat(2))).refused(422, "file-size");
        SERVER.upload(Load.lines(1001, i -> ":s :p " + i + " .")).refused(422, "upload-statements");
        SERVER.send("POST", "/kb/sparql", "application/x-www-form-urlencoded", "query=%zz")
                .refused(400, "form");
        assertThat(SERVER.rows("SELECT * { ?s ?p ?o }")).isEmpty();
        SERVER.upload("/kb/data", "a.ttl.gz", gzip(triple + padding)).ok();
    }

    @Test
    void rowsThatAreHeldBackAreBounded() {
        SERVER.upload(Load.lines(100, i -> ":s :p " + i + " .")).ok();
        assertThat(SERVER.rows("SELECT * { ?s ?p ?o }")).hasSize(100);
        for (String form : List.of("SELECT *", "CONSTRUCT { [] :p ?o0 }", "DESCRIBE ?s0")) {
            SERVER.query(form + " { " + Load.ENDLESS + " }").refused(422, "result-rows");
        }
        SERVER.update("INSERT { [] :p ?o0 } WHERE { " + Load.ENDLESS + " }").refused(422, "result-rows");
    }

    @Test
    void nestingIsBoundedInFormulasExpressionsAndRules() {
        SERVER.query("ASK { '" + "(".repeat(11) + "true" + ")".repeat(11) + "' belf:probability ?p }")
                .refused(422, "nesting");
        SERVER.query("ASK { (:A rdfs:subClassOf '" + ":r some (".repeat(11) + ":B" + ")".repeat(11)
                        + "') belf:probability ?p }")
                .refused(422, "nesting");
        SERVER.upload(":A rdfs:subClassOf " + "[ owl:complementOf ".repeat(11) + ":B" + "]".repeat(11) + " .")
                .ok();
        SERVER.query(ASK).refused(422, "nesting");
        SERVER.update("DROP ALL").ok();
        SERVER.upload("[] a bel:Program ; bel:rules 'PREFIX : <http://example.org/> :p(:a) :- [" + "(".repeat(11)
                        + "true" + ")".repeat(11) + "] .' .")
                .ok();
        SERVER.query(ASK).refused(422, "nesting");
    }

    @Test
    void aCyclicListIsAnErrorInTheData() {
        String cycle = " _:l . _:l rdf:first :C ; rdf:rest _:l .";
        for (String owner : List.of(":A owl:intersectionOf", ":v a bel:Variable ; bel:states")) {
            SERVER.update("DROP ALL").ok();
            SERVER.upload(owner + cycle).ok();
            SERVER.query(ASK).refused(400, "list");
        }
    }

    @Test
    void diagramsTablesAndGroundingsAreBounded() {
        SERVER.upload(Load.clique(10)).ok();
        String offered =
                "(<http://example.org/c0> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://example.org/c9>)"
                        + " belf:approximate (?p ?low ?high belf:given \"consistent\")";
        SERVER.query("ASK { (:c0 rdfs:subClassOf :c9) belf:probability (?p belf:given 'consistent') }")
                .refused(
                        422, "(limit diagram-nodes). This question would be answered, within an interval:\n" + offered);
        SERVER.query("ASK { " + offered + " }").ok();
        SERVER.update("DROP ALL").ok();
        SERVER.upload(
                        Load.lines(30, i -> ":i" + i + " a :A .")
                                + "[] a bel:Program ; bel:rules 'PREFIX : <http://example.org/> :p(?x, ?y) | :q(?x, ?y) :- :A(?x), :A(?y) .' .")
                .ok();
        SERVER.query("ASK { ':p(:i0, :i1)' belf:probability ?p }").refused(422, "ground-rules");
        SERVER.update("DROP ALL").ok();
        SERVER.upload(Load.entangled(6)).ok();
        // A table a little too large is split into cases, but not on variables that the question leaves open.
        SERVER.query("ASK { " + Load.allChildren(6) + " }").ok();
        String anyRoot = "(r0 or r1 or r2 or r3 or r4 or r5)'''";
        SERVER.query("ASK { " + Load.allChildren(6).replace("true'''", anyRoot) + " }")
                .refused(422, "table-size");
    }

    @Test
    void aFullServerRefusesWorkAndStaysHealthy() {
        try (Hold hold = new Hold()) {
            List<CompletableFuture<TestServer.Reply>> held = List.of(
                    hold.start(() -> SERVER.query("ASK { " + Hold.CALL + " }")),
                    hold.start(() -> SERVER.query("ASK { " + Hold.CALL + " }")));
            SERVER.query(ASK).refused(503, "concurrent-requests");
            SERVER.get("/$/health").ok();
            assertThat(SERVER.metric("belfry_requests_active", "")).isEqualTo(2);
            hold.release();
            held.forEach(reply -> reply.join().ok());
        }
    }

    @Test
    void theCommandsTakeLimitsToo() {
        String data = "examples/roads.ttl";
        for (Run run : List.of(
                Run.of("check", data, "--limit", "file-size=10"),
                Run.of("materialize", data, "--limit", "file-size=10"),
                Run.of("query", "--limit", "result-rows=10", "--data", data, "SELECT * { ?s ?p ?o }"))) {
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err()).contains("more than 10 ");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theManualStatesEachLimit(Limit limit) throws IOException {
        assertThat(Files.readString(Path.of("docs/operations.md")))
                .contains(String.format(Locale.ROOT, "| `%s` | %,d |", limit.setting(), limit.standard()));
    }
}
