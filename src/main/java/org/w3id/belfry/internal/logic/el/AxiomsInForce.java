package org.w3id.belfry.internal.logic.el;

/** The two classical ontologies between which every world lies. */
enum AxiomsInForce {
    /** The axioms without a label. What they entail needs no label either. */
    CERTAIN,
    /** All axioms at once. What they do not entail, no world does. */
    POSSIBLE;

    boolean includes(ToldInclusion<?> inclusion) {
        return this == POSSIBLE || inclusion.isCertain();
    }
}
