package org.w3id.belfry.internal.pattern;

import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.w3id.belfry.internal.formula.Formula;

/** {@code MINUS}: each row, in the worlds that have no compatible row that shares a variable with it. */
final class Minus implements Operator {
    private final Operator left;
    private final Operator right;

    Minus(Operator left, Operator right) {
        this.left = left;
        this.right = right;
    }

    @Override
    public Set<Var> variables() {
        return left.variables();
    }

    @Override
    public Set<Var> fixed() {
        return left.fixed();
    }

    @Override
    public boolean isDistinct() {
        return left.isDistinct();
    }

    @Override
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        return left.solutions(seed, evaluator)
                .flatMap(row -> Iter.singletonIterator(row.where(Formula.not(removed(row.binding(), evaluator)))))
                .filter(Solution::isPossible);
    }

    private Formula removed(Binding row, Evaluator evaluator) {
        Binding shared = Bindings.restrict(Bindings.merge(row, evaluator.outer()), right.variables());
        if (shared.isEmpty()) {
            return Formula.Constant.FALSE;
        }
        return evaluator.remembered(
                this,
                Bindings.key(shared, right.variables()),
                () -> Solution.any(evaluator.held(Iter.filter(
                        right.solutions(shared, evaluator).iterator(),
                        other -> !Algebra.disjoint(shared, other.binding())))));
    }
}
