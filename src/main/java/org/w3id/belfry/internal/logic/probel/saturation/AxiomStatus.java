package org.w3id.belfry.internal.logic.probel.saturation;

import org.w3id.belfry.internal.kb.LabelledAxiom;

/** How an axiom counts in a saturation. */
public enum AxiomStatus {
    ABSENT,
    /** It is used, and each use is recorded. */
    UNCERTAIN,
    CERTAIN;

    /** As in the knowledge base, with all axioms at once. */
    public static AxiomStatus stated(LabelledAxiom axiom) {
        return axiom.isCertain() ? CERTAIN : UNCERTAIN;
    }
}
