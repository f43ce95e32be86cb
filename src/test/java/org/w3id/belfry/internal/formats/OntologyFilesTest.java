package org.w3id.belfry.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.w3id.belfry.internal.formats.Reading.assertReads;
import static org.w3id.belfry.internal.formats.Reading.assertRefused;
import static org.w3id.belfry.internal.formats.Reading.assertSame;
import static org.w3id.belfry.internal.formats.Reading.graph;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.Test;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.w3id.belfry.internal.limit.Budget;

class OntologyFilesTest {
    private static final String MANCHESTER_HEAD =
            "Prefix: : <http://example.org/>\nPrefix: bel: <https://w3id.org/belfry#>\nOntology:\n";

    private static final String EVERY_KIND = """
            SubClassOf(Annotation(Annotation(rdfs:label "inner") :note "outer"@en) :A ObjectIntersectionOf(:B
              ObjectUnionOf(:C ObjectComplementOf(:D)) ObjectOneOf(:a :b) ObjectSomeValuesFrom(ObjectInverseOf(:r) :B)
              ObjectAllValuesFrom(:r :C) ObjectHasValue(:r :a) ObjectHasSelf(:r) ObjectMinCardinality(1 :r)
              ObjectMaxCardinality(2 :r :B) ObjectExactCardinality(3 :r :C) ObjectMinCardinality(1 :s :C)
              ObjectMaxCardinality(4 :s) ObjectExactCardinality(2 :s)))
            SubClassOf(ObjectIntersectionOf(DataSomeValuesFrom(:d DataUnionOf(xsd:int DataComplementOf(xsd:string)))
              DataAllValuesFrom(:d DataIntersectionOf(:T DataOneOf("x" "1"^^xsd:integer))) DataHasValue(:d "v")
              DataMinCardinality(1 :d) DataMaxCardinality(2 :d xsd:int) DataExactCardinality(1 :e)) :B)
            DatatypeDefinition(:T DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer))
            EquivalentClasses(:A :E) DisjointClasses(:A :C) DisjointClasses(Annotation(:note "n") :B :C :D)
            DisjointUnion(:E :B :C) SubObjectPropertyOf(:r :s) SubObjectPropertyOf(ObjectPropertyChain(:s :r) :s)
            EquivalentObjectProperties(:r :t) DisjointObjectProperties(:r :u) DisjointObjectProperties(:r :s :u)
            InverseObjectProperties(:r :u) ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B)
            FunctionalObjectProperty(:r) InverseFunctionalObjectProperty(:r) ReflexiveObjectProperty(:s)
            IrreflexiveObjectProperty(:r) SymmetricObjectProperty(:s) AsymmetricObjectProperty(:r)
            TransitiveObjectProperty(:s) SubDataPropertyOf(:d :e) EquivalentDataProperties(:d :f)
            DisjointDataProperties(:e :f) DataPropertyDomain(:d :A) DataPropertyRange(:d :T) FunctionalDataProperty(:d)
            HasKey(:A (:r) (:d)) SameIndividual(:a :c) DifferentIndividuals(:a :b) DifferentIndividuals(:b :c :i)
            ClassAssertion(ObjectSomeValuesFrom(:r :B) :a) ObjectPropertyAssertion(:r :a :b)
            NegativeObjectPropertyAssertion(Annotation(:note "n") :r :b :a) DataPropertyAssertion(:d :a "1"^^xsd:integer)
            NegativeDataPropertyAssertion(:d :a "x") AnnotationAssertion(:note :A :B)
            SubAnnotationPropertyOf(:note rdfs:comment) AnnotationPropertyDomain(:note :A) AnnotationPropertyRange(:note :B)
            DLSafeRule(Body(ClassAtom(:A Variable(:x)) DataPropertyAtom(:d Variable(:x) Variable(:y))
              BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> Variable(:y) "5"^^xsd:integer))
              Head(ObjectPropertyAtom(:r Variable(:x) :a)))
            """;

    @Test
    void everySyntaxGivesTheLabel() {
        for (String text : List.of(Samples.FUNCTIONAL, Samples.MANCHESTER, Samples.OWL_XML)) {
            assertHolds(text, """
                    :A a owl:Class ; rdfs:subClassOf :B . :B a owl:Class .
                    [] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
                       owl:annotatedTarget :B ; bel:context "très" .
                    """);
        }
    }

