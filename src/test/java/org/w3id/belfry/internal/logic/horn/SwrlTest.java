package org.w3id.belfry.internal.logic.horn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.testing.Data;

class SwrlTest {
    private static final Pattern ATOM = Pattern.compile("([\\w:]+)\\(([^)]*)\\)");

    /** A rule such as {@code :A(?x), :r(?x, ?y), swrlb:equal(?y, 1) -> :B(?x)}, with more Turtle for its node. */
    private static String rule(String text, String label) {
        String[] sides = text.split("->", -1);
        return "PREFIX swrl: <http://www.w3.org/2003/11/swrl#> PREFIX swrlb: <http://www.w3.org/2003/11/swrlb#>\n"
                + ":x a swrl:Variable . :y a swrl:Variable . :z a swrl:Variable . :v a swrl:Variable . :w a swrl:Variable ."
                + "[] a swrl:Imp ; swrl:body (" + atoms(sides[0]) + ") ; swrl:head (" + atoms(sides[1]) + ") ; " + label
                + " .\n";
    }

    private static String atoms(String text) {
        return ATOM.matcher(text).results().map(SwrlTest::atom).collect(Collectors.joining(" "));
    }

    private static String atom(MatchResult atom) {
        String name = atom.group(1);
        String[] terms = atom.group(2).replaceAll("\\?(?=[xyzvw]\\b)", ":").split(", ", -1);
        if (name.startsWith("swrlb:")) {
            return "[ a swrl:BuiltinAtom ; swrl:builtin " + name + " ; swrl:arguments (" + String.join(" ", terms)
                    + ") ]";
        } else if (terms.length == 1) {
            return "[ a swrl:ClassAtom ; swrl:classPredicate " + name + " ; swrl:argument1 " + terms[0] + " ]";
        }
        String kind = name.equals("differentFrom")
                ? "DifferentIndividualsAtom"
                : (terms[1].matches(":[xyz]") ? "Individual" : "Datavalued") + "PropertyAtom ; swrl:propertyPredicate "
                        + name;
        return "[ a swrl:" + kind + " ; swrl:argument1 " + terms[0] + " ; swrl:argument2 " + terms[1] + " ]";
    }

    private static String probability(Data data, String event) {
        return data.rows("SELECT ?p { '''" + event + "''' belf:probability ?p }")
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            add(?w, 1, 2, 3.5)                                  | 6.5
            subtract(?w, 1, 3)                                  | -2
            divide(?w, 1, 4)                                    | 0.25
            divide(?w, 1, 0)                                    |
            integerDivide(?w, 7, 2)                             | 3
            mod(?w, 7, 4)                                       | 3
            pow(?w, 2, 70)                                      | 1180591620717411303424
            round(?w, -2.5)                                     | -2
            roundHalfToEven(?w, 2.5)                            | 2
            abs(?w, "text")                                     |
            booleanNot(?w, false)                               | true
            stringConcat(?w, "a", "b", 1)                       | ab1
            substring(?w, "belfry", 2, 3)                       | elf
            upperCase(?w, "bell")                               | BELL
            translate(?w, "--aaa--", "a-", "A")                 | AAA
            replace(?w, "banana", "an", "$0$1!")                | ban!an!a
            tokenize(?w, "a b", " ")                            | a;b
            subtractDates(?w, "2020-03-01"^^xsd:date, "2020-02-01"^^xsd:date) | P29DT0H0M0.000S
            """)
    void computes(String call, String results) {
        Data data = new Data().add(rule(":A(?x), swrlb:" + call + " -> :p(?x, ?w)", "") + ":a a :A .");
        assertThat(data.rows("SELECT ?v { (:a :p ?v) belf:probability ?p } ORDER BY ?v"))
                .extracting(value -> value.replaceAll("\\.0$", ""))
                .containsExactly(results == null ? new String[0] : results.split(";", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            equal(1, 1.0e0)                                                      | 1
            equal(0.0e0, -0.0e0)                                                 | 1
            notEqual(1, 2)                                                       | 1
            lessThan("10", "9")                                                  | 1
            lessThan(1, "2")                                                     | 0
            lessThan(1, "NaN"^^xsd:double)                                       | 0
            add(3.0e0, 1, 2)                                                     | 1
            lessThan("1999-12-31"^^xsd:date, "2000-01-01Z"^^xsd:date)            | 1
            greaterThan("2001"^^xsd:gYear, "0999"^^xsd:gYear)                    | 1
            equal("12:00:00Z"^^xsd:time, "13:00:00+01:00"^^xsd:time)             | 1
            equal("PT36H"^^xsd:duration, "P1DT12H"^^xsd:dayTimeDuration)         | 1
            lessThan("P1M"^^xsd:duration, "P30D"^^xsd:duration)                  | 0
            lessThan("2000-01-01T00:00:00"^^xsd:dateTime, "2000-01-01T01:00:00Z"^^xsd:dateTime) | 1
            matches("Belfry", "^b.l", "i")                                       | 1
            containsIgnoreCase("Belfry", "FR")                                   | 1
            startsWith("Belfry"@en, "fry")                                       | 0
            """)
    void compares(String call, String probability) {
        Data data = new Data().add(rule(":A(?x), swrlb:" + call + " -> :B(?x)", "") + ":a a :A .");
        assertThat(probability(data, ":B(:a)")).isEqualTo(probability);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SELECT ?p { (:a :double 6) belf:probability ?p }                           | 0.4
            SELECT ?p { ':double(:a, 6)' belf:probability ?p }                         | 0.4
            SELECT ?p { '{:a Type :double value 6}' belf:probability ?p }              | 0.4
            SELECT ?x ?p { (?x :double 6) belf:probability ?p }                        | :a 0.4
            SELECT ?x ?p { (?x rdf:type ':double value 6') belf:probability ?p }       | :a 0.4
            """)
    void theFirstQuestionMayNameAValueThatOnlyARuleComputes(String query, String row) {
        for (String program : List.of("", "[] bel:rules '<urn:p> :- not <urn:q> .' .")) {
            Data data = new Data()
                    .add(rule(":size(?x, ?v), swrlb:multiply(?w, ?v, 2) -> :double(?x, ?w)", "")
                            + ":double a owl:DatatypeProperty . :a :size 3 {| bel:probability 0.4 |} . " + program);
            assertThat(data.rows(query)).as(program).containsExactly(row);
        }
    }

    @Test
    void builtInsMayComeInAnyOrderAndFeedAtoms() {
        Data data = new Data()
                .add(rule(
                                "swrlb:multiply(?w, ?v, 2), :size(?y, ?w), :size(?x, ?v) -> :half(?x, ?y)",
                                "bel:probability 0.5")
                        + ":a :size 2 {| bel:probability 0.4 |} . :b :size 4 . :c :size 5 .");
        assertThat(data.rows("SELECT ?x ?y ?p { (?x :half ?y) belf:probability ?p }"))
                .containsExactly(":a :b 0.2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :age(?x, ?v), swrlb:feelsOdd(?v) -> :B(?x)       | feelsOdd
            :age(?x, ?v), swrlb:lessThan(?v, ?w) -> :B(?x)   | ?w has no value
            :age(?x, ?v), swrlb:lessThan(?v) -> :B(?x)       | cannot have 1 arguments
            :age(?x, ?v) -> :B(?y)                           | unsafe
            :age(?x, ?v) -> :B(?x), swrlb:equal(?v, 1)       | in its head
            """)
    void aRuleThatCannotBeRunStopsOnlyWhatItBearsOn(String text, String cause) {
        Data data =
                new Data().add(rule(text, "") + ":a :age 3 ; a :A {| bel:probability 0.3 |} . :B rdfs:subClassOf :C .");
        assertThat(data.rows("SELECT ?m { ?node belf:problem (?severity ?m) }"))
                .singleElement()
                .asString()
                .contains(cause);
        assertThatThrownBy(() -> probability(data, ":C(:a)")).hasMessageContaining(cause);
        if (!cause.equals("in its head")) {
            assertThat(probability(data, ":A(:a)")).isEqualTo("0.3");
            assertThat(probability(data, "{:B SubClassOf :C}")).isEqualTo("1");
        }
    }

