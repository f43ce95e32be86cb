package org.w3id.belfry.internal.rdf.vocabulary;

import java.util.Locale;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** The namespaces whose names are reserved: none of them is an entity of a user's ontology. */
public enum Namespace {
    RDF("http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    RDFS("http://www.w3.org/2000/01/rdf-schema#"),
    OWL("http://www.w3.org/2002/07/owl#"),
    XSD("http://www.w3.org/2001/XMLSchema#"),
    SWRL("http://www.w3.org/2003/11/swrl#"),
    BEL(Bel.NS),
    BELF(Bel.FUNCTION_NS),
    BELSH("https://w3id.org/belfry/shapes#");

    private static final Namespace[] ALL = values();

    private final String iri;

    Namespace(String iri) {
        this.iri = iri;
    }

    public String iri() {
        return iri;
    }

    public boolean holds(Node node) {
        return node.isURI() && node.getURI().startsWith(iri);
    }

    public static boolean isReserved(Node node) {
        return node.isURI() && of(node.getURI()) != null;
    }

    public static boolean isBelfry(Node node) {
        return BEL.holds(node) || BELF.holds(node) || BELSH.holds(node);
    }

    /** A prefixed name for a reserved IRI; any other in angle brackets. */
    public static String abbreviate(String iri) {
        Namespace namespace = of(iri);
        return namespace == null
                ? "<" + iri + ">"
                : namespace.name().toLowerCase(Locale.ROOT) + ":" + iri.substring(namespace.iri.length());
    }

    /** What follows the last separator. Unlike an XML local name, it may start with a digit. */
    public static String localName(String iri) {
        int start = Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'));
        return iri.substring((start >= 0 ? start : iri.lastIndexOf(':')) + 1);
    }

    private static @Nullable Namespace of(String iri) {
        for (Namespace namespace : ALL) {
            if (iri.startsWith(namespace.iri)) {
                return namespace;
            }
        }
        return null;
    }
}