    @Test
    void theOwlApiReadsEveryKindOfAxiomBack() throws OWLOntologyCreationException {
        String written = RDFWriter.source(graph(functional(EVERY_KIND)))
                .lang(Lang.NTRIPLES)
                .asString();
        assertThat(axioms(written)).containsExactlyInAnyOrderElementsOf(axioms(functional(EVERY_KIND)));
    }

    @Test
    void plainCopyOfALabelledAxiomStaysCertain() {
        String certain = "[] owl:annotatedSource :A ; owl:annotatedTarget :B ; bel:context 'true'";
        String coin = "Annotation(bel:probability \"0.5\") ";
        assertHolds(functional("SubClassOf(" + coin + ":A :B) SubClassOf(:A :B)"), certain);
        assertHolds(functional("SubClassOf(" + coin + ":A :B) SubClassOf(Annotation(:note \"n\") :A :B)"), certain);
        assertHolds(functional("EquivalentClasses(" + coin + ":A :B) EquivalentClasses(:A :B :C)"), certain);
        assertHolds(functional("EquivalentClasses(" + coin + ":A :B :C) EquivalentClasses(:B :A)"), certain);
        assertHolds(functional("EquivalentClasses(" + coin + ":A :AB :B) EquivalentClasses(:A :B)"), certain);
        assertHolds(
                functional("ObjectPropertyAssertion(" + coin
                        + ":r :A :B) ObjectPropertyAssertion(ObjectInverseOf(:r) :B :A)"),
                certain);
        assertHolds(MANCHESTER_HEAD + "Class: A SubClassOf: Annotations: bel:probability 0.5 B, B", certain);
        assertHolds(
                functional("SubClassOf(" + coin + ":A :B) SubClassOf(:A :C)"),
                "FILTER NOT EXISTS { ?x bel:context ?y }");
    }

    @Test
    void labelOnThreeOperandsIsOneReifier() {
        assertReads(functional("SameIndividual(Annotation(bel:probability \"0.5\") :a :b :c)"), """
                :a owl:sameAs :b, :c .
                [] rdf:reifies <<( :a owl:sameAs :b )>>, <<( :a owl:sameAs :c )>> ; bel:probability "0.5" .
                """);
    }

    @Test
    void manchesterNamesNeedNoFrames() {
        String frames = """
                Class: A
                  Annotations: note "a, b"@en, Annotations: rdfs:label "inner" other 1
                  SubClassOf: r some (B and not C), inverse s only {a, b}, d some xsd:integer[>= 5], e value "v", t min 2, d max 1
                  DisjointWith: Annotations: bel:probability "0.5"^^xsd:decimal <http://example.org/D>
                ObjectProperty: r Domain: E SubPropertyOf: u Characteristics: Transitive SubPropertyChain: s o v
                Individual: a Types: F, w value c Facts: r i, f 3, not x j SameAs: k
                """;
        assertSame(graph(MANCHESTER_HEAD + frames), graph(MANCHESTER_HEAD + frames + """
                Class: B Class: C Class: <http://example.org/D> Class: E Class: F
                ObjectProperty: s ObjectProperty: t ObjectProperty: u ObjectProperty: v ObjectProperty: w ObjectProperty: x
                DataProperty: d DataProperty: e DataProperty: f AnnotationProperty: note AnnotationProperty: other
                Individual: b Individual: c Individual: i Individual: j Individual: k
                """));
        assertHolds(
                MANCHESTER_HEAD + frames,
                ":d a owl:DatatypeProperty . :t a owl:ObjectProperty . :a :r :i ; :f 3 ; a :F");
    }

    @Test
    void manchesterLabelStaysOnItsOwnItem() {
        assertHolds(
                MANCHESTER_HEAD + "Class: A SubClassOf: Annotations: bel:probability 0.123456789012 B, C",
                "[] owl:annotatedTarget :B ; bel:probability 0.123456789012 FILTER NOT EXISTS { ?x owl:annotatedTarget :C }");
    }

