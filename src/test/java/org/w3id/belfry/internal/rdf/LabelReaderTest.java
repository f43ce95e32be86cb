package org.w3id.belfry.internal.rdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.rdf.Turtle.EXAMPLE;
import static org.w3id.belfry.internal.rdf.Turtle.XY;
import static org.w3id.belfry.internal.rdf.Turtle.assertProblem;
import static org.w3id.belfry.internal.rdf.Turtle.axioms;
import static org.w3id.belfry.internal.rdf.Turtle.probability;
import static org.w3id.belfry.internal.rdf.Turtle.problems;
import static org.w3id.belfry.internal.rdf.Turtle.read;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;

class LabelReaderTest {
    private static final String A_B =
            "owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B";

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            :A rdfs:subClassOf :B {| bel:context 'x' , :y |} . # SubClassOf(A B) : x or y
            :A rdfs:subClassOf :B {| bel:context 'x' |} {| bel:context 'true' |} . # SubClassOf(A B)
            :A rdfs:subClassOf :B {| bel:context 'x' |} {| rdfs:comment 'seen' |} . # SubClassOf(A B) : x
            :A rdfs:subClassOf :B {| bel:context false |} . # SubClassOf(A B) : false
            :A rdfs:subClassOf :B {| bel:context :c |} . :c a bel:Context ; bel:formula 'x & !y' . # SubClassOf(A B) : x and not y
            :A rdfs:subClassOf :B {| bel:context [ bel:formula 'y' ] |} . # SubClassOf(A B) : y
            :A rdfs:subClassOf :B ~ :one {| bel:context 'x' , 'y' ; bel:probability 1 |} . # SubClassOf(A B) : (x or y) and one
            :A rdfs:subClassOf :B ~ :one {| bel:probability 0.5 |} ~ :two {| bel:probability 0.5 |} . # SubClassOf(A B) : one or two
            :A owl:disjointWith :B . [] a owl:AllDisjointClasses ; owl:members (:B :A) ; bel:context 'x' . # DisjointClasses(A B) : x
            :a owl:differentFrom :b . [] owl:distinctMembers (:b :a) ; bel:context 'x' . # DifferentIndividuals(a b) : x
            :A owl:intersectionOf (:B :C) {| bel:context 'x' |} ; owl:equivalentClass [ owl:intersectionOf (:C :B) ] . # EquivalentClasses(A ObjectIntersectionOf(B C)) : x
            [ owl:inverseOf :r ] owl:propertyChainAxiom (:s :s) {| bel:context 'x' |} . # SubObjectPropertyOf(ObjectPropertyChain(s s) ObjectInverseOf(r)) : x
            :r a owl:TransitiveProperty {| bel:context 'x' |} . # TransitiveObjectProperty(r) : x
            :a :p 0.7 . << :a :p 0.70 >> bel:context 'x' . # DataPropertyAssertion(p a "0.7"^^xsd:decimal) : x
            _:n a owl:AllDifferent {| bel:context 'x' |} ; owl:members (:a :b) . # DifferentIndividuals(a b) : x
            bel:context a owl:ObjectProperty , owl:FunctionalProperty . :a :r :b {| bel:context :x |} . # ObjectPropertyAssertion(r a b) : x
            :g { :A rdfs:subClassOf :B {| bel:context 'x' |} } :h { :A rdfs:subClassOf :B {| bel:context 'y' |} } # SubClassOf(A B) : x or y
            """)
    void labelsAnAxiom(String data, String axiom) {
        assertThat(axioms(XY + data)).containsExactly(axiom);
        assertThat(axioms(XY + data, XY + data)).containsExactly(axiom);
    }

    @Test
    void labelsOnlyOneOfTheAxiomsThatShareAnExpression() {
        assertThat(
                        axioms(
                                XY
                                        + "_:e owl:unionOf (:C :D) . :A rdfs:subClassOf _:e {| bel:context 'x' |} . :B rdfs:subClassOf _:e ."))
                .containsExactly("SubClassOf(A ObjectUnionOf(C D)) : x", "SubClassOf(B ObjectUnionOf(C D))");
    }

    @Test
    void warnsOfAConfidenceThatIsNoLabel() {
        KnowledgeBase kb = read("""
                :A rdfs:subClassOf :B {| <https://w3id.org/sssom/confidence> 0.5 |} .
                :B rdfs:subClassOf :C {| :probability 0.5 ; bel:probability 0.5 |} , :D {| :confidence "high" |} .
                """);

        assertThat(kb.problems()).singleElement().asString().contains("WARNING", "sssom/confidence> is no label");
    }

    @Test
    void readsTheAnnotationsOfBornAndDisponte() {
        KnowledgeBase kb = read(XY + """
                PREFIX born: <https://lat.inf.tu-dresden.de/systems/born#>
                PREFIX disponte: <https://sites.google.com/a/unife.it/ml/disponte#>
                disponte:probability a owl:DatatypeProperty .
                :A rdfs:subClassOf :B {| born:probability "\\\\+x,y;x" |} .
                :B rdfs:subClassOf :C ~ :one {| disponte:probability "0.25"^^xsd:decimal |} .
                """);
        assertThat(axioms(kb)).containsExactly("SubClassOf(A B) : not x and y or x", "SubClassOf(B C) : one");
        assertThat(probability(kb, kb.network().withIri(EXAMPLE + "one"), 0)).isEqualTo(0.25);
        assertThat(kb.signature().dataProperties()).isEmpty();
    }

    @Test
    void namesACoinByItsAxiomAndAnnotationsAlone() {
        KnowledgeBase kb = read(
                ":A rdfs:subClassOf :B {| bel:probability 0.8 |} .",
                ":g { [] a owl:Axiom ; " + A_B + " ; bel:probability '0.80' }",
                "[] rdf:subject :A ; rdf:predicate rdfs:subClassOf ; rdf:object :B ; bel:probability 8e-1 .");

        // Users keep these names in their queries, so they must not change between releases.
        assertThat(axioms(kb)).containsExactly("SubClassOf(A B) : coin_d475582086f8d08a");
        assertThat(kb.network().variables()).map(Variable::iri).containsExactly("urn:belfry:coin_d475582086f8d08a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            :page 1 # :page 1.0 # 1
            :page 1 # :page 2 # 2
            :source [ :cites (:p :q) ] # :source [ :cites (:p :q) ] # 1
            :source [ :cites (:p :q) ] # :source [ :cites (:q :p) ] # 2
            :source _:s . _:s :next _:s ; :n 1 # :source _:t . _:t :next _:t ; :n 1 # 1
            a :Guess # a :Fact # 2
            """)
    void tellsBlankReifiersApartByTheirAnnotations(String one, String other, int coins) {
        String reifier = "[] " + A_B + " ; bel:probability 0.5 ; ";
        KnowledgeBase kb = read(reifier + one + " .", reifier + other + " .");

        assertThat(kb.network().variables()).hasSize(coins);
        assertThat(kb.axioms()).hasSize(1);
    }

