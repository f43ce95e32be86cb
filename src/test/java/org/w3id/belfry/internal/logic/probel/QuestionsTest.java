package org.w3id.belfry.internal.logic.probel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.w3id.belfry.internal.logic.probel.PaperTest.both;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.testing.Data;

/** Prob-EL through SPARQL: labels, the other questions, and what is refused. */
class QuestionsTest {
    private static final String NAMES = """
            :PossiblyA bel:ofClass :A ; bel:greaterThan 0 .
            :PossiblyB bel:ofClass :B ; bel:greaterThan 0 .
            :CertainlyA bel:ofClass :A ; bel:atLeast 1 .
            :possiblyR bel:ofProperty :r ; bel:greaterThan 0 .
            :certainlyR bel:ofProperty :r ; bel:atLeast 1 .
            """;

    private static final String LIKELY = """
            :LikelyA bel:ofClass :A ; bel:greaterThan 0.5 .
            :LikelyB bel:ofClass :B ; bel:greaterThan 0.50 .
            :x a bel:Variable ; bel:probability 0.7 .
            """;

    /** Each of two possible things may be an X and may be a Y. The goal needs one that is both. */
    private static final String TWO_TRACES = NAMES + """
            :Start rdfs:subClassOf [ owl:onProperty :certainlyR ; owl:someValuesFrom :Next ] .
            :Next rdfs:subClassOf :PossiblyA , :PossiblyB .
            :A rdfs:subClassOf :X {| bel:probability 0.5 |} , :Y {| bel:probability 0.5 |} .
            :B rdfs:subClassOf :X {| bel:probability 0.5 |} , :Y {| bel:probability 0.5 |} .
            [ owl:intersectionOf ([ owl:onProperty :r ; owl:someValuesFrom :X ]
                                  [ owl:onProperty :r ; owl:someValuesFrom :Y ]) ] rdfs:subClassOf :Both .
            :PossiblyBoth bel:ofClass :Both ; bel:greaterThan 0 .
            """;

    private static void assertRefused(Data data, String axiom, String... words) {
        assertThatThrownBy(() -> both(data, axiom))
                .isInstanceOf(BelfryException.class)
                .hasMessageContaining("Prob-EL")
                .hasMessageContainingAll(words);
    }

    @Test
    void tracesWithOneTypeAreNotMixedUp() {
        Data data = new Data().add(TWO_TRACES);
        String subject = "(:Start rdfs:subClassOf :PossiblyBoth)";
        assertThat(both(data, ":Start SubClassOf :PossiblyBoth")).isEqualTo("0.4375 0.4375");
        String positive = "belf:subsumption 'positive'";
        assertThat(data.rows("SELECT ?y ?p { (:Start rdfs:subClassOf ?y) belf:probability (?p " + positive + ") }"))
                .containsExactlyInAnyOrder(":Start 1", ":PossiblyBoth 0.4375");
        assertThat(data.rows(
                        "SELECT DISTINCT ?rank ?p { " + subject + " belf:explanation (?rank ?p " + positive + ") }"))
                .containsExactly("1 0.25", "2 0.25");
        assertThat(data.rows("SELECT * { " + subject + " belf:estimate (?low ?high belf:epsilon 0 " + positive + ") }"))
                .containsExactly("0.4375 0.4375");
    }

    @Test
    void everyQuestionWorksOnLabelledAxioms() {
        Data data = new Data().add(NAMES + """
                :x a bel:Variable ; bel:probability 0.7 .
                :C rdfs:subClassOf :CertainlyA {| bel:context "x" |} .
                :PossiblyA rdfs:subClassOf :D .
                """);
        String subject = "SELECT * { (:C rdfs:subClassOf :D) ";
        assertThat(data.rows(subject + "belf:boundary ?b }")).containsExactly("x");
        assertThat(data.rows(subject + "belf:mostLikelyContext (?c ?p) }")).containsExactly("x 0.7");
        assertThat(data.rows(subject + "belf:influence (?v ?s ?p) }")).containsExactly(":x true 1", ":x false 0");
        assertThat(data.rows(subject + "belf:explanation (?rank ?p ?axiom) }"))
                .containsExactlyInAnyOrder("1 0.7 :C SubClassOf :CertainlyA", "1 0.7 :PossiblyA SubClassOf :D");
        assertThat(data.rows("SELECT * { 'x' belf:probability (?p belf:given '{:C SubClassOf :D}') }"))
                .containsExactly("1");
        assertThat(data.rows("SELECT ?y { (:C rdfs:subClassOf ?y) belf:probability (?p belf:direct true) }"))
                .containsExactly(":CertainlyA");
        assertThat(data.rows("SELECT ?x { (?x rdfs:subClassOf :D) belf:probability (?p belf:subsumption 'positive') }"))
                .containsExactlyInAnyOrder(":A", ":C", ":D", ":PossiblyA", ":CertainlyA");
    }

