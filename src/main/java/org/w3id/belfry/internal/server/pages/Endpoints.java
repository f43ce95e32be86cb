package org.w3id.belfry.internal.server.pages;

import org.apache.jena.fuseki.server.Operation;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** The kinds of endpoint that Belfry adds to Fuseki's. */
public final class Endpoints {
    /** Takes unchanged queries, and answers them on the entailed graph. */
    public static final Operation ENTAILED =
            Operation.alloc(Bel.FUNCTION_NS + "entailed", "entailed", "SPARQL Query (entailed, with probabilities)");

    private Endpoints() {}
}
