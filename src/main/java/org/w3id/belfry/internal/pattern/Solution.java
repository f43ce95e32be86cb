package org.w3id.belfry.internal.pattern;

import java.util.List;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.w3id.belfry.internal.formula.Formula;

/**
 * A row of a pattern.
 *
 * @param formula true in the worlds that have the row. Its atoms are goals and {@link Defined} ones.
 */
public record Solution(Binding binding, Formula formula) {
    /** What the empty pattern has in every world. */
    static final Solution UNIT = new Solution(BindingFactory.empty(), Formula.Constant.TRUE);

    /** The join with a compatible solution. */
    Solution join(Solution other) {
        return new Solution(Bindings.merge(binding, other.binding), and(formula, other.formula));
    }

    Solution where(Formula condition) {
        return condition == Formula.Constant.TRUE ? this : new Solution(binding, and(formula, condition));
    }

    boolean isPossible() {
        return formula != Formula.Constant.FALSE;
    }

    static Formula and(Formula first, Formula second) {
        if (first == Formula.Constant.TRUE) {
            return second;
        }
        return second == Formula.Constant.TRUE ? first : Formula.and(List.of(first, second));
    }

    /** The worlds that have at least one of the solutions. */
    static Formula any(List<Solution> solutions) {
        return solutions.size() == 1
                ? solutions.get(0).formula
                : Formula.or(
                        solutions.stream().map(Solution::formula).distinct().toList());
    }
}
