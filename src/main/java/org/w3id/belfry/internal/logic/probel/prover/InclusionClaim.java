package org.w3id.belfry.internal.logic.probel.prover;

import java.util.ArrayList;
import java.util.List;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.logic.el.ElConcept;
import org.w3id.belfry.internal.logic.el.Inclusion;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms;
import org.w3id.belfry.internal.logic.probel.saturation.ProbElFact;
import org.w3id.belfry.internal.logic.probel.saturation.ProbElSaturation;
import org.w3id.belfry.internal.logic.probel.saturation.Type;

/**
 * What a goal comes down to.
 *
 * @param any whether one of the inclusions is enough; otherwise all are needed
 */
public record InclusionClaim(List<Inclusion> inclusions, boolean any, Subsumption subsumption) {
    /** A fact that holds just where the claim does. It has no derivation if the saturation does not prove the claim. */
    ProbElFact prove(ProbElTerms normalForm, ProbElSaturation saturation, Budget budget) {
        ProbElFact claim = new ProbElFact();
        List<ProbElFact> parts = new ArrayList<>(inclusions.size());
        for (Inclusion inclusion : inclusions) {
            Type type = saturation.of(normalForm.conclusion(inclusion.sub()), subsumption, budget);
            ProbElFact part = any ? claim : new ProbElFact();
            for (ElConcept reason : List.of(normalForm.condition(inclusion.sup()), normalForm.bottom)) {
                ProbElFact fact = type.find(reason);
                if (fact != null) {
                    part.add(null, fact);
                }
            }
            parts.add(part);
        }
        if (!any && parts.stream().allMatch(ProbElFact::isDerived)) {
            claim.add(null, parts.toArray(ProbElFact[]::new));
        }
        return claim;
    }
}
