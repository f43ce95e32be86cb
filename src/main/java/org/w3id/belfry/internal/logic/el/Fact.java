package org.w3id.belfry.internal.logic.el;

/** Something that the completion rules derive, and that gets a label. */
sealed interface Fact {
    /** The assertion (X, A): the root of the context is subsumed by the concept. */
    record Subsumption(Context context, Concept concept) implements Fact {}

    /** The assertion (X, r, Y). */
    record Linked(Context source, Context.Link link) implements Fact {}

    /** r ⊑* s. */
    record SubRole(Role sub, Role sup) implements Fact {}
}
