package org.w3id.belfry.internal.rdf.revision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.update.UpdateAction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.internal.server.TestServer;
import org.w3id.belfry.internal.sparql.Requests;
import org.w3id.belfry.internal.store.Stores;
import org.w3id.belfry.testing.Seeds;

/** Whatever an update does, what is known after it must be what a fresh start would know. */
class RevisionTest {
    private static final String START = """
            INSERT DATA {
              :A a owl:Class . :B a owl:Class . :C a owl:Class . :D a owl:Class . :r a owl:ObjectProperty .
              :s a owl:ObjectProperty ; rdfs:subPropertyOf :r {| bel:probability 0.6 |} .
              :x a bel:Variable ; bel:probability 0.7 .
              :y a bel:Variable ; bel:parents (:x) ;
                 bel:row [ bel:given (true) ; bel:probability 0.9 ] , [ bel:given (false) ; bel:probability 0.2 ] .
              :z a bel:Variable ; bel:name "zed" ; bel:states ("u" "v" "w") ; bel:parents (:y) ;
                 bel:row [ bel:given (true) ; bel:probabilities (0.15 0.35 0.5) ] ,
                         [ bel:given (false) ; bel:probabilities (0.55 0.05 0.399) ] .
              :B rdfs:subClassOf :D {| bel:context "zed = v" |} .
              :A rdfs:subClassOf :B {| bel:context "y" |} , :U ; owl:equivalentClass :D {| bel:context "x" |} .
              :B rdfs:subClassOf :C ~ :coin {| bel:probability 0.5 |} .
              :C rdfs:subClassOf _:some . :D rdfs:subClassOf _:some .
              _:some a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :A .
              [] a owl:Axiom ; owl:annotatedSource :C ; owl:annotatedProperty rdfs:subClassOf ;
                 owl:annotatedTarget _:some ; bel:probability 0.4 .
              :a a :A ; :r :b . :b a :B .
              :trust a bel:Parameter ; bel:value 0.25 . :a a :C {| bel:probability :trust |} .
              GRAPH :g { :A rdfs:subClassOf :B {| bel:probability 0.1 |} }
            }""";
    private static final String LISTING =
            "SELECT ?s ?r ?o (ROUND(?p * 1e9) AS ?digits) { VALUES ?r { rdfs:subClassOf rdf:type } (?s ?r ?o) belf:probability ?p }";

    private static final String EXPLANATIONS =
            "SELECT ?axiom (ROUND(?p * 1e9) AS ?digits) { (:A rdfs:subClassOf :C) belf:explanation (?rank ?p ?axiom ?context belf:top 100) }";

    private final DatasetGraph store = Stores.inMemory();

