package org.w3id.belfry.internal.description;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Collection;
import java.util.List;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLNaryBooleanClassExpression;
import org.semanticweb.owlapi.model.OWLObjectAllValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectCardinalityRestriction;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectOneOf;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.semanticweb.owlapi.model.OWLQuantifiedObjectRestriction;

/** Takes class expressions apart and puts them together again. */
final class ClassExpressions {
    private ClassExpressions() {}

    /** The conjunction, flattened and without owl:Thing. */
    static OWLClassExpression and(Collection<? extends OWLClassExpression> operands) {
        List<OWLClassExpression> flat = operands.stream()
                .flatMap(OWLClassExpression::conjunctSet)
                .filter(operand -> !operand.isOWLThing())
                .distinct()
                .toList();
        return flat.size() > 1
                ? OWL.getOWLObjectIntersectionOf(flat)
                : flat.isEmpty() ? OWL.getOWLThing() : flat.get(0);
    }

    /** The disjunction, flattened and without owl:Nothing. */
    static OWLClassExpression or(Collection<? extends OWLClassExpression> operands) {
        List<OWLClassExpression> flat = operands.stream()
                .flatMap(OWLClassExpression::disjunctSet)
                .filter(operand -> !operand.isOWLNothing())
                .distinct()
                .toList();
        return flat.size() > 1 ? OWL.getOWLObjectUnionOf(flat) : flat.isEmpty() ? OWL.getOWLNothing() : flat.get(0);
    }

    /** The class expressions directly inside this one. */
    static List<OWLClassExpression> parts(OWLClassExpression expression) {
        if (expression instanceof OWLNaryBooleanClassExpression junction) {
            return junction.getOperandsAsList();
        } else if (expression instanceof OWLObjectComplementOf not) {
            return List.of(not.getOperand());
        }
        return expression instanceof OWLQuantifiedObjectRestriction restriction
                ? List.of(restriction.getFiller())
                : List.of();
    }

    /** The expression with other {@link #parts}. Only a conjunction or a disjunction may get another number of them. */
    static OWLClassExpression with(OWLClassExpression expression, List<OWLClassExpression> parts) {
        if (expression instanceof OWLObjectCardinalityRestriction bound) {
            int count = bound.getCardinality();
            return switch (bound.getClassExpressionType()) {
                case OBJECT_MIN_CARDINALITY -> OWL.getOWLObjectMinCardinality(count, bound.getProperty(), parts.get(0));
                case OBJECT_MAX_CARDINALITY -> OWL.getOWLObjectMaxCardinality(count, bound.getProperty(), parts.get(0));
                default -> OWL.getOWLObjectExactCardinality(count, bound.getProperty(), parts.get(0));
            };
        } else if (expression instanceof OWLObjectSomeValuesFrom some) {
            return OWL.getOWLObjectSomeValuesFrom(some.getProperty(), parts.get(0));
        } else if (expression instanceof OWLObjectAllValuesFrom only) {
            return OWL.getOWLObjectAllValuesFrom(only.getProperty(), parts.get(0));
        }
        return switch (expression.getClassExpressionType()) {
            case OBJECT_INTERSECTION_OF -> and(parts);
            case OBJECT_UNION_OF -> or(parts);
            case OBJECT_COMPLEMENT_OF -> OWL.getOWLObjectComplementOf(parts.get(0));
            default -> expression;
        };
    }

    /** The number of names, restrictions and negations. */
    static int size(OWLClassExpression expression) {
        int size = expression instanceof OWLNaryBooleanClassExpression ? 0 : 1;
        for (OWLClassExpression part : parts(expression)) {
            size += size(part);
        }
        return expression instanceof OWLObjectOneOf listed
                ? listed.getOperandsAsList().size()
                : size;
    }
}
