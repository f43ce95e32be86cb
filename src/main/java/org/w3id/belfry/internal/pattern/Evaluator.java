package org.w3id.belfry.internal.pattern;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/** What the operators share while one pattern is evaluated. It belongs to one thread. */
final class Evaluator {
    /** What the evaluators of a pattern and of its {@code EXISTS} have in common. */
    private static final class Memory {
        private final Map<Object, Object> remembered = new HashMap<>();
        private long rows;
    }

    private record Key(Object owner, Object input, Binding outer) {}

    private final EntailedGraph graph;
    private final FunctionEnv functions;
    private final Budget budget;
    private final Memory memory;
    private final Binding outer;

    Evaluator(EntailedGraph graph, FunctionEnv functions, Budget budget) {
        this(graph, functions, budget, new Memory(), BindingFactory.empty());
    }

    private Evaluator(EntailedGraph graph, FunctionEnv functions, Budget budget, Memory memory, Binding outer) {
        this.graph = graph;
        this.functions = functions;
        this.budget = budget;
        this.memory = memory;
        this.outer = outer;
    }

    EntailedGraph graph() {
        return graph;
    }

    FunctionEnv functions() {
        return functions;
    }

    Budget budget() {
        return budget;
    }

    /** Inside {@code EXISTS}, the row that is being tested. Its values act as constants, and are part of every seed. */
    Binding outer() {
        return outer;
    }

    Evaluator inside(Binding row) {
        return row.isEmpty() && outer.isEmpty() ? this : new Evaluator(graph, functions, budget, memory, row);
    }

    /** Counts rows that have to be kept in memory. */
    void hold(long rows) {
        budget.checkTime();
        memory.rows += rows;
        budget.check(Limit.PATTERN_ROWS, memory.rows, "The pattern");
    }

    List<Solution> held(Iterator<Solution> solutions) {
        List<Solution> list = new ArrayList<>();
        solutions.forEachRemaining(solution -> {
            hold(1);
            list.add(solution);
        });
        return list;
    }

    /** The solutions, by their values for some variables, in the order in which those first come. */
    Collection<List<Solution>> grouped(Iterable<Solution> solutions, Collection<Var> variables) {
        Map<List<@Nullable Node>, List<Solution>> groups = new LinkedHashMap<>();
        for (Solution solution : solutions) {
            hold(1);
            groups.computeIfAbsent(Bindings.key(solution.binding(), variables), key -> new ArrayList<>(1))
                    .add(solution);
        }
        return groups.values();
    }

    /** Does the work once for each input. An owner always asks for the same type. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <T> T remembered(Object owner, Object input, Supplier<T> work) {
        Key key = new Key(owner, input, outer);
        Object known = memory.remembered.get(key);
        if (known == null) {
            known = work.get();
            memory.remembered.put(key, known);
        }
        return (T) known;
    }
}
