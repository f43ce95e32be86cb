package org.w3id.belfry.internal.rdf.vocabulary;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;

/** Finds in a store the properties that are labels, for those who read only a part of it. */
public final class LabelProperties {
    private LabelProperties() {}

    /** The quads that put a property below {@code bel:probability} or {@code bel:context}, directly or not. */
    public static List<Quad> declarations(DatasetGraph dataset) {
        List<Quad> found = new ArrayList<>();
        List<Node> labels = new ArrayList<>(List.of(Bel.probability, Bel.context));
        for (int next = 0; next < labels.size(); next++) {
            dataset.find(Node.ANY, Node.ANY, Term.SUB_PROPERTY_OF.node(), labels.get(next))
                    .forEachRemaining(quad -> {
                        found.add(quad);
                        if (!labels.contains(quad.getSubject())) {
                            labels.add(quad.getSubject());
                        }
                    });
        }
        return found;
    }

    /** Belfry's two labels, and those that the declarations add. */
    public static Set<Node> of(List<Quad> declarations) {
        Set<Node> labels = new HashSet<>(List.of(Bel.probability, Bel.context));
        declarations.forEach(quad -> labels.add(quad.getSubject()));
        return labels;
    }
}