    @Test
    void assertionsHoldInOneSituation() {
        Data data = new Data().add(NAMES + """
                :a a :A ; :certainlyR :b ; :age 5 . :b a :CertainlyA .
                :age rdfs:domain :Aged ; rdfs:range xsd:integer .
                """);
        assertThat(both(data, ":a Type :PossiblyA")).isEqualTo("0 1");
        assertThat(both(data, ":a Type :CertainlyA")).isEqualTo("0 0");
        assertThat(both(data, ":a Type :Aged and :possiblyR some :PossiblyA")).isEqualTo("1 1");
        assertThat(both(data, ":a :possiblyR :b")).isEqualTo("1 1");
        assertThat(both(data, ":a :r :b")).isEqualTo("0 1");
        assertThat(data.rows("SELECT ?x ?y { (?x :possiblyR ?y) belf:probability ?p }"))
                .containsExactly(":a :b");
        assertThat(data.rows("SELECT ?x ?y { (?x :age ?y) belf:probability ?p }"))
                .containsExactly(":a 5");
    }

    @Test
    void consistencyAndCoherenceFollowTheNotionOfSubsumption() {
        Data data = new Data().add(NAMES + """
                :A owl:disjointWith :B .
                :Either rdfs:subClassOf :PossiblyA , :PossiblyB .
                :Odd rdfs:subClassOf :CertainlyA , :B .
                :a a :Either . :b a :Odd {| bel:probability 0.25 |} .
                """);
        String query = "SELECT ?p ?q { %1$s %2$s ?p . %1$s %2$s (?q belf:subsumption 'positive' %3$s) }";
        assertThat(data.rows(query.formatted("'consistent'", "belf:probability", "")))
                .containsExactly("1 0.75");
        assertThat(data.rows(query.formatted("'coherent'", "belf:probability", "")))
                .containsExactly("1 0");
        assertThat(data.rows(query.formatted(":Odd", "belf:satisfiable", "belf:given 'consistent'")))
                .containsExactly("1 0");
    }

