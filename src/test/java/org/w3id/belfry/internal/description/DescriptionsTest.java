package org.w3id.belfry.internal.description;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.testing.Data;

/** Small cases of {@code belf:description} and {@code belf:rewrite} that random ones seldom reach. */
class DescriptionsTest {
    private static List<String> describe(String turtle, String subject, String options) {
        return new Data().add(turtle).rows("SELECT ?c ?p { " + subject + " belf:description (?c ?p " + options + ") }");
    }

    private static String rewrite(String turtle, String expression) {
        return new Data()
                .add(turtle)
                .rows("SELECT ?c { \"" + expression + "\" belf:rewrite ?c }")
                .get(0);
    }

    @Test
    void differentWorldsMayHaveDifferentSuccessors() {
        String data = """
                :rain a bel:Variable ; bel:probability 0.3 .
                :a :r :b {| bel:context "rain" |} , :c {| bel:context "not rain" |} .
                :b a :A , :B . :c a :A , :C .""";
        assertThat(describe(data, ":a", "")).containsExactly(":r some :A 1");
        assertThat(describe(data, ":a", "belf:given 'rain'")).containsExactly(":r some (:A and :B) 1");
        assertThat(describe(data, ":a", "belf:atLeast 0.2"))
                .containsExactly(":r some (:A and :C) 0.7", ":r some (:A and :B) 0.3");
        assertThat(describe(data, ":a", "belf:atLeast 0 belf:top 1")).containsExactly(":r some (:A and :C) 0.7");
    }

    @Test
    void manyRivalsAreNotAllSearched() {
        String data = IntStream.range(0, 40)
                .mapToObj(i -> ":a a :A" + i + " {| bel:probability 0.9 |} .")
                .collect(Collectors.joining());
        assertThat(describe(data, ":a", "belf:atLeast 0.5"))
                .hasSize(10)
                .doesNotHaveDuplicates()
                .allMatch(row -> row.endsWith(" 0.531441"));
    }

    @Test
    void beyondElTheFactsOfHornAxiomsAndAllNamedClassesAreFound() {
        String data = """
                :parent owl:inverseOf :child . :bea :parent :ann {| bel:probability 0.8 |} ; a :Pupil .
                :ann a [ owl:unionOf (:Nurse :Doctor) ] . :Nurse rdfs:subClassOf :Medic . :Doctor rdfs:subClassOf :Medic .""";
        assertThat(describe(data, ":ann", "")).containsExactly(":Medic 1");
        assertThat(describe(data, ":ann", "belf:atLeast 0.5")).containsExactly(":Medic and (:child some :Pupil) 0.8");
        assertThat(describe(data, "('Nurse or Doctor' :ann)", "")).containsExactly(":Medic 1");
    }

    @Test
    void withRulesAnIndividualHasItsNamedClasses() {
        String data =
                ":a a :A ; :r :b . [] a bel:Program ; bel:rules 'PREFIX : <http://example.org/> :B(?x) :- :A(?x).' .";
        assertThat(describe(data, ":a", "")).containsExactly(":A and :B 1");
    }

    @Test
    void anEmptyClassAddsNothing() {
        String data = ":A rdfs:subClassOf owl:Nothing {| bel:probability 0.6 |} , :C . :B rdfs:subClassOf :C .";
        assertThat(describe(data, "(:A :B)", "")).containsExactly(":C 1");
        assertThat(describe(data, "(:A :B)", "belf:atLeast 0.5")).containsExactly(":B 0.6");
        assertThat(describe(data, ":A", "belf:atLeast 0.5")).containsExactly("owl:Nothing 0.6");
    }

    @Test
    void theSubjectMayBeBoundEarlierAndMayBeBlank() {
        Data data = new Data().add(":a :r [ a :B ] .");
        assertThat(data.rows("SELECT ?c { :a :r ?x . ?x belf:description ?c }")).containsExactly(":B");
        assertThatThrownBy(() -> data.rows("SELECT * { ?x belf:description ?c }"))
                .hasMessageContaining("unbound");
        assertThatThrownBy(() -> data.rows("SELECT * { () belf:description ?c }"))
                .hasMessageContaining("at least one");
        assertThatThrownBy(() -> data.rows("SELECT * { :a belf:description (?c belf:depth 1.5) }"))
                .hasMessageContaining("whole number");
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 2_000_000_000})
    void tooLargeADescriptionIsRefused(int depth) {
        assertThatThrownBy(() -> describe(":a :r :a ; :s :a .", ":a", "belf:depth " + depth))
                .isInstanceOfSatisfying(
                        BelfryException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(BelfryException.Kind.LIMIT))
                .hasMessageContaining("smaller belf:depth");
    }

    @Test
    void aRewritingUsesNamesWhereTheySaveSpace() {
        String data = """
                :Woman owl:equivalentClass [ owl:intersectionOf (:Person :Female) ] .
                :Pet owl:equivalentClass [ owl:unionOf (:Cat :Dog) ] .
                :Tomcat rdfs:subClassOf :Cat {| bel:probability 0.9 |} . :Cow a owl:Class . :has a owl:ObjectProperty .""";
        assertThat(rewrite(data, "(has only Person) and (has only Female)")).isEqualTo(":has only :Woman");
        assertThat(rewrite(data, "(has some Cat) or (has some Dog)")).isEqualTo(":has some :Pet");
        assertThat(rewrite(data, "Person and Female and Cat")).isEqualTo(":Cat and :Woman");
        assertThat(rewrite(data, "Cat or Dog or Cow")).isEqualTo(":Cow or :Pet");
        assertThat(rewrite(data, "not (Person and Female and Woman)")).isEqualTo("not :Woman");
        assertThat(rewrite(data, "has min 2 (Person and Female)")).isEqualTo(":has min 2 :Woman");
        assertThat(rewrite(data, "Cat and Tomcat")).isEqualTo(":Cat and :Tomcat");
        assertThat(rewrite(data, "Cat and not Pet")).isEqualTo("owl:Nothing");
    }
}
