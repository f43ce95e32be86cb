package org.w3id.belfry.internal.question;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.pattern.Bindings;
import org.w3id.belfry.internal.pattern.EntailedGraph;
import org.w3id.belfry.internal.pattern.GraphPattern;
import org.w3id.belfry.internal.pattern.Solution;

/** The rows of a pattern that are compatible with some values from outside. It belongs to one thread. */
public final class PatternRows {
    private final GraphPattern pattern;
    private final Binding seed;
    private final FunctionEnv functions;
    private final Map<Object, Map<List<@Nullable Node>, Formula>> formulas = new HashMap<>();

    /**
     * Prepares to evaluate the pattern.
     *
     * @param functions where its expressions find their functions and the time of the query
     */
    public PatternRows(GraphPattern pattern, Binding seed, FunctionEnv functions) {
        this.pattern = pattern;
        this.seed = seed;
        this.functions = functions;
    }

    GraphPattern pattern() {
        return pattern;
    }

    /** Another pattern, with no values from outside. */
    PatternRows of(GraphPattern other) {
        return new PatternRows(other, BindingFactory.empty(), functions);
    }

    Iterator<Solution> all(EntailedGraph graph, Budget budget) {
        return pattern.solutions(graph, seed, functions, budget);
    }

    /**
     * The formula of one row. The rows of a path or a count share their work, so all are found at once.
     *
     * @param graphKey equal for graphs that have the same triples
     */
    Formula of(Binding row, Object graphKey, Supplier<EntailedGraph> graph, Budget budget) {
        return formulas.computeIfAbsent(graphKey, key -> {
                    Map<List<@Nullable Node>, Formula> found = new HashMap<>();
                    all(graph.get(), budget)
                            .forEachRemaining(solution -> found.put(
                                    Bindings.key(solution.binding(), pattern.variables()), solution.formula()));
                    return found;
                })
                .getOrDefault(Bindings.key(row, pattern.variables()), Formula.Constant.FALSE);
    }
}
