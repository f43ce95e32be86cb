package org.w3id.belfry.internal.logic.rules;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semanticweb.owlapi.model.IRI;
import org.w3id.belfry.internal.kb.Atom;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.rules.ground.InAnswerSet;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.testing.Data;

class GroundingTest {
    private static KnowledgeBase read(String turtle, String rules) {
        KnowledgeBase knowledgeBase = KnowledgeBaseReader.read(
                new Data()
                        .add(turtle + " [] bel:rules '''PREFIX : <http://example.org/>\n" + rules + "''' .")
                        .dataset(),
                Budget.STANDARD);
        knowledgeBase.requireNoErrors();
        return knowledgeBase;
    }

    private static String restriction(String property, String kind, String filler) {
        return "[ a owl:Restriction ; owl:onProperty " + property + " ; owl:" + kind + " " + filler + " ]";
    }

    static Stream<String> hornOntologies() {
        String some = ":A rdfs:subClassOf " + restriction(":r", "someValuesFrom", ":A") + " . ";
        return Stream.of(
                ":r a owl:FunctionalProperty , owl:InverseFunctionalProperty ; rdfs:range :A ; rdfs:domain :B . :A owl:disjointWith :C ; rdfs:subClassOf "
                        + restriction(":r", "someValuesFrom", "owl:Thing") + " , "
                        + restriction("[ owl:inverseOf :r ]", "someValuesFrom", "owl:Thing") + " .",
                some + ":r a owl:TransitiveProperty ; rdfs:range :C . :B owl:equivalentClass "
                        + restriction(":r", "someValuesFrom", ":C") + " .",
                some + ":A rdfs:subClassOf " + restriction(":r", "allValuesFrom", ":B") + " . :B rdfs:subClassOf "
                        + restriction("[ owl:inverseOf :r ]", "allValuesFrom", ":C") + " .",
                some + ":r a owl:FunctionalProperty .",
                some + ":A rdfs:subClassOf " + restriction(":r", "maxCardinality", "5") + " .",
                ":d a owl:DatatypeProperty , owl:FunctionalProperty ; rdfs:range xsd:string . :a :d 'x' . :A rdfs:subClassOf "
                        + restriction(":d", "minCardinality", "1") + " .");
    }

    @ParameterizedTest
    @MethodSource("hornOntologies")
    void aHornOntologyNeedsNoTableau(String ontology) {
        assertThat(Grounding.of(
                                read(
                                        ":r a owl:ObjectProperty . " + ontology,
                                        ":A(:a) . :r(:a, :b) . :p(?x) :- :A(?x), not :q(?x) ."),
                                Budget.STANDARD)
                        .islands())
                .isEmpty();
    }

    @Test
    void onlyIndividualsThatMeetANonHornAxiomAreLeftToTheTableau() {
        KnowledgeBase knowledgeBase = read(
                ":A rdfs:subClassOf " + restriction(":r", "someValuesFrom", "[ owl:unionOf (:B :C) ]")
                        + " . :a :r :b . :c :r :d . :e a :B .",
                ":A(:a) . :A(:e) .");
        assertThat(Grounding.of(knowledgeBase, Budget.STANDARD).islands())
                .extracting(island -> island.individuals().size())
                .containsExactlyInAnyOrder(2, 1);
    }

    @Test
    void groundingFollowsWhatCanBeDerived() {
        String steps = IntStream.range(0, 1000)
                .mapToObj(i -> ":next(" + i + ", " + (i + 1) + ") .")
                .collect(joining());
        KnowledgeBase knowledgeBase = read(
                "",
                steps + "CHOICE :ok(?a, ?b, ?c) 0.5 . :at(995) . :at(?u) :- :at(?t), :next(?t, ?u), :ok(?t, ?u, ?t) .");
        Grounding grounding = Grounding.of(knowledgeBase, Budget.STANDARD);
        assertThat(grounding.grounder().program().size()).isZero();

        grounding.holds(atom("at", 998), Budget.STANDARD);
        assertThat(grounding.grounder().program().size()).isEqualTo(3);

        grounding.holds(atom("at", 1000), Budget.STANDARD);
        assertThat(grounding.grounder().program().size()).isEqualTo(5);
    }

    @Test
    void whatRestsOnDefiniteRulesNeedsNoGroundRules() {
        KnowledgeBase knowledgeBase =
                read(":a :r 1 {| bel:probability 0.5 |} .", ":p(?v) :- :r(?x, ?v) . :q(?v) :- :p(?v), not :s(?v) .");
        Grounding grounding = Grounding.of(knowledgeBase, Budget.STANDARD);

        assertThat(grounding.holds(atom("p", 1), Budget.STANDARD)).isInstanceOf(Derived.class);
        assertThat(grounding.holds(atom("q", 1), Budget.STANDARD)).isInstanceOf(InAnswerSet.class);
        assertThat(grounding.grounder().program().size()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":big(?a) :- :n(?a), :big3(?a, ?a, ?a) . :big3(?a, ?b, ?c) :- :n(?a), :n(?b), :n(?c) .",
                ":big(?a) :- :n(?a), :n(?b), :n(?c), [x] .",
                ":big(?a) | :other(?b) :- :n(?a), :n(?b), :n(?c), [x] ."
            })
    void aGroundingPastTheLimitNamesItsRule(String rules) {
        String facts = IntStream.range(0, 50).mapToObj(i -> ":n(" + i + ") .").collect(joining());
        KnowledgeBase knowledgeBase =
                read(":x a bel:Variable ; bel:probability 0.5 .", facts + "\n:small(?a) :- :n(?a) .\n" + rules);
        Budget budget = Budget.STANDARD.withLimits(Map.of(Limit.GROUND_RULES, 1000L));
        RuleLogic logic = RuleLogic.of(knowledgeBase, unused -> fail("No axiom is asked about."), budget);

        assertThat(logic.boundary(new Goal.Member(atom("small", 1)), budget).isAlways())
                .isTrue();
        assertThatThrownBy(() -> logic.boundary(new Goal.Member(atom("big", 1)), budget))
                .hasMessageContainingAll(":n(?b), :n(?c)", "line 4", "ground-rules");
    }

    private static Atom atom(String predicate, int value) {
        return Atom.of(IRI.create("http://example.org/" + predicate), List.of(OWL.getOWLLiteral(value)));
    }
}
