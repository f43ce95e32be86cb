package org.w3id.belfry.internal.logic.dl.datatype;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.HermiT.datatypes.DatatypeRegistry;
import org.semanticweb.HermiT.datatypes.MalformedLiteralException;
import org.semanticweb.HermiT.datatypes.UnsupportedDatatypeException;
import org.semanticweb.HermiT.datatypes.UnsupportedFacetException;
import org.semanticweb.HermiT.model.AtomicDataRange;
import org.semanticweb.HermiT.model.Constant;
import org.semanticweb.HermiT.model.ConstantEnumeration;
import org.semanticweb.HermiT.model.DatatypeRestriction;
import org.semanticweb.owlapi.model.OWLDataOneOf;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLDatatypeRestriction;
import org.semanticweb.owlapi.model.OWLFacetRestriction;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.vocab.OWL2Datatype;

/**
 * The data ranges of OWL 2's datatype map, and of dates and durations. Any other is treated as a name for some set of values, which may lose a
 * consequence but never adds one.
 */
public final class Datatypes {
    static {
        DatatypeRegistry.registerDatatypeHandler(new TemporalDatatypes());
    }

    private Datatypes() {}

    /** The literal's value, if it is understood. Two literals stand for the same value just if these are equal. */
    public static Optional<Object> value(OWLLiteral literal) {
        try {
            return Optional.of(DatatypeRegistry.parseLiteral(lexicalForm(literal), datatypeIri(literal)));
        } catch (UnsupportedDatatypeException | MalformedLiteralException unknown) {
            return Optional.empty();
        }
    }

    /**
     * Whether it is a datatype of dates, times or durations. Their values and facets are understood, but the datatype
     * itself is only a name that those values have. So it clashes with no other, as ontologies that mix xsd:date with
     * xsd:dateTime count on.
     */
    public static boolean isTemporal(OWLDataRange range) {
        return range instanceof OWLDatatype datatype && TemporalDatatypes.IRIS.contains(datatype.toStringID());
    }

    /** The datatypes that are only names, and that the literal's value is known to be of. */
    public static List<OWLDatatype> names(OWLLiteral literal) {
        if (isTemporal(literal.getDatatype()) && value(literal).orElse(null) instanceof TemporalValue value) {
            return TemporalDatatypes.of(value).map(OWL::getOWLDatatype).toList();
        }
        return literal.getDatatype().isBuiltIn() ? List.of() : List.of(literal.getDatatype());
    }

    /** HermiT's form of a datatype, a restriction or an enumeration, if it knows what it means. */
    public static Optional<AtomicDataRange> understood(OWLDataRange range) {
        try {
            if (isTemporal(range)) {
                return Optional.empty();
            } else if (range instanceof OWLDataOneOf enumeration) {
                return Optional.of(ConstantEnumeration.create(
                        enumeration.values().map(Datatypes::constant).toArray(Constant[]::new)));
            }
            List<OWLFacetRestriction> facets = range instanceof OWLDatatypeRestriction restricted
                    ? restricted.facetRestrictionsAsList()
                    : List.of();
            DatatypeRestriction restriction = DatatypeRestriction.create(
                    datatype(range).getIRI().toString(),
                    facets.stream()
                            .map(facet -> facet.getFacet().getIRI().toString())
                            .toArray(String[]::new),
                    facets.stream()
                            .map(facet -> constant(facet.getFacetValue()))
                            .toArray(Constant[]::new));
            DatatypeRegistry.validateDatatypeRestriction(restriction);
            return Optional.of(restriction);
        } catch (UnsupportedDatatypeException | UnsupportedFacetException | MalformedLiteralException unknown) {
            return Optional.empty();
        }
    }

    /** A test of whether a literal lies in an atomic range, which gives no answer where either is not understood. */
    public static Function<OWLLiteral, Optional<Boolean>> membership(OWLDataRange range) {
        if (isTemporal(range)) {
            return literal -> Optional.of(true).filter(inside -> names(literal).contains(range));
        }
        Optional<Predicate<Object>> values = understood(range).map(Datatypes::values);
        return literal -> values.flatMap(test -> value(literal).map(test::test));
    }

    public static Predicate<Object> values(AtomicDataRange range) {
        if (range instanceof ConstantEnumeration listed) {
            return value -> IntStream.range(0, listed.getNumberOfConstants())
                    .anyMatch(i -> listed.getConstant(i).getDataValue().equals(value));
        }
        return DatatypeRegistry.createValueSpaceSubset((DatatypeRestriction) range)::containsDataValue;
    }

    /** The datatype of a range; of an enumeration, that of its first value. */
    public static OWLDatatype datatype(OWLDataRange range) {
        if (range instanceof OWLDataOneOf enumeration) {
            return enumeration.getOperandsAsList().get(0).getDatatype();
        }
        return range instanceof OWLDatatypeRestriction restriction ? restriction.getDatatype() : range.asOWLDatatype();
    }

    /** The literals that are written in a range. */
    public static Stream<OWLLiteral> literals(OWLObject range) {
        if (range instanceof OWLDatatypeRestriction restriction) {
            return restriction.facetRestrictions().map(OWLFacetRestriction::getFacetValue);
        }
        return range instanceof OWLDataOneOf enumeration
                ? enumeration.values().map(OWLLiteral.class::cast)
                : Stream.empty();
    }

    private static Constant constant(OWLLiteral literal) {
        return Constant.create(lexicalForm(literal), datatypeIri(literal));
    }

    private static String lexicalForm(OWLLiteral literal) {
        return isPlain(literal) ? literal.getLiteral() + "@" + literal.getLang() : literal.getLiteral();
    }

    private static String datatypeIri(OWLLiteral literal) {
        return (isPlain(literal) ? OWL2Datatype.RDF_PLAIN_LITERAL : literal.getDatatype())
                .getIRI()
                .toString();
    }

    private static boolean isPlain(OWLLiteral literal) {
        return literal.hasLang() || literal.isRDFPlainLiteral();
    }
}
