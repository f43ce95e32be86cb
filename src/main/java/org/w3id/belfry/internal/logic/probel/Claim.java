package org.w3id.belfry.internal.logic.probel;

import java.util.ArrayList;
import java.util.List;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Subsumption;

/**
 * What a goal comes down to.
 *
 * @param any whether one of the inclusions is enough; otherwise all are needed
 */
record Claim(List<Inclusion> inclusions, boolean any, Subsumption subsumption) {
    /** A fact that holds just where the claim does. It has no derivation if the saturation does not prove the claim. */
    Fact prove(NormalForm normalForm, Saturation saturation, Budget budget) {
        Fact claim = new Fact();
        List<Fact> parts = new ArrayList<>(inclusions.size());
        for (Inclusion inclusion : inclusions) {
            Type type = saturation.of(normalForm.conclusion(inclusion.sub()), subsumption, budget);
            Fact part = any ? claim : new Fact();
            for (Concept reason : List.of(normalForm.condition(inclusion.sup()), normalForm.bottom)) {
                Fact fact = type.find(reason);
                if (fact != null) {
                    part.add(null, fact);
                }
            }
            parts.add(part);
        }
        if (!any && parts.stream().allMatch(Fact::isDerived)) {
            claim.add(null, parts.toArray(Fact[]::new));
        }
        return claim;
    }
}
