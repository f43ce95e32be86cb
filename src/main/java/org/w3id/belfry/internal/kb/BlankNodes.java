package org.w3id.belfry.internal.kb;

import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLNamedIndividual;

/**
 * The blank nodes that are individuals. To the logics each is a named individual, whose IRI tells of the structure that
 * the node is part of. So the copies that loading a file twice makes of a blank node are one individual.
 *
 * @param individuals the individual of each stored blank node
 * @param nodes for each individual, the one of its blank nodes that answers show
 */
public record BlankNodes(Map<Node, OWLNamedIndividual> individuals, Map<OWLNamedIndividual, Node> nodes) {
    public static final String NAMESPACE = "urn:belfry:blank:";
    public static final BlankNodes NONE = new BlankNodes(Map.of(), Map.of());

    public static boolean isBlank(IRI individual) {
        return individual.getNamespace().startsWith(NAMESPACE);
    }

    /** Empty if the blank node is no individual of the knowledge base. */
    public Optional<OWLNamedIndividual> individual(Node blank) {
        return Optional.ofNullable(individuals.get(blank));
    }

    /** Empty if the individual has an IRI in the data. */
    public Optional<Node> node(OWLNamedIndividual individual) {
        return Optional.ofNullable(nodes.get(individual));
    }
}
