package org.w3id.belfry.internal.formats.owl;

import static java.util.stream.Collectors.toSet;
import static org.w3id.belfry.internal.formats.owl.TermTriples.owl;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.vocabulary.RDF;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNaryAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntology;
import org.w3id.belfry.internal.formats.owl.AxiomTriples.Form;
import org.w3id.belfry.internal.formats.owl.AxiomTriples.MainTriples;
import org.w3id.belfry.internal.formats.owl.AxiomTriples.OwnNode;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * Writes an ontology as RDF. It follows the standard mapping, except in the three places where that would change a
 * probability or a kind: a plain copy of a labelled axiom, a label on an equivalence of three or more, and a name
 * without a declaration.
 */
final class OntologyTriples {
    private static final OWLAnnotation CERTAIN =
            OWL.getOWLAnnotation(OWL.getOWLAnnotationProperty(Bel.context.getURI()), OWL.getOWLLiteral("true"));

    private final StreamRDF out;
    private final TermTriples terms;
    private final AxiomTriples axioms;

    OntologyTriples(StreamRDF out) {
        this.out = out;
        this.terms = new TermTriples(out);
        this.axioms = new AxiomTriples(terms);
    }

    void write(OWLOntology ontology) {
        header(ontology);
        Set<OWLObject> labelled = ontology.axioms()
                .filter(this::isLabelled)
                .flatMap(OntologyTriples::parts)
                .collect(toSet());
        ontology.axioms().forEach(axiom -> {
            List<OWLAnnotation> annotations = new ArrayList<>(axiom.annotationsAsList());
            // In RDF the main triple of a labelled axiom is no second copy, so a real one must say that it is certain.
            if (!labelled.isEmpty() && !isLabelled(axiom) && parts(axiom).anyMatch(labelled::contains)) {
                annotations.add(CERTAIN);
            }
            write(axiom, annotations);
        });
        ontology.unsortedSignature()
                .filter(entity -> needsDeclaration(entity) && !ontology.isDeclared(entity))
                .distinct()
                .forEach(entity -> write(OWL.getOWLDeclarationAxiom(entity), List.of()));
    }

    private void header(OWLOntology ontology) {
        Optional<IRI> iri = ontology.getOntologyID().getOntologyIRI();
        if (iri.isEmpty()
                && ontology.annotationsAsList().isEmpty()
                && ontology.importsDeclarations().findAny().isEmpty()) {
            return;
        }
        Node node = iri.map(terms::node).orElseGet(NodeFactory::createBlankNode);
        terms.add(node, RDF.Nodes.type, owl("Ontology"));
        ontology.getOntologyID()
                .getVersionIRI()
                .ifPresent(version -> terms.with(node, "versionIRI", terms.node(version)));
        ontology.importsDeclarations().forEach(imported -> terms.with(node, "imports", terms.node(imported.getIRI())));
        annotate(node, ontology.annotationsAsList());
    }

    private void write(OWLAxiom axiom, List<OWLAnnotation> annotations) {
        Form form = axioms.form(AxiomTriples.bare(axiom));
        if (form instanceof OwnNode own) {
            annotate(own.node(), annotations);
        } else if (form instanceof MainTriples main) {
            main.triples().forEach(out::triple);
            if (!annotations.isEmpty()) {
                reify(axiom, main.triples(), annotations);
            }
        }
    }

    /** One reifier for all the triples of an axiom is one coin. Only RDF 1.2's kind of reifier can have several. */
    private void reify(OWLAxiom axiom, List<Triple> triples, List<OWLAnnotation> annotations) {
        if (triples.size() > 1 && isLabelled(axiom)) {
            Node reifier = NodeFactory.createBlankNode();
            triples.forEach(triple -> terms.add(reifier, RDF.Nodes.reifies, NodeFactory.createTripleTerm(triple)));
            annotate(reifier, annotations);
        } else {
            triples.forEach(triple -> annotate(reifier("Axiom", triple), annotations));
        }
    }

    private void annotate(Node node, List<OWLAnnotation> annotations) {
        for (OWLAnnotation annotation : annotations) {
            Triple triple =
                    Triple.create(node, terms.node(annotation.getProperty()), terms.node(annotation.getValue()));
            out.triple(triple);
            if (!annotation.annotationsAsList().isEmpty()) {
                annotate(reifier("Annotation", triple), annotation.annotationsAsList());
            }
        }
    }

    private Node reifier(String type, Triple triple) {
        Node node = terms.with(terms.fresh(owl(type)), "annotatedSource", triple.getSubject());
        terms.with(node, "annotatedProperty", triple.getPredicate());
        return terms.with(node, "annotatedTarget", triple.getObject());
    }

    /** What two axioms have in common if their triples may coincide: for equivalences, an operand. */
    private static Stream<? extends OWLObject> parts(OWLAxiom axiom) {
        OWLAxiom bare = AxiomTriples.bare(axiom);
        return AxiomTriples.isEquivalence(bare) ? ((OWLNaryAxiom<?>) bare).operands() : Stream.of(bare);
    }

    private boolean isLabelled(OWLAxiom axiom) {
        return axiom.isAnnotated()
                && axiom.annotations()
                        .map(annotation -> terms.node(annotation.getProperty()))
                        .anyMatch(Bel::isLabel);
    }

    /** The place of an individual in a triple always shows its kind. */
    private static boolean needsDeclaration(OWLEntity entity) {
        return !entity.isOWLNamedIndividual()
                && !entity.getIRI().isReservedVocabulary()
                && !entity.getIRI().toString().startsWith(Bel.NS);
    }
}
