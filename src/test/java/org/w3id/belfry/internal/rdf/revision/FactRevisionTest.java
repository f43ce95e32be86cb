package org.w3id.belfry.internal.rdf.revision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.update.UpdateAction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.internal.server.TestServer;
import org.w3id.belfry.internal.store.Stores;
import org.w3id.belfry.testing.Seeds;

/** Facts that were revised must be those of a fresh reading, under the old numbers. */
class FactRevisionTest {
    private static final String START = """
            :x a bel:Variable ; bel:probability 0.7 . :score rdfs:subPropertyOf bel:probability .
            :A rdfs:subClassOf :B . :r a owl:SymmetricProperty . :d a owl:NamedIndividual . :e owl:sameAs :f .
            :f a :A ; :r :e ; :p 0 ; :s :e .
            :a a :A {| bel:probability 0.5 |} ; :r :b ~ :one {| bel:probability 0.25 |} ; :p 1 .
            :g bel:probability 0.9 . GRAPH :g { :b a :B {| bel:context 'x' |} . :f a :B }
            """;
    private static final List<String> COMPANY = List.of(
            "",
            "[] a bel:Program ; bel:rules 'PREFIX : <http://example.org/> :q(?x) :- :A(?x), not :B(:c) .' .",
            "[] a align:Cell ; align:entity1 :A ; align:entity2 :C ; align:relation '<' ; align:measure 0.5 .");

    private final DatasetGraph store = Stores.inMemory();

