package org.w3id.belfry.internal.logic.probel.saturation;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.logic.el.ElConcept;
import org.w3id.belfry.internal.logic.el.ElRole;
import org.w3id.belfry.internal.logic.probel.normalform.Modality;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms;

/**
 * How an element is related to a successor in some situations.
 *
 * @param source the element's type in those situations
 * @param roles the role of the edge and those above it
 * @param holds the ways in which these roles hold there
 * @param rigid whether the edge is to one and the same successor in all situations of the source's kind
 */
record Edge(
        Type source, ProbElFact fact, ElRole role, Map<ElRole, ProbElFact> roles, Set<Modality> holds, boolean rigid) {
    /** If the edge meets the condition ∃α.A, given a successor with A, the fact that its role is the one asked for. */
    @Nullable
    ProbElFact meets(ElConcept premise, ProbElTerms normalForm) {
        ElRole asked = ((ElConcept.Premise) requireNonNull(premise.definition)).role();
        return holds.contains(normalForm.modality(asked)) ? roles.get(normalForm.plain(asked)) : null;
    }

    /** The same edge as it is in other situations. */
    Edge in(Type other, Set<Modality> ways) {
        return new Edge(other, fact, role, roles, ways, rigid);
    }
}
