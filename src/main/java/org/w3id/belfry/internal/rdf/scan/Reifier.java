package org.w3id.belfry.internal.rdf.scan;

import java.util.List;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * A node that speaks about axioms: a reification in any of its three styles, or an axiom's own node.
 *
 * @param description what one graph says about the node
 * @param subjects for each triple that it speaks about, the copies that loading twice made of it
 */
public record Reifier(ResourceDescription description, List<List<Statement>> subjects) {
    public Node node() {
        return description.subject();
    }

    public int graph() {
        return description.statements().get(0).graph();
    }

    public boolean isLabelled() {
        return isLabelled(description);
    }

    public static boolean isLabelled(ResourceDescription description) {
        return description.has(Term.CONTEXT) || description.has(Term.PROBABILITY);
    }

    /** Whether it states its axiom without a label, as OWL's style of reification does and RDF's two do not. */
    public boolean asserts() {
        return isPlain() && description.has(Term.ANNOTATED_SOURCE);
    }

    /** Whether it merely mentions triples. */
    public boolean quotes() {
        return isPlain()
                && !description.has(Term.ANNOTATED_SOURCE)
                && (description.has(Term.SUBJECT) || description.has(Term.REIFIES));
    }

    private boolean isPlain() {
        return !isLabelled() && !description.has(Term.ENTAILED_WITH);
    }
}
