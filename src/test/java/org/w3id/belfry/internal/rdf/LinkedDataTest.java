package org.w3id.belfry.internal.rdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.w3id.belfry.internal.rdf.Turtle.EXAMPLE;
import static org.w3id.belfry.internal.rdf.Turtle.XY;
import static org.w3id.belfry.internal.rdf.Turtle.assertProblem;
import static org.w3id.belfry.internal.rdf.Turtle.axioms;
import static org.w3id.belfry.internal.rdf.Turtle.dataset;
import static org.w3id.belfry.internal.rdf.Turtle.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.api.Belfry;
import org.w3id.belfry.internal.cli.Run;
import org.w3id.belfry.internal.kb.BlankNodes;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.vocabulary.Align;

/** What RDF means that was not written for a reasoner. */
class LinkedDataTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            :d dc:subject :s {| bel:probability 0.3 |} . => {:d dc:subject :s} => 0.3
            :d dc:subject :s . => subject(:d, :s) and not dc:subject(:d, :t) => 1
            :A a owl:Class ; rdfs:label 'a'@en {| bel:probability 0.3 |} . => {:A rdfs:label "a"@en} => 0.3
            :A a owl:Class ; :dose 0.50 {| bel:probability 0.3 |} . => dose(A, 0.500) => 0.3
            :A a owl:Class ; :treats :P {| bel:probability 0.3 |} . :pill :treats :ache . => treats(A, P) => 0.3
            :A a owl:Class ; :treats :P {| bel:probability 0.3 |} . :treats rdfs:domain :Drug . => Drug(A) => 0.3
            dc:creator rdfs:subPropertyOf dc:contributor {| bel:probability 0.5 |} . :d dc:creator :a {| bel:probability 0.3 |} . => {:d dc:contributor :a} => 0.15
            dc:a rdfs:subPropertyOf dc:b . dc:b rdfs:subPropertyOf dc:a , dc:c . :d dc:a 1 {| bel:probability 0.5 |} ; dc:c 1 {| bel:probability 0.5 |} . => {:d dc:c 1} => 0.75
            :name rdfs:subPropertyOf rdfs:label . :a :name 'A' {| bel:probability 0.5 |} ; rdfs:label 'A' {| bel:probability 0.5 |} . => {:a rdfs:label "A"} => 0.75
            dc:title rdfs:subPropertyOf :name . :b :name 'B' . :a dc:title 'A' {| bel:probability 0.3 |} . => {:a :name "A"} => 0.3
            dc:title rdfs:domain :Work . :d dc:title 'T' {| bel:probability 0.3 |} . => Work(d) => 0.3
            dc:title a owl:AnnotationProperty ; rdfs:domain :Work . :d dc:title 'T' . => :Work(:d) => 0
            dc:creator rdfs:range :Agent . :d dc:creator 'Ann' , :bob . => consistent and Agent(bob) and creator(d, "Ann") => 1
            :by rdfs:range :Agent . :d :by 'Ann' . :e :by :bob {| bel:probability 0.3 |} . => consistent and Agent(bob) and {:d :by "Ann"} => 0.3
            :by rdfs:domain :Work {| bel:probability 0.5 |} . :d :by 'Ann' . :e :by :bob . => Work(d) and Work(e) => 0.5
            :by rdfs:subPropertyOf :of . :of rdfs:domain :Work . :d :by 'Ann' {| bel:probability 0.3 |} . :e :by :bob . => Work(d) and of(d, "Ann") and of(e, bob) => 0.3
            :by rdfs:subPropertyOf :of . :d :by 'Ann' . :e :of :bob . => of(d, "Ann") => 1
            :by rdfs:range [ owl:unionOf (:A :B) ] . :A rdfs:subClassOf :C . :B rdfs:subClassOf :C . :d :by 'Ann' , :bob {| bel:probability 0.3 |} . => consistent and C(bob) and by(d, "Ann") => 0.3
            :id a owl:InverseFunctionalProperty . :a :id _:n . :b :id _:n {| bel:probability 0.3 |} . => {:a SameAs :b} => 0.3
            :score rdfs:subPropertyOf :weight . :weight rdfs:subPropertyOf bel:probability . :a a :A {| :score 0.3 |} . => A(a) => 0.3
            :when rdfs:subPropertyOf bel:context . :v a bel:Variable ; bel:probability 0.3 . :A rdfs:subClassOf :B {| :when 'v' |} . => {:A SubClassOf :B} => 0.3
            :g bel:probability 0.5 . :g { :a a :A , :B {| bel:probability 0.3 |} . :A rdfs:subClassOf :C } => B(a) and C(a) and <http://example.org/g> => 0.15
            :g bel:probability 0.5 . :h bel:probability 0.5 . :g { :d dc:subject :s } :h { :d dc:subject :s } => {:d dc:subject :s} => 0.75
            :v a bel:Variable ; bel:probability 0.3 . :g { :g a :Source ; bel:context 'v' } => Source(g) => 0.3
            :g bel:probability 0.3 . :g { [] a align:Cell ; align:entity1 :A ; align:entity2 :B ; align:relation '<' ; align:measure 0.5 } => {:A SubClassOf :B} => 0.15
            """)
    void answersAsItsAuthorWouldExpect(String data, String event, double probability) {
        String text = "PREFIX align: <" + Align.NS + "> " + data;
        for (DatasetGraph loaded : List.of(dataset(text), dataset(text, text))) {
            Belfry belfry = Belfry.of(loaded);

            assertThat(belfry.problems()).allMatch(problem -> problem.message().contains("OWL 2 DL"));
            assertThat(belfry.ask(event).probability()).isCloseTo(probability, within(1e-12));
        }
    }

    @Test
    void annotationsMakeNoIndividualsAndNoAxioms() {
        KnowledgeBase kb = read("""
                :onto a owl:Ontology ; dc:title 'O' . dc:created rdfs:range xsd:date . dc:source rdfs:domain :B .
                :A a owl:Class ; rdfs:label 'a' ; dc:created 'today' ; :seeToo :B {| bel:probability 0.5 ; dc:title 'R' |} .
                """);

        assertThat(kb.problems()).isEmpty();
        assertThat(kb.axioms()).isEmpty();
        assertThat(kb.signature().individuals()).isEmpty();
        assertThat(kb.annotations().match(Node.ANY, Node.ANY, Node.ANY))
                .map(found -> found.triple().getPredicate().getLocalName())
                .containsExactlyInAnyOrder("type", "title", "range", "domain", "type", "label", "created", "seeToo");
    }

    @Test
    void theCopiesOfABlankNodeAreOneName() {
        String data = ":ann :address [ :in :oslo ; rdfs:label 'home' ] .";
        KnowledgeBase kb = read(data, data);
        BlankNodes blanks = kb.signature().blankNodes();

        assertThat(blanks.individuals()).hasSize(2);
        assertThat(kb.signature().individuals())
                .hasSize(3)
                .containsAll(blanks.nodes().keySet());
        for (Node copy : blanks.individuals().keySet()) {
            assertThat(kb.annotations().match(copy, Node.ANY, Node.ANY))
                    .map(found -> found.triple().getSubject())
                    .containsExactlyElementsOf(blanks.nodes().values());
        }
    }

    @Test
    void aGraphKeepsItsLabelsWhenItIsReadAlone() {
        DatasetGraph data = dataset("""
                :score rdfs:subPropertyOf bel:probability . :g :score 0.5 . :b a :B .
                :g { :a a :A ~ :own {| :score 0.3 |} }""");
        Node graph = NodeFactory.createURI(EXAMPLE + "g");

        assertThat(axioms(KnowledgeBaseReader.read(data, graph, Budget.STANDARD)))
                .isEqualTo(axioms(KnowledgeBaseReader.read(data, Set.of(graph), Budget.STANDARD)))
                .containsExactly("ClassAssertion(A a) : g and own");
        assertThat(KnowledgeBaseReader.read(data, Quad.defaultGraphIRI, Budget.STANDARD)
                        .problems())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            :g { :A rdfs:subClassOf :B {| bel:context 'x' |} } :h { :A rdfs:subClassOf :B } => The label of A rdfs:subClassOf B has no effect => SubClassOf(A B)
            :g { << :a :r :b >> bel:context 'x' } :a :r :b . => The label of a r b has no effect => ObjectPropertyAssertion(r a b)
            :A owl:equivalentClass :B . :B owl:equivalentClass :A {| bel:context 'x' |} . => A owl:equivalentClass B has no effect => EquivalentClasses(A B) : x
            :r owl:inverseOf :s . :s owl:inverseOf :r {| bel:context 'x' |} . => its mirror image => InverseObjectProperties(r s) : x
            :r a owl:SymmetricProperty . :b :r :a . :a :r :b {| bel:context 'x' |} . => The label of a r b has no effect => ObjectPropertyAssertion(r a b) : x
            :r owl:inverseOf :s . :b :s :a . :a :r :b {| bel:context 'x' |} . => The label of a r b has no effect => ObjectPropertyAssertion(r a b) : x
            :a :r :b {| :score 0.3 ; :page 7 |} . => score rdfs:subPropertyOf bel:probability => ObjectPropertyAssertion(r a b)
            """)
    void warnsOfALabelOrACopyWithoutEffect(String data, String words, String axiom) {
        assertProblem(XY + data, "WARNING", words);
        assertThat(axioms(read(XY + data))).contains(axiom);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            :a a :A {| bel:probability 0,1 |} . => decimal comma
            :A rdfs:subClassOf :B ~ :one {| bel:probability 0,75 |} . => decimal comma
            :g bel:probability 0,1 . :g { :a a :A } => decimal comma
            :g bel:context 'z' . :g { :a a :A } => of the graph g cannot be read
            :g bel:probability 0.5 . :h { :a a :A } => is on no axiom
            :g bel:probability 0.5 . :g { [] bel:rules '<http://example.org/p> .' } => a graph that has a label
            """)
    void refusesALabelThatCouldBeMisread(String data, String words) {
        assertProblem(data, "ERROR", words);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            :height a owl:DatatypeProperty ; rdfs:range xsd:double . :ann :height 1.75 . => ann height 1.75; height Range xsd:double
            :A owl:disjointWith :B . :C rdfs:subClassOf :B , :D . :a a :A , :C , :E . => A DisjointWith B; C SubClassOf B; a Type A; a Type C
            :A rdfs:subClassOf [ owl:unionOf (:B :C) ] ; owl:disjointWith :B , :C . :a a :A . => A DisjointWith B; A DisjointWith C; A SubClassOf B or C; a Type A
            """)
    void namesAMinimalSetOfCertainAxiomsThatConflict(String data, String conflict) {
        String bystanders =
                ":b a :A {| bel:probability 0.5 |} , :F . :F owl:disjointWith :A {| bel:probability 0.5 |} .";

        assertThat(Belfry.of(dataset(data + bystanders)).problems())
                .map(problem -> Turtle.shorten(problem.message()))
                .singleElement()
                .asString()
                .endsWith("they conflict: " + conflict + ".");
        assertThat(Belfry.of(dataset(bystanders)).problems()).isEmpty();
    }

    @Test
    void aQueryWarnsThatNoWorldIsConsistent(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("data.ttl"), "<http://example.org/a> a <http://www.w3.org/2002/07/owl#Nothing> .");

        Run run = Run.of("query", "--data", file, "ASK { (<urn:b> rdf:type <urn:B>) belf:probability ?p }");

        assertThat(run.err()).startsWith("warning: ").contains("<http://example.org/a> Type owl:Nothing");
    }
}
