package org.w3id.belfry.internal.logic.dl.normalform;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLCardinalityRestriction;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataComplementOf;
import org.semanticweb.owlapi.model.OWLDataHasValue;
import org.semanticweb.owlapi.model.OWLDataOneOf;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLDataUnionOf;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNaryBooleanClassExpression;
import org.semanticweb.owlapi.model.OWLNaryDataRange;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectHasSelf;
import org.semanticweb.owlapi.model.OWLObjectHasValue;
import org.semanticweb.owlapi.model.OWLObjectOneOf;
import org.semanticweb.owlapi.model.OWLObjectUnionOf;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.semanticweb.owlapi.model.OWLPropertyRange;
import org.semanticweb.owlapi.model.OWLQuantifiedRestriction;
import org.semanticweb.owlapi.vocab.OWL2Datatype;
import org.w3id.belfry.internal.logic.dl.datatype.Datatypes;
import org.w3id.belfry.internal.logic.dl.datatype.TemporalDatatypes;

/** Translates class expressions and data ranges. */
public final class ConceptTranslator {
    private ConceptTranslator() {}

    public static DlConcept of(OWLPropertyRange range) {
        if (range instanceof OWLClass type) {
            return type.isOWLThing()
                    ? DlConcept.top()
                    : type.isOWLNothing() ? DlConcept.bottom() : DlConcept.name(type);
        } else if (range instanceof OWLDataRange data) {
            return ofData(data);
        } else if (range instanceof OWLNaryBooleanClassExpression junction) {
            List<DlConcept> operands = all(junction.getOperandsAsList());
            return range instanceof OWLObjectUnionOf ? DlConcept.or(operands) : DlConcept.and(operands);
        } else if (range instanceof OWLObjectComplementOf complement) {
            return of(complement.getOperand()).not();
        } else if (range instanceof OWLObjectOneOf enumeration) {
            return DlConcept.or(
                    enumeration.individuals().<DlConcept>map(DlConcept::name).toList());
        } else if (range instanceof OWLObjectHasSelf self) {
            return new DlConcept.Self(self.getProperty(), true);
        } else if (range instanceof OWLObjectHasValue value) {
            return DlConcept.some(value.getProperty(), DlConcept.name(value.getFiller()));
        } else if (range instanceof OWLDataHasValue value) {
            return DlConcept.some(value.getProperty(), value(value.getFiller()));
        }
        return restriction((OWLQuantifiedRestriction<?>) range);
    }

    static List<DlConcept> all(List<? extends OWLPropertyRange> ranges) {
        return ranges.stream().map(ConceptTranslator::of).toList();
    }

    private static DlConcept restriction(OWLQuantifiedRestriction<?> restriction) {
        OWLPropertyExpression role = restriction.getProperty();
        DlConcept filler = of(restriction.getFiller());
        int count = restriction instanceof OWLCardinalityRestriction<?> bound ? bound.getCardinality() : 1;
        return switch (restriction.getClassExpressionType()) {
            case OBJECT_ALL_VALUES_FROM, DATA_ALL_VALUES_FROM -> DlConcept.only(role, filler);
            case OBJECT_MAX_CARDINALITY, DATA_MAX_CARDINALITY -> DlConcept.atMost(count, role, filler);
            case OBJECT_EXACT_CARDINALITY, DATA_EXACT_CARDINALITY ->
                DlConcept.and(List.of(DlConcept.atLeast(count, role, filler), DlConcept.atMost(count, role, filler)));
            default -> DlConcept.atLeast(count, role, filler);
        };
    }

    private static DlConcept ofData(OWLDataRange range) {
        if (range instanceof OWLNaryDataRange junction) {
            List<DlConcept> operands = all(junction.getOperandsAsList());
            return range instanceof OWLDataUnionOf ? DlConcept.or(operands) : DlConcept.and(operands);
        } else if (range instanceof OWLDataComplementOf complement) {
            return ofData(complement.getDataRange()).not();
        } else if (range instanceof OWLDataOneOf enumeration) {
            return enumeration.values().count() > 1
                            && enumeration
                                    .values()
                                    .allMatch(value -> Datatypes.names(value).isEmpty())
                            && Datatypes.understood(range).isPresent()
                    ? DlConcept.name(range)
                    : DlConcept.or(
                            enumeration.values().map(ConceptTranslator::value).toList());
        } else if (Datatypes.isTemporal(Datatypes.datatype(range))) {
            DlConcept named = temporal(Datatypes.datatype(range));
            return range.isOWLDatatype() ? named : DlConcept.and(List.of(DlConcept.name(range), named));
        } else if (range instanceof OWLDatatype datatype && OWL2Datatype.RDF_LANG_STRING.matches(datatype)) {
            return DlConcept.and(List.of(
                    DlConcept.name(OWL.getRDFPlainLiteral()),
                    DlConcept.name(OWL.getStringOWLDatatype()).not()));
        }
        return range.isTopDatatype() ? DlConcept.top() : DlConcept.name(range);
    }

    /** The datatype as a name, with the one above it. */
    private static DlConcept temporal(OWLDatatype datatype) {
        return DlConcept.and(TemporalDatatypes.above(datatype.toStringID())
                .<DlConcept>map(iri -> DlConcept.name(OWL.getOWLDatatype(iri)))
                .toList());
    }

    /** Of a value whose datatype is only a name, it is at least known that it belongs to that datatype. */
    private static DlConcept value(OWLLiteral literal) {
        return DlConcept.and(Stream.concat(Stream.of(OWL.getOWLDataOneOf(literal)), Datatypes.names(literal).stream())
                .<DlConcept>map(DlConcept::name)
                .toList());
    }
}
