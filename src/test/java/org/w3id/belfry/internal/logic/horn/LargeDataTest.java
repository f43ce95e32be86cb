package org.w3id.belfry.internal.logic.horn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.route.RoutingLogic;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.testing.Data;

/** Graphs that are too large for a tableau, or for their own closure. */
class LargeDataTest {
    private static final int SIZE = 1_500;

    private static String each(IntFunction<String> triples) {
        return IntStream.range(0, SIZE).mapToObj(triples).collect(Collectors.joining("\n"));
    }

    private static String chain() {
        return each(i -> ":n" + i + " :next :n" + (i + 1) + (i % 500 == 1 ? " {| bel:probability 0.5 |} ." : " ."));
    }

    private static List<String> total(Data data, String triples) {
        return data.rows("SELECT (COUNT(*) AS ?n) (SUM(?p) AS ?sum) { (" + triples
                + ") belf:probability (?p belf:given 'consistent') }");
    }

    @Test
    void aUnionSendsToTheTableauOnlyWhatTurnsOnItsCases() {
        Data data = new Data().add(each(i -> ":n" + i + " :knows :n" + (i + 1) + " {| bel:probability 0.5 |} .") + """
                :knows rdfs:domain :Person ; owl:inverseOf :knownBy .
                :Person owl:disjointUnionOf (:Adult :Child) .
                :Adult owl:disjointWith :Pupil .
                :n7 a :Pupil {| bel:probability 0.4 |} . :n9 a :Adult {| bel:probability 0.2 |} .""");
        long before = WorkCounter.DL.count();
        assertThat(total(data, "?x rdf:type :Person")).containsExactly("1500 750.1");
        assertThat(total(data, "?x :knownBy ?y")).containsExactly("1500 7.5E+2");
        assertThat(total(data, "?x rdf:type :Adult")).containsExactly("1 0.2");
        assertThat(WorkCounter.DL.count()).isEqualTo(before);
        assertThat(data.rows("SELECT ?x ?p { (?x rdf:type :Child) belf:probability ?p }"))
                .containsExactly(":n7 0.2");
        assertThat(WorkCounter.DL.count() - before).isBetween(1L, 4L);
        assertThat(data.rows("SELECT ?axiom { (:n7 rdf:type :Child) belf:explanation (?rank ?p ?axiom) }"))
                .hasSize(5);
    }

    @Test
    void aLimitOfTwoSendsToTheTableauOnlyThoseWhoPassIt() {
        Data data = new Data().add(each(i -> ":n" + i + " :parent :n" + (i + 1) + " , :n" + (i + 2) + " .") + """
                :parent rdfs:domain [ owl:onProperty :parent ; owl:maxCardinality 2 ] .
                :odd :parent :a , :b , :c {| bel:probability 0.3 |} .
                [] a owl:AllDifferent ; owl:members (:a :b :c) .""");
        assertThat(data.rows("SELECT ?p { 'consistent' belf:probability ?p }")).containsExactly("0.7");
        assertThat(total(data, "?x :parent :n9")).containsExactly("2 2");
    }

    @Test
    void aClosureIsDerivedFromWhicheverEndIsKnown() {
        Data data = new Data().add(chain() + """
                :next rdfs:subPropertyOf :before . :before a owl:TransitiveProperty ; owl:inverseOf :after ;
                    rdfs:domain :Early . :Early owl:disjointWith :Last . :n1500 a :Last .
                [ owl:onProperty :before ; owl:someValuesFrom :Last ] rdfs:subClassOf :Leading .""");
        assertThat(total(data, ":n1400 :before ?y")).containsExactly("100 1E+2");
        assertThat(total(data, "?x :before :n3")).containsExactly("3 2");
        assertThat(total(data, ":n3 :after ?x")).containsExactly("3 2");
        assertThat(total(data, ":n0 :before :n1500")).containsExactly("1 0.125");
        assertThat(total(data, ":n0 rdf:type :Leading")).containsExactly("1 0.125");
    }

    @Test
    void aClosurePastTheLimitIsRefusedByItsAxiom() {
        KnowledgeBase knowledgeBase = KnowledgeBaseReader.read(
                new Data().add(chain() + ":next a owl:TransitiveProperty .").dataset(), Budget.STANDARD);
        Budget budget = Budget.STANDARD.withLimits(Map.of(Limit.DERIVED_FACTS, 10_000L));
        Relation next = new Relation.Role(OWL.getOWLObjectProperty("http://example.org/next"));
        assertThatThrownBy(() -> new RoutingLogic(knowledgeBase, budget)
                        .match(null, next, null, budget)
                        .subjects())
                .hasMessageContainingAll("Transitive", "next", "derived-facts");
    }

    @Test
    void classExpressionsAndStrangersNeedNoTableau() {
        Data data = new Data().add(chain() + """
                :next owl:inverseOf :previous ; rdfs:range :Later .
                :Later rdfs:subClassOf [ owl:onProperty :has ; owl:someValuesFrom :Past ] .""");
        long before = WorkCounter.DL.count();
        assertThat(total(data, "?x rdf:type ':next some (:has some :Past)'")).containsExactly("1500 1498.5");
        assertThat(total(data, "?x rdf:type ':previous value :n1'")).containsExactly("1 0.5");
        assertThat(total(data, ":nobody :next :n1")).containsExactly("1 0");
        assertThat(total(data, ":Later rdfs:subClassOf ?c")).containsExactly("1 1");
        assertThat(WorkCounter.DL.count()).isEqualTo(before);
    }

    @Test
    void aNominalOnAnUnnamedElementIsLeftToTheTableau() {
        Data data = new Data().add("""
                :Parent owl:equivalentClass [ owl:onProperty :child ; owl:someValuesFrom owl:Thing ] .
                :a a [ owl:onProperty :child ; owl:allValuesFrom [ owl:oneOf (:b) ] ] ; a :Parent {| bel:probability 0.4 |} .""");
        assertThat(total(data, ":a :child ?y")).containsExactly("1 0.4");
    }
}
