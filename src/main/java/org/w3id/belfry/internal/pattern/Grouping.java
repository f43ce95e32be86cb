package org.w3id.belfry.internal.pattern;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.w3id.belfry.internal.formula.Formula;

/** {@code GROUP BY}: for each group, a row for each combination of values that its aggregates may have. */
final class Grouping implements Operator {
    private final Operator input;
    private final List<Var> keys;
    private final List<Aggregate> aggregates;
    private final Set<Var> variables;

    Grouping(Operator input, List<Var> keys, List<Aggregate> aggregates) {
        this.input = input;
        this.keys = keys;
        this.aggregates = aggregates;
        variables =
                Bindings.union(keys, aggregates.stream().map(Aggregate::result).toList());
    }

    @Override
    public Set<Var> variables() {
        return variables;
    }

    @Override
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        Solutions members =
                input.solutions(Bindings.merge(Bindings.restrict(seed, keys), evaluator.outer()), evaluator);
        return new Solutions(
                        () -> members.size() + (keys.isEmpty() ? 1 : 0),
                        () -> evaluator
                                .remembered(this, Bindings.key(seed, keys), () -> rows(members, evaluator))
                                .iterator())
                .compatibleWith(seed);
    }

    private List<Solution> rows(Solutions members, Evaluator evaluator) {
        // A member that every world has, or none, would add only impossible values.
        Solutions simplified = members.flatMap(member -> Iter.singletonIterator(
                        new Solution(member.binding(), evaluator.graph().simplified(member.formula()))))
                .filter(Solution::isPossible);
        Collection<List<Solution>> groups = evaluator.grouped(simplified, keys);
        if (keys.isEmpty() && groups.isEmpty()) {
            return rows(List.of(), evaluator);
        }
        return groups.stream().flatMap(group -> rows(group, evaluator).stream()).toList();
    }

    private List<Solution> rows(List<Solution> group, Evaluator evaluator) {
        Binding key = group.isEmpty()
                ? BindingFactory.empty()
                : Bindings.restrict(group.get(0).binding(), keys);
        // Without a key there is one group, even an empty one.
        Formula inhabited = keys.isEmpty() ? Formula.Constant.TRUE : Solution.any(group);
        List<Solution> rows = List.of(new Solution(key, aggregates.isEmpty() ? inhabited : Formula.Constant.TRUE));
        for (Aggregate aggregate : aggregates) {
            List<Solution> values = aggregate.values(group, !keys.isEmpty(), evaluator);
            evaluator.hold((long) rows.size() * values.size());
            rows = rows.stream()
                    .flatMap(row -> values.stream().map(row::join))
                    .filter(Solution::isPossible)
                    .toList();
        }
        return rows;
    }
}
