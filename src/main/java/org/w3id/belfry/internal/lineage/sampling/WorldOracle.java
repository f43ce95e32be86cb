package org.w3id.belfry.internal.lineage.sampling;

import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.w3id.belfry.internal.formula.Variable;

/**
 * Puts the questions anew in one world. That is thousands of times slower than to evaluate a lineage there, but needs no
 * lineage for all worlds, which a search such as HermiT's may never finish.
 */
@FunctionalInterface
public interface WorldOracle {
    /** Each ratio by its index, given the hard parts of the evidence, with lineages that are right in this world. */
    IntFunction<Ratio> in(ToIntFunction<Variable> world);
}
