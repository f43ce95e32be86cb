package org.w3id.belfry.internal.logic.dl.normalform;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.semanticweb.HermiT.datatypes.DatatypeRegistry;
import org.semanticweb.HermiT.datatypes.ValueSpaceSubset;
import org.semanticweb.HermiT.model.AtomicDataRange;
import org.semanticweb.HermiT.model.ConstantEnumeration;
import org.semanticweb.HermiT.model.DatatypeRestriction;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.w3id.belfry.internal.logic.dl.datatype.Datatypes;

/** Counts the values of data ranges that are built with "and", "or" and "not". Where it cannot tell, it says no. */
public final class ValueSpace {
    private static final int MOST_CASES = 2_000;

    /** How a conjunction of atomic ranges compares with a number of values. */
    private enum Count {
        NONE,
        UNSURE,
        ENOUGH
    }

    private final int wanted;
    private int cases;

    private ValueSpace(int wanted) {
        this.wanted = wanted;
    }

    /** Whether the range is sure to have no value. */
    public static boolean isEmpty(DlConcept range) {
        return new ValueSpace(1).count(List.of(), range.conjuncts()) == Count.NONE;
    }

    /** Whether the range is sure to have so many values. */
    public static boolean hasAtLeast(int count, DlConcept range) {
        return new ValueSpace(count).count(List.of(), range.conjuncts()) == Count.ENOUGH;
    }

    /** Splits the unions into cases, one at a time. */
    private Count count(List<DlConcept.Name> known, List<DlConcept> conjuncts) {
        List<DlConcept.Name> names = new ArrayList<>(known);
        List<DlConcept> unions = new ArrayList<>();
        conjuncts.forEach(part -> {
            if (part instanceof DlConcept.Name name) {
                names.add(name);
            } else {
                unions.add(part);
            }
        });
        Count own = ++cases > MOST_CASES ? Count.UNSURE : count(names);
        if (unions.isEmpty() || own == Count.NONE || cases > MOST_CASES) {
            return own;
        }
        Count best = Count.NONE;
        for (DlConcept choice : unions.remove(0).disjuncts()) {
            List<DlConcept> rest = new ArrayList<>(choice.conjuncts());
            rest.addAll(unions);
            best = best == Count.ENOUGH ? best : Collections.max(List.of(best, count(names, rest)));
        }
        return best;
    }

    /** A range that is not understood is a name for some set of values, as it is for the tableau. */
    private Count count(List<DlConcept.Name> names) {
        List<AtomicDataRange> inside = new ArrayList<>();
        List<AtomicDataRange> outside = new ArrayList<>();
        for (DlConcept.Name name : names) {
            if (names.contains(name.not())) {
                return Count.NONE;
            }
            Datatypes.understood((OWLDataRange) name.symbol()).ifPresent(name.positive() ? inside::add : outside::add);
        }
        for (AtomicDataRange range : inside) {
            if (range instanceof ConstantEnumeration listed) {
                return countListed(listed, inside, outside);
            }
        }
        return inside.isEmpty() ? Count.ENOUGH : countRestricted(inside, outside);
    }

    private Count countListed(ConstantEnumeration listed, List<AtomicDataRange> inside, List<AtomicDataRange> outside) {
        long count = IntStream.range(0, listed.getNumberOfConstants())
                .mapToObj(i -> listed.getConstant(i).getDataValue())
                .distinct()
                .filter(value -> inside.stream()
                                .allMatch(range -> Datatypes.values(range).test(value))
                        && outside.stream()
                                .noneMatch(range -> Datatypes.values(range).test(value)))
                .count();
        return count == 0 ? Count.NONE : count >= wanted ? Count.ENOUGH : Count.UNSURE;
    }

    private Count countRestricted(List<AtomicDataRange> inside, List<AtomicDataRange> outside) {
        DatatypeRestriction first = (DatatypeRestriction) inside.get(0);
        ValueSpaceSubset values = DatatypeRegistry.createValueSpaceSubset(first);
        for (AtomicDataRange range : inside.subList(1, inside.size())) {
            if (areApart(first, (DatatypeRestriction) range)) {
                return Count.NONE;
            }
            values = DatatypeRegistry.conjoinWithDR(values, (DatatypeRestriction) range);
        }
        int excluded = 0;
        for (AtomicDataRange range : outside) {
            if (range instanceof ConstantEnumeration listed) {
                excluded += listed.getNumberOfConstants();
            } else if (!areApart(first, (DatatypeRestriction) range)) {
                values = DatatypeRegistry.conjoinWithDRNegation(values, (DatatypeRestriction) range);
            }
        }
        if (!values.hasCardinalityAtLeast(1)) {
            return Count.NONE;
        }
        return values.hasCardinalityAtLeast(wanted + excluded) ? Count.ENOUGH : Count.UNSURE;
    }

    private static boolean areApart(DatatypeRestriction first, DatatypeRestriction second) {
        return DatatypeRegistry.isDisjointWith(first.getDatatypeURI(), second.getDatatypeURI());
    }
}
