package org.w3id.belfry.internal.logic;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Lineages;

/**
 * A reasoner for one knowledge base, shared by all queries on it. It knows worlds but no probabilities.
 *
 * <p>An inconsistent world entails everything, and the caller deals with that once, through the lineage of {@link
 * Goal.Defect#INCONSISTENT}. For any other goal a logic need only be right about the consistent worlds.
 */
public interface Logic {
    /** The lineage of the goal, which holds in just the worlds that entail it. Most of the work is put off until it is compiled. */
    Formula lineage(Goal goal, Labels labels, Budget budget);

    /** The goal's lineage under the stated labels, compiled. */
    default Boundary boundary(Goal goal, Budget budget) {
        return Lineages.boundary(lineage(goal, Labels.STATED, budget), budget);
    }

    /**
     * Candidates for a listing: at least each pair that some consistent world relates. An end that is null is open,
     * and takes named entities (or literals) that are not built into OWL.
     */
    Pairs match(@Nullable OWLObject subject, Relation relation, @Nullable OWLObject object, Budget budget);

    /**
     * The element of the model that stands for an individual or a class expression. A logic that has no model to show
     * gives the named classes alone.
     */
    default ModelElement element(OWLObject thing, Budget budget) {
        return ModelElement.listed(this, thing, List::of, budget);
    }

    /** This logic with Prob-EL's positive subsumption in place of the unrestricted one. */
    default Logic positive() {
        return this;
    }

    /**
     * The logic for a revision of the knowledge base over the same names, if this one's work can be carried over to it.
     */
    default Optional<Logic> revised(KnowledgeBase revision) {
        return Optional.empty();
    }

    /** What in the knowledge base this logic cannot use in full, or may have to refuse questions for. */
    default List<Problem> warnings(Budget budget) {
        return List.of();
    }
}
