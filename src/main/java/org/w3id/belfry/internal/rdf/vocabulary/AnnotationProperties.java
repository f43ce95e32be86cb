package org.w3id.belfry.internal.rdf.vocabulary;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/** The properties that are annotation properties by custom, and so need no declaration. */
public final class AnnotationProperties {
    private static final List<String> NAMESPACES = List.of(
            "http://purl.org/dc/elements/1.1/",
            "http://purl.org/dc/elements/1.0/",
            "http://purl.org/dc/terms/",
            "http://www.geneontology.org/formats/oboInOwl#",
            "http://purl.org/vocab/vann/",
            "http://purl.org/pav/",
            "http://creativecommons.org/ns#",
            "http://www.w3.org/2003/06/sw-vocab-status/ns#",
            "http://protege.stanford.edu/plugins/owl/protege#",
            "http://swrl.stanford.edu/ontologies/3.3/swrla.owl#");

    private static final Pattern NAMES = Pattern.compile(
            "http://www\\.w3\\.org/2004/02/skos/core#(\\w+Label|note|\\w+Note|definition|example|notation)"
                    + "|http://purl\\.obolibrary\\.org/obo/(IAO_000011[1-9]|IAO_0100001|OMO_\\d+)");

    private static final Set<Term> BUILT_IN = EnumSet.range(Term.LABEL, Term.IS_DEFINED_BY);

    static {
        BUILT_IN.addAll(EnumSet.range(Term.IMPORTS, Term.DEPRECATED));
    }

    private AnnotationProperties() {}

    /** Whether OWL itself makes it an annotation or ontology property. */
    public static boolean isBuiltIn(Term term) {
        return BUILT_IN.contains(term);
    }

    public static boolean isWellKnown(Node property) {
        return property.isURI()
                && (isBuiltIn(Term.of(property))
                        || NAMESPACES.stream().anyMatch(property.getURI()::startsWith)
                        || NAMES.matcher(property.getURI()).matches());
    }
}