    @Test
    void aRuleThatCannotBeRunLeavesConsistencyAloneUnlessItCouldClash() {
        Data data = new Data()
                .add(rule(":age(?x, ?v), swrlb:feelsOdd(?v) -> :B(?x)", "")
                        + ":a :age 3 . :B owl:disjointWith :C . :b a :C {| bel:probability 0.3 |} .");
        assertThat(probability(data, ":C(:b)")).isEqualTo("0.3");
        assertThat(probability(data, ":B(:b)")).isEqualTo("0");
        data.add(":a a :C .");
        assertThatThrownBy(() -> probability(data, "consistent")).hasMessageContaining("feelsOdd");
    }

    @Test
    void aRuleThatFeedsOnItsResultsIsRefusedByName() {
        Data data = new Data()
                .add(rule(":n(?x, ?v), swrlb:multiply(?w, ?v, ?v) -> :n(?x, ?w)", "")
                        + ":a :n 2 ; a :A {| bel:probability 0.3 |} .");
        assertThatThrownBy(() -> probability(data, ":n(:a, 3)")).hasMessageContainingAll("multiply", "derived-facts");
        assertThat(probability(data, ":A(:a)")).isEqualTo("0.3");
    }

    @Test
    void individualsDifferWhereTheirBeingEqualIsInconsistent() {
        Data data = new Data()
                .add(rule(":parent(?x, ?z), :parent(?y, ?z), differentFrom(?x, ?y) -> :sibling(?x, ?y)", "") + """
                        :a :parent :m . :b :parent :m . :c :parent :m . :d :parent :m .
                        :a owl:differentFrom :b {| bel:probability 0.4 |} .
                        :Girl owl:disjointWith :Boy . :a a :Girl . :c a :Boy {| bel:probability 0.7 |} .""");
        assertThat(data.rows("SELECT ?y ?p { (:a :sibling ?y) belf:probability ?p } ORDER BY ?y"))
                .containsExactly(":b 0.4", ":c 0.7");
    }

    @Test
    void rulesJoinAProgram() {
        Data data = new Data().add(rule(":age(?x, ?v), swrlb:greaterThan(?v, 17) -> :Adult(?x)", "") + """
                        :a a :Person ; :age 20 {| bel:probability 0.9 |} .
                        [] bel:rules "PREFIX : <http://example.org/> :minor(?x) :- :Person(?x), not :Adult(?x) ." .""");
        assertThat(probability(data, ":minor(:a)")).isEqualTo("0.1");
    }
}
