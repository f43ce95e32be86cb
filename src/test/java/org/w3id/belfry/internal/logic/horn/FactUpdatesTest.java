package org.w3id.belfry.internal.logic.horn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.update.UpdateAction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.server.TestServer;
import org.w3id.belfry.internal.sparql.Requests;
import org.w3id.belfry.internal.store.Stores;
import org.w3id.belfry.testing.Seeds;

/** Whatever updates do to the facts, each answer must be that of a fresh load. */
class FactUpdatesTest {
    /** The SWRL rule gives every question about individuals to the Horn engine. */
    private static final String SCHEMA = """
            PREFIX swrl: <http://www.w3.org/2003/11/swrl#>
            PREFIX align: <http://knowledgeweb.semanticweb.org/heterogeneity/alignment#>
            INSERT DATA {
              :A a owl:Class . :B a owl:Class . :C a owl:Class . :D a owl:Class . :Any a owl:Class .
              :r a owl:ObjectProperty , owl:TransitiveProperty ; rdfs:domain :B .
              :s a owl:ObjectProperty ; owl:inverseOf :r {| bel:probability 0.9 |} .
              :f a owl:ObjectProperty , owl:FunctionalProperty . :p a owl:DatatypeProperty , owl:FunctionalProperty .
              owl:Thing rdfs:subClassOf :Any . :C owl:disjointWith :D .
              [ owl:onProperty :r ; owl:someValuesFrom :A ] rdfs:subClassOf :C {| bel:probability 0.5 |} .
              :x a swrl:Variable .
              [] a swrl:Imp ; swrl:head ([ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x ]) ;
                 swrl:body ([ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :p ; swrl:argument1 :x ; swrl:argument2 1 ]) .
              %s
            }""";

    private static final String FIRST_FACTS = ":k a :A ; :r :k ; :s :k ; :f :k ; :p 2 . :m a :D . ";

    private static final List<String> EXTRAS = List.of(
            "",
            ":D rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :B ] .",
            ":B rdfs:subClassOf [ owl:unionOf (:C :D) ] .",
            "[] a align:Cell ; align:entity1 :A ; align:entity2 :D ; align:relation '<' ; align:measure 0.5 .",
            program(":B(?x) :- owl:Thing(?x), not :A(?x) ."),
            program(":t(?x, ?y) :- :r(?x, ?y), not :D(?y) . :t(?x, ?z) :- :t(?x, ?y), :t(?y, ?z) . :- :t(?x, :m) ."),
            program(":E(?x) | :t(?x, ?y) :- :f(?x, ?y) . :- :E(?x), :p(?x, 1) ."),
            program(":E(?x) :- :s(?x, ?y), not :E(?y), not :A(?x) ."),
            program("CHOICE :on(?x) 0.5 . :E(?x) :- :A(?x), :on(?x) . :t(?x, :k) :- :on(?x), not :D(?x) ."),
            program(":t(?x, ?y) :- owl:sameAs(?x, ?y), not :A(?x) . :E(:k) :- owl:sameAs(?v, ?v), :p(:a, ?v) ."));

    private static final String ANSWERS = """
            SELECT ?s ?r ?o (ROUND(?p * 1e9) AS ?digits) (ROUND(?upper * 1e9) AS ?upperDigits) {
              { VALUES ?r { rdf:type owl:sameAs :r :s :f :p :t }
                (?s ?r ?o) belf:probability (?p belf:given "consistent") }
              UNION { (?s rdf:type :E) belf:tightBounds (?p ?upper belf:given "consistent") }
              UNION { "consistent" belf:probability ?p } }""";

    /** A question for the network alone. */
    private static final String EVENT = "SELECT ?p { 'true' belf:probability ?p }";

    private static final String REFUSED = BelfryException.Kind.INVALID.name();

    private static String program(String rules) {
        return "[] bel:rules 'PREFIX : <http://example.org/> " + rules + "' .";
    }

    private final DatasetGraph store = Stores.inMemory();

