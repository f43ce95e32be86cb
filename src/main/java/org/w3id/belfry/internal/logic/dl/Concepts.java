package org.w3id.belfry.internal.logic.dl;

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

/** Translates class expressions and data ranges. */
public final class Concepts {
    private Concepts() {}

    public static Concept of(OWLPropertyRange range) {
        if (range instanceof OWLClass type) {
            return type.isOWLThing() ? Concept.top() : type.isOWLNothing() ? Concept.bottom() : Concept.name(type);
        } else if (range instanceof OWLDataRange data) {
            return ofData(data);
        } else if (range instanceof OWLNaryBooleanClassExpression junction) {
            List<Concept> operands = all(junction.getOperandsAsList());
            return range instanceof OWLObjectUnionOf ? Concept.or(operands) : Concept.and(operands);
        } else if (range instanceof OWLObjectComplementOf complement) {
            return of(complement.getOperand()).not();
        } else if (range instanceof OWLObjectOneOf enumeration) {
            return Concept.or(
                    enumeration.individuals().<Concept>map(Concept::name).toList());
        } else if (range instanceof OWLObjectHasSelf self) {
            return new Concept.Self(self.getProperty(), true);
        } else if (range instanceof OWLObjectHasValue value) {
            return Concept.some(value.getProperty(), Concept.name(value.getFiller()));
        } else if (range instanceof OWLDataHasValue value) {
            return Concept.some(value.getProperty(), value(value.getFiller()));
        }
        return restriction((OWLQuantifiedRestriction<?>) range);
    }

    static List<Concept> all(List<? extends OWLPropertyRange> ranges) {
        return ranges.stream().map(Concepts::of).toList();
    }

    private static Concept restriction(OWLQuantifiedRestriction<?> restriction) {
        OWLPropertyExpression role = restriction.getProperty();
        Concept filler = of(restriction.getFiller());
        int count = restriction instanceof OWLCardinalityRestriction<?> bound ? bound.getCardinality() : 1;
        return switch (restriction.getClassExpressionType()) {
            case OBJECT_ALL_VALUES_FROM, DATA_ALL_VALUES_FROM -> Concept.only(role, filler);
            case OBJECT_MAX_CARDINALITY, DATA_MAX_CARDINALITY -> Concept.atMost(count, role, filler);
            case OBJECT_EXACT_CARDINALITY, DATA_EXACT_CARDINALITY ->
                Concept.and(List.of(Concept.atLeast(count, role, filler), Concept.atMost(count, role, filler)));
            default -> Concept.atLeast(count, role, filler);
        };
    }

    private static Concept ofData(OWLDataRange range) {
        if (range instanceof OWLNaryDataRange junction) {
            List<Concept> operands = all(junction.getOperandsAsList());
            return range instanceof OWLDataUnionOf ? Concept.or(operands) : Concept.and(operands);
        } else if (range instanceof OWLDataComplementOf complement) {
            return ofData(complement.getDataRange()).not();
        } else if (range instanceof OWLDataOneOf enumeration) {
            return enumeration.values().count() > 1
                            && enumeration
                                    .values()
                                    .allMatch(value -> Datatypes.names(value).isEmpty())
                            && Datatypes.understood(range).isPresent()
                    ? Concept.name(range)
                    : Concept.or(enumeration.values().map(Concepts::value).toList());
        } else if (Datatypes.isTemporal(Datatypes.datatype(range))) {
            Concept named = temporal(Datatypes.datatype(range));
            return range.isOWLDatatype() ? named : Concept.and(List.of(Concept.name(range), named));
        } else if (range instanceof OWLDatatype datatype && OWL2Datatype.RDF_LANG_STRING.matches(datatype)) {
            return Concept.and(List.of(
                    Concept.name(OWL.getRDFPlainLiteral()),
                    Concept.name(OWL.getStringOWLDatatype()).not()));
        }
        return range.isTopDatatype() ? Concept.top() : Concept.name(range);
    }

    /** The datatype as a name, with the one above it. */
    private static Concept temporal(OWLDatatype datatype) {
        return Concept.and(TemporalDatatypes.above(datatype.toStringID())
                .<Concept>map(iri -> Concept.name(OWL.getOWLDatatype(iri)))
                .toList());
    }

    /** Of a value whose datatype is only a name, it is at least known that it belongs to that datatype. */
    private static Concept value(OWLLiteral literal) {
        return Concept.and(Stream.concat(Stream.of(OWL.getOWLDataOneOf(literal)), Datatypes.names(literal).stream())
                .<Concept>map(Concept::name)
                .toList());
    }
}
