package org.w3id.belfry.internal.lineage;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntMaps;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.FrontierPlan.Edge;
import org.w3id.belfry.internal.lineage.FrontierPlan.Level;

/**
 * The boundaries in a slice that is a graph, cycles included, built from the top down with no fixpoint.
 *
 * <p>Each level decides one label. All that the decisions so far mean for the rest is which pending facts lead to
 * which, so the diagram has at most one node for each such state. A state has a row for each slot of the {@link
 * FrontierPlan}: the set of slots whose facts would derive that slot's fact. The first row is for the goal, and does
 * not say which goal that is, so goals share their states. Empty rows at the end are left out: where the levels follow
 * an acyclic graph from the goals back, a state is one word.
 */
final class FrontierCompiler {
    private static final long GIVEN = 1L << FrontierPlan.GIVEN;

    /** What is given needs no row, so the goal has its place. */
    private static final int GOAL = FrontierPlan.GIVEN;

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

    private final List<Level> levels;
    private final Budget budget;

    /** For each level that is still to come, the numbers of the states that wait for it. */
    private final Int2ObjectMap<Object2IntMap<long[]>> waiting = new Int2ObjectOpenHashMap<>();

    private long waitingWords;

    /** The two constants have the numbers that they have in a diagram. */
    private int stateCount = Diagram.TRUE + 1;

    private FrontierCompiler(List<Level> levels, Budget budget) {
        this.levels = levels;
        this.budget = budget;
    }

    /** The boundary of each goal. Variables that the diagram has placed should be in the order of the levels. */
    static List<Boundary> boundaries(FrontierPlan plan, Diagram diagram, Budget budget) {
        FrontierCompiler sweep = new FrontierCompiler(plan.levels(), budget);
        int[] roots = new int[plan.goalCount()];
        plan.starts()
                .forEach(start -> roots[start.goal()] = sweep.number(new long[] {1L << start.slot()}, start.level()));
        List<int[]> decisions = IntStream.range(0, plan.levels().size())
                .mapToObj(sweep::descend)
                .toList();

        int[] nodes = new int[sweep.stateCount];
        nodes[Diagram.TRUE] = Diagram.TRUE;
        for (int level = decisions.size() - 1; level >= 0; level--) {
            int label = diagram.of(plan.levels().get(level).label());
            int[] triples = decisions.get(level);
            for (int i = 0; i < triples.length; i += 3) {
                nodes[triples[i]] = diagram.ifThenElse(label, nodes[triples[i + 1]], nodes[triples[i + 2]]);
            }
        }
        return IntStream.of(roots).mapToObj(root -> diagram.export(nodes[root])).toList();
    }

    /** For each state its number, that of the next one where the label holds, and that of the next one elsewhere. */
    private int[] descend(int index) {
        Level level = levels.get(index);
        Object2IntMap<long[]> states = requireNonNullElse(waiting.remove(index), Object2IntMaps.emptyMap());
        int width = Long.SIZE - Long.numberOfLeadingZeros(level.concluded());
        int[] triples = new int[3 * states.size()];
        int at = 0;
        for (Object2IntMap.Entry<long[]> state : Object2IntMaps.fastIterable(states)) {
            long[] without = state.getKey();
            long[] with = Arrays.copyOf(without, Math.max(width, without.length));
            level.edges().forEach(edge -> add(edge, with));
            waitingWords -= without.length;
            triples[at] = state.getIntValue();
            triples[at + 1] = after(index, with);
            triples[at + 2] = level.isCertain() ? triples[at + 1] : after(index, without);
            at += 3;
        }
        return triples;
    }

    /** Keeps the rows transitive. A slot derives itself without a bit for that in its row. */
    private static void add(Edge edge, long[] rows) {
        boolean hasRow = edge.premise() != FrontierPlan.GIVEN && edge.premise() < rows.length;
        long sources = (hasRow ? rows[edge.premise()] : 0) | 1L << edge.premise();
        for (int slot = 0; slot < rows.length; slot++) {
            if (slot == edge.conclusion() || (rows[slot] >>> edge.conclusion() & 1) != 0) {
                rows[slot] |= sources;
            }
        }
    }

    /** Forgets all that cannot matter after the level, so that states with one future are more often equal. */
    private int after(int index, long[] rows) {
        Level level = levels.get(index);
        long wanted = rows[GOAL] & level.derivable();
        if (wanted == 0 || (wanted & GIVEN) != 0) {
            return wanted == 0 ? Diagram.FALSE : Diagram.TRUE;
        }
        rows[GOAL] = wanted;
        int length = 1;
        for (int slot = 1; slot < rows.length; slot++) {
            long row = (level.usable() >>> slot & 1) == 0 ? 0 : rows[slot];
            rows[slot] = (row & GIVEN) != 0 ? GIVEN : row & level.derivable() & ~wanted & ~(1L << slot);
            length = rows[slot] == 0 ? length : slot + 1;
        }
        return number(length == rows.length ? rows : Arrays.copyOf(rows, length), index + 1);
    }

    /** A state that has only the goal's row passes over the levels that would leave it as it is. */
    private int number(long[] rows, int earliest) {
        int index = earliest;
        while (rows.length == 1 && !levels.get(index).bearsOn(rows[GOAL])) {
            index++;
        }
        int known = waiting.computeIfAbsent(index, unused -> new Object2IntOpenCustomHashMap<>(ROWS))
                .computeIfAbsent(rows, unused -> stateCount);
        if (known < stateCount) {
            return known;
        }
        waitingWords += rows.length;
        if (stateCount % CHECK_EVERY == 0) {
            budget.checkTime();
            // The states that wait are held whole, and each word of one takes the memory of a node.
            budget.check(Limit.DIAGRAM_NODES, stateCount + waitingWords, "The boundary");
        }
        return stateCount++;
    }
}
