package org.w3id.belfry.internal.question;

import java.util.Collection;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Neighbours;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;

/** The values that are worth trying for the open ends of a triple. */
@FunctionalInterface
public interface Range {
    /** As {@link Logic#match}. */
    Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object);

    /** The values that some consistent world may entail. */
    static Range entailed(Logic logic, Budget budget) {
        return (subject, relation, object) -> logic.match(
                subject, relation instanceof Relation.SameProperty same ? same.inclusion() : relation, object, budget);
    }

    static Range of(Neighbours neighbours, Signature signature) {
        return (subject, relation, object) -> neighbours.match(subject, relation, object, signature);
    }

    /** Every named entity, and every asserted literal: for when some worlds count whatever the row says. */
    static Range all(Signature signature, Supplier<Set<OWLObject>> literals) {
        Neighbours everything = new Neighbours() {
            @Override
            public Collection<? extends OWLObject> objects(OWLObject subject, Relation relation) {
                return relation instanceof Relation.Attribute
                        ? literals.get()
                        : Kind.ofObject(relation).in(signature);
            }

            @Override
            public Collection<? extends OWLObject> subjects(Relation relation, OWLObject object) {
                return relation.subjectsIn(signature);
            }
        };
        return of(everything, signature);
    }
}
