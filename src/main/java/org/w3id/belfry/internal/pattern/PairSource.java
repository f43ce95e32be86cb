package org.w3id.belfry.internal.pattern;

import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;

/** The pairs of a relation that are worth asking about: those that some world may entail, or those that are stated. */
public interface PairSource {
    /** As {@link Logic#match}. */
    Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object);

    /** Whether the pairs hold all that follows, so that a domain is among the superclasses of a restriction. */
    default boolean isClosedUnderEntailment() {
        return false;
    }

    /** What some consistent world may entail. */
    static PairSource of(Logic logic, Budget budget) {
        return new PairSource() {
            @Override
            public Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object) {
                return logic.match(
                        subject,
                        relation instanceof Relation.SameProperty same ? same.inclusion() : relation,
                        object,
                        budget);
            }

            @Override
            public boolean isClosedUnderEntailment() {
                return true;
            }
        };
    }
}
