package org.w3id.belfry.internal.pattern;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.w3id.belfry.internal.formula.Formula;

/** {@code VALUES}: rows that every world has. */
final class Values implements Operator {
    private final Set<Var> variables;
    private final List<Solution> rows;

    /** For each variable that all rows bind, the rows by its value. */
    private final Map<Var, Map<Node, List<Solution>>> indexes = new LinkedHashMap<>();

    Values(Collection<Var> variables, List<Binding> bindings) {
        this.variables = new LinkedHashSet<>(variables);
        rows = bindings.stream()
                .map(binding -> new Solution(binding, Formula.Constant.TRUE))
                .toList();
        for (Var variable : variables) {
            if (bindings.stream().allMatch(binding -> binding.contains(variable))) {
                indexes.put(
                        variable,
                        rows.stream()
                                .collect(Collectors.groupingBy(
                                        row -> row.binding().get(variable))));
            }
        }
    }

    @Override
    public Set<Var> variables() {
        return variables;
    }

    @Override
    public Set<Var> fixed() {
        return indexes.keySet();
    }

    @Override
    public boolean isDistinct() {
        return rows.size() == 1;
    }

    @Override
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        List<Solution> candidates = indexes.entrySet().stream()
                .filter(index -> seed.contains(index.getKey()))
                .map(index -> index.getValue().getOrDefault(seed.get(index.getKey()), List.of()))
                .findFirst()
                .orElse(rows);
        return Solutions.of(candidates).compatibleWith(seed);
    }
}
