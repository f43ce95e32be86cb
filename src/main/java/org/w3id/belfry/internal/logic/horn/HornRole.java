package org.w3id.belfry.internal.logic.horn;

import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/** A property or its inverse. */
record HornRole(int predicate, boolean isInverse) {
    static HornRole of(OWLPropertyExpression property, Symbols symbols) {
        return new HornRole(symbols.predicate(named(property)), property.isAnonymous());
    }

    static OWLEntity named(OWLPropertyExpression property) {
        return property instanceof OWLObjectPropertyExpression object
                ? object.getNamedProperty()
                : property.asOWLDataProperty();
    }

    HornRole inverse() {
        return new HornRole(predicate, !isInverse);
    }

    /** Another predicate, read in the same direction. */
    HornRole over(int other) {
        return new HornRole(other, isInverse);
    }

    Tuple between(int from, int to) {
        return isInverse ? new Tuple(predicate, to, from) : new Tuple(predicate, from, to);
    }
}
