package org.w3id.belfry.internal.description;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLNaryBooleanClassExpression;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectAllValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectRestriction;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectUnionOf;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Relation;

/**
 * Rewrites a class expression into a short one that is almost surely equivalent. Each part is extended by the named
 * classes that subsume it, and then loses what these make redundant. The choice is greedy, so the result need not be
 * the shortest.
 */
public final class Rewriter {
    private final Logic logic;
    private final ClaimWeigher judge;
    private final Budget budget;
    private final Shortener shortener;

    public Rewriter(Logic logic, ClaimWeigher judge, Budget budget) {
        this.logic = logic;
        this.judge = judge;
        this.budget = budget;
        shortener = new Shortener(judge, budget);
    }

    /** The result is never longer, counted in names, restrictions and negations. */
    public OWLClassExpression rewrite(OWLClassExpression expression) {
        budget.check(Limit.DESCRIPTION_SIZE, ClassExpressions.size(expression), "The class expression to rewrite");
        return shortener.shorten(withNames(expression));
    }

    private OWLClassExpression withNames(OWLClassExpression expression) {
        if (expression.isNamed()) {
            return expression;
        } else if (judge.isUnder(expression, OWL.getOWLNothing())) {
            return OWL.getOWLNothing();
        } else if (judge.isUnder(OWL.getOWLThing(), expression)) {
            return OWL.getOWLThing();
        }
        List<OWLClassExpression> above = named(logic.match(expression, Relation.BuiltIn.SUB_CLASS, null, budget)
                        .objects())
                .filter(type -> judge.isUnder(expression, type))
                .toList();
        // Of equivalent names, one that the user wrote is preferred.
        Optional<OWLClassExpression> name = above.stream()
                .sorted(Comparator.comparing(type -> !expression.containsConjunct(type)))
                .filter(type -> judge.isUnder(type, expression))
                .findFirst();
        if (name.isPresent()) {
            return name.get();
        }
        OWLClassExpression merged = merged(expression);
        OWLClassExpression plain = ClassExpressions.with(
                merged,
                ClassExpressions.parts(merged).stream().map(this::withNames).toList());
        return Stream.of(
                        plain,
                        ClassExpressions.and(extended(plain.conjunctSet(), above, judge::isUnder)),
                        covered(plain))
                .distinct()
                .map(shortener::shorten)
                .min(Comparator.comparingInt(ClassExpressions::size))
                .orElseThrow();
    }

    /** A disjunction with the named classes that it subsumes as further operands. */
    private OWLClassExpression covered(OWLClassExpression expression) {
        if (!(expression instanceof OWLObjectUnionOf union)) {
            return expression;
        }
        // A name that stands for several operands subsumes each of them.
        List<OWLClassExpression> names = union.operands()
                .flatMap(operand -> named(logic.match(operand, Relation.BuiltIn.SUB_CLASS, null, budget)
                        .objects()))
                .distinct()
                .filter(type -> !union.getOperandsAsList().contains(type) && judge.isUnder(type, union))
                .toList();
        return ClassExpressions.or(extended(union.operands(), names, (wider, other) -> judge.isUnder(other, wider)));
    }

    /** The operands with further names. A name goes before the rest is shortened if another name makes it needless. */
    private static List<OWLClassExpression> extended(
            Stream<OWLClassExpression> operands,
            List<OWLClassExpression> names,
            BiPredicate<OWLClassExpression, OWLClassExpression> replaces) {
        List<OWLClassExpression> all =
                Stream.concat(operands.sorted(), names.stream()).distinct().toList();
        return Stream.concat(
                        Shortener.strongest(
                                all.stream().filter(OWLClassExpression::isNamed).toList(), replaces)
                                .stream(),
                        all.stream().filter(OWLClassExpression::isAnonymous))
                .toList();
    }

    private static Stream<OWLClassExpression> named(List<OWLObject> classes) {
        return classes.stream().sorted().map(OWLClassExpression.class::cast);
    }

    /** Joins restrictions on one property: ∀r.C ⊓ ∀r.D is ∀r.(C ⊓ D), and ∃r.C ⊔ ∃r.D is ∃r.(C ⊔ D). */
    private static OWLClassExpression merged(OWLClassExpression expression) {
        if (!(expression instanceof OWLNaryBooleanClassExpression junction)) {
            return expression;
        }
        boolean conjunction = junction instanceof OWLObjectIntersectionOf;
        Map<OWLObject, OWLClassExpression> operands = new LinkedHashMap<>();
        (conjunction ? junction.conjunctSet() : junction.disjunctSet()).sorted().forEach(operand -> {
            boolean joins = conjunction
                    ? operand instanceof OWLObjectAllValuesFrom
                    : operand instanceof OWLObjectSomeValuesFrom;
            operands.merge(
                    joins ? ((OWLObjectRestriction) operand).getProperty() : operand, operand, (first, second) -> {
                        List<OWLClassExpression> fillers = List.of(
                                ClassExpressions.parts(first).get(0),
                                ClassExpressions.parts(second).get(0));
                        return ClassExpressions.with(first, List.of(ClassExpressions.with(junction, fillers)));
                    });
        });
        return ClassExpressions.with(junction, List.copyOf(operands.values()));
    }
}
