package org.w3id.belfry.internal.rdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.rdf.Turtle.XY;
import static org.w3id.belfry.internal.rdf.Turtle.axioms;
import static org.w3id.belfry.internal.rdf.Turtle.problems;
import static org.w3id.belfry.internal.rdf.Turtle.read;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.rdf.vocabulary.Term;
import org.w3id.belfry.testing.Seeds;

class FactReaderTest {
    static IntStream seeds() {
        return Seeds.of(150);
    }

    /** A subject or reifier that has an {@code owl:versionInfo}, or is the value of one, is no plain one. */
    @ParameterizedTest
    @MethodSource("seeds")
    void readsPlainFactsAsTheOtherReadersWould(int seed) {
        Random random = new Random(seed);
        StringBuilder data = new StringBuilder(XY);
        StringBuilder spoilers =
                new StringBuilder(":a owl:versionInfo 1 . :b owl:versionInfo 1 . :A owl:versionInfo 1 .");
        for (int i = random.nextInt(3); i > 0; i--) {
            data.append(pick(
                    random,
                    ":A rdfs:subClassOf :B .",
                    ":r rdfs:domain :A .",
                    ":p rdfs:subPropertyOf :r .",
                    "dc:subject rdfs:range :B .",
                    ":b a owl:Ontology .",
                    ":r a owl:DatatypeProperty ."));
        }
        for (int i = 0; i < 8; i++) {
            String triple = pick(random, ":a", ":b", ":A")
                    + pick(
                            random,
                            " a :A",
                            " a :B",
                            " :r :b",
                            " :r :x",
                            " :r 1",
                            " :p 01",
                            " :p 'v'",
                            " dc:subject :a",
                            " rdfs:label 'v'");
            String reifier = pick(random, "_:r", "_:r", ":reifier") + i;
            String label = pick(
                    random,
                    "bel:probability 0.5",
                    "bel:probability 0.25 ; :source :s",
                    "bel:context 'x'",
                    "bel:context :y ; bel:probability 0.5",
                    "bel:probability 0.5",
                    "bel:context 'z'",
                    "bel:probability 2");
            String text = pick(
                    random,
                    triple + " .",
                    triple + " ~ " + reifier + " {| " + label + " |} .",
                    reifier + " rdf:reifies <<( " + triple + " )>> ; " + label + " .");
            data.append(pick(random, "", "", ":g")).append(" { ").append(text).append(" } ");
            spoilers.append(" :spoiler owl:versionInfo ").append(reifier).append(" .");
        }
        KnowledgeBase plain = read(data.toString());
        KnowledgeBase general = read(data + " " + spoilers);

        assertThat(axioms(plain)).isEqualTo(axioms(general));
        assertThat(plain.axioms())
                .map(LabelledAxiom::copies)
                .isEqualTo(general.axioms().stream().map(LabelledAxiom::copies).toList());
        assertThat(problems(plain)).isEqualTo(problems(general));
        assertThat(plain.signature()).isEqualTo(general.signature());
        assertThat(plain.network().variables())
                .hasToString(general.network().variables().toString());
        assertThat(annotations(plain)).containsExactlyInAnyOrderElementsOf(annotations(general));
    }

    private static List<String> annotations(KnowledgeBase kb) {
        return kb.annotations()
                .match(Node.ANY, Node.ANY, Node.ANY)
                .filter(found -> !found.triple().getPredicate().equals(Term.VERSION_INFO.node()))
                .map(found -> found.triple() + Formulas.print(found.label()))
                .toList();
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Test
    void keepsTheNamesThatCoinsHaveHadSinceTheFirstRelease() {
        KnowledgeBase kb = read("""
                :x a bel:Variable ; bel:probability 0.7 .
                :a a :A {| bel:probability 0.11 |} .
                :a :r :b {| bel:probability 0.12 ; bel:context 'x' |} .
                :a :p "été"@fr {| bel:probability 0.13 ; :source :s ; rdfs:comment 'c' |} .
                :a :p 01 {| bel:probability 0.14 , 0.2 |} .
                :a :r [ :r :b ] {| bel:probability 0.15 |} .
                [] rdf:reifies <<( :c a :A )>> , <<( :d a :A )>> ; bel:probability 0.16 ; :n 1 .
                :c :r :d {| bel:probability 0.17 ; bel:context :x ; a :Guess |} .
                :A rdfs:subClassOf [ owl:onProperty :r ; owl:hasValue [ a :B ] ] {| bel:probability 0.18 |} .
                """);

        assertThat(kb.network().variables())
                .map(Variable::toString)
                .containsExactly(
                        "x",
                        "coin_0cb00c1da574f909",
                        "coin_3246e8b632911538",
                        "coin_469a5e8f24bfe2d6",
                        "coin_4e644515573a5964",
                        "coin_57261bf7890517f2",
                        "coin_62cb45f1aa645aae",
                        "coin_8550eab978785cd4",
                        "coin_b03812b1a02c87a1");
        assertThat(kb.network().variables())
                .allSatisfy(coin -> assertThat(kb.network().named(coin.toString()))
                        .isSameAs(kb.network().withIri(coin.iri()))
                        .isSameAs(coin));
    }

    @Test
    void aContextMayNameTheCoinOfAFact() {
        String fact = ":a a :A {| bel:probability 0.5 |} . :b a :A ~ :one {| bel:probability 0.5 |} .";
        String coin = Formulas.print(read(fact).axioms().get(0).label());

        assertThat(axioms(fact + ":c a :A {| bel:context 'not " + coin + " and <http://example.org/one>' |} ."))
                .contains("ClassAssertion(A c) : not " + coin + " and one");
    }

    @Test
    void twoGraphsWithOneLabelShareItsCoin() {
        String fact = "{ :a a :A {| bel:probability 0.5 |} }";
        KnowledgeBase kb = read(":g " + fact + " :h " + fact);

        assertThat(kb.axioms()).singleElement().extracting(LabelledAxiom::label).isInstanceOf(Formula.Is.class);
        assertThat(kb.network().variables()).hasSize(1);
    }
}
