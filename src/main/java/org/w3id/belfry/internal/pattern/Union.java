package org.w3id.belfry.internal.pattern;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/** {@code UNION}: the solutions of each branch. */
final class Union implements Operator {
    private final List<Operator> branches;
    private final Set<Var> variables = new LinkedHashSet<>();

    Union(List<Operator> branches) {
        this.branches = branches;
        branches.forEach(branch -> variables.addAll(branch.variables()));
    }

    @Override
    public Set<Var> variables() {
        return variables;
    }

    @Override
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        return Solutions.concat(branches.stream()
                .map(branch -> branch.solutions(seed, evaluator))
                .toList());
    }
}