    static IntStream seeds() {
        return Seeds.of(3 * EXTRAS.size());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void answersAfterUpdatesAreThoseOfAFreshLoad(int seed) {
        Random random = new Random(seed * 7919L);
        update(SCHEMA.formatted(FIRST_FACTS + EXTRAS.get(seed % EXTRAS.size())));
        assertThat(answers(store)).as("rows, and not a refusal").hasSizeGreaterThan(1);
        List<String> stated = new ArrayList<>();
        for (int round = 0; round < 14; round++) {
            String fact = stated.isEmpty() || random.nextBoolean()
                    ? fact(random)
                    : stated.remove(random.nextInt(stated.size()));
            String change = removal(fact);
            if (random.nextInt(3) > 0) {
                String label = random.nextInt(3) == 0 ? "" : " {| bel:probability 0." + random.nextInt(10) + " |}";
                change += " ; INSERT DATA { " + fact + label + " }";
                stated.add(fact);
            }
            update(change);
            if (random.nextInt(4) > 0) {
                List<String> answers = answers(store);
                assertThat(answers).as(change).containsExactlyInAnyOrderElementsOf(answers(copy()));
                if (answers.contains(REFUSED)) {
                    // Certain facts that conflict would leave nothing but refusals to compare.
                    stated.forEach(each -> update(removal(each)));
                    update("INSERT DATA { " + FIRST_FACTS + " }");
                    assertThat(answers(store))
                            .hasSizeGreaterThan(1)
                            .containsExactlyInAnyOrderElementsOf(answers(copy()));
                }
            }
        }
    }

    private static String removal(String fact) {
        return "DELETE WHERE { ?r rdf:reifies <<( " + fact + " )>> ; ?p ?o } ; DELETE DATA { " + fact + " }";
    }

    static IntStream programs() {
        return IntStream.range(0, EXTRAS.size())
                .filter(extra -> EXTRAS.get(extra).contains("bel:rules"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[] a align:Cell ; align:entity1 :A ; align:entity2 :B ; align:relation '<' ."})
    void aNewFactIsCarriedOverWithoutTranslatingAgain(String extra) {
        update(SCHEMA.formatted(FIRST_FACTS + extra));
        assertCarriedOver("INSERT DATA { :new :r :k {| bel:probability 0.5 |} }");
    }

    @Test
    void factsAreCarriedOverAVersionOfWhichNoAssertionWasAsked() {
        update(SCHEMA.formatted(FIRST_FACTS));
        assertCarriedOver("SELECT * { (?s :r ?o) belf:probability ?p }", () -> {
            update("INSERT DATA { :new :r :k {| bel:probability 0.5 |} }");
            assertThat(answers(store, EVENT)).hasSize(1).doesNotContain(REFUSED);
            update("INSERT DATA { :newer :r :k {| bel:probability 0.5 |} }");
        });
    }

    /** The rule cannot be run, so a fact that reaches it has every question about the class refused. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFactThatIsGoneNoLongerReachesAnAxiomBeyondTheClauses(boolean anotherVersionFollows) {
        update(SCHEMA.formatted(FIRST_FACTS + """
                :u a owl:DatatypeProperty . :y a swrl:Variable . :Odd a owl:Class . :k :u 1 . :m :u 1 .
                [] a swrl:Imp ; swrl:head ([ a swrl:ClassAtom ; swrl:classPredicate :Odd ; swrl:argument1 :x ]) ;
                   swrl:body ([ a swrl:ClassAtom ; swrl:classPredicate :D ; swrl:argument1 :x ]
                              [ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :u ; swrl:argument1 :x ; swrl:argument2 :y ]
                              [ a swrl:BuiltinAtom ; swrl:builtin :feelsOdd ; swrl:arguments (:y) ]) ."""));
        assertThat(answers(store)).containsExactly(REFUSED);

        update("DELETE DATA { :m :u 1 }");
        if (anotherVersionFollows) {
            assertThat(answers(store, EVENT)).hasSize(1);
            update("INSERT DATA { :new :r :k }");
        }

        assertThat(answers(store)).hasSizeGreaterThan(1).containsExactlyInAnyOrderElementsOf(answers(copy()));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void changedFactsAreCarriedOverBesideAProgram(int extra) {
        update(SCHEMA.formatted(FIRST_FACTS + EXTRAS.get(extra) + " :a a :B ; :r :k ."));
        assertCarriedOver("INSERT DATA { :a a :A ~ :one {| bel:probability 0.5 |} }");
        assertCarriedOver("DELETE DATA { :one bel:probability 0.5 } ; INSERT DATA { :one bel:probability 0.25 }");
        assertCarriedOver("DELETE DATA { :a :r :k }");
    }

    private void assertCarriedOver(String update) {
        assertCarriedOver(ANSWERS, () -> update(update));
    }

    private void assertCarriedOver(String select, Runnable updates) {
        List<String> before = answers(store, select);
        long reads = WorkCounter.READ.count();
        long translations = WorkCounter.INDEX.count();

        updates.run();
        List<String> after = answers(store, select);

        assertThat(WorkCounter.READ.count()).isEqualTo(reads);
        assertThat(WorkCounter.INDEX.count()).isEqualTo(translations);
        assertThat(after).isNotEqualTo(before).containsExactlyInAnyOrderElementsOf(answers(copy(), select));
    }

    private static String fact(Random random) {
        String subject = pick(random, ":a", ":b", ":c", ":k");
        return switch (random.nextInt(4)) {
            case 0 -> subject + " a " + pick(random, ":A", ":D");
            case 1 -> subject + " :p " + pick(random, "1", "2");
            default -> subject + pick(random, " :r ", " :s ", " :f ") + pick(random, ":a", ":b", ":c", ":k");
        };
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void update(String update) {
        store.executeWrite(() -> UpdateAction.parseExecute(TestServer.PREFIXES + update, store));
    }

    private DatasetGraph copy() {
        DatasetGraph fresh = DatasetGraphFactory.createTxnMem();
        store.executeRead(() -> store.find().forEachRemaining(fresh::add));
        return fresh;
    }

    private static List<String> answers(DatasetGraph dataset) {
        return answers(dataset, ANSWERS);
    }

    private static List<String> answers(DatasetGraph dataset, String select) {
        Query query = Requests.parseQuery(TestServer.PREFIXES + select, "http://example.org/", Map.of());
        try {
            return dataset.calculateRead(
                    () -> Requests.query(query, dataset, ARQ.getContext(), Requests.UNLIMITED).rowSet().stream()
                            .map(row -> query.getProjectVars().stream()
                                    .map(row::get)
                                    .toList()
                                    .toString())
                            .toList());
        } catch (BelfryException refusal) {
            return List.of(refusal.kind().name());
        }
    }
}
