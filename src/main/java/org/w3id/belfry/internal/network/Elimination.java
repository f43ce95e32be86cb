package org.w3id.belfry.internal.network;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Contraction.Operand;

/**
 * Plans variable elimination over some tables and some levels of a diagram together: the sum of Theorem 12 of the BEL
 * paper, or its greatest term, without a visit to each world. It looks at no number.
 *
 * <p>A cut moves down the diagram. For each node on it, the frontier holds one table: the weight with which the
 * variables eliminated so far lead to that node, for each state of the variables that they depend on. Variables that
 * the diagram does not test are eliminated whenever that is cheapest.
 *
 * <p>The plan's inputs are the tables, then the weights of the nodes on the first cut, then the number 1. Its output
 * is the weights of the nodes on the last cut.
 */
final class Elimination {
    /**
     * The part of a diagram to be crossed.
     *
     * @param entries the nodes on the first cut; never {@code FALSE}, whose weight is of no interest
     * @param tested the variables of the levels, from the top down
     * @param forced the states of those that have the same one in all the diagram's worlds
     */
    record Levels(Boundary boundary, IntList entries, List<Variable> tested, Map<Variable, Integer> forced) {
        /** The levels from the top one to the bottom one, given the forced state of each level or -1. */
        static Levels of(Boundary boundary, IntList entries, int top, int bottom, int[] forcedStates) {
            List<Variable> tested = new ArrayList<>();
            Map<Variable, Integer> forced = new HashMap<>();
            for (int level = top; level >= bottom; level--) {
                tested.add(boundary.variables().get(level));
                if (forcedStates[level] >= 0) {
                    forced.put(boundary.variables().get(level), forcedStates[level]);
                }
            }
            return new Levels(boundary, entries, tested, forced);
        }
    }

    /** A plan holds an integer for each edge that crosses a cut. Those count as this share of a table's entry. */
    private static final double EDGE_SIZE = 0.25;

    private static final int[] ONE_ROW = {0};

    private final Levels levels;
    private final Budget budget;
    private final List<Variable> variables = new ArrayList<>();
    private final Object2IntOpenHashMap<Variable> vertices = new Object2IntOpenHashMap<>();
    private final int[] positions;
    private final List<List<Operand>> buckets = new ArrayList<>();
    private final List<Contraction> steps = new ArrayList<>();
    private final IntList scalars = new IntArrayList();
    private final Operand unit;
    private final EliminationPlan plan;
    private Operand frontier;
    private IntList cut;
    private int turn;
    private long edges;

    /**
     * Makes the plan.
     *
     * @param tables the variables of each; every variable is in some table
     * @param keepsAll whether all the results of steps will be held at once, for a pass backwards
     */
    Elimination(List<Scope> tables, Levels levels, boolean keepsAll, Budget budget) {
        this.levels = levels;
        this.budget = budget;
        cut = levels.entries();
        frontier = new Operand(tables.size(), Scope.EMPTY, Scope.EMPTY);
        unit = new Operand(tables.size() + 1, Scope.EMPTY, Scope.EMPTY);
        Cutset cutset = Cutset.of(graph(tables), keepsAll, budget);
        positions = new int[variables.size()];
        for (int vertex : cutset.order()) {
            positions[vertex] = buckets.size();
            buckets.add(new ArrayList<>());
        }
        List<Variable> conditioned =
                cutset.vertices().intStream().mapToObj(variables::get).toList();
        int[] offsets = fileTables(tables, new HashSet<>(conditioned));
        for (int vertex : cutset.order()) {
            passForcedLevels();
            eliminate(variables.get(vertex), buckets.set(positions[vertex], List.of()));
        }
        passForcedLevels();
        List<EliminationPlan.Conditioned> cases =
                conditioned.stream().map(variable -> strides(variable, tables)).toList();
        plan = new EliminationPlan(offsets, cases, steps, scalars.toIntArray(), frontier.slot());
    }

    EliminationPlan plan() {
        return plan;
    }

    /** The nodes on the last cut. */
    IntList exits() {
        return cut;
    }

    /** Evidence cuts the network: a variable whose state is forced drops out of the tables that mention it. */
    private EliminationOrder.Graph graph(List<Scope> tables) {
        levels.tested().forEach(this::include);
        List<int[]> cliques = new ArrayList<>();
        IntList sequence = IntList.of(vertices(levels.tested()));
        for (Scope table : tables) {
            table.variables().forEach(this::include);
            cliques.add(vertices(table.variables()));
        }
        IntList sizes = new IntArrayList();
        variables.forEach(variable -> sizes.add(variable.size()));
        return new EliminationOrder.Graph(sizes, cliques, sequence);
    }

    private void include(Variable variable) {
        if (!levels.forced().containsKey(variable) && !vertices.containsKey(variable)) {
            vertices.put(variable, variables.size());
            variables.add(variable);
        }
    }

