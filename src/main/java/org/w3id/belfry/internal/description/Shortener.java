package org.w3id.belfry.internal.description;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLNaryBooleanClassExpression;
import org.semanticweb.owlapi.model.OWLObjectAllValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.w3id.belfry.internal.limit.Budget;

/** Leaves out of a class expression each part without which the whole is almost surely the same class. */
final class Shortener {
    private final ClaimWeigher judge;
    private final Budget budget;

    Shortener(ClaimWeigher judge, Budget budget) {
        this.judge = judge;
        this.budget = budget;
    }

    OWLClassExpression shorten(OWLClassExpression expression) {
        return shorten(expression, UnaryOperator.identity(), true);
    }

    /**
     * Shortens one part of an expression.
     *
     * @param whole gives the whole expression with something else in the part's place
     * @param positive whether a more general part is known to make a more general whole
     */
    private OWLClassExpression shorten(
            OWLClassExpression part, UnaryOperator<OWLClassExpression> whole, boolean positive) {
        boolean monotone = part instanceof OWLNaryBooleanClassExpression
                || part instanceof OWLObjectSomeValuesFrom
                || part instanceof OWLObjectAllValuesFrom;
        List<OWLClassExpression> kept = needed(part, whole, positive);
        for (int i = 0; i < kept.size(); i++) {
            int place = i;
            kept.set(
                    place,
                    shorten(
                            kept.get(place),
                            other -> {
                                List<OWLClassExpression> changed = new ArrayList<>(kept);
                                changed.set(place, other);
                                return whole.apply(ClassExpressions.with(part, changed));
                            },
                            positive && monotone));
        }
        return ClassExpressions.with(part, kept);
    }

    /** What is directly inside the part and cannot be left out. A restriction keeps a filler that is just a name. */
    private List<OWLClassExpression> needed(
            OWLClassExpression part, UnaryOperator<OWLClassExpression> whole, boolean positive) {
        boolean some = part instanceof OWLObjectSomeValuesFrom;
        boolean weakens = positive && (some || part instanceof OWLObjectIntersectionOf);
        List<OWLClassExpression> inner = new ArrayList<>(ClassExpressions.parts(part));
        if (!some && !(part instanceof OWLNaryBooleanClassExpression)) {
            return inner;
        }
        // The longest goes first, so that a name stays in favour of its definition.
        inner.sort(Comparator.comparingInt(ClassExpressions::size));
        for (int i = inner.size() - 1; i >= 0; i--) {
            if (inner.size() == 1 && inner.get(0).isNamed()) {
                break;
            }
            List<OWLClassExpression> fewer = new ArrayList<>(inner);
            fewer.remove(i);
            if (some) {
                fewer.add(OWL.getOWLThing());
            }
            OWLClassExpression before = whole.apply(ClassExpressions.with(part, inner));
            OWLClassExpression after = whole.apply(ClassExpressions.with(part, fewer));
            if (implies(after, before) && (weakens || implies(before, after))) {
                inner = fewer;
            }
        }
        return inner;
    }

    /** Leaves out what another implies. Of equivalent ones the first stays. */
    static <T> List<T> strongest(List<T> all, BiPredicate<T, T> implies) {
        List<T> kept = new ArrayList<>();
        for (T next : all) {
            if (kept.stream().noneMatch(other -> implies.test(other, next))) {
                kept.removeIf(other -> implies.test(next, other));
                kept.add(next);
            }
        }
        return kept;
    }

    private boolean implies(OWLClassExpression sub, OWLClassExpression sup) {
        budget.checkTime();
        Set<OWLClassExpression> missing = new HashSet<>(sup.asConjunctSet());
        missing.removeAll(sub.asConjunctSet());
        return missing.isEmpty() || judge.isUnder(sub, ClassExpressions.and(missing));
    }
}
