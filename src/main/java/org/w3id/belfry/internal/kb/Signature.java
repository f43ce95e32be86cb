package org.w3id.belfry.internal.kb;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;

/**
 * The named entities of a knowledge base, declared or used, without OWL's built-in ones. The sets iterate in an order
 * that is the same for the same data.
 *
 * @param labels the texts of each entity's {@code rdfs:label}, English and untagged ones first
 */
public record Signature(
        Set<OWLClass> classes,
        Set<OWLObjectProperty> objectProperties,
        Set<OWLDataProperty> dataProperties,
        Set<OWLNamedIndividual> individuals,
        Map<IRI, List<String>> labels,
        BlankNodes blankNodes) {
    /** A signature in which no individual is a blank node. */
    public Signature(
            Set<OWLClass> classes,
            Set<OWLObjectProperty> objectProperties,
            Set<OWLDataProperty> dataProperties,
            Set<OWLNamedIndividual> individuals,
            Map<IRI, List<String>> labels) {
        this(classes, objectProperties, dataProperties, individuals, labels, BlankNodes.NONE);
    }

    public Signature withIndividuals(Set<OWLNamedIndividual> others) {
        return new Signature(classes, objectProperties, dataProperties, others, labels, blankNodes);
    }
}
