package org.w3id.belfry.internal.logic.horn;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.testing.Data;

/** Data values, which the Horn engine and HermiT must compare alike. */
class ValuesTest {
    private static String range(String datatype, String facet, String value) {
        return "[ a rdfs:Datatype ; owl:onDatatype xsd:" + datatype + " ; owl:withRestrictions ([ xsd:" + facet + " '"
                + value + "'^^xsd:" + datatype + " ]) ]";
    }

    private static String some(String range) {
        return "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom " + range + " ]";
    }

    private static String probability(Data data, String event) {
        return data.rows("SELECT ?p { '''" + event + "''' belf:probability (?p belf:inconsistency 'world') }")
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            '2000-01-01'^^xsd:date              | '2000-01-02'^^xsd:date                   | false
            '2000-01-01'^^xsd:date              | '2000-01-01+00:00'^^xsd:date             | true
            '2000'^^xsd:gYear                   | '2001'^^xsd:gYear                        | false
            '2000'^^xsd:gYear                   | '2000-01-01'^^xsd:date                   | false
            '2000-01'^^xsd:gYearMonth           | '2000-02'^^xsd:gYearMonth                | false
            '12:00:00Z'^^xsd:time               | '13:00:00.0+01:00'^^xsd:time             | true
            '12:00:00'^^xsd:time                | '12:00:01'^^xsd:time                     | false
            'P1Y'^^xsd:duration                 | 'P12M'^^xsd:yearMonthDuration            | true
            'P1D'^^xsd:dayTimeDuration          | 'PT24H'^^xsd:duration                    | true
            'P1M'^^xsd:duration                 | 'P30D'^^xsd:duration                     | false
            '2000-01-01T00:00:00Z'^^xsd:dateTime | '2000-01-01T00:00:00+00:00'^^xsd:dateTime | true
            'a'^^xsd:token                      | 'a'                                      | true
            'a'@en                              | 'a'                                      | false
            'one'^^:unknown                     | 'two'^^:unknown                          | true
            """)
    void functionalPropertiesAndKeysCompareByValue(String first, String second, boolean maybeSame) {
        String functional = ":p a owl:DatatypeProperty , owl:FunctionalProperty . ";
        Data data = new Data().add(functional + ":a :p " + first + " , " + second + " {| bel:probability 0.25 |} .");
        assertThat(probability(data, "consistent")).isEqualTo(maybeSame ? "1" : "0.75");
        String value = "[ a owl:Restriction ; owl:onProperty :p ; owl:hasValue %s ]";
        data = new Data()
                .add(functional + ":A rdfs:subClassOf " + value.formatted(first) + " , " + value.formatted(second)
                        + " .");
        assertThat(probability(data, "coherent")).isEqualTo(maybeSame ? "1" : "0");
        data = new Data().add(functional + "owl:Thing owl:hasKey (:p) . :a :p " + first + " . :b :p " + second + " .");
        assertThat(probability(data, "owl:sameAs(:a, :b)"))
                .isEqualTo(maybeSame && !first.contains("unknown") ? "1" : "0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date              | 1999-12-31 | 2000-01-01
            gYear             | 0999       | 1000
            gYearMonth        | 2000-09    | 2000-10
            time              | 09:00:00   | 10:00:00Z
            duration          | P27D       | P1M
            dayTimeDuration   | PT23H      | P1D
            yearMonthDuration | P10M       | P1Y
            """)
    void facetsOrderValues(String datatype, String less, String more) {
        Data data = new Data()
                .add(":p a owl:DatatypeProperty . :Early owl:equivalentClass "
                        + some(range(datatype, "maxExclusive", more))
                        + " . :Earlier owl:equivalentClass " + some(range(datatype, "maxInclusive", less)) + " . "
                        + ":a :p '" + less + "'^^xsd:" + datatype + " . :b :p '" + more + "'^^xsd:" + datatype + " .");
        assertThat(data.rows("SELECT ?x { (?x rdf:type :Early) belf:probability ?p }"))
                .containsExactly(":a");
        assertThat(probability(data, "{:Earlier SubClassOf :Early}")).isEqualTo("1");
        assertThat(probability(data, "{:Early SubClassOf :Earlier}")).isEqualTo("0");
        assertThat(data.rows("SELECT ?m { ?node belf:problem (?severity ?m) }")).isEmpty();
    }

    @Test
    void classesThatAreDefinedByRangesNeedNoTableau() {
        Data data = new Data()
                .add(
                        ":p a owl:DatatypeProperty , owl:FunctionalProperty ; rdfs:range xsd:int . :Adult owl:equivalentClass "
                                + some(":grown") + " . :grown a rdfs:Datatype ; owl:equivalentClass "
                                + range("integer", "minInclusive", "18") + " . :Senior owl:equivalentClass "
                                + some(range("integer", "minInclusive", "65")) + " . :Child owl:equivalentClass "
                                + some(range("integer", "maxExclusive", "18")) + """
                         . :a :p 70 {| bel:probability 0.5 |} . :b a :Senior {| bel:probability 0.4 |} .
                        :c a :Adult ; :p 3 {| bel:probability 0.1 |} .""");
        long before = WorkCounter.DL.count();
        assertThat(data.rows("SELECT ?x ?c ?p { (?x rdf:type ?c) belf:probability (?p belf:given 'consistent') }"))
                .containsExactlyInAnyOrder(
                        ":a :Adult 0.5", ":a :Senior 0.5", ":b :Adult 0.4", ":b :Senior 0.4", ":c :Adult 1");
        assertThat(probability(data, "consistent")).isEqualTo("0.9");
        assertThat(WorkCounter.DL.count()).isEqualTo(before);
    }

    @Test
    void aDatatypeOfDatesAsARangeClashesWithNoOther() {
        Data data = new Data()
                .add(":p a owl:DatatypeProperty ; rdfs:range xsd:date , xsd:dateTime . :A rdfs:subClassOf "
                        + some("rdfs:Literal") + " . :a a :A . :B owl:equivalentClass " + some("xsd:date") + " .");
        assertThat(probability(data, "coherent")).isEqualTo("1");
        assertThat(probability(data, ":B(:a)")).isEqualTo("1");
    }
}
