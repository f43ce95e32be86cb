package org.w3id.belfry.internal.rdf.owl;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLEquivalentDataPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLProperty;
import org.semanticweb.owlapi.model.OWLPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/**
 * A property with both IRIs and text as values is an object and a data property of one IRI. Its axioms are read for one
 * of the two. Its domains and superproperties hold for the other as well, under the same labels.
 */
public final class MixedProperties {
    private final Entities entities;
    private final Map<IRI, List<LabelledAxiom>> upward = new HashMap<>();
    private final Map<OWLAxiom, LabelledAxiom> axioms = new LinkedHashMap<>();
    private final Set<OWLProperty> seen = new HashSet<>();
    private final Deque<OWLProperty> open = new ArrayDeque<>();

    private MixedProperties(Entities entities) {
        this.entities = entities;
    }

    /** The schema, with the axioms for the second kind of each mixed property. */
    public static List<LabelledAxiom> complete(List<LabelledAxiom> schema, Entities entities) {
        return entities.secondKinds().isEmpty() ? schema : new MixedProperties(entities).complete(schema);
    }

    private List<LabelledAxiom> complete(List<LabelledAxiom> schema) {
        for (LabelledAxiom labelled : schema) {
            axioms.put(labelled.axiom(), labelled);
            named(lower(labelled.axiom()))
                    .forEach(property -> upward.computeIfAbsent(property.getIRI(), unused -> new ArrayList<>())
                            .add(labelled));
        }
        entities.secondKinds().stream().sorted().forEach(this::visit);
        while (!open.isEmpty()) {
            OWLProperty property = open.remove();
            upward.getOrDefault(property.getIRI(), List.of()).forEach(labelled -> carryOver(labelled, property));
        }
        return List.copyOf(axioms.values());
    }

    private void visit(OWLProperty property) {
        if (seen.add(property)) {
            open.add(property);
        }
    }

    /** The properties whose assertions the axiom draws conclusions from, whatever their values. */
    private static Stream<? extends OWLObject> lower(OWLAxiom axiom) {
        if (axiom instanceof OWLPropertyDomainAxiom<?> domain) {
            return Stream.of(domain.getProperty());
        } else if (axiom instanceof OWLSubPropertyAxiom<?> inclusion) {
            return Stream.of(inclusion.getSubProperty());
        } else if (axiom instanceof OWLEquivalentObjectPropertiesAxiom same) {
            return same.properties();
        }
        return axiom instanceof OWLEquivalentDataPropertiesAxiom same ? same.properties() : Stream.empty();
    }

    private static Stream<OWLProperty> named(Stream<? extends OWLObject> properties) {
        return properties
                .filter(OWLProperty.class::isInstance)
                .map(OWLProperty.class::cast)
                .filter(property -> !property.isBuiltIn());
    }

    private void carryOver(LabelledAxiom labelled, OWLProperty property) {
        OWLAxiom axiom = labelled.axiom();
        if (named(lower(axiom)).anyMatch(property::equals)) {
            return;
        } else if (axiom instanceof OWLPropertyDomainAxiom<?> domain) {
            add(domain(property, domain.getDomain()), labelled);
            return;
        }
        named(
                        axiom instanceof OWLSubPropertyAxiom<?> inclusion
                                ? Stream.of(inclusion.getSuperProperty())
                                : lower(axiom))
                .filter(upper -> !upper.getIRI().equals(property.getIRI()))
                .forEach(upper -> {
                    OWLProperty same = entities.propertyFor(
                            NodeFactory.createURI(upper.toStringID()), property.isOWLDataProperty());
                    add(inclusion(property, same), labelled);
                    visit(same);
                });
    }

    private static OWLAxiom domain(OWLProperty property, OWLClassExpression domain) {
        return property.isOWLDataProperty()
                ? OWL.getOWLDataPropertyDomainAxiom(property.asOWLDataProperty(), domain)
                : OWL.getOWLObjectPropertyDomainAxiom(property.asOWLObjectProperty(), domain);
    }

    /** The inclusion between two properties of one kind. */
    static OWLAxiom inclusion(OWLProperty sub, OWLProperty sup) {
        return sub.isOWLDataProperty()
                ? OWL.getOWLSubDataPropertyOfAxiom(sub.asOWLDataProperty(), sup.asOWLDataProperty())
                : OWL.getOWLSubObjectPropertyOfAxiom(sub.asOWLObjectProperty(), sup.asOWLObjectProperty());
    }

    private void add(OWLAxiom axiom, LabelledAxiom origin) {
        axioms.merge(
                axiom,
                new LabelledAxiom(axiom, origin.label(), origin.copies()),
                (old, more) -> new LabelledAxiom(
                        axiom, Formula.or(List.of(old.label(), more.label())), old.copies() + more.copies()));
    }
}
