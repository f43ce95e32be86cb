package org.w3id.belfry.internal.lineage;

import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;

/** An atom of a lineage whose worlds only a search can find. Nothing is searched until it is asked for. */
@FunctionalInterface
public interface Searched extends Formula.Atom {
    /** Bounds on its worlds, which are exact with enough effort, and always with {@link Effort#EXHAUSTIVE}. */
    Bounds bounds(Effort effort, Budget budget);
}
