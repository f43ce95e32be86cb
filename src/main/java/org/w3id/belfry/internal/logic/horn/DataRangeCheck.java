package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLDataOneOf;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLDatatypeDefinitionAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.logic.dl.datatype.Datatypes;
import org.w3id.belfry.internal.logic.dl.normalform.ConceptTranslator;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.ValueSpace;

/** Decides whether literals and unknown values lie in data ranges. Safe to share between threads. */
final class DataRangeCheck {
    /** A verdict. Their order makes "and" the least and "or" the greatest. */
    enum Fit {
        OUTSIDE,
        UNSURE,
        INSIDE;

        Fit not() {
            return switch (this) {
                case OUTSIDE -> INSIDE;
                case UNSURE -> UNSURE;
                case INSIDE -> OUTSIDE;
            };
        }
    }

    /**
     * A value that a restriction calls for.
     *
     * @param range where it must lie
     * @param choice the part of the range that passes no test of the clauses but those that the whole range passes. If
     *     there is one, the least model has the value there. Otherwise it is the range.
     */
    record Unknown(DlConcept range, DlConcept choice) {}

    private record Question(DlConcept range, int unknown) {}

    private final Symbols symbols;
    private final Map<OWLObject, DlConcept> meanings = new HashMap<>();
    private final List<LabelledAxiom> definitions = new ArrayList<>();

    /** The datatypes whose definitions cannot be taken for granted. */
    private final Set<OWLObject> unsettled = new HashSet<>();

    private final Map<OWLDataRange, Function<OWLLiteral, Optional<Boolean>>> tests = new ConcurrentHashMap<>();
    private final Map<Question, Fit> answers = new ConcurrentHashMap<>();

    /** Reads the definitions of datatypes among the axioms. */
    DataRangeCheck(Symbols symbols, List<LabelledAxiom> axioms, Premises premises) {
        this.symbols = symbols;
        Map<OWLDatatype, List<LabelledAxiom>> stated = new LinkedHashMap<>();
        for (LabelledAxiom axiom : axioms) {
            if (axiom.axiom() instanceof OWLDatatypeDefinitionAxiom definition) {
                stated.computeIfAbsent(definition.getDatatype(), unused -> new ArrayList<>(1))
                        .add(axiom);
                definitions.add(axiom);
            }
        }
        unsettled.addAll(stated.keySet());
        for (int before = -1; before < meanings.size(); ) {
            before = meanings.size();
            stated.forEach((datatype, all) -> {
                DlConcept range = expanded(ConceptTranslator.of(
                        ((OWLDatatypeDefinitionAxiom) all.get(0).axiom()).getDataRange()));
                if (all.size() == 1 && isSettled(range) && premises.take(Normaliser.origin(all.get(0)))) {
                    meanings.put(datatype, range);
                    unsettled.remove(datatype);
                }
            });
        }
    }

    /** The axioms that define datatypes. */
    List<LabelledAxiom> definitions() {
        return definitions;
    }

    /** The range with the defined datatypes written out. */
    DlConcept expanded(DlConcept range) {
        if (range instanceof DlConcept.Name name) {
            DlConcept meaning = meanings.get(name.symbol());
            return meaning == null ? range : name.positive() ? meaning : meaning.not();
        }
        List<DlConcept> parts = range.parts().stream().map(this::expanded).toList();
        return range instanceof DlConcept.And ? DlConcept.and(parts) : DlConcept.or(parts);
    }

    /** Whether an expanded range means the same in every world. */
    boolean isSettled(DlConcept range) {
        return range instanceof DlConcept.Name name
                ? !unsettled.contains(name.symbol())
                : range.parts().stream().allMatch(this::isSettled);
    }

    /** The constant for such a value. */
    int unknown(Unknown value) {
        return symbols.constant(value, Symbols.Sort.UNKNOWN_VALUE);
    }

    boolean isUnknown(int constant) {
        return symbols.sort(constant) == Symbols.Sort.UNKNOWN_VALUE;
    }