    @Test
    void combinesSeveralProbabilitiesOfOneReifier() {
        KnowledgeBase kb = read(":one " + A_B + " ; bel:probability 0.5 , 0.50 , 0.2 .");
        assertThat(probability(kb, kb.network().withIri(EXAMPLE + "one"), 0)).isEqualTo(0.6);
    }

    @Test
    void sharesTheCoinOfAReifierOfSeveralTriples() {
        assertThat(axioms(":one rdf:reifies <<( :a a :A )>> , <<( :b a :A )>> ; bel:probability 0.5 ."))
                .containsExactly("ClassAssertion(A a) : one", "ClassAssertion(A b) : one");
    }

    @Test
    void keepsTheProbabilitiesThatGraphsGiveOneReifierApart() {
        KnowledgeBase kb =
                read(":g { :a a :A ~ :one {| bel:probability 0.1 |} } :h { :b a :A ~ :one {| bel:probability 0.2 |} }");

        assertThat(kb.axioms())
                .map(axiom -> probability(kb, ((Formula.Is) axiom.label()).variable(), 0))
                .containsExactly(0.1, 0.2);
        assertThat(problems(kb)).singleElement().asString().startsWith("WARNING");
    }

    @Test
    void letsAContextNameACoin() {
        assertThat(
                        axioms(
                                ":a a :A ~ :one {| bel:probability 0.5 |} . :b a :A {| bel:context 'not <http://example.org/one>' |} ."))
                .containsExactly("ClassAssertion(A a) : one", "ClassAssertion(A b) : not one");
    }

