package org.w3id.belfry.internal.logic.dl.normalform;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;

/** Names that no data can hold, since an IRI has no space. */
public final class FreshNames {
    /** The element that a question about classes is about. */
    public static final OWLIndividual ROOT = OWL.getOWLAnonymousIndividual("belfry root");

    /** The element through which the universal role links all others. */
    public static final OWLIndividual HUB = OWL.getOWLAnonymousIndividual("belfry hub");

    static final OWLObjectProperty TO_HUB = OWL.getOWLObjectProperty(iri("to hub"));

    /** The class whose members a question looks for. */
    public static final OWLClass WANTED = type("wanted");

    private FreshNames() {}

    public static IRI iri(String name) {
        return IRI.create("belfry :", name);
    }

    public static OWLClass type(String name) {
        return OWL.getOWLClass(iri(name));
    }
}
