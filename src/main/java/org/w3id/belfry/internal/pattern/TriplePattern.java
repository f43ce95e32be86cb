package org.w3id.belfry.internal.pattern;

import java.util.Set;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/** One triple of the entailed graph. */
record TriplePattern(Triple triple, TripleSyntax dialect, Set<Var> variables) implements Operator {
    TriplePattern(Triple triple, TripleSyntax dialect) {
        this(triple, dialect, Bindings.variables(triple.getSubject(), triple.getPredicate(), triple.getObject()));
    }

    @Override
    public Set<Var> fixed() {
        return variables;
    }

    @Override
    public boolean isDistinct() {
        return true;
    }

    @Override
    public Solutions solutions(Binding seed, Evaluator evaluator) {
        return evaluator.graph().match(triple, dialect, seed);
    }
}