    static IntStream seeds() {
        return Seeds.of(45);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            INSERT DATA { :new :r :newer {| bel:probability 0.5 |} } => 1 0 0
            INSERT DATA { GRAPH :g { :a :p 2 {| :score 0.5 ; bel:context 'x' |} } } => 1 0 0
            INSERT DATA { :a a :A {| bel:probability 0.1 |} } => 0 0 1
            DELETE { :one bel:probability 0.25 } INSERT { :one bel:probability 0.3 } WHERE {} => 0 0 1
            DELETE DATA { :a :p 1 } => 0 1 0
            DELETE WHERE { GRAPH :g { :b a :B . ?r ?p ?o . ?r rdf:reifies <<( :b a :B )>> } } => 0 1 0
            """)
    void tellsWhatHasChanged(String update, String counts) {
        for (String company : COMPANY) {
            update("DROP ALL ; INSERT DATA { " + START + company + " }");
            KnowledgeBase old = read();

            KnowledgeBase revised = revise(old, update).orElseThrow();

            Facts.Change change = revised.facts().since(old.facts()).orElseThrow();
            assertThat(change.added().size() + " " + change.removed().size() + " "
                            + change.relabelled().size())
                    .isEqualTo(counts);
            assertThat(revised.schema()).isSameAs(old.schema());
            assertThat(contents(revised)).containsExactlyInAnyOrderElementsOf(contents(read()));
            assertThat(read().facts().since(old.facts())).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithAFreshReadingAfterEachUpdate(int seed) {
        Random random = new Random(seed);
        update("INSERT DATA { " + START + COMPANY.get(seed % COMPANY.size()) + " }");
        List<KnowledgeBase> versions = new ArrayList<>(List.of(read()));
        int carried = 0;
        for (int round = 0; round < 25; round++) {
            String update = randomUpdate(random);
            Optional<KnowledgeBase> revised = revise(versions.get(versions.size() - 1), update);
            if (revised.isEmpty()) {
                versions.clear();
                versions.add(read());
            } else {
                assertThat(contents(revised.get())).as(update).containsExactlyInAnyOrderElementsOf(contents(read()));
                assertChange(
                        versions.get(random.nextInt(versions.size())).facts(),
                        revised.get().facts());
                versions.add(revised.get());
                carried++;
            }
        }
        assertThat(carried).as("updates that were carried over").isPositive();
    }

    private static void assertChange(Facts old, Facts now) {
        Facts.Change change = now.since(old).orElseThrow();
        Set<Integer> expected = stated(old);
        assertThat(expected)
                .containsAll(change.removed())
                .noneMatch(fact -> change.added().contains(fact.intValue()));
        expected.removeAll(change.removed());
        assertThat(expected.stream()
                        .filter(fact ->
                                !old.axiom(fact).label().equals(now.axiom(fact).label())))
                .containsExactlyInAnyOrderElementsOf(change.relabelled());
        expected.forEach(fact ->
                assertThat(now.axiom(fact).axiom()).isEqualTo(old.axiom(fact).axiom()));
        expected.addAll(change.added());
        assertThat(stated(now)).isEqualTo(expected);
        IntStream.range(0, now.predicateCount())
                .forEach(number -> assertThat(now.withPredicate(number).size()).isEqualTo(now.count(number)));
    }

    private static Set<Integer> stated(Facts facts) {
        Set<Integer> stated = new HashSet<>();
        IntStream.range(0, facts.predicateCount()).forEach(number -> stated.addAll(facts.withPredicate(number)));
        return stated;
    }

    private static String randomUpdate(Random random) {
        String triple = pick(random, ":a", ":b", ":c", ":d", ":e", ":n", ":n")
                + pick(
                        random,
                        " a :A",
                        " a :A",
                        " a :B",
                        " a :C",
                        " :r :b",
                        " :r :a",
                        " :r :n",
                        " :p 1",
                        " :p 2",
                        " :s :m",
                        " :s 1",
                        " :r :x",
                        " rdfs:label 'n'");
        String label = pick(
                random,
                " {| bel:probability 0.5 |}",
                " {| :score 0.3 ; :source :s |}",
                " {| bel:context 'x' |}",
                " ~ :two {| bel:probability 0.5 |}",
                " {| bel:context :one |}",
                "",
                "");
        String graph = pick(random, "", "", "", "GRAPH :g ", "GRAPH :h ");
        return switch (random.nextInt(9)) {
            case 0 -> "DELETE DATA { " + graph + (graph.isEmpty() ? triple : "{ " + triple + " }") + " }";
            case 1, 2, 3 ->
                "DELETE WHERE { ?r rdf:reifies <<( " + triple + " )>> ; ?p ?o } ; DELETE DATA { " + triple + " }";
            case 4 -> {
                String old = pick(random, "0.25", "0.5", "0.9");
                yield "DELETE { ?r bel:probability " + old + " } INSERT { ?r bel:probability 0.4 }"
                        + " WHERE { ?r bel:probability " + old + " }";
            }
            default ->
                "INSERT DATA { " + graph + (graph.isEmpty() ? triple + label : "{ " + triple + label + " }") + " }";
        };
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Optional<KnowledgeBase> revise(KnowledgeBase old, String update) {
        Set<Quad> before = quads();
        update(update);
        Set<Quad> added = quads();
        Set<Quad> deleted = new HashSet<>(before);
        deleted.removeAll(added);
        added.removeAll(before);
        return store.calculateRead(() -> Revision.of(old, store, new Changes(added, deleted), Budget.STANDARD));
    }

    private void update(String update) {
        String text = TestServer.PREFIXES + "PREFIX align: <" + Align.NS + "> " + update;
        store.executeWrite(() -> UpdateAction.parseExecute(text, store));
    }

    private Set<Quad> quads() {
        return store.calculateRead(
                () -> Iter.iter(store.find()).map(Changes::normal).toSet());
    }

    private KnowledgeBase read() {
        return store.calculateRead(() -> KnowledgeBaseReader.read(store, Budget.STANDARD));
    }

    private static List<Object> contents(KnowledgeBase kb) {
        List<Object> contents = new ArrayList<>(kb.problems());
        Signature names = kb.signature();
        contents.addAll(List.of(names.classes(), names.objectProperties(), names.dataProperties(), names.labels()));
        contents.addAll(names.individuals());
        contents.add(names.individuals().size());
        contents.add(kb.program().rules().toString());
        for (LabelledAxiom axiom : kb.axioms()) {
            contents.add(axiom.axiom() + Formulas.print(axiom.label()) + axiom.copies());
            axiom.label()
                    .forEachVariable(variable ->
                            assertThat(kb.network().withIri(variable.iri())).isSameAs(variable));
        }
        kb.network()
                .variables()
                .forEach(variable -> contents.add(
                        variable + " " + kb.network().table(variable).meanRow()[0]));
        kb.annotations()
                .match(Node.ANY, Node.ANY, Node.ANY)
                .forEach(found -> contents.add(found.triple() + Formulas.print(found.label())));
        return contents;
    }
}
