package org.w3id.belfry.internal.rdf;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.rdf.Turtle.XY;
import static org.w3id.belfry.internal.rdf.Turtle.axioms;
import static org.w3id.belfry.internal.rdf.Turtle.dataset;
import static org.w3id.belfry.internal.rdf.Turtle.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shacl.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLException;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

class VocabularyTest {
    private static final String ONTOLOGY = "vocab/belfry.ttl";
    private static final String SHAPES = "vocab/shapes.ttl";
    private static final Shapes PARSED_SHAPES =
            Shapes.parse(RDFParser.source(SHAPES).toGraph());
    private static final String GOOD = XY + """
            :season a bel:Variable ; bel:states ("winter" "summer") ; bel:probabilities (0.4 "0.6") .
            [] a bel:Variable ; bel:name "ice" ; bel:parents (:season) ;
                bel:row [ bel:given ("winter") ; bel:probability 8e-1 ] , [ bel:given ("summer") ; bel:probability 0 ] .
            :storm a bel:Context ; bel:formula "x and not y" .
            :A rdfs:subClassOf :B {| bel:context "ice" , :x , :storm ; bel:probability 0.5 |} .
            [] owl:annotatedSource :a ; owl:annotatedProperty :r ; owl:annotatedTarget :b ; bel:probability "1" .
            [] rdf:subject :a ; rdf:predicate rdf:type ; rdf:object :A ; bel:context true .
            [] a owl:AllDisjointClasses ; owl:members (:A :C :D) ; bel:context "y" .
            :LikelyA bel:ofClass [ owl:intersectionOf (:A :C) ] ; bel:greaterThan 0.5 .
            :possiblyR bel:ofProperty :r ; bel:greaterThan 0 . :certainlyR bel:ofProperty :r ; bel:atLeast 1.0 .
            """;

    private static boolean conforms(String... files) {
        return ShaclValidator.get().conforms(PARSED_SHAPES, dataset(files).getDefaultGraph());
    }

    @Test
    void describesJustTheTermsThatAreRead() {
        Set<Node> described = RDFParser.source(ONTOLOGY).toGraph().stream(Node.ANY, Term.COMMENT.node(), Node.ANY)
                .map(Triple::getSubject)
                .filter(Namespace.BEL::holds)
                .collect(toSet());
        assertThat(described)
                .isEqualTo(Stream.of(Term.values())
                        .map(Term::node)
                        .filter(Namespace.BEL::holds)
                        .collect(toSet()));
    }

    @Test
    void isAnOntologyInOwl2Dl() throws OWLException {
        OWLOntology ontology = OWLManager.createOWLOntologyManager()
                .loadOntologyFromOntologyDocument(Path.of(ONTOLOGY).toFile());
        assertThat(new OWL2DLProfile().checkOntology(ontology).getViolations()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {ONTOLOGY, SHAPES})
    void changesNothingWhenLoaded(String file) throws IOException {
        KnowledgeBase kb = read(GOOD, Files.readString(Path.of(file)));

        assertThat(kb.problems()).isEmpty();
        assertThat(axioms(kb)).isEqualTo(axioms(GOOD));
        assertThat(kb.signature()).isEqualTo(read(GOOD).signature());
    }

    @Test
    void shapesAcceptGoodData() {
        assertThat(conforms(GOOD, GOOD)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":v a bel:Variable .",
                ":v bel:probability 0.5 .",
                ":v bel:states ('a') ; bel:probabilities (1) .",
                "[] a bel:Variable ; bel:probability 0.5 .",
                ":v a bel:Variable ; bel:probability 1.5 .",
                ":v a bel:Variable ; bel:probability 'often' .",
                ":v a bel:Variable ; bel:probabilities (-0.5 1.5) .",
                ":v a bel:Variable ; bel:states 'a' ; bel:probabilities (1) .",
                ":v a bel:Variable ; bel:states () ; bel:probabilities (1) .",
                ":v a bel:Variable ; bel:states (:a) ; bel:probabilities (1) .",
                ":v a bel:Variable ; bel:parents (:x) ; bel:probability 1 .",
                ":v a bel:Variable ; bel:parents (:z) ; bel:row [ bel:given (true) ; bel:probability 1 ] .",
                ":v a bel:Variable ; bel:parents (:x) ; bel:row [ bel:given (true) ] .",
                "[] bel:given (true) ; bel:probability 1 .",
                ":half owl:annotatedSource :A ; bel:context 'x' .",
                ":a a :A {| bel:context :nothing |} .",
                ":a a :A {| bel:probability '80' |} .",
                ":P bel:ofClass :A .",
                ":P bel:atLeast 1 .",
                ":P bel:ofClass :A ; bel:greaterThan 2 .",
                ":P bel:ofClass :A ; bel:greaterThan 0.2 , 0.3 .",
                "[] bel:ofClass :A ; bel:atLeast 1 .",
                ":p bel:ofProperty :r ; bel:greaterThan 0.5 .",
                ":p bel:ofProperty :r ; bel:atLeast 0.5 .",
                ":c a bel:Context ."
            })
    void shapesAndReaderBothRejectBadData(String data) {
        assertThat(conforms(XY + data)).isFalse();
        assertThat(read(XY + data).problems()).anyMatch(Problem::isError);
    }
}
