package org.w3id.belfry.internal.pattern;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.testing.Data;

/** What {@code SERVICE belf:entailed} answers and refuses, on cases worked out by hand. */
class BlocksTest {
    private static final Data FIRMS = new Data().add("""
            :boom a bel:Variable ; bel:probability 0.25 .
            :worksFor rdfs:domain :Employee ; owl:inverseOf :employs . :Employee rdfs:subClassOf :Person .
            :ann :worksFor :acme {| bel:probability 0.8 |} ; rdfs:label "Ann" ; :pay 10 .
            :bob :worksFor :acme {| bel:probability 0.5 |} , :bolt {| bel:context "boom" |} ; :pay 2.5 .
            :acme rdfs:label "Acme" {| bel:probability 0.5 |} ; :address [ :in :oslo {| bel:probability 0.4 |} ] .
            :ann owl:differentFrom :bob {| bel:probability 0.3 |} .
            :pay a owl:DatatypeProperty ; rdfs:range xsd:decimal . :in a owl:TransitiveProperty {| bel:probability 0.7 |} .
            """);

    private static String block(String pattern) {
        return "SERVICE belf:entailed { "
                + (pattern.contains("belf:row") ? pattern : pattern + " . belf:row belf:probability ?p") + " }";
    }

    private static void hasRows(Data data, String where, String rows) {
        assertThat(data.rows("SELECT * { " + where + " }").stream()
                        .map(row -> row.strip().replaceAll(" +", " ")))
                .containsExactlyInAnyOrder(rows == null ? new String[0] : rows.split("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            ?c :employs []                                                    => :acme 0.9; :bolt 0.25
            :acme :employs :nobody                                            => 0
            :acme :employs "ann"                                              => 0
            "ann" :worksFor ?c                                                =>
            ?c :employs [] ; rdfs:label ?l                                    => :acme Acme 0.45
            ?c :address/:in ?town                                             => :acme :oslo 0.4
            ?r a owl:DatatypeProperty                                         => :pay 1
            ?r a owl:TransitiveProperty FILTER(?r = :in)                      => :in 0.7
            :employs rdfs:range ?c                                            => :Employee 1; :Person 1
            :worksFor rdfs:range ?c                                           =>
            ?r rdfs:domain :Person                                            => :worksFor 1
            :pay rdfs:range ?t                                                => xsd:decimal 1
            :employs owl:inverseOf ?r                                         => :worksFor 1
            :bob owl:differentFrom ?x                                         => :ann 0.3
            :ann ?r ?o FILTER(?r NOT IN (rdf:type, owl:sameAs))               => :worksFor :acme 0.8; :pay 10 1; rdfs:label Ann 1; owl:differentFrom :bob 0.3
            :bolt !(owl:sameAs|^owl:sameAs|:employs) ?o                       => :bob 0.25
            :nobody :employs* ?x                                              => :nobody 1
            VALUES ?x { :nobody :bolt 10 11 } ?x :in* ?y                      => :bolt :bolt 1; 10 10 1
            ?x a "Person and worksFor value bolt"                             => :bob 0.25
            ?x a [ owl:onProperty :worksFor ; owl:hasValue ?c ]               => :ann :acme 0.8; :bob :acme 0.5; :bob :bolt 0.25
            :bolt a [ owl:onProperty ?r ; owl:someValuesFrom ?c ]             => :employs :Employee 0.25; :employs :Person 0.25
            :bolt a [ owl:onProperty [ owl:inverseOf :worksFor ] ; owl:minCardinality 1 ] => 0.25
            :acme a [ owl:onProperty :employs ; owl:minQualifiedCardinality 2 ; owl:onClass :Person ] => 0.12
            [ owl:onProperty :worksFor ; owl:someValuesFrom owl:Thing ] rdfs:subClassOf ?c => :Employee 1; :Person 1
            ?x a [ owl:onProperty :pay ; owl:someValuesFrom [ owl:onDatatype xsd:decimal ; owl:withRestrictions ([ xsd:minInclusive 5 ]) ] ] => :ann 1
            { SELECT (SUM(?v) AS ?n) { ?x :worksFor :acme ; :pay ?v } }       => 0 0.1; 10 0.4; 2.5 0.1; 12.5 0.4
            { SELECT (MAX(?v) AS ?n) { ?x :worksFor :acme ; :pay ?v } }       => 0.1; 10 0.8; 2.5 0.1
            { SELECT (COUNT(*) AS ?n) { :bob :worksFor [] } }                 => 0 0.375; 1 0.5; 2 0.125
            { SELECT ?x { ?x :pay ?v } ORDER BY ?v }                          => :ann 1; :bob 1
            ?c :employs [] . belf:row belf:probability ?p , (?q belf:given "not boom") => :acme 0.9 0.9; :bolt 0.25 0
            :bolt :employs [] . belf:row belf:boundary ?f ; belf:probability (?p belf:given ?f) => boom 1
            ?c :employs [] . belf:row belf:probability ?p BIND(?p > 0.5 AS ?likely) FILTER(?likely) => :acme 0.9 true
            ?c :employs [] . belf:row belf:probability (?p belf:atLeast 0.5)  => :acme 0.9
            ?c :employs [] . belf:row belf:estimate (?low ?high)              => :acme 0.9 0.9; :bolt 0.25 0.25
            ?c :employs [] . belf:row belf:tightBounds (?low ?high) FILTER(?c = :acme) => :acme 0.9 0.9
            [] :worksFor ?c . belf:row belf:stated ?p                         => :acme 0.9; :bolt 0.25
            [] :employs ?x . belf:row belf:stated ?p                          =>
            ?r rdfs:domain ?c . belf:row belf:stated ?p                       => :worksFor :Employee 1
            :ann a ?c . belf:row belf:probability (?p belf:direct true)       => :Employee 0.8
            :bolt :employs+ [] . belf:row belf:explanation (?rank ?p)         => 1 0.25; 1 0.25
            :acme rdfs:label [] . belf:row belf:explanation (?rank ?p ?axiom) => 1 0.5 :acme rdfs:label "Acme"
            :bolt :employs [] . belf:row belf:probability (?p belf:context "boom") => 1
            """)
    void answers(String pattern, String rows) {
        hasRows(FIRMS, block(pattern), rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            VALUES ?x { :ann :zoe } BLOCK                                     => :ann 0.8
            BLOCK VALUES ?x { :ann :zoe }                                     => :ann 0.8
            VALUES ?x { :ann :acme } OPTIONAL { BLOCK }                       => :ann 0.8; :acme
            VALUES ?x { :ann :acme } FILTER NOT EXISTS { BLOCK }              => :acme
            VALUES ?x { :ann :acme } MINUS { BLOCK }                          => :acme
            VALUES ?x { :acme } { BLOCK } UNION { BIND(1 AS ?one) }           => :acme 1
            VALUES ?x { :acme } LATERAL { BLOCK }                             =>
            VALUES ?k { 1 2 3 } BLOCK FILTER(?x = :ann)                       => 1 :ann 0.8; 2 :ann 0.8; 3 :ann 0.8
            VALUES ?x { :acme } { SELECT (COUNT(*) AS ?n) { BLOCK } }         => :acme 2
            { SELECT ?x { VALUES ?x { :acme :ann } } ORDER BY DESC(EXISTS { BLOCK }) LIMIT 1 } => :ann
            { SELECT (SUM(IF(EXISTS { BLOCK }, 1, 0)) AS ?n) { VALUES ?x { :acme :ann :bob } } } => 2
            VALUES ?e { "boom" } SERVICE belf:entailed { :bob a :Person . belf:row belf:probability (?p belf:given ?e) } => boom 1
            VALUES ?v { 10 10.0 } SERVICE belf:entailed { ?x :pay ?v }        => 10 :ann
            SERVICE belf:entailed { :acme :employs :nobody }                  =>
            << ?x a :Person >> belf:probability ?p                            => :ann 0.8; :bob 0.625
            << :bolt :employs :bob >> belf:probability ?p ; belf:boundary ?f  => 0.25 boom
            :bob :worksFor ?c {| belf:probability ?p |}                       => :acme 0.5; :bolt 0.25
            :bob :worksFor ?c {| belf:probability ?p ; bel:context ?f |}      => :bolt 0.25 boom
            :bolt :employs ?x {| belf:probability ?p |}                       =>
            ?s ?r ?o {| belf:probability (?p belf:atLeast 0.1) |} FILTER(?p < 0.35) => :bob :worksFor :bolt 0.25; :ann owl:differentFrom :bob 0.3
            ?s a ?c {| belf:probability ?p |}                                 => :pay owl:DatatypeProperty 1
            :acme ?r "Acme" {| belf:probability ?p |}                         => rdfs:label 0.5
            BIND(<<( :ann a :Person )>> AS ?t) ?t belf:holds belf:positively  => <<( :ann rdf:type :Person )>>
            (?c rdfs:label ?l  ?c :employs :ann) belf:probability ?p          => :acme Acme 0.4
            (:bolt rdfs:comment "none") belf:probability ?p                   => 0
            { SELECT ?p { :acme :address ?a . (?a :in :oslo) belf:probability ?p } } => 0.4
            """)
    void joinsWithTheRestOfTheQuery(String where, String rows) {
        hasRows(FIRMS, where.replace("BLOCK", block("?x a :Employee")), rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            { SELECT ?x { ?x a :Employee } OFFSET 1 }                         => LIMIT or OFFSET
            { SELECT (SAMPLE(?x) AS ?y) { ?x a :Employee } }                  => SAMPLE
            { SELECT (AVG(?v) AS ?y) { ?x :pay ?v } }                         => divide SUM by COUNT
            { SELECT (GROUP_CONCAT(?v) AS ?y) { ?x :pay ?v } }                => GROUP_CONCAT
            ?x :pay ?v FILTER EXISTS { FILTER(RAND() < 0.5) }                 => RAND
            BIND(STRUUID() AS ?u)                                             => STRUUID
            BIND(BNODE() AS ?u)                                               => BNODE
            BIND(<http://jena.apache.org/ARQ/function#uuid>() AS ?u)          => uuid
            GRAPH ?g { ?x a :Employee }                                       => GRAPH
            SERVICE belf:entailed { ?x a :Employee }                          => SERVICE has no meaning
            ?x a :Employee LATERAL { ?x :pay ?v }                             => LATERAL
            ?x :in{2} ?y                                                      => ARQ's own
            "boom" belf:probability ?q                                        => cannot be part of an entailed pattern
            ?x :pay ?v FILTER(belf:probability("boom") > 0)                   => cannot be part of an entailed pattern
            ?x :pay ?v OPTIONAL { belf:row belf:probability ?p }              => top level
            ?x :pay ?p                                                        => known only once
            ?x :pay ?v . belf:row belf:probabilty ?p                          => belf:probability
            ?x :pay ?v . belf:row belf:satisfiable ?p                         => belf:row
            ?x :pay ?v . belf:row belf:probability (?p belf:top 1)            => no option belf:top
            ?x :pay [] . belf:row belf:probability (?p belf:direct true)      => belf:direct needs
            ?x :pay ?v MINUS { ?x a :Person } belf:row belf:explanation ?rank => MINUS
            ?x :in+ ?y . belf:row belf:tightBounds ?low                       => belf:tightBounds
            ?r owl:onProperty :pay                                            => outside a class expression
            ?x a [ owl:onProperty :pay ]                                      => just one of
            ?x a [ owl:someValuesFrom :Person ]                               => lacks owl:onProperty
            ?x a [ owl:onProperty :in ; owl:minCardinality ?n ]               => whole number
            ?x a [ owl:unionOf ?list ]                                        => written out
            ?x a _:c . _:c owl:complementOf _:c                               => contains itself
            ?x a [ owl:onProperty :pay ; owl:someValuesFrom :Person ]         => a datatype is needed
            ?x a [ owl:complementOf :Person ; rdfs:label ?l ]                 => cannot be an end of
            ?c owl:hasKey ?k                                                  => no owl:hasKey triples
            """)
    void refuses(String pattern, String cause) {
        assertThatThrownBy(() -> FIRMS.rows("SELECT * { " + block(pattern) + " }"))
                .isInstanceOf(BelfryException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesMisplacedNames() {
        assertThatThrownBy(() -> FIRMS.rows("SELECT * { belf:row belf:probability ?p }"))
                .hasMessageContaining("only inside SERVICE belf:entailed");
        assertThatThrownBy(() -> FIRMS.rows("SELECT * { SERVICE belf:entails { ?s ?p ?o } }"))
                .hasMessageContaining("belf:entails is no service");
    }

    @Test
    void anInconsistentWorldHasEveryTripleIfSoAsked() {
        Data data = new Data().add("""
                :A owl:disjointWith :B . :a a :A , :B {| bel:probability 0.1 |} ; :r :b {| bel:probability 0.5 |} .""");
        String asked = " belf:row belf:probability (?p belf:inconsistency 'world')";
        assertThatThrownBy(() -> data.rows("SELECT * { " + block("?x :r []") + " }"))
                .hasMessageContaining("inconsistent");
        hasRows(data, block("?x :r+ [] ." + asked), ":a 0.55; :b 0.1");
        hasRows(data, block(":a a :A FILTER NOT EXISTS { :b :r [] }" + asked), "0.9");
        hasRows(data, block("{ SELECT (COUNT(*) AS ?n) { :a :r ?y } }" + asked), "0 0.45; 1 0.45; 2 0.1");
        hasRows(data, block("?x :r [] . belf:row belf:probability (?p belf:given 'consistent')"), ":a 0.5");
    }

    @Test
    void theGraphOfAProgramHoldsWhatEveryAnswerSetDoes() {
        Data data = new Data().add("""
                :a a :P {| bel:probability 0.6 |} ; :r :b .
                [] a bel:Program ; bel:rules '''PREFIX : <http://example.org/>
                :L(?x) :- :P(?x), not :R(?x) .  :R(?x) :- :P(?x), not :L(?x) .  :s(?x, ?y) :- :P(?x), :r(?x, ?y) .''' .""");
        String either = "{ :a a :L } UNION { :a a :R } ";
        hasRows(data, block(either), "0");
        hasRows(data, block(either + "belf:row belf:estimate (?low ?high)"), "0 0");
        hasRows(data, block(either + "belf:row belf:tightBounds (?low ?high)"), "0.6 0.6");
        hasRows(data, block(":a a :P FILTER NOT EXISTS { :a a :L }"), "0.6");
        hasRows(data, block(":a :s+ ?y"), ":b 0.6");
        hasRows(data, block(":a ?r :b"), ":r 1; :s 0.6");
        hasRows(data, block(":a :s+ ?y . belf:row belf:probability (?p belf:given ':P(:a)')"), ":b 1");
        assertThatThrownBy(() -> data.rows(
                        "SELECT * { " + block(":a :s+ ?y . belf:row belf:probability (?p belf:given ':L(:a)')") + " }"))
                .hasMessageContaining("evidence that each world decides");
    }

    @Test
    void reasoningByCasesCountsAndUnnamedThingsDoNot() {
        Data data = new Data().add("""
                :a a [ owl:unionOf (:A :B) ] {| bel:probability 0.5 |} . :A rdfs:subClassOf :C . :B rdfs:subClassOf :C .
                :C rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :A ] .""");
        hasRows(data, block("?x a :C MINUS { ?x :r [] }"), ":a 0.5");
        hasRows(data, block("{ ?x a :A } UNION { ?x a :B }"), null);
        hasRows(data, block("?x a [ owl:unionOf (:A :B) ] , [ owl:onProperty :r ; owl:someValuesFrom :C ]"), ":a 0.5");
    }

    @Test
    void aThresholdDropsARowThatWouldBeTooHardToWeigh() {
        StringBuilder links = new StringBuilder(
                ":n1 :link :far {| bel:probability 0.1 |} . :n0 :link :near {| bel:probability 0.9 |} . :far a :End . :near a :End .");
        for (int i = 0; i < 40 * 40; i++) {
            links.append(":n" + i / 40 + " :link :n" + i % 40 + " {| bel:probability 0.05 |} .");
        }
        hasRows(
                new Data().add(links.toString()),
                block(":n0 :link+ ?y . ?y a :End . belf:row belf:probability (?p belf:atLeast 0.5)"),
                ":near 0.9");
    }

    @Test
    void aCountTakesCasesOnWhatItsMembersShare() {
        Data data = new Data()
                .add(":A rdfs:subClassOf :B {| bel:probability 0.25 |} . :other :r :one {| bel:probability 0.5 |} ."
                        + IntStream.range(0, 300)
                                .mapToObj(i -> ":m" + i + " a :A {| bel:probability 0.01 |} .")
                                .collect(joining()));
        double some = 0.25 * (1 - Math.pow(0.99, 300));
        String count = "{ SELECT (COUNT(*) AS ?n) { ?x a :B } } ";
        Map.of(
                        count + "FILTER(?n = 0)",
                        1 - some,
                        "{ SELECT ?y { " + count + ":other :r ?y FILTER(?n = 0) } }",
                        (1 - some) / 2,
                        "{ SELECT (1 AS ?one) { " + count + "FILTER(?n > 0) } }",
                        some)
                .forEach((pattern, expected) -> assertThat(
                                Double.valueOf(data.table("SELECT ?p { " + block(pattern) + " }")
                                        .get(1)
                                        .get(0)))
                        .isCloseTo(expected, Percentage.withPercentage(1e-7)));
    }

    @Test
    void aCountOfManyIndependentRowsIsBinomial() {
        int members = 300;
        Data data = new Data()
                .add(IntStream.range(0, members)
                        .mapToObj(i -> ":m" + i + " a :A {| bel:probability 0.5 |} . :c" + i + " a :A .")
                        .collect(joining("\n")));
        List<List<String>> table =
                data.table("SELECT ?n ?p { " + block("{ SELECT (COUNT(*) AS ?n) { ?x a :A } }") + " } ORDER BY ?n");
        assertThat(table).hasSize(members + 2);
        double expected = Math.pow(0.5, members);
        for (int k = 0; k <= members; k++) {
            assertThat(table.get(k + 1).get(0)).isEqualTo(String.valueOf(members + k));
            assertThat(Double.valueOf(table.get(k + 1).get(1))).isCloseTo(expected, Percentage.withPercentage(1e-7));
            expected *= (members - k) / (k + 1.0);
        }
    }
}
