package org.w3id.belfry.internal.rdf.alignment;

import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;

/**
 * A cell of the dataset, and what it means there.
 *
 * @param identity equal for the copies that loading an alignment twice makes, and for no other cells
 * @param axiom null if the cell gives none
 * @param contexts the values of its {@code bel:context}
 */
public record Mapping(
        Node node, String identity, Cell cell, @Nullable OWLAxiom axiom, List<Node> contexts) {
    public Mapping with(OWLAxiom meaning) {
        return new Mapping(node, identity, cell, meaning, contexts);
    }
}
