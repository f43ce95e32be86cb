package org.w3id.belfry.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/**
 * Conditioning, which trades time for memory: where the tables of an elimination would be too large, some variables
 * are fixed, and the rest are eliminated once for each of their states.
 *
 * @param vertices those to be fixed: none if the tables fit as they are, or if conditioning would take too long
 * @param order the others, in the order of their elimination
 */
record Cutset(IntList vertices, IntList order) {
    /** All cases together may compute this many times the entries that one table may have. */
    private static final double MOST_WORK = 1000;

    private static final double MOST_CASES = 1 << 20;

    static Cutset of(EliminationOrder.Graph graph, boolean keepsAll, Budget budget) {
        double limit = (double) budget.limit(Limit.TABLE_SIZE);
        EliminationOrder whole = EliminationOrder.best(graph, budget);
        IntList fixed = new IntArrayList();
        EliminationOrder order = whole;
        double cases = 1;
        while (order.largest() > limit || (keepsAll && order.stored() > limit)) {
            int vertex = order.heaviest();
            cases *= vertex < 0 ? Double.POSITIVE_INFINITY : graph.sizes().getInt(vertex);
            if (cases > MOST_CASES
                    || order.cost() * cases > MOST_WORK * limit * graph.sizes().getInt(vertex)) {
                Factor.checkedSize(keepsAll ? whole.stored() / 2 : 0, budget);
                return new Cutset(IntList.of(), whole.vertices());
            }
            fixed.add(vertex);
            order = EliminationOrder.best(without(graph, fixed), budget);
        }
        IntList rest = new IntArrayList(order.vertices());
        rest.removeAll(fixed);
        return new Cutset(fixed, rest);
    }

    private static EliminationOrder.Graph without(EliminationOrder.Graph graph, IntList fixed) {
        List<int[]> cliques = graph.cliques().stream()
                .map(clique -> Arrays.stream(clique)
                        .filter(vertex -> !fixed.contains(vertex))
                        .toArray())
                .toList();
        return new EliminationOrder.Graph(graph.sizes(), cliques, graph.sequence());
    }
}
