package org.w3id.belfry.internal.sparql.function;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** The namespace of functions, options and modes. Each is an enum constant: AT_LEAST is {@code belf:atLeast}. */
final class Belf {
    private Belf() {}

    static String iri(Enum<?> term) {
        return Bel.FUNCTION_NS + localName(term);
    }

    static String name(Enum<?> term) {
        return "belf:" + localName(term);
    }

    private static String localName(Enum<?> term) {
        StringBuilder name = new StringBuilder();
        for (String word : term.name().split("_", -1)) {
            String lower = word.toLowerCase(Locale.ROOT);
            name.append(name.isEmpty() ? lower : word.charAt(0) + lower.substring(1));
        }
        return name.toString();
    }

    static boolean isInNamespace(Node node) {
        return node.isURI() && node.getURI().startsWith(Bel.FUNCTION_NS);
    }

    /** The one of the terms that the node names. */
    static <E extends Enum<E>> Optional<E> find(Node node, Collection<E> terms) {
        return terms.stream().filter(term -> node.hasURI(iri(term))).findFirst();
    }

    /** A node as the user would have written it. */
    static String show(Node node) {
        return isInNamespace(node)
                ? "belf:" + node.getURI().substring(Bel.FUNCTION_NS.length())
                : NodeFmtLib.strTTL(node);
    }
}
