package org.w3id.belfry.internal.formats.table;

import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * One row of a table of facts.
 *
 * @param probability an xsd:decimal from 0 to 1, or the IRI of a parameter; null if the row has none
 * @param context the text of a formula, or the IRI of a context or a variable; null if the row has none
 */
public record TableFact(
        Triple triple, @Nullable Node probability, @Nullable Node context) {
    /** Whether the row has no label. */
    public boolean isCertain() {
        return probability == null && context == null;
    }

    /** Sends the fact on as Turtle's annotation syntax states it, with the given node as its reifier. */
    public void sendTo(StreamRDF out, Supplier<Node> reifiers) {
        out.triple(triple);
        if (!isCertain()) {
            Node reifier = reifiers.get();
            out.triple(Triple.create(reifier, RDF.Nodes.reifies, NodeFactory.createTripleTerm(triple)));
            if (probability != null) {
                out.triple(Triple.create(reifier, Bel.probability, probability));
            }
            if (context != null) {
                out.triple(Triple.create(reifier, Bel.context, context));
            }
        }
    }
}
