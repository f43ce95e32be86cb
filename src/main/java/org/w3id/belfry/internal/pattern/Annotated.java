package org.w3id.belfry.internal.pattern;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Owl;

/** That an uncertain triple which states no axiom is there. To an explanation, it is one more axiom. */
public record Annotated(Triple triple, Formula definition) implements Defined {
    /** The atom for a triple with its label; a constant label needs none. */
    public static Formula of(Triple triple, Formula label) {
        return label instanceof Formula.Constant ? label : new Annotated(triple, label);
    }

    /** The triple as the assertion that an event would write for it, with its label. */
    public LabelledAxiom axiom() {
        IRI predicate = Owl.iri(triple.getPredicate().getURI());
        OWLIndividual subject = individual(triple.getSubject());
        Node object = triple.getObject();
        return new LabelledAxiom(
                object.isLiteral()
                        ? OWL.getOWLDataPropertyAssertionAxiom(
                                OWL.getOWLDataProperty(predicate), subject, Owl.literal(object))
                        : OWL.getOWLObjectPropertyAssertionAxiom(
                                OWL.getOWLObjectProperty(predicate), subject, individual(object)),
                definition);
    }

    private static OWLIndividual individual(Node node) {
        return node.isURI()
                ? OWL.getOWLNamedIndividual(Owl.iri(node.getURI()))
                : OWL.getOWLAnonymousIndividual(node.toString());
    }
}
