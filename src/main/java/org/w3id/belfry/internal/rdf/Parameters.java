package org.w3id.belfry.internal.rdf;

import java.math.BigDecimal;
import org.apache.jena.graph.Node;

/** Reads the parameters: named numbers, which may stand wherever one probability may. */
final class Parameters {
    private Parameters() {}

    /** Claims each parameter, and reports what is wrong with it. */
    static void claim(Reading reading) {
        Index index = reading.index();
        index.forEach(description -> {
            Node node = description.subject();
            boolean typed = description.isA(Term.PARAMETER);
            if ((!typed && !description.has(Term.VALUE)) || Claims.isVocabulary(node)) {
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
                stated(description, index);
                reading.sources().addParameter(description);
            } catch (Unreadable fault) {
                reading.problems()
                        .error(node, "The parameter " + index.show(node) + " cannot be read: " + fault.reason() + ".");
            }
        });
    }

    /** The number of the parameter with an IRI. */
    static BigDecimal value(Node parameter, Index index) {
        Description description = index.about(parameter);
        if (!description.isA(Term.PARAMETER)) {
            throw new Unreadable("the probability " + index.show(parameter) + " is not a number, and no bel:Parameter");
        }
        try {
            return stated(description, index);
        } catch (Unreadable fault) {
            throw new Unreadable("the parameter " + index.show(parameter) + " has no sound bel:value");
        }
    }

    private static BigDecimal stated(Description parameter, Index index) {
        return parameter.only(Term.VALUE, value -> {
            if (!value.isLiteral()) {
                throw new Unreadable("its value " + index.show(value) + " is not a number");
            }
            return Probabilities.single(value, index).stripTrailingZeros();
        });
    }
}
