package org.w3id.belfry.internal.rdf.vocabulary;

import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;

/** The vocabulary of the Alignment API, in which the mappings of every format are stored. */
public final class Align {
    /** The namespace as many matchers write it, with nothing between it and a local name. */
    public static final String STEM = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment";

    public static final String NS = STEM + "#";

    /** The namespace of SSSOM's columns, which annotate a cell. */
    public static final String SSSOM = "https://w3id.org/sssom/";

    /** The namespace of EDOAL, the format's language of compound entities. */
    public static final String EDOAL = "http://ns.inria.org/edoal/1.0/";

    private Align() {}

    /** The term with this local name. */
    public static Node term(String localName) {
        return NodeFactory.createURI(NS + localName);
    }

    /** Whether any graph of the dataset has a cell. */
    public static boolean hasCells(DatasetGraph dataset) {
        return Stream.of(NS, STEM)
                .map(namespace -> NodeFactory.createURI(namespace + "entity1"))
                .anyMatch(entity -> dataset.contains(Node.ANY, Node.ANY, entity, Node.ANY));
    }

    /** Whether the node is the term with this local name, in either form of the namespace. */
    public static boolean is(Node node, String localName) {
        if (!node.isURI()) {
            return false;
        }
        String iri = node.getURI();
        int stem = iri.length() - localName.length();
        return iri.endsWith(localName)
                && (stem == STEM.length() ? iri.startsWith(STEM) : stem == NS.length() && iri.startsWith(NS));
    }

    /** Whether an IRI is a term of the Alignment format or of EDOAL. */
    public static boolean isVocabulary(Node iri) {
        return iri.getURI().startsWith(Align.STEM) || iri.getURI().startsWith(EDOAL);
    }
}
