package org.w3id.belfry.internal.logic.route;

/** What an axiom beyond EL needs, for questions about individuals. */
public enum EngineNeed {
    /** The Horn engine expresses it exactly, as far as the data reaches. */
    HORN,
    /** It is a disjunction, but the data does not reach it. */
    DL_IF_REACHED,
    /** Questions that depend on it may need HermiT. */
    DL
}
