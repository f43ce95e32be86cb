package org.w3id.belfry.internal.pattern;

import java.util.Set;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/**
 * An operator of SPARQL's algebra. In each world, the solutions whose formulas are true there are the multiset that the
 * operator has on that world's entailed graph.
 */
interface Operator {
    /** The variables that a solution may bind. */
    Set<Var> variables();

    /** Variables that every solution binds. */
    default Set<Var> fixed() {
        return Set.of();
    }

    /** Whether it is sure that no two solutions have one binding, so that none need be kept to merge it with another. */
    default boolean isDistinct() {
        return false;
    }

    /** Whether each row of the join with another is sure to come from one pair of bindings only. */
    default boolean joinsUniquely(Operator other) {
        return variables().stream()
                .filter(other.variables()::contains)
                .allMatch(shared -> fixed().contains(shared) && other.fixed().contains(shared));
    }

    /**
     * The solutions that are compatible with the seed. The seed only narrows the search: it binds nothing, and no
     * expression sees it.
     */
    Solutions solutions(Binding seed, Evaluator evaluator);
}
