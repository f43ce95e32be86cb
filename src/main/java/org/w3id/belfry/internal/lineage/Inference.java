package org.w3id.belfry.internal.lineage;

import java.util.List;
import org.w3id.belfry.internal.formula.Formula;

/**
 * One way to derive an atom: it holds in the worlds that satisfy the label and all premises.
 *
 * @param label a formula without atoms
 * @param premises any lineages. What they negate lies in a lower stratum: it must not depend on the conclusion.
 */
public record Inference(Formula label, List<Formula> premises) {
    /** An inference that needs nothing but its premises. */
    public static Inference from(List<? extends Formula> premises) {
        return new Inference(Formula.Constant.TRUE, List.copyOf(premises));
    }
}
