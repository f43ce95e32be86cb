package org.w3id.belfry.internal.rdf;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.w3id.belfry.internal.rdf.Turtle.EXAMPLE;
import static org.w3id.belfry.internal.rdf.Turtle.XY;
import static org.w3id.belfry.internal.rdf.Turtle.assertProblem;
import static org.w3id.belfry.internal.rdf.Turtle.axioms;
import static org.w3id.belfry.internal.rdf.Turtle.read;
import static org.w3id.belfry.internal.rdf.Turtle.shorten;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semanticweb.owlapi.model.IRI;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Limit;

class OntologyTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            :a :r :b . :r rdfs:subPropertyOf :s . | ObjectPropertyAssertion(r a b); SubObjectPropertyOf(r s)
            :a :p 'v' . :p rdfs:subPropertyOf :q . :q rdfs:domain :A . | DataPropertyAssertion(p a "v"^^xsd:string); DataPropertyDomain(q A); SubDataPropertyOf(p q)
            :g { :p a owl:DatatypeProperty } :h { :p a owl:FunctionalProperty } | FunctionalDataProperty(p)
            :p rdfs:range xsd:int ; a owl:FunctionalProperty . | DataPropertyRange(p xsd:int); FunctionalDataProperty(p)
            :A owl:equivalentClass :B . | EquivalentClasses(A B)
            :A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom xsd:int ] . | SubClassOf(A DataSomeValuesFrom(p xsd:int))
            :A rdfs:subClassOf [ owl:onProperty :r ; owl:maxCardinality 1 ] . | SubClassOf(A ObjectMaxCardinality(1 r owl:Thing))
            :A rdfs:subClassOf [ owl:onProperty :r ; owl:cardinality '2' ; owl:onClass :B ] . | SubClassOf(A ObjectExactCardinality(2 r B))
            :A rdfs:subClassOf [ owl:onProperty dc:creator ; owl:hasValue :b ] . | SubClassOf(A ObjectHasValue(<http://purl.org/dc/terms/creator> b))
            :A rdfs:subClassOf :B ; :note 'n' ; :seeAlso :C . :note rdfs:range xsd:string . | SubClassOf(A B)
            :a a :A ; dc:creator :b ; rdfs:seeAlso :c ; <http://www.w3.org/2004/02/skos/core#prefLabel> 'a' . | ClassAssertion(A a)
            :n a owl:AnnotationProperty ; rdfs:domain :A ; rdfs:subPropertyOf rdfs:comment . :a :n :b ; a :A . | ClassAssertion(A a)
            :r a owl:ObjectProperty . :A a owl:Class ; :r :b . | ObjectPropertyAssertion(r A b)
            :A a owl:Class , :Species ; :livesIn :alps . | ClassAssertion(Species A); ObjectPropertyAssertion(livesIn A alps)
            :A owl:unionOf (:B) ; owl:complementOf :C . | EquivalentClasses(A B); EquivalentClasses(A ObjectComplementOf(C))
            :A owl:oneOf () . :B rdfs:subClassOf [ owl:intersectionOf () ] . | EquivalentClasses(A owl:Nothing); SubClassOf(B owl:Thing)
            :R a owl:Restriction ; owl:onProperty :r ; owl:allValuesFrom :A . | EquivalentClasses(R ObjectAllValuesFrom(r A))
            :p rdfs:range [ a owl:DataRange ; owl:oneOf ('a') ] . | DataPropertyRange(p DataOneOf("a"^^xsd:string))
            xsd:int owl:equivalentClass :T . :p rdfs:range :T . | DataPropertyRange(p T); DatatypeDefinition(T xsd:int)
            :T owl:oneOf ('a') . | DatatypeDefinition(T DataOneOf("a"^^xsd:string))
            :A owl:disjointWith :A . :a owl:differentFrom :a . | ClassAssertion(owl:Nothing a); SubClassOf(A owl:Nothing)
            [] owl:inverseOf :r , :s . | EquivalentObjectProperties(r s)
            :r owl:equivalentProperty [ owl:inverseOf :s ] . | EquivalentObjectProperties(r ObjectInverseOf(s))
            :a owl:bottomObjectProperty :b . | ObjectPropertyAssertion(owl:bottomObjectProperty a b)
            :A rdfs:subClassOf rdfs:Resource . | SubClassOf(A owl:Thing)
            :o a owl:Ontology , :Vocabulary ; :author [ a :Person ; :name 'Ann' ] . :a a :A . | ClassAssertion(A a)
            :x a bel:Variable ; bel:probability 1 ; rdfs:subClassOf :A . :a a :x . | ClassAssertion(x a); SubClassOf(x A)
            """)
    void readsAxiomsWithOrWithoutDeclarations(String data, String axioms) {
        assertThat(axioms(data)).containsExactly(axioms.split("; "));
    }

    @Test
    void readsARule() {
        String rule = XY + """
                :v a swrl:Variable .
                [] a swrl:Imp ; bel:context "x" ;
                    swrl:body ([ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :v ]) ;
                    swrl:head ([ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :r ;
                                 swrl:argument1 :v ; swrl:argument2 :b ]) .
                """;
        assertThat(axioms(rule, rule))
                .singleElement()
                .asString()
                .contains("Body(ClassAtom(A Variable(v)))", "Head(ObjectPropertyAtom(r Variable(v) b))")
                .endsWith(" : x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            :A rdfs:subClassOf [ owl:someValuesFrom :B ] . | owl:onProperty is missing
            :A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ] . | a restriction has no
            :A rdfs:subClassOf [ owl:onProperty :r , :s ; owl:someValuesFrom :B ] . | owl:onProperty has several values
            :A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality 1 ; owl:maxCardinality 2 ] . | cannot be on one node
            :A rdfs:subClassOf [ owl:onProperty :r ; owl:unionOf (:B :C) ] . | cannot be on one node
            :A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality -1 ] . | no whole number
            :A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality 3000000000 ] . | no whole number
            :A rdfs:subClassOf [ owl:onProperty :r ; owl:qualifiedCardinality 1 ] . | needs owl:onClass
            :A rdfs:subClassOf [ owl:onProperty :r ; owl:hasSelf false ] . | must be true
            :A rdfs:subClassOf [ a owl:Class ] . | is no class expression
            :A rdfs:subClassOf 'B' . | a class is expected in place of "B"
            :A rdfs:subClassOf _:e . _:e owl:complementOf _:e . | contains itself
            :r rdfs:subPropertyOf _:e . _:e owl:inverseOf _:e . | contains itself
            :A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest [ rdf:first :C ; rdf:rest _:l ] . | a list runs in a cycle
            :A owl:unionOf [ rdf:first :B ] . | no rdf:rest
            :A owl:unionOf [ rdf:first :B , :C ; rdf:rest () ] . | more than one rdf:first
            :A owl:unionOf [ rdf:first :B ; rdf:rest :end ] . | ends in end, not in rdf:nil
            :r owl:propertyChainAxiom () . | chain is empty
            :p rdfs:range [ owl:onDatatype xsd:int ; owl:withRestrictions ([]) ] . | exactly one facet
            :a :p 'perhaps'^^xsd:boolean . | is no Boolean
            [] owl:members (:A :B) . | needs the type
            [] a owl:AllDifferent . | owl:members is missing
            [] owl:sourceIndividual :a ; owl:assertionProperty :r . | owl:targetIndividual is missing
            [] swrl:head ([ swrl:argument1 :a ]) . | types of atom
            """)
    void refusesABrokenAxiom(String data, String words) {
        assertProblem(data, "ERROR", words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            :A rdfs:subclassOf :B . | no property of OWL 2 DL. Nearest: rdfs:subClassOf
            :r a owl:Transitive . | no class of OWL 2 DL
            :A owl:Class :B . | no property of OWL 2 DL
            :a rdf:_1 :b ; rdf:_2 :c . | containers
            :a :r (:b :c) . | a list is used as an individual
            :a :r <<( :b :r :c )>> . | a triple term is used as an individual
            :r a owl:ObjectProperty . :a :r :b , 'c' . | r is an object property, but is used as a data property
            :r a owl:ObjectProperty , owl:DatatypeProperty . | both an object and a data property
            :r a owl:ObjectProperty ; rdfs:range xsd:int . | the datatype xsd:int is used as a class
            :p a owl:DatatypeProperty ; rdfs:range owl:Thing . | is used as a datatype
            :A rdfs:subClassOf owl:Class . | the reserved name owl:Class
            [] a owl:AllDisjointClasses ; owl:members (:A) . | two or more
            [] owl:annotatedSource :A ; rdfs:comment 'half' . | is ignored
            :x a bel:Variable , :Weather ; bel:probability 1 . | no individuals
            :x a bel:Variable ; bel:probability 1 . :a :r :b , :x . | no individuals
            :A <https://www.w3.org/2000/01/rdf-schema#subClassOf> :B . | The W3C's namespace is <http://www.w3.org/2000/01/rdf-schema#>
            """)
    void warnsOfWhatHasNoReadingInOwl(String data, String words) {
        assertProblem(data, "WARNING", words);
    }

    @Test
    void keepsAnAnonymousIndividualThatAnAnnotationMentions() {
        assertThat(axioms(":a :knows _:bob {| :source _:bob |} . _:bob a :Person ."))
                .hasSize(2);
    }

    @Test
    void listsTheEntitiesWithTheirLabels() {
        Signature signature = read(XY + """
                :B a owl:Class ; rdfs:label "Weg"@de , "way"@en-GB , "road" .
                :A rdfs:subClassOf owl:Thing ~ :one {| bel:context :x ; a :Claim ; :by :ann |} .
                :a :r :b ; :p 1 . :c a owl:NamedIndividual . :x a owl:NamedIndividual ; rdfs:label "x" .
                bel:Variable a owl:Class .
                """).signature();

        assertThat(shorten(List.of(
                                signature.classes(),
                                signature.objectProperties(),
                                signature.dataProperties(),
                                signature.individuals())
                        .toString()))
                .isEqualTo("[[A, B], [r], [p], [a, b, c]]");
        assertThat(signature.labels()).isEqualTo(Map.of(IRI.create(EXAMPLE + "B"), List.of("road", "way", "Weg")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"owl:complementOf %s", "owl:unionOf (%s)", "owl:onProperty :r ; owl:someValuesFrom %s"})
    void readsUpToTheLimitOfNesting(String step) {
        int limit = (int) Limit.NESTING.standard();
        assertThat(axioms(nested(step, limit))).hasSize(1);
        for (int depth : new int[] {limit + 1, 10_000}) {
            assertThatThrownBy(() -> read(nested(step, depth)))
                    .hasMessageContainingAll("limit nesting", "/A> rdfs:subClassOf");
        }
    }

    @Test
    void refusesAnExpressionThatDoublesAtEachLevel() {
        String doubling = nested("owl:unionOf (%1$s [ owl:complementOf %1$s ])", 60);
        assertThatThrownBy(() -> read(doubling)).hasMessageContaining("limit repeated-parts");
    }

    private static String nested(String step, int depth) {
        return ":A rdfs:subClassOf _:e1 ."
                + IntStream.rangeClosed(1, depth)
                        .mapToObj(level -> "_:e" + level + " "
                                + step.formatted(level == depth ? ":B" : "_:e" + (level + 1)) + " .")
                        .collect(joining("\n"));
    }
}
