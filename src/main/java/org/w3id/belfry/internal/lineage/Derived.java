package org.w3id.belfry.internal.lineage;

import java.util.List;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;

/**
 * An atom of a lineage that holds just where one of its inferences applies. Inferences may form cycles, and then the
 * least fixpoint counts: nothing holds merely because it supports itself.
 *
 * <p>Equal atoms must have the same inferences, since work on one is used for the other. Atoms are safe to share
 * between threads, and keep no budget.
 */
public interface Derived extends Formula.Atom {
    /** Every way to derive this atom; none, if it holds in no world. */
    List<Inference> inferences(Budget budget);
}
