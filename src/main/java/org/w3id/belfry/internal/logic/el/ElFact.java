package org.w3id.belfry.internal.logic.el;

/** Something that the completion rules derive, and that gets a label. */
sealed interface ElFact {
    /** The assertion (X, A): the root of the context is subsumed by the concept. */
    record Subsumption(SaturationContext context, ElConcept concept) implements ElFact {}

    /** The assertion (X, r, Y). */
    record Linked(SaturationContext source, SaturationContext.Link link) implements ElFact {}

    /** r ⊑* s. */
    record SubRole(ElRole sub, ElRole sup) implements ElFact {}
}
