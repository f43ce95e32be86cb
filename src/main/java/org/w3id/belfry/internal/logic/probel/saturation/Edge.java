package org.w3id.belfry.internal.logic.probel.saturation;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.logic.probel.normalform.Modality;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElRole;

/**
 * How an element is related to a successor in some situations.
 *
 * @param source the element's type in those situations
 * @param roles the role of the edge and those above it
 * @param holds the ways in which these roles hold there
 * @param rigid whether the edge is to one and the same successor in all situations of the source's kind
 */
record Edge(
        Type source,
        ProbElFact fact,
        ProbElRole role,
        Map<ProbElRole, ProbElFact> roles,
        Set<Modality> holds,
        boolean rigid) {
    /** If the edge meets the premise, given a successor with its filler, the fact that its role is the one asked for. */
    @Nullable
    ProbElFact meets(ProbElConcept.Premise premise) {
        return holds.contains(premise.modality()) ? roles.get(premise.role()) : null;
    }

    /** The same edge as it is in other situations. */
    Edge in(Type other, Set<Modality> ways) {
        return new Edge(other, fact, role, roles, ways, rigid);
    }
}
