package org.w3id.belfry.internal.pattern;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.NodeValue;
import org.w3id.belfry.internal.formula.Formula;

/** {@code BIND}: a row for each value that the expression has in some world. An error leaves the variable unbound. */
final class Extend implements Operator {
    private final Operator input;
    private final Var variable;
    private final Expression expression;
    private final Set<Var> variables;

    Extend(Operator input, Var variable, Expression expression) {
        this.input = input;
        this.variable = variable;
        this.expression = expression;
        variables = Bindings.union(input.variables(), List.of(variable));
    }

    @Override
    public Set<Var> variables() {
        return variables;
    }

    @Override
    public Set<Var> fixed() {
        return input.fixed();
    }

    @Override
    public boolean isDistinct() {
        return input.isDistinct() && !expression.hasPatterns();
    }

    @Override
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        Node wanted = seed.get(variable);
        Solutions rows = input.solutions(seed, evaluator);
        if (wanted == null) {
            return rows.flatMap(row -> extended(row, evaluator));
        }
        // The value cannot narrow the input, so a join on it would otherwise read all of that for each of its rows.
        return new Solutions(rows::size, () -> {
            Map<Optional<Node>, List<Solution>> byValue = evaluator.remembered(
                    this,
                    Bindings.key(seed, input.variables()),
                    () -> evaluator.held(Iter.flatMap(rows.iterator(), row -> extended(row, evaluator))).stream()
                            .collect(Collectors.groupingBy(
                                    row -> Optional.ofNullable(row.binding().get(variable)))));
            return Iter.concat(
                    byValue.getOrDefault(Optional.of(wanted), List.of()).iterator(),
                    byValue.getOrDefault(Optional.<Node>empty(), List.of()).iterator());
        });
    }

    private Iterator<Solution> extended(Solution row, Evaluator evaluator) {
        return Iter.iter(expression.outcomes(row.binding(), evaluator))
                .map(outcome -> {
                    NodeValue value = outcome.value();
                    Binding binding =
                            value == null ? row.binding() : Bindings.bind(row.binding(), variable, value.asNode());
                    return binding == null
                            ? row.where(Formula.Constant.FALSE)
                            : new Solution(binding, Solution.and(row.formula(), outcome.worlds()));
                })
                .filter(Solution::isPossible);
    }
}
