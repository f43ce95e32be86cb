package org.w3id.belfry.internal.logic.dl.datatype;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.HermiT.datatypes.DatatypeHandler;
import org.semanticweb.HermiT.datatypes.MalformedLiteralException;
import org.semanticweb.HermiT.datatypes.UnsupportedFacetException;
import org.semanticweb.HermiT.datatypes.ValueSpaceSubset;
import org.semanticweb.HermiT.model.DatatypeRestriction;
import org.semanticweb.owlapi.vocab.Namespaces;

/** Teaches HermiT the dates, times and durations that OWL 2's datatype map leaves out, with the four facets of order. */
public final class TemporalDatatypes implements DatatypeHandler {
    private static final String XSD = Namespaces.XSD.getPrefixIRI();
    private static final List<String> DURATIONS =
            List.of(TemporalValue.DURATION, TemporalValue.YEAR_MONTH_DURATION, TemporalValue.DAY_TIME_DURATION);
    private static final List<String> CALENDARS =
            List.of("date", "time", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay");

    static final List<String> IRIS = Stream.concat(DURATIONS.stream(), CALENDARS.stream())
            .map(name -> XSD + name)
            .toList();

    /** For each facet, the signs that a value less the facet's may have. */
    private static final Map<String, IntPredicate> FACETS = Map.of(
            XSD + "minInclusive", sign -> sign >= 0,
            XSD + "minExclusive", sign -> sign > 0,
            XSD + "maxInclusive", sign -> sign <= 0,
            XSD + "maxExclusive", sign -> sign < 0);

    @Override
    public Set<String> getManagedDatatypeURIs() {
        return Set.copyOf(IRIS);
    }

    /** The datatypes that have the value. */
    static Stream<String> of(TemporalValue value) {
        return IRIS.stream().filter(datatype -> value.isOf(name(datatype)));
    }

    /** The datatype, and the primitive one that it is derived from. */
    public static Stream<String> above(String datatype) {
        return Stream.of(datatype, XSD + primitive(datatype)).distinct();
    }

    @Override
    public Object parseLiteral(String text, String datatype) {
        return TemporalValue.parse(text, name(datatype))
                .orElseThrow(() -> new MalformedLiteralException(text, datatype));
    }

    @Override
    public void validateDatatypeRestriction(DatatypeRestriction range) {
        for (int i = 0; i < range.getNumberOfFacetRestrictions(); i++) {
            if (!FACETS.containsKey(range.getFacetURI(i))
                    || !(range.getFacetValue(i).getDataValue() instanceof TemporalValue bound)
                    || !bound.isOf(name(range.getDatatypeURI()))) {
                throw new UnsupportedFacetException(range.getFacetURI(i));
            }
        }
    }

    @Override
    public ValueSpaceSubset createValueSpaceSubset(DatatypeRestriction range) {
        return new Subset(List.of(range), List.of());
    }

    @Override
    public ValueSpaceSubset conjoinWithDR(ValueSpaceSubset values, DatatypeRestriction range) {
        return new Subset(with(((Subset) values).inside(), range), ((Subset) values).outside());
    }

    @Override
    public ValueSpaceSubset conjoinWithDRNegation(ValueSpaceSubset values, DatatypeRestriction range) {
        return new Subset(((Subset) values).inside(), with(((Subset) values).outside(), range));
    }

    @Override
    public boolean isSubsetOf(String sub, String sup) {
        return sub.equals(sup) || primitive(sub).equals(name(sup));
    }

    @Override
    public boolean isDisjointWith(String first, String second) {
        return !primitive(first).equals(primitive(second));
    }

    private static String name(String datatype) {
        return datatype.substring(XSD.length());
    }

    private static String primitive(String datatype) {
        return DURATIONS.contains(name(datatype)) ? TemporalValue.DURATION : name(datatype);
    }

    private static List<DatatypeRestriction> with(List<DatatypeRestriction> ranges, DatatypeRestriction more) {
        return Stream.concat(ranges.stream(), Stream.of(more)).toList();
    }

    private static boolean contains(DatatypeRestriction range, TemporalValue value) {
        return value.isOf(name(range.getDatatypeURI()))
                && IntStream.range(0, range.getNumberOfFacetRestrictions())
                        .allMatch(
                                i -> value.order(bound(range, i)).stream().anyMatch(FACETS.get(range.getFacetURI(i))));
    }

    private static TemporalValue bound(DatatypeRestriction range, int facet) {
        return (TemporalValue) range.getFacetValue(facet).getDataValue();
    }

    /**
     * The values inside some ranges and outside others. Each stretch of them starts or ends at a facet's value, so it
     * is enough to try those values and their neighbours. With time zones, even dates count as dense.
     */
    private record Subset(List<DatatypeRestriction> inside, List<DatatypeRestriction> outside)
            implements ValueSpaceSubset {
        /** Finer than any text that is read as a value. */
        private static final int FINE_DIGITS = 200;

        private static final TemporalValue MONTH = new TemporalValue(TemporalValue.DURATION, 1, BigDecimal.ZERO);

        @Override
        public boolean containsDataValue(Object object) {
            return object instanceof TemporalValue value
                    && inside.stream().allMatch(range -> contains(range, value))
                    && outside.stream().noneMatch(range -> contains(range, value));
        }

        @Override
        public boolean hasCardinalityAtLeast(int count) {
            List<TemporalValue> bounds = bounds();
            // Between durations that have no order, there may be values that are next to neither.
            return bounds.stream()
                            .anyMatch(one -> bounds.stream()
                                    .anyMatch(other -> one.order(other).isEmpty()))
                    || bounds.stream().anyMatch(this::bordersOnDense)
                    || (type().equals(TemporalValue.DURATION) && bordersOnDense(MONTH))
                    || separateValues(count).size() >= count;
        }

        @Override
        public void enumerateDataValues(Collection<Object> values) {
            values.addAll(separateValues(Integer.MAX_VALUE));
        }

        private List<TemporalValue> bounds() {
            Stream<TemporalValue> facets = Stream.concat(inside.stream(), outside.stream())
                    .filter(range -> primitive(range.getDatatypeURI()).equals(type()))
                    .flatMap(range -> IntStream.range(0, range.getNumberOfFacetRestrictions())
                            .mapToObj(i -> bound(range, i)));
            return Stream.concat(facets, Stream.of(new TemporalValue(type(), 0, BigDecimal.ZERO)))
                    .distinct()
                    .toList();
        }

        private String type() {
            return primitive(inside.get(0).getDatatypeURI());
        }

        private boolean bordersOnDense(TemporalValue bound) {
            return IntStream.of(-1, 1)
                    .mapToObj(sign -> bound.seconds().add(BigDecimal.valueOf(sign, FINE_DIGITS)))
                    .anyMatch(seconds -> containsDataValue(new TemporalValue(type(), bound.months(), seconds)));
        }

        /** Up to so many of the facets' own values, and for durations of the whole months that follow on from them. */
        private Set<TemporalValue> separateValues(int most) {
            Set<TemporalValue> found = new LinkedHashSet<>(bounds());
            found.removeIf(bound -> !containsDataValue(bound));
            for (TemporalValue bound : type().equals(TemporalValue.DURATION) ? bounds() : List.<TemporalValue>of()) {
                for (int step = -1; step <= 1; step += 2) {
                    TemporalValue next = new TemporalValue(type(), bound.months() + step, bound.seconds());
                    while (found.size() < most && containsDataValue(next)) {
                        found.add(next);
                        next = new TemporalValue(type(), next.months() + step, next.seconds());
                    }
                }
            }
            return found;
        }
    }
}