    private int[] vertices(List<Variable> some) {
        IntList found = new IntArrayList(some.size());
        for (Variable variable : some) {
            if (vertices.containsKey(variable)) {
                found.add(vertices.getInt(variable));
            }
        }
        return found.toIntArray();
    }

    /** Returns for each input where its entries for the forced states start. */
    private int[] fileTables(List<Scope> tables, Set<Variable> conditioned) {
        int[] offsets = new int[unit.slot() + 1];
        for (int slot = 0; slot < tables.size(); slot++) {
            Scope layout = tables.get(slot);
            List<Variable> free = new ArrayList<>(layout.variables());
            free.removeIf(variable -> !vertices.containsKey(variable) || conditioned.contains(variable));
            offsets[slot] = layout.index(variable -> levels.forced().getOrDefault(variable, 0));
            file(new Operand(slot, layout, new Scope(free)));
        }
        return offsets;
    }

    private EliminationPlan.Conditioned strides(Variable variable, List<Scope> tables) {
        int[] strides = new int[unit.slot() + 1];
        for (int slot = 0; slot < tables.size(); slot++) {
            strides[slot] = tables.get(slot).stride(variable);
        }
        return new EliminationPlan.Conditioned(variable.size(), strides);
    }

    private int position(Variable variable) {
        return positions[vertices.getInt(variable)];
    }

    /** Puts a table in the bucket of the first of its variables to go. */
    private void file(Operand table) {
        int first = positions.length;
        for (Variable variable : table.free().variables()) {
            first = Math.min(first, position(variable));
        }
        if (first == positions.length) {
            scalars.add(table.slot());
        } else {
            buckets.get(first).add(table);
        }
    }

    /** In a reduced diagram, a forced state leads from different nodes to different nodes, so no weight changes. */
    private void passForcedLevels() {
        while (turn < levels.tested().size()) {
            Variable variable = levels.tested().get(turn);
            Integer state = levels.forced().get(variable);
            if (state == null) {
                return;
            }
            IntList next = new IntArrayList(cut.size());
            cut.forEach((int node) -> next.add(successor(node, variable, state)));
            cut = next;
            turn++;
        }
    }

    private int successor(int node, Variable variable, int state) {
        Boundary boundary = levels.boundary();
        return node > Diagram.TRUE && boundary.variable(node) == variable ? boundary.child(node, state) : node;
    }

    private void eliminate(Variable variable, List<Operand> bucket) {
        boolean isTested = turn < levels.tested().size() && levels.tested().get(turn) == variable;
        turn += isTested ? 1 : 0;
        bucket.sort(Comparator.comparingDouble(table -> table.free().size()));
        if (isTested || frontier.free().contains(variable)) {
            int[] targets = moveCut(variable);
            frontier = step(frontier, product(bucket), variable, targets, cut.size());
        } else {
            Operand largest = bucket.remove(bucket.size() - 1);
            file(step(largest, product(bucket), variable, new int[variable.size()], 1));
        }
    }

    /** Returns for each node of the old cut and each state the place on the new cut that it leads to, or -1. */
    private int[] moveCut(Variable variable) {
        int states = variable.size();
        edges += (long) cut.size() * states;
        Factor.checkedSize(edges * EDGE_SIZE, budget);
        IntList reached = new IntArrayList();
        Int2IntOpenHashMap rows = new Int2IntOpenHashMap(cut.size());
        rows.put(Diagram.FALSE, -1);
        int[] targets = new int[cut.size() * states];
        for (int edge = 0; edge < targets.length; edge++) {
            int node = successor(cut.getInt(edge / states), variable, edge % states);
            if (!rows.containsKey(node)) {
                rows.put(node, reached.size());
                reached.add(node);
            }
            targets[edge] = rows.get(node);
        }
        cut = reached;
        return targets;
    }

    private Operand product(List<Operand> tables) {
        Operand product = tables.isEmpty() ? unit : tables.get(0);
        for (int i = 1; i < tables.size(); i++) {
            product = step(tables.get(i), product, null, ONE_ROW, 1);
        }
        return product;
    }

    /** The variables of a result lie in the order in which they will go, so that later steps read it straight through. */
    private Operand step(Operand left, Operand right, @Nullable Variable summed, int[] targets, int rows) {
        List<Variable> rest = new ArrayList<>(left.free().union(right.free()).variables());
        rest.remove(summed);
        rest.sort(Comparator.comparingInt(this::position));
        Scope scope = new Scope(rest);
        Factor.checkedSize(scope.size() * rows, budget);
        steps.add(new Contraction(left, right, summed, scope, targets, rows));
        return new Operand(unit.slot() + steps.size(), scope, scope);
    }
}