    @Test
    void manchesterSectionsComeInAnyOrder() {
        assertHolds(MANCHESTER_HEAD + """
                Class: A SubClassOf: B # Annotations: in a comment
                  Annotations: rdfs:label "say \\"Annotations:\\"" DisjointWith: C
                  DisjointUnionOf: Annotations: bel:context "x" D, E
                  Annotations: rdfs:comment "last"
                Class: r some B SubClassOf: C
                """, """
                :A rdfs:subClassOf :B ; rdfs:label 'say "Annotations:"' ; rdfs:comment "last" ; owl:disjointWith :C .
                [] owl:annotatedTarget (:D :E) ; bel:context "x" . [] owl:onProperty :r ; rdfs:subClassOf :C
                """);
    }

    @Test
    void oboQualifiersAreLabels() {
        assertHolds(Samples.OBO, """
                <http://purl.obolibrary.org/obo/X_1> rdfs:label "très" .
                [] owl:annotatedTarget <http://purl.obolibrary.org/obo/X_2> ; bel:probability "0.6" .
                [] owl:annotatedTarget/owl:someValuesFrom <http://purl.obolibrary.org/obo/X_3> ; bel:context "rain" .
                """);
    }

    @Test
    void httpsFormsOfTheStandardNamespacesAreMapped() {
        assertReads("""
                Prefix(owl:=<https://www.w3.org/2002/07/owl#>) Prefix(xsd:=<https://www.w3.org/2001/XMLSchema#>)
                Ontology(ClassAssertion(owl:Thing <urn:a>) AnnotationAssertion(rdfs:label <urn:a> "x"^^xsd:string))
                """, "<urn:a> a owl:Thing ; rdfs:label 'x' .");
    }

    @Test
    void faultsNameTheirLine() {
        assertRefused(Samples.FUNCTIONAL.replace(":B", ""), "line 5");
        assertRefused(Samples.FUNCTIONAL.replace(":B", "nope:B"), "nope");
        assertRefused(Samples.FUNCTIONAL + "SubClassOf(:B :C))", "line 7");
        assertRefused(Samples.FUNCTIONAL + "Ontology(SubClassOf(:B :C))", "line 7");
        assertRefused(Samples.MANCHESTER.replace("SubClassOf", "Subclass"), "line 5");
        assertRefused(Samples.OWL_XML.replace("SubClassOf", "SubclassOf"), "line 2", "<SubclassOf>");
        assertRefused(Samples.OBO.replace("name: ", "name "), "line 6");
        assertRefused(Samples.OBO.replace("[Typedef]", "[Instance]"), "line 10", "[Instance]");
    }

    @Test
    void aLabelBetweenOboRelationsIsWarnedOf() throws IOException {
        String text =
                "format-version: 1.2\nontology: x\n\n[Typedef]\nid: r\nrelationship: q s {bel:probability=\"0.5\"}\n";
        Documents documents = new Documents(null, Map.of(), Budget.STANDARD);
        documents.add(
                "x.obo",
                null,
                new ByteArrayInputStream(text.getBytes(UTF_8)),
                "http://example.org/",
                StreamRDFLib.sinkNull());
        assertThat(documents.finish()).singleElement().asString().contains("relationship q of the relation r");
    }

    private static String functional(String axioms) {
        return "Prefix(:=<http://example.org/>) Prefix(bel:=<https://w3id.org/belfry#>)\nOntology(\n" + axioms + ")";
    }

    private static void assertHolds(String text, String pattern) {
        assertThat(QueryExec.graph(graph(text))
                        .query(Reading.PREFIXES + "ASK { " + pattern + " }")
                        .ask())
                .as(() -> RDFWriter.source(graph(text)).lang(Lang.TURTLE).asString())
                .isTrue();
    }

    private static Set<OWLAxiom> axioms(String text) throws OWLOntologyCreationException {
        return OWLManager.createOWLOntologyManager()
                .loadOntologyFromOntologyDocument(new StringDocumentSource(text))
                .axioms()
                .filter(axiom -> !axiom.isOfType(AxiomType.DECLARATION))
                .collect(Collectors.toSet());
    }
}
