package org.w3id.belfry.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Under the standard limits, which suit a heap 20 times as large, work that is too large is refused and others are answered. {@code -Dcollector=G1} takes that garbage collector. */
class SmallHeapIT {
    private static final String ASK = "SELECT ?p FROM :small { (:A rdfs:subClassOf :B) belf:probability ?p }";

    @TempDir
    Path folder;

    private static byte[] gzip(int count, IntFunction<String> part) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream packed = new GZIPOutputStream(bytes)) {
            for (int i = 0; i < count; i++) {
                packed.write(part.apply(i).getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** A graph for each kind of reasoning that grows too large. */
    private static String data() {
        String program = Load.lines(200, i -> ":i" + i + " a :A .")
                + "[] a bel:Program ; bel:rules 'PREFIX : <http://example.org/> :p(?x, ?y, ?z) | :q(?x, ?y, ?z) :- :A(?x), :A(?y), :A(?z) ."
                + " :B(?x) :- :p(?x, ?y, ?z) .' .";
        return ":small { :A rdfs:subClassOf :B {| bel:probability 0.25 |} } :clique { %s } :program { %s } :network { %s }"
                .formatted(Load.clique(20), program, Load.entangled(24));
    }

    private static Map<String, Supplier<TestServer.Reply>> trials(TestServer server) throws IOException {
        String megabyte = "x".repeat(1 << 20);
        byte[] literal = gzip(300, i -> i == 0 ? "<urn:test:s> <urn:test:p> '" : i == 299 ? "' ." : megabyte);
        byte[] triples = gzip(2000, i -> "<urn:test:s> <urn:test:p> " + "[], ".repeat(2000) + "[] .\n");
        String endless = "{ GRAPH :clique { " + Load.ENDLESS + " } }";
        Map<String, Supplier<TestServer.Reply>> trials = new LinkedHashMap<>();
        trials.put("a literal of 300 MB", () -> server.upload("/kb/data", "a.ttl.gz", literal));
        trials.put("4 million triples", () -> server.upload("/kb/data", "a.ttl.gz", triples));
        trials.put("endless rows", () -> server.query("SELECT * " + endless));
        trials.put("an endless sort", () -> server.query("SELECT * " + endless + " ORDER BY ?o0"));
        trials.put("an endless update", () -> server.update("INSERT { [] :p ?o0 } WHERE " + endless));
        trials.put(
                "a diagram", () -> server.query("ASK FROM :clique { (:c0 rdfs:subClassOf :c19) belf:probability ?p }"));
        trials.put("a table", () -> server.query("ASK FROM :network { " + Load.allChildren(24) + " }"));
        trials.put(
                "a grounding", () -> server.query("ASK FROM :program { (:i0 rdf:type :B) belf:tightBounds (?l ?u) }"));
        trials.put("deep nesting", () -> server.query("ASK { '" + "(".repeat(100_000) + "true' belf:probability ?p }"));
        return trials;
    }

    @Test
    void eachTrialIsRefusedByNameWhileAnotherClientGetsItsAnswers() throws IOException {
        String options = "-Xmx96m -XX:TieredStopAtLevel=1 -XX:+Use" + System.getProperty("collector", "Serial") + "GC";
        try (Program program = Program.serve(folder, options, "--db", "db")) {
            TestServer server = program.client();
            server.upload(data()).ok();
            assertThat(server.rows(ASK)).containsExactly("0.25e0");
            trials(server).forEach((name, trial) -> {
                long start = System.nanoTime();
                CompletableFuture<TestServer.Reply> reply = Load.start(trial);
                List<TestServer.Reply> others = new ArrayList<>();
                do {
                    others.add(server.query(ASK));
                    LockSupport.parkNanos(20_000_000);
                } while (!reply.isDone());
                // The heap is shared, so a small request may be the one that finds it full.
                long hit =
                        others.stream().filter(other -> other.status() != 200).count();
                System.out.printf(
                        "%s: %.1f s, %d others, %d of them refused: %s",
                        name,
                        (System.nanoTime() - start) / 1e9,
                        others.size(),
                        hit,
                        reply.join().body());
                reply.join().refused(422, "(limit ");
                assertThat(others)
                        .as(name)
                        .allMatch(other -> other.body().contains(other.status() == 200 ? "0.25e0" : "-Xmx"));
                assertThat(server.rows(ASK)).as(name).containsExactly("0.25e0");
            });
            server.get("/$/health").ok();
            assertThat(server.rows("SELECT * { ?s ?p ?o }")).isEmpty();
            server.update("INSERT DATA { :a :p 1 }").ok();
        }
    }
}
