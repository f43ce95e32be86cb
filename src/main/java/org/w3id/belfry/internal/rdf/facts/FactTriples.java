package org.w3id.belfry.internal.rdf.facts;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.w3id.belfry.internal.kb.BlankNodes;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.Owl;

/** Writes facts as the triples that state them. */
public record FactTriples(Facts facts, BlankNodes blankNodes) {
    public Triple of(int fact) {
        Node subject = node(facts.subject(fact));
        Node predicate =
                NodeFactory.createURI(facts.predicate(facts.predicateOf(fact)).toStringID());
        return facts.object(fact) < 0
                ? Triple.create(subject, RDF.Nodes.type, predicate)
                : Triple.create(subject, predicate, node(facts.object(fact)));
    }

    private Node node(int term) {
        if (facts.term(term) instanceof OWLLiteral literal) {
            return Owl.node(literal);
        }
        OWLNamedIndividual individual = (OWLNamedIndividual) facts.term(term);
        return blankNodes.node(individual).orElseGet(() -> NodeFactory.createURI(individual.toStringID()));
    }
}