    static IntStream seeds() {
        return Seeds.of(40);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            DELETE { ?r bel:probability 0.9 } INSERT { ?r bel:probability 0.3 } WHERE { ?r bel:probability 0.9 } => true
            DELETE { ?r bel:probability 0.4 } INSERT { ?r bel:probability 0.3 } WHERE { ?r bel:probability 0.4 } => true
            DELETE { ?r bel:context "y" } INSERT { ?r bel:context "not x" } WHERE { ?r bel:context "y" }         => true
            INSERT DATA { :D rdfs:subClassOf :B {| bel:probability 0.3 |} }                                      => true
            INSERT DATA { :b a :D }                                                                              => true
            DELETE WHERE { :D rdfs:subClassOf ?some }                                                            => true
            DELETE { ?r bel:probability 0.6 } INSERT { ?r bel:probability 0.3 } WHERE { ?r bel:probability 0.6 } => true
            DELETE { ?r bel:context "x" } INSERT { ?r bel:context "y" } WHERE { ?r bel:context "x" }             => true
            INSERT DATA { [ owl:onProperty :r ; owl:allValuesFrom :A ] rdfs:subClassOf :B }                      => true
            DELETE { ?c rdf:first 0.5 } INSERT { ?c rdf:first 0.495 } WHERE { ?c rdf:first 0.5 }                 => false
            DELETE { ?r bel:context "y" } INSERT { ?r bel:context "zed = w" } WHERE { ?r bel:context "y" }       => true
            INSERT DATA { :B owl:disjointWith :D }                                                               => true
            INSERT DATA { :D owl:equivalentClass :A }                                                            => false
            DELETE DATA { :A rdfs:subClassOf :U }                                                                => false
            INSERT DATA { :A rdfs:subClassOf :New }                                                              => false
            INSERT DATA { :A rdfs:label "a" }                                                                    => false
            INSERT DATA { :b a :D {| bel:probability :trust |} }                                                 => true
            INSERT DATA { :D rdfs:subClassOf :B {| bel:probability :trust |} }                                   => true
            DELETE DATA { :trust bel:value 0.25 } ; INSERT DATA { :trust bel:value 0.75 }                        => false
            INSERT DATA { :x bel:probability 0.1 }                                                               => false
            """)
    void carriesOverJustTheLocalChanges(String update, boolean local) {
        update(START);
        KnowledgeBase old = read();
        Set<Quad> before = quads();
        update(update);
        Set<Quad> added = quads();
        Set<Quad> deleted = new HashSet<>(before);
        deleted.removeAll(added);
        added.removeAll(before);

        Optional<KnowledgeBase> revised =
                store.calculateRead(() -> Revision.of(old, store, new Changes(added, deleted), Budget.STANDARD));

        assertThat(revised.isPresent()).isEqualTo(local);
        revised.ifPresent(found -> assertThat(contents(found)).containsExactlyInAnyOrderElementsOf(contents(read())));
    }

    @Test
    void anAxiomThatAMappingStatesTooOutlivesItsTriple() {
        update(START);
        update("PREFIX align: <" + Align.NS + "> INSERT DATA { :D rdfs:subClassOf :B ."
                + " [] a align:Cell ; align:entity1 :D ; align:entity2 :B ; align:relation '<' ; align:measure 1 }");
        List<String> before = answers(store);

        update("DELETE DATA { :D rdfs:subClassOf :B }");

        assertThat(answers(store)).containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void aLabelFromAfarStillCounts() {
        update(START);
        update("""
                INSERT DATA { :B owl:equivalentClass :D .
                  [] rdf:reifies <<( :D owl:equivalentClass :B )>> ; bel:probability 0.1 .
                  GRAPH :g { :B owl:equivalentClass :D {| bel:context "not y" |} } }""");
        answers(store);

        update("WITH :g DELETE { ?r bel:context ?c } INSERT { ?r bel:context 'y' } WHERE { ?r bel:context ?c }");

        assertThat(answers(store)).containsExactlyInAnyOrderElementsOf(freshAnswers());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ":C rdfs:subClassOf [ owl:unionOf (:B :U) ] ."})
    void aNewLabelShowsInAnswersAndExplanations(String beyondEl) {
        update(START);
        update("INSERT DATA { " + beyondEl + " }");
        for (String context : List.of("not x", "x and y", "true", "y")) {
            answers(store);
            update("DELETE { ?r bel:context ?old } INSERT { ?r bel:context '" + context + "' }"
                    + " WHERE { ?r rdf:reifies <<( :A rdfs:subClassOf :B )>> ; bel:context ?old }");

            assertThat(answers(store)).containsExactlyInAnyOrderElementsOf(freshAnswers());
        }
    }

    /** Two equal refusals would pass every comparison here. */
    @Test
    void noQuestionIsRefusedAtTheStart() {
        update(START);

        assertThat(answers(store))
                .isNotEmpty()
                .doesNotContainAnyElementsOf(
                        Stream.of(BelfryException.Kind.values()).map(Enum::name).toList());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void answersAfterUpdatesAreThoseOfAFreshStart(int seed) {
        Random random = new Random(seed * 7919L);
        update(START);
        for (int round = 0; round < 12; round++) {
            List<Quad> quads = new ArrayList<>(quads());
            quads.sort(Comparator.comparing(quad -> quad.toString().replaceAll("_:\\S+|[0-9a-f-]{30,}", "")));
            Quad victim = quads.get(random.nextInt(quads.size()));
            boolean deletes = random.nextInt(3) == 0;
            if (deletes) {
                store.executeWrite(() -> store.delete(victim));
            } else {
                update(randomUpdate(random));
            }
            if (random.nextInt(4) > 0) {
                assertThat(answers(store)).containsExactlyInAnyOrderElementsOf(freshAnswers());
            }
            if (deletes && random.nextInt(4) > 0) {
                store.executeWrite(() -> store.add(victim));
            }
        }
    }

    private static String randomUpdate(Random random) {
        String relation = pick(random, " rdfs:subClassOf ", " rdfs:subClassOf ", " owl:equivalentClass ");
        String triple = random.nextInt(8) == 0
                ? pick(random, ":s rdfs:subPropertyOf :r", ":r rdfs:domain :C", ":r rdfs:range :D")
                : pick(random, ":A", ":B", ":C", ":D") + relation + pick(random, ":A", ":B", ":C", ":D", ":U");
        String label = pick(
                random,
                "bel:context 'x'",
                "bel:context 'not y'",
                "bel:context 'zed != u'",
                "bel:probability 0.25",
                "bel:context '<http://example.org/coin>'");
        return switch (random.nextInt(7)) {
            case 0 -> "INSERT DATA { GRAPH :g { " + triple + " } }";
            case 1 -> "INSERT DATA { " + triple + " {| " + label + " |} }";
            case 2 -> "INSERT DATA { " + triple + " ~ :coin }";
            case 3 -> "DELETE DATA { " + triple + " }";
            case 4 ->
                "INSERT DATA { " + pick(random, ":a", ":b") + pick(random, " a :C", " :r :a", " a :U") + " {| " + label
                        + " |} }";
            case 5 ->
                "DELETE { ?r bel:probability ?p } INSERT { ?r bel:probability 0." + random.nextInt(10)
                        + " } WHERE { ?r bel:probability ?p FILTER(?p = 0." + random.nextInt(10) + ") }";
            default ->
                "DELETE { ?r bel:context ?c } INSERT { ?r " + label + " } WHERE { ?r bel:context ?c FILTER(?c = '"
                        + pick(random, "x", "y", "not y") + "') }";
        };
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void update(String update) {
        store.executeWrite(() -> UpdateAction.parseExecute(TestServer.PREFIXES + update, store));
    }

    private Set<Quad> quads() {
        return store.calculateRead(
                () -> Iter.iter(store.find()).map(Changes::normal).toSet());
    }

    private KnowledgeBase read() {
        return store.calculateRead(() -> KnowledgeBaseReader.read(store, Budget.STANDARD));
    }

    private static List<String> contents(KnowledgeBase knowledgeBase) {
        List<String> contents = new ArrayList<>();
        knowledgeBase
                .axioms()
                .forEach(axiom -> contents.add(axiom.axiom() + Formulas.print(axiom.label()) + axiom.copies()));
        knowledgeBase
                .network()
                .variables()
                .forEach(variable -> contents.add(variable
                        + Arrays.toString(
                                knowledgeBase.network().table(variable).meanRow())));
        return contents;
    }

    private List<String> freshAnswers() {
        DatasetGraph fresh = DatasetGraphFactory.createTxnMem();
        quads().forEach(fresh::add);
        return answers(fresh);
    }

    /** The listing, some explanations, the variables of the network, and the problems. */
    private static List<String> answers(DatasetGraph dataset) {
        List<String> answers = new ArrayList<>();
        for (String query : List.of(
                LISTING,
                EXPLANATIONS,
                "SELECT ?v { 'true' belf:mostLikelyWorld ?v }",
                "SELECT ?m { ?n belf:problem (?s ?m) }")) {
            try {
                dataset.executeRead(() -> Requests.query(
                                Requests.parseQuery(TestServer.PREFIXES + query, "http://example.org/", Map.of()),
                                dataset,
                                ARQ.getContext(),
                                Requests.UNLIMITED)
                        .rowSet()
                        .forEachRemaining(row -> answers.add(row.toString())));
            } catch (BelfryException refusal) {
                answers.add(refusal.kind().name());
            }
        }
        return answers;
    }
}
