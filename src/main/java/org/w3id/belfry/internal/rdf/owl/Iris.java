package org.w3id.belfry.internal.rdf.owl;

import java.util.HashMap;
import java.util.Map;
import org.semanticweb.owlapi.model.IRI;
import org.w3id.belfry.internal.kb.Owl;

/** Makes each IRI once, so that all mentions of a name share it. */
final class Iris {
    private final Map<String, IRI> iris = new HashMap<>();

    IRI of(String text) {
        return iris.computeIfAbsent(text, Owl::iri);
    }
}
