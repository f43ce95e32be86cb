package org.w3id.belfry.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;
import org.w3id.belfry.testing.Data;

/** On the ontologies and matchers of Example 5.2 of the paper on probabilistic dl-programs. */
class AlignCommandTest {
    private static final String ONTOLOGY =
            ":Book owl:disjointWith :InCollection . :Collection rdfs:label '=HYPERLINK(1)' ; a owl:Class .";

    @TempDir
    Path folder;

    private Path ontology(String turtle) throws IOException {
        return Files.writeString(
                folder.resolve("ontology.ttl"),
                "PREFIX : <http://example.org/> PREFIX owl: <" + OWL2.NS + "> PREFIX rdfs: <" + RDFS.uri
                        + "> PREFIX bel: <" + Bel.NS + "> " + turtle);
    }

    private Path table(String name, String... rows) throws IOException {
        return Files.writeString(
                folder.resolve(name + ".tsv"),
                "#curie_map:\n#  x: http://example.org/\n"
                        + ("subject_id predicate_id object_id confidence\n" + String.join("\n", rows))
                                .replace(' ', '\t'));
    }

    private Path hmatch() throws IOException {
        return table("hmatch", "x:Collection skos:broadMatch x:Book 0.62", "x:P1 skos:broadMatch x:P2 0.73");
    }

    private Path falcon() throws IOException {
        return table("falcon", "x:Collection skos:broadMatch x:InCollection 0.94", "x:P1 skos:broadMatch x:P2 0.96");
    }

    private static List<String> ask(Data data, String... events) {
        return Stream.of(events)
                .flatMap(event -> data.rows("SELECT ?p { '" + event + "' belf:probability ?p }").stream())
                .toList();
    }

    @Test
    void eachFormatHoldsTheRepair() throws IOException {
        Path ontology = ontology(ONTOLOGY);
        for (String name : List.of("out.tsv", "out.rdf", "out.ttl", "out.tsv.gz")) {
            Run run = Run.of("align", ontology, "--mappings", hmatch(), falcon(), "--output", folder.resolve(name));
            assertThat(run.out()).contains("Book\t0.62\t0.0891658676894\t\t\tdrop\t1\tc1\thmatch.tsv\t'=HYPERLINK(1)");
            assertThat(run.err()).contains("Conflict c1:", "3 mappings, 1 conflict in 1 group");
            Data data = new Data().add(ontology).add(folder.resolve(name));
            assertThat(ask(data, "coherent", "{:P1 SubClassOf :P2}", "{:Collection SubClassOf :InCollection}"))
                    .containsExactly("1", "0.9892", "0.94");
        }
    }

    @Test
    void trustGivesThePapersNumbers() throws IOException {
        Path ontology = ontology(ONTOLOGY + " :pub a :Collection .");
        Path merged = folder.resolve("merged.ttl");
        Run run = Run.of("align", ontology, "--mappings", hmatch() + "=0.55", falcon() + "=0.45", "--output", merged);
        assertThat(run.out()).contains("Book\t0.62\t0.341\t", "InCollection\t0.94\t0.423\t\t\tkeep", "0.9892\t0.9892");
        Data data = new Data().add(ontology).add(merged).add(merged);
        assertThat(ask(data, "coherent", ":Book(:pub)", "{:P1 SubClassOf :P2}"))
                .containsExactly("1", "0.341", "0.9892");
    }

    @Test
    void trustLeavesAMatchersOwnConflictsToTheEvidence() throws IOException {
        Path torn = table(
                "torn", "x:Collection skos:broadMatch x:Book 0.8", "x:Collection skos:broadMatch x:InCollection 0.5");
        Path other = table("other", "x:Collection skos:broadMatch x:Map 0.5");
        Path ontology = ontology(ONTOLOGY + " :Map owl:disjointWith :Book .");
        Path merged = folder.resolve("merged.ttl");
        Run run = Run.of("align", ontology, "--mappings", torn + "=0.5", other + "=0.5", "--output", merged);
        // Coherent with 0.5 × 0.6 + 0.5 × 1, of which 0.5 × 0.8 × 0.5 has Book and 0.5 × 0.5 has Map.
        assertThat(run.out()).contains("Book\t0.8\t0.25\t", "Map\t0.5\t0.3125\t");
        assertThat(ask(new Data().add(ontology).add(merged), "coherent")).containsExactly("1");
    }

    @Test
    void certainConflictsAndUnsatisfiableClassesAreNamed() throws IOException {
        Path certain = table(
                "certain",
                "x:Collection skos:broadMatch x:Book 1",
                "x:Collection skos:broadMatch x:InCollection",
                "x:Void skos:broadMatch x:P1 0.7");
        Run run = Run.of(
                "align", ontology(ONTOLOGY + " :Void rdfs:subClassOf :Book, :InCollection ."), "--mappings", certain);
        assertThat(run.status()).isZero();
        assertThat(run.err())
                .contains("Conflict c1, of certain mappings", ":Void is unsatisfiable without any mapping", "drops 1.");
        assertThat(run.out()).contains("Book\t1\t0.5\t", "P1\t0.7\t0.7\t\t\tkeep");
    }

    @Test
    void anOntologyWhosePrefixIsTakenGoesByItsFile() throws IOException {
        Path shop = Files.writeString(
                folder.resolve("shop.v2.ttl"),
                "PREFIX : <http://shop.example/> :Map <" + OWL2.NS + "disjointWith> :Novel .");
        Path mappings = table(
                "both",
                "x:Book skos:broadMatch http://shop.example/Map 0.9",
                "x:Book skos:broadMatch http://shop.example/Novel 0.8");
        Run run = Run.of("align", shop, ontology(ONTOLOGY), "--mappings", mappings);
        assertThat(run.err()).contains("Book < shop:Map (0.9)", "Book < shop:Novel (0.8)");
    }

    @Test
    void badUseIsRefusedAndLosesNoData() throws IOException {
        Path ontology = ontology(ONTOLOGY);
        Path hmatch = hmatch();
        assertThat(Run.of("align", ontology, "--mappings", hmatch + "=0.5", falcon())
                        .status())
                .isEqualTo(2);
        assertThat(Run.of("align", ontology, "--mappings", hmatch + "=much").err())
                .contains("must be a number");
        assertThat(Run.of("align", ontology, falcon(), "--mappings", hmatch).err())
                .contains("among the ontologies");
        assertThat(Run.of("align", ontology, "--mappings", hmatch, "--output", hmatch)
                        .err())
                .contains("must not be the input");
        assertThat(Run.of("align", ontology, "--mappings", hmatch, "--output", folder.resolve("a.pdf"))
                        .err())
                .contains("names no format");
        assertThat(Run.of("align", ontology(":A rdfs:subClassOf :B {| bel:probability 0.5 |} ."), "--mappings", hmatch)
                        .err())
                .contains("certain ontologies");
        assertThat(Run.of("align", ontology(":x a owl:Nothing ."), "--mappings", hmatch)
                        .err())
                .contains("inconsistent without any mapping");
    }
}
