package org.w3id.belfry.internal.logic;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.kb.Signature;

/** The predicate of a triple that can be entailed. */
public sealed interface Relation {
    /** The axiom that the triple stands for. Subject and object must be of the kinds that this relation takes. */
    OWLAxiom axiom(OWLObject subject, OWLObject object);

    /** Whether its triples are about individuals. */
    default boolean isAssertion() {
        return this instanceof Role
                || this instanceof Attribute
                || this == BuiltIn.TYPE
                || this == BuiltIn.SAME_INDIVIDUAL;
    }

    /** The named entities that can be its subject. */
    default Set<? extends OWLObject> subjectsIn(Signature signature) {
        if (this instanceof SameProperty same) {
            return same.inclusion().subjectsIn(signature);
        } else if (this instanceof BuiltIn builtIn) {
            return switch (builtIn) {
                case SUB_CLASS, EQUIVALENT_CLASS, DISJOINT_CLASS -> signature.classes();
                case SUB_OBJECT_PROPERTY -> signature.objectProperties();
                case SUB_DATA_PROPERTY -> signature.dataProperties();
                case TYPE, SAME_INDIVIDUAL -> signature.individuals();
            };
        }
        return signature.individuals();
    }

    /** The predicates of RDF, RDFS and OWL. */
    enum BuiltIn implements Relation {
        SUB_CLASS,
        EQUIVALENT_CLASS,
        DISJOINT_CLASS,
        SUB_OBJECT_PROPERTY,
        SUB_DATA_PROPERTY,
        TYPE,
        SAME_INDIVIDUAL;

        @Override
        public OWLAxiom axiom(OWLObject subject, OWLObject object) {
            return switch (this) {
                case SUB_CLASS -> OWL.getOWLSubClassOfAxiom((OWLClassExpression) subject, (OWLClassExpression) object);
                case EQUIVALENT_CLASS ->
                    OWL.getOWLEquivalentClassesAxiom((OWLClassExpression) subject, (OWLClassExpression) object);
                // The OWL API turns a class's disjointness with itself into an annotated axiom, or refuses it.
                case DISJOINT_CLASS ->
                    subject.equals(object)
                            ? SUB_CLASS.axiom(subject, OWL.getOWLNothing())
                            : OWL.getOWLDisjointClassesAxiom((OWLClassExpression) subject, (OWLClassExpression) object);
                case SUB_OBJECT_PROPERTY ->
                    OWL.getOWLSubObjectPropertyOfAxiom((OWLObjectProperty) subject, (OWLObjectProperty) object);
                case SUB_DATA_PROPERTY ->
                    OWL.getOWLSubDataPropertyOfAxiom((OWLDataProperty) subject, (OWLDataProperty) object);
                case TYPE -> OWL.getOWLClassAssertionAxiom((OWLClassExpression) object, (OWLIndividual) subject);
                case SAME_INDIVIDUAL -> OWL.getOWLSameIndividualAxiom((OWLIndividual) subject, (OWLIndividual) object);
            };
        }
    }

    /**
     * {@code owl:equivalentProperty}. No logic is asked for its candidates, which are among those of the inclusion.
     *
     * @param inclusion that of object properties or that of data properties
     */
    record SameProperty(BuiltIn inclusion) implements Relation {
        @Override
        public OWLAxiom axiom(OWLObject subject, OWLObject object) {
            return inclusion == BuiltIn.SUB_DATA_PROPERTY
                    ? OWL.getOWLEquivalentDataPropertiesAxiom((OWLDataProperty) subject, (OWLDataProperty) object)
                    : OWL.getOWLEquivalentObjectPropertiesAxiom(
                            (OWLObjectProperty) subject, (OWLObjectProperty) object);
        }
    }

    /** An object property, between two individuals. */
    record Role(OWLObjectProperty property) implements Relation {
        @Override
        public OWLAxiom axiom(OWLObject subject, OWLObject object) {
            return OWL.getOWLObjectPropertyAssertionAxiom(property, (OWLIndividual) subject, (OWLIndividual) object);
        }
    }

    /** A data property, from an individual to a literal. */
    record Attribute(OWLDataProperty property) implements Relation {
        @Override
        public OWLAxiom axiom(OWLObject subject, OWLObject object) {
            return OWL.getOWLDataPropertyAssertionAxiom(property, (OWLIndividual) subject, (OWLLiteral) object);
        }
    }
}
