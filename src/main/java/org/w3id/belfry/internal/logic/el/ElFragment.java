package org.w3id.belfry.internal.logic.el;

import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataHasValue;
import org.semanticweb.owlapi.model.OWLDataSomeValuesFrom;
import org.semanticweb.owlapi.model.OWLNaryBooleanClassExpression;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.semanticweb.owlapi.model.OWLPropertyExpression;

/** Which class expressions the completion rules cover, by the part that the expression plays. */
enum ElFragment {
    /** To be recognised: the left side of an axiom or the right side of a question. A union is harmless here. */
    CONDITION,
    /** To be assumed: the left side of a question. */
    ASSUMPTION,
    /** To be concluded: the right side of an axiom. A complement here is a disjointness. */
    CONCLUSION;

    boolean covers(OWLClassExpression expression) {
        return switch (expression.getClassExpressionType()) {
            case OWL_CLASS -> true;
            case OBJECT_INTERSECTION_OF -> coversOperands(expression);
            case OBJECT_UNION_OF -> this == CONDITION && coversOperands(expression);
            case OBJECT_COMPLEMENT_OF ->
                this == CONCLUSION && CONDITION.covers(((OWLObjectComplementOf) expression).getOperand());
            case OBJECT_SOME_VALUES_FROM -> {
                OWLObjectSomeValuesFrom some = (OWLObjectSomeValuesFrom) expression;
                yield isPlain(some.getProperty()) && covers(some.getFiller());
            }
            // Nothing that is covered can ask which value a data property has, only whether it has one.
            case DATA_SOME_VALUES_FROM -> {
                OWLDataSomeValuesFrom some = (OWLDataSomeValuesFrom) expression;
                yield isPlain(some.getProperty()) && some.getFiller().isTopDatatype();
            }
            case DATA_HAS_VALUE -> this != CONDITION && isPlain(((OWLDataHasValue) expression).getProperty());
            default -> false;
        };
    }

    private boolean coversOperands(OWLClassExpression expression) {
        return ((OWLNaryBooleanClassExpression) expression)
                .getOperandsAsList().stream().allMatch(this::covers);
    }

    /** Whether the property is a name other than the universal and the empty property. */
    static boolean isPlain(OWLPropertyExpression property) {
        return property.isNamed() && !property.isTopEntity() && !property.isBottomEntity();
    }
}