    @Test
    void loadsAnonymousIndividualsTwiceWithoutDoublingThem() {
        String data = """
                :a :r _:p {| bel:probability 0.5 |} .
                _:p :s _:left , _:right . _:left owl:differentFrom _:right . _:right owl:differentFrom _:left .
                """;
        assertThat(axioms(data, data)).hasSize(4).isEqualTo(axioms(data));
    }

    @Test
    void takesNothingFromWhatWasMaterialized() {
        String data = ":A rdfs:subClassOf :B {| bel:probability 0.5 |} .";
        KnowledgeBase kb =
                read(data, "[] a owl:Axiom ; " + A_B + " ; bel:entailedWith 0.5 . << :a a :C >> bel:entailedWith 1 .");
        assertThat(axioms(kb)).isEqualTo(axioms(data));
        assertThat(kb.problems()).isEmpty();
        assertThat(kb.signature()).isEqualTo(read(data).signature());
    }

    @Test
    void statesAnAxiomByOwlsReificationButNotByRdfs() {
        assertThat(axioms("[] a owl:Axiom ; " + A_B + " ; rdfs:comment 'sure' ."))
                .containsExactly("SubClassOf(A B)");

        KnowledgeBase quoted = read("<< :A rdfs:subClassOf :B >> :claimedBy :bob .");
        assertThat(quoted.axioms()).isEmpty();
        assertThat(quoted.signature().classes()).isEmpty();
        assertThat(problems(quoted)).singleElement().asString().contains("WARNING", "only reified");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            :half owl:annotatedSource :A ; bel:context 'x' . | label of half is on no axiom: owl:annotatedProperty is missing
            :half a owl:Axiom ; bel:context 'x' . | does not say which triple
            :half rdf:reifies :A ; bel:context 'x' . | needs a triple term
            :g { :one rdf:reifies <<( :a a :A )>> . :a a :A } :h { :one bel:context 'x' } | does not say which triple
            :one rdf:subject :a , :b ; rdf:predicate rdf:type ; rdf:object :A ; bel:context 'x' . | several sources or targets
            :A rdfs:subClassOf [ owl:complementOf :B ; bel:context 'x' ] . | is on no axiom
            << :A a owl:Class >> bel:context 'x' . | a declaration
            << _:e owl:complementOf :B >> bel:context 'x' . | part of an expression
            << :x bel:probability 0.7 >> bel:context 'x' . | is on no logical axiom
            << :a :r :x >> bel:context 'y' . | no individuals
            << :A rdfs:subclassOf :B >> bel:context 'x' . | Nearest: rdfs:subClassOf
            << :A rdfs:subClassOf _:e >> bel:context 'x' . _:e owl:onProperty :r . | a restriction has no
            << :a a :A >> bel:probability 80 . | 80 is not between 0 and 1
            << :a a :A >> bel:probability :x . | is not a number
            << :a a :A >> bel:context 'x and' . | The context "x and" of a rdf:type A cannot be read
            << :a a :A >> bel:context '' . | cannot be read
            << :a a :A >> bel:context 'x = maybe' . | no state "maybe"
            << :a a :A >> bel:context :z . | There is no variable z
            << :a a :A >> bel:context [] . | A context is a formula
            << :a a :A >> bel:context 'z' . << :b a :A >> bel:context 'not z' . | The same holds in 1 more place
            << :a a :A >> bel:context :c . :c a bel:Context . | bel:formula is missing
            << :a a :A >> bel:context :c . :c bel:formula 'x' , 'y' . | several values
            << :a a :A >> bel:context :c . :c bel:formula 'z' . | The context c cannot be read
            << :a a :A >> bel:contxt 'x' . | Nearest: bel:context
            << :a a :A >> bel:Context 'x' . | no property bel:Context
            :a a :A . << :a a :A >> bel:formula 'x' . | a label is written with bel:context
            << :a a :A >> <http://w3id.org/belfry#context> 'x' . | terms for data are in <https://w3id.org/belfry#>
            << :a a :A >> <https://w3id.org/belfry/function#probability> 1 . | Nearest: bel:probability
            :x rdf:reifies <<( :a a :A )>> . | is a bel:Variable too
            """)
    void neverDropsALabelInSilence(String data, String words) {
        assertProblem(XY + data, "ERROR", words);
    }
}
