package org.w3id.belfry.internal.store;

import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.tdb2.store.NodeId;

/**
 * The one form in which a term is stored. TDB2 packs numbers, dates and Booleans into its indexes and hands them back
 * in a form of its own. It packs {@code 0.70} and {@code 0.7} differently yet returns both as {@code 0.7}, so it could
 * never find or delete the first. Storing only the form that it returns closes that gap, and memory agrees with disk.
 *
 * <p>Packing even changes a few values: the time zone -00:15 comes back as Z, and -00:30 as none. Such a literal is
 * stored under a datatype that TDB2 does not know, and gets its own back when it is read.
 */
final class CanonicalTerms {
    private static final String VERBATIM = "https://w3id.org/belfry/verbatim?";

    private CanonicalTerms() {}

    /** The form in which a term comes back. */
    static Node canonical(Node term) {
        return shown(stored(term));
    }

    static Quad canonical(Quad quad) {
        return with(quad, canonical(quad.getObject()));
    }

    static Node stored(Node term) {
        if (term.isTripleTerm()) {
            // Nothing inside it is packed.
            Triple triple = term.getTriple();
            return NodeFactory.createTripleTerm(
                    canonical(triple.getSubject()), triple.getPredicate(), canonical(triple.getObject()));
        }
        NodeId packed = term.isLiteral() ? NodeId.inline(term) : null;
        Node unpacked = packed == null ? term : NodeId.extract(packed);
        boolean intact = unpacked.equals(term) ? !isVerbatim(term) : unpacked.sameValueAs(term);
        return intact ? unpacked : retyped(term, VERBATIM + term.getLiteralDatatypeURI());
    }

    static Quad stored(Quad quad) {
        return with(quad, stored(quad.getObject()));
    }

    static Quad shown(Quad stored) {
        return with(stored, shown(stored.getObject()));
    }

    private static Node shown(Node stored) {
        return isVerbatim(stored)
                ? retyped(stored, stored.getLiteralDatatypeURI().substring(VERBATIM.length()))
                : stored;
    }

    private static boolean isVerbatim(Node term) {
        return term.isLiteral() && term.getLiteralDatatypeURI().startsWith(VERBATIM);
    }

    private static Node retyped(Node literal, String datatype) {
        return NodeFactory.createLiteralDT(
                literal.getLiteralLexicalForm(), TypeMapper.getInstance().getSafeTypeByName(datatype));
    }

    private static Quad with(Quad quad, Node object) {
        return object.equals(quad.getObject())
                ? quad
                : Quad.create(quad.getGraph(), quad.getSubject(), quad.getPredicate(), object);
    }
}
