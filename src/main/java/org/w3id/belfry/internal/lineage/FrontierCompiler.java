package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.FrontierPlan.Edge;
import org.w3id.belfry.internal.lineage.FrontierPlan.Level;

/**
 * The boundary of one goal in a slice that is a graph, cycles included, built from the top down with no fixpoint.
 *
 * <p>Each level decides one label. All that the decisions so far mean for the rest is which pending facts lead to
 * which, so the diagram has at most one node for each such state. A state has a row for each slot of the {@link
 * FrontierPlan}: the set of slots whose facts would derive that slot's fact.
 */
final class FrontierCompiler {
    private static final long GIVEN = 1L << FrontierPlan.GIVEN;
    private static final int FIRST_STATE = Diagram.TRUE + 1;
    private static final int CHECK_EVERY = 1024;

    private static final Hash.Strategy<long[]> ROWS = new Hash.Strategy<>() {
        @Override
        public int hashCode(long @Nullable [] rows) {
            long mixed = 0;
            for (int i = 0; rows != null && i < rows.length; i++) {
                mixed = HashCommon.mix(mixed + rows[i]);
            }
            return (int) mixed;
        }

        @Override
        public boolean equals(long @Nullable [] first, long @Nullable [] second) {
            return Arrays.equals(first, second);
        }
    };

    private final Budget budget;
    private final Object2IntOpenCustomHashMap<long[]> numbers = new Object2IntOpenCustomHashMap<>(ROWS);
    private List<long[]> states = new ArrayList<>();
    private long stateCount;

    private FrontierCompiler(Budget budget) {
        this.budget = budget;
    }

    static Boundary boundary(FrontierPlan plan, Budget budget) {
        FrontierCompiler sweep = new FrontierCompiler(budget);
        long[] start = new long[plan.width()];
        start[FrontierPlan.GOAL] = 1L << FrontierPlan.GOAL;
        sweep.states.add(start);
        List<int[]> children = plan.levels().stream().map(sweep::descend).toList();

        Diagram diagram = new Diagram(budget);
        int[] below = {Diagram.FALSE, Diagram.TRUE, Diagram.FALSE};
        for (int level = children.size() - 1; level >= 0; level--) {
            int label = diagram.of(plan.levels().get(level).label());
            int[] pairs = children.get(level);
            int[] nodes = Arrays.copyOf(below, FIRST_STATE + pairs.length / 2);
            for (int i = 0; i < pairs.length; i += 2) {
                nodes[FIRST_STATE + i / 2] = diagram.ifThenElse(label, below[pairs[i]], below[pairs[i + 1]]);
            }
            below = nodes;
        }
        return diagram.export(below[FIRST_STATE]);
    }

    /** For each state, the number of the next one where the label holds and of the next one where it does not. */
    private int[] descend(Level level) {
        List<long[]> above = states;
        states = new ArrayList<>();
        numbers.clear();
        int[] pairs = new int[2 * above.size()];
        for (int i = 0; i < above.size(); i++) {
            long[] with = above.get(i).clone();
            level.edges().forEach(edge -> add(edge, with));
            pairs[2 * i] = number(with, level);
            pairs[2 * i + 1] = level.isCertain() ? pairs[2 * i] : number(above.get(i), level);
        }
        return pairs;
    }

    /** Keeps the rows transitive. A slot derives itself without a bit for that in its row. */
    private static void add(Edge edge, long[] rows) {
        long sources = rows[edge.premise()] | 1L << edge.premise();
        for (int slot = 0; slot < rows.length; slot++) {
            if (slot == edge.conclusion() || (rows[slot] >>> edge.conclusion() & 1) != 0) {
                rows[slot] |= sources;
            }
        }
    }

    /** Forgets all that cannot matter after the level, so that states with one future are more often equal. */
    private int number(long[] rows, Level level) {
        long wanted = rows[FrontierPlan.GOAL] & level.derivable();
        if (wanted == 0 || (wanted & GIVEN) != 0) {
            return wanted == 0 ? Diagram.FALSE : Diagram.TRUE;
        }
        for (int slot = 0; slot < rows.length; slot++) {
            long row = (level.usable() >>> slot & 1) == 0 ? 0 : rows[slot];
            rows[slot] = (row & GIVEN) != 0 ? GIVEN : row & level.derivable() & ~wanted & ~(1L << slot);
        }
        rows[FrontierPlan.GOAL] = wanted;
        int number = numbers.computeIfAbsent(rows, unused -> FIRST_STATE + states.size());
        if (number == FIRST_STATE + states.size()) {
            states.add(rows);
            if (++stateCount % CHECK_EVERY == 0) {
                budget.checkTime();
                // The states of one level are held whole, and each word of one takes the memory of a node.
                budget.check(Limit.DIAGRAM_NODES, stateCount + (long) states.size() * rows.length, "The boundary");
            }
        }
        return number;
    }
}
