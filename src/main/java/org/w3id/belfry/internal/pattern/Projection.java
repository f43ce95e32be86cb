package org.w3id.belfry.internal.pattern;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.w3id.belfry.internal.formula.Formula;

/** {@code SELECT}. If it is distinct, equal rows become one, in the worlds that have any of them. */
final class Projection implements Operator {
    private final Operator input;
    private final Set<Var> variables;
    private final boolean distinct;
    private final boolean merges;
    private final boolean scopes;

    private Projection(Operator input, Collection<Var> kept, boolean distinct, boolean scopes) {
        this.input = input;
        this.variables = new LinkedHashSet<>(kept);
        this.variables.retainAll(input.variables());
        this.distinct = distinct;
        this.merges = distinct && !(input.isDistinct() && variables.containsAll(input.variables()));
        this.scopes = scopes;
    }

    /** A subquery, whose other variables are its own. */
    static Operator subquery(Operator input, Collection<Var> kept, boolean distinct) {
        return new Projection(input, kept, distinct, true);
    }

    /** Merges the rows that differ only in variables that nothing else reads. */
    static Operator merging(Operator input, Collection<Var> kept) {
        return new Projection(input, kept, true, false);
    }

    @Override
    public Set<Var> variables() {
        return variables;
    }

    @Override
    public Set<Var> fixed() {
        return input.fixed().stream().filter(variables::contains).collect(Collectors.toSet());
    }

    @Override
    public boolean isDistinct() {
        return distinct;
    }

    @Override
    public Solutions solutions(Binding seed, Evaluator outside) {
        Evaluator evaluator = scopes ? outside.inside(Bindings.restrict(outside.outer(), variables)) : outside;
        Solutions rows =
                input.solutions(Bindings.merge(Bindings.restrict(seed, variables), evaluator.outer()), evaluator);
        if (!merges && variables.size() == input.variables().size()) {
            return rows;
        } else if (!merges) {
            return rows.flatMap(row -> Iter.singletonIterator(projected(row.binding(), row.formula())));
        }
        return new Solutions(
                rows::size,
                () -> evaluator
                        .remembered(
                                this,
                                Bindings.key(seed, variables),
                                () -> evaluator.grouped(rows, variables).stream()
                                        .map(equal -> projected(equal.get(0).binding(), Solution.any(equal)))
                                        .toList())
                        .iterator());
    }

    private Solution projected(Binding binding, Formula formula) {
        return new Solution(Bindings.restrict(binding, variables), formula);
    }
}
