package org.w3id.belfry.internal.logic.probel.normalform;

import java.util.Set;

/** The three ways in which a role name r makes a role α. */
public enum Modality {
    /** r, in the situation at hand. */
    PLAIN,
    /** P&gt;0 r. */
    POSSIBLY,
    /** P=1 r. */
    CERTAINLY;

    /**
     * The ways in which r holds between an element and the successor that it has for ∃α.A, in the situation where it
     * has that concept.
     *
     * @param positive whether the situation is known to have positive probability
     */
    public Set<Modality> atBirth(boolean positive) {
        if (this != PLAIN) {
            return elsewhere(positive);
        }
        return positive ? Set.of(PLAIN, POSSIBLY) : Set.of(PLAIN);
    }

    /** The same for any other situation, given that P&gt;0 r holds between the two. */
    public Set<Modality> elsewhere(boolean positive) {
        if (this != CERTAINLY) {
            return Set.of(POSSIBLY);
        }
        return positive ? Set.of(PLAIN, POSSIBLY, CERTAINLY) : Set.of(POSSIBLY, CERTAINLY);
    }
}
