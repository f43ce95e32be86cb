package org.w3id.belfry.internal.pattern;

import java.util.List;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;

/**
 * An atom that abbreviates a formula over goals and other such atoms, so that rows can share it. Where definitions
 * form a cycle, none of them is negated on it, and their least fixpoint is meant.
 */
public interface Defined extends Derived {
    Formula definition();

    @Override
    default List<Inference> inferences(Budget budget) {
        Formula definition = definition();
        return (definition instanceof Formula.Or ? definition.operands() : List.of(definition))
                .stream()
                        .filter(way -> way != Formula.Constant.FALSE)
                        .map(way -> Inference.from(way instanceof Formula.And ? way.operands() : List.of(way)))
                        .toList();
    }
}