    @Test
    void manyClassesAreDisjointOnlyIfEachTwoAre() {
        String axioms = ":A owl:disjointWith :B . :B owl:disjointWith :C . ";
        for (String more : List.of("", NAMES)) {
            assertThat(both(new Data().add(axioms + more), "DisjointClasses: :A, :B, :C"))
                    .isEqualTo("0 0");
            assertThat(both(new Data().add(axioms + more + ":A owl:disjointWith :C ."), "DisjointClasses: :A, :B, :C"))
                    .isEqualTo("1 1");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '^', textBlock = """
            :D owl:equivalentClass :C , [ owl:intersectionOf (:LikelyA :B) ] . :D rdfs:subClassOf :B , owl:Thing .  ^ 1 1
            :C rdfs:subClassOf :B , :LikelyA , [ owl:onProperty :r ; owl:someValuesFrom :C ] .                     ^ 1 1
            :C owl:equivalentClass :LikelyA {| bel:context "x" |} , :LikelyB {| bel:context "not x" |} .           ^ 0.7 0.7
            :C rdfs:subClassOf :LikelyA . [ owl:intersectionOf (:D :E) ] rdfs:subClassOf :LikelyB .                ^ 1 1
            :C rdfs:subClassOf :LikelyA . :MaybeD bel:ofClass :D ; bel:atLeast 0.2 . :E rdfs:subClassOf :MaybeD .  ^ 1 1
            :C rdfs:subClassOf :LikelyA . :MaybeA bel:ofClass :A ; bel:atLeast 0.2 .                               ^ 1 1
            :C rdfs:subClassOf :LikelyA . :D rdfs:subClassOf [ owl:complementOf :LikelyA ] .                       ^ 1 1
            """)
    void aThresholdIsDecidedWhereTheAxiomsThatBearOnItAreClassical(String axioms, String expected) {
        assertThat(both(new Data().add(LIKELY + axioms), ":C SubClassOf :LikelyA"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '^', textBlock = """
            [ owl:intersectionOf (:A :B) ] rdfs:subClassOf :LikelyA .                   ^ is no definition    ^ P>0.5
            :LikelyA rdfs:subClassOf :D .                                               ^ is no definition    ^ /D>
            :A owl:disjointWith :B .                                                    ^ is no definition    ^ Disjoint
            :D owl:equivalentClass [ owl:intersectionOf (:A :B) ] ; rdfs:subClassOf :E . ^ both define        ^ /E>
            :D owl:equivalentClass :LikelyA , :E . :E owl:equivalentClass :LikelyB .    ^ both define         ^ /E>
            :MaybeA bel:ofClass :A ; bel:greaterThan 0.2 . :C rdfs:subClassOf :MaybeA . ^ P>0.2               ^ P>0.5
            :MaybeA bel:ofClass :A ; bel:atLeast 0.5 . :C rdfs:subClassOf :MaybeA .     ^ P>=0.5              ^ P>0.5
            :MaybeA bel:ofClass :A ; bel:greaterThan 0 . :C rdfs:subClassOf :MaybeA .   ^ two thresholds      ^ P>0,
            :s bel:ofProperty :r ; bel:atLeast 1 . :s rdfs:domain :D . :r rdfs:domain :D . :C rdfs:subClassOf [ owl:onProperty :s ; owl:someValuesFrom :A ] . ^ probabilistic role ^ /s>
            :A rdfs:subClassOf [ owl:unionOf (:D :E) ] .                                ^ outside EL          ^ /E>
            """)
    void otherMixesAreRefusedWithWhatIsAtFault(String axioms, String cause, String culprit) {
        Data data =
                new Data().add(LIKELY + ":C rdfs:subClassOf :LikelyA , :LikelyB . :F rdfs:subClassOf :G . " + axioms);
        assertRefused(data, ":C SubClassOf :LikelyA", cause, culprit);
        assertThat(both(data, ":F SubClassOf :G")).isEqualTo("1 1");
        assertThat(data.rows("SELECT ?message { ?node belf:problem ('warning' ?message) }"))
                .singleElement()
                .asString()
                .contains("Prob-EL", cause);
        assertThatThrownBy(() -> data.rows("SELECT * { (:C rdfs:subClassOf ?y) belf:probability ?p }"))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '^', textBlock = """
            :r a owl:TransitiveProperty .                                           ^ Transitive
            :possiblyR rdfs:subPropertyOf :s .                                      ^ outside EL
            :possiblyR rdfs:range :B .                                              ^ outside EL
            :r owl:inverseOf :s .                                                   ^ outside EL
            :a :r :b , :c . :b :r :d . :c :r :d .                                   ^ two paths
            :a :s :b . :u owl:propertyChainAxiom (:s :s) ; rdfs:range :B .          ^ outside OWL 2 EL
            """)
    void roleAxiomsThatTracesCannotFollowAreRefused(String axioms, String cause) {
        Data data = new Data().add(NAMES + ":a a [ owl:onProperty :possiblyR ; owl:someValuesFrom :A ] . " + axioms);
        assertRefused(data, ":a Type :PossiblyA", cause);
    }

    @Test
    void questionsOutsideElAreAnsweredOnlyWhereNoProbabilisticNameBears() {
        Data data = new Data().add(NAMES + """
                :C rdfs:subClassOf :PossiblyA . :c a :C , [ owl:unionOf (:D :E) ] .
                :F rdfs:subClassOf [ owl:unionOf (:D :E) ] . :D rdfs:subClassOf :G . :E rdfs:subClassOf :G .
                """);
        assertThat(both(data, ":F SubClassOf :G")).isEqualTo("1 1");
        assertThat(both(data, ":D SubClassOf :E or :G")).isEqualTo("1 1");
        assertThat(data.rows("SELECT ?x { (?x rdfs:subClassOf :PossiblyA) belf:probability ?p }"))
                .containsExactlyInAnyOrder(":C", ":CertainlyA", ":PossiblyA");
        assertRefused(data, ":D SubClassOf :E or :PossiblyA", "cannot answer");
        assertRefused(data, ":C SubClassOf not :D", "cannot answer");
        assertRefused(data, ":c Type :G", "outside EL");
    }

    @Test
    void consistencyThatCannotBeDecidedIsRefused() {
        Data data = new Data().add(LIKELY + ":a a :LikelyA , :LikelyB . :A owl:disjointWith :B .");
        assertThatThrownBy(() -> data.rows("SELECT * { 'consistent' belf:probability ?p }"))
                .hasMessageContainingAll("Prob-EL", "classical");
    }

    @Test
    void answerSetsNeverReadAProbabilisticNameAsAPlainOne() {
        Data data = new Data().add(NAMES + ":a a :CertainlyA .");
        assertThatThrownBy(() -> data.rows("SELECT * { ':PossiblyA(:a)' belf:tightBounds (?low ?high) }"))
                .hasMessageContaining("Prob-EL");
        data.add("[] a bel:Program ; bel:rules 'PREFIX : <http://example.org/> :safe(:a) :- not :PossiblyA(:a) .' .");
        assertRefused(data, ":a Type :PossiblyA", "Rules");
    }

    @Test
    void theOptionIsCheckedAndChangesNothingWithoutProbabilisticNames() {
        Data data = new Data().add(":A rdfs:subClassOf :B {| bel:probability 0.4 |} .");
        assertThat(both(data, ":A SubClassOf :B")).isEqualTo("0.4 0.4");
        assertThatThrownBy(() -> data.rows("SELECT * { 'true' belf:probability (?p belf:subsumption 'likely') }"))
                .hasMessageContainingAll("belf:subsumption", "\"positive\"");
    }
}
