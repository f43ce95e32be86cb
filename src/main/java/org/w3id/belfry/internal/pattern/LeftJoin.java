package org.w3id.belfry.internal.pattern;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Limit;

/** {@code OPTIONAL}: a row with each of its matches, and the bare row in the worlds that have none of them. */
final class LeftJoin implements Operator {
    private final Operator left;
    private final Operator right;
    private final List<Expression> filters;
    private final Set<Var> variables;

    LeftJoin(Operator left, Operator right, List<Expression> filters) {
        this.left = left;
        this.right = right;
        this.filters = filters;
        variables = Bindings.union(left.variables(), right.variables());
    }

    @Override
    public Set<Var> variables() {
        return variables;
    }

    @Override
    public Set<Var> fixed() {
        return left.fixed();
    }

    @Override
    public boolean isDistinct() {
        return left.isDistinct()
                && right.isDistinct()
                && left.joinsUniquely(right)
                && !left.variables().containsAll(right.fixed());
    }

    /** The seed must not narrow the right side: a match that it rules out still takes the bare row away. */
    @Override
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        return left.solutions(seed, evaluator)
                .flatMap(row -> extended(row, evaluator))
                .compatibleWith(seed);
    }

    private Iterator<Solution> extended(Solution row, Evaluator evaluator) {
        List<Solution> matches = new ArrayList<>();
        for (Solution found : right.solutions(Bindings.merge(row.binding(), evaluator.outer()), evaluator)) {
            Solution match = new Solution(Bindings.merge(row.binding(), found.binding()), found.formula());
            for (Expression filter : filters) {
                match = match.where(filter.holds(match.binding(), evaluator));
            }
            if (match.isPossible()) {
                matches.add(match);
                evaluator.budget().check(Limit.PATTERN_ROWS, matches.size(), "The pattern");
            }
        }
        matches.add(new Solution(row.binding(), Formula.not(Solution.any(matches))));
        return Iter.iter(matches)
                .map(match -> new Solution(match.binding(), Solution.and(row.formula(), match.formula())))
                .filter(Solution::isPossible);
    }
}