    /** The literal that is the range's only value, if it is written as such. */
    static Optional<OWLLiteral> onlyValue(DlConcept range) {
        List<DlConcept> parts = range.conjuncts();
        if (parts.isEmpty()
                || !(parts.get(0) instanceof DlConcept.Name name
                        && name.positive()
                        && name.symbol() instanceof OWLDataOneOf values)) {
            return Optional.empty();
        }
        OWLLiteral first = values.getOperandsAsList().get(0);
        return Optional.of(first)
                .filter(value -> values.getOperandsAsList().size() == 1 && range.equals(ConceptTranslator.of(values)));
    }

    /** Whether a value is in the range; an unknown one, in the least model. */
    Fit fit(DlConcept range, int constant) {
        if (range.equals(DlConcept.top())) {
            return Fit.INSIDE;
        }
        Object value = symbols.name(constant);
        if (value instanceof Unknown unknown) {
            return answers.computeIfAbsent(new Question(range, constant), unused -> fit(range, unknown.choice()));
        }
        return value instanceof OWLLiteral literal ? fit(range, literal) : Fit.OUTSIDE;
    }

    /** Whether all the values of the second range are in the first, or none. */
    Fit fit(DlConcept range, DlConcept values) {
        DlConcept plain = expanded(range);
        if (ValueSpace.isEmpty(DlConcept.and(List.of(values, plain.not())))) {
            return Fit.INSIDE;
        }
        return ValueSpace.isEmpty(DlConcept.and(List.of(values, plain))) ? Fit.OUTSIDE : Fit.UNSURE;
    }

    Fit fit(DlConcept range, OWLLiteral literal) {
        if (range instanceof DlConcept.Name name) {
            DlConcept meaning = meanings.get(name.symbol());
            Fit fit = meaning != null ? fit(meaning, literal) : fit((OWLDataRange) name.symbol(), literal);
            return name.positive() ? fit : fit.not();
        }
        Stream<Fit> parts = range.parts().stream().map(part -> fit(part, literal));
        return range instanceof DlConcept.And
                ? parts.min(Comparator.naturalOrder()).orElse(Fit.INSIDE)
                : parts.max(Comparator.naturalOrder()).orElse(Fit.OUTSIDE);
    }

    private Fit fit(OWLDataRange range, OWLLiteral literal) {
        if (literal.getDatatype().equals(range) || range.equals(OWL.getOWLDataOneOf(literal))) {
            return Fit.INSIDE;
        }
        return tests.computeIfAbsent(range, Datatypes::membership)
                .apply(literal)
                .map(inside -> inside ? Fit.INSIDE : Fit.OUTSIDE)
                .orElse(Fit.UNSURE);
    }

    /** Whether two constants are values that cannot be the same. */
    boolean differ(int first, int second) {
        return first != second && compare(first, second) == Fit.OUTSIDE;
    }

    /** Whether the first constant can serve as the second, an unknown value, whatever it is itself. */
    boolean serves(int first, int second) {
        return isUnknown(second) && compare(first, second) == Fit.INSIDE;
    }

    /** Whether the first value is among those that the second, another constant, may be. */
    private Fit compare(int first, int second) {
        Object value = symbols.name(first);
        if (symbols.name(second) instanceof Unknown unknown) {
            return value instanceof Unknown other
                    ? fit(unknown.range(), other.range())
                    : fit(unknown.range(), (OWLLiteral) value);
        } else if (value instanceof Unknown) {
            return compare(second, first) == Fit.OUTSIDE ? Fit.OUTSIDE : Fit.UNSURE;
        }
        return isUnderstood(value) && isUnderstood(symbols.name(second)) ? Fit.OUTSIDE : Fit.UNSURE;
    }

    private static boolean isUnderstood(Object value) {
        return value instanceof OWLLiteral literal && Datatypes.value(literal).isPresent();
    }
}
