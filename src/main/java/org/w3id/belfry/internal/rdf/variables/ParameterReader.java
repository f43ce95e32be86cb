package org.w3id.belfry.internal.rdf.variables;

import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.rdf.scan.ClaimedNodes;
import org.w3id.belfry.internal.rdf.scan.ExactProbabilities;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Reads the parameters: named numbers, which may stand wherever one probability may. */
public final class ParameterReader {
    private ParameterReader() {}

    /** Claims each parameter, and reports what is wrong with it. */
    public static void claim(Reading reading) {
        StatementIndex index = reading.index();
        index.forEach(description -> {
            Node node = description.subject();
            boolean typed = description.isA(Term.PARAMETER);
            if ((!typed && !description.has(Term.VALUE)) || ClaimedNodes.isVocabulary(node)) {
                return;
            }
            reading.claims().add(node);
            try {
                if (!typed) {
                    throw new Unreadable("it has a bel:value, but lacks the type bel:Parameter");
                } else if (!node.isURI()) {
                    throw new Unreadable("it needs an IRI");
                } else if (description.isA(Term.VARIABLE)) {
                    throw new Unreadable("it is a bel:Variable too");
                }
                ExactProbabilities.statedValue(description, index);
                reading.sources().addParameter(description);
            } catch (Unreadable fault) {
                reading.problems()
                        .error(node, "The parameter " + index.show(node) + " cannot be read: " + fault.reason() + ".");
            }
        });
    }
}
