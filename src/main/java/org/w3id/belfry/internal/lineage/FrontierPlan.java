package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.w3id.belfry.internal.formula.Formula;

/**
 * The levels of a {@link FrontierCompiler}, from the top of the diagram down. A fact has a slot, one bit of a word, from the first
 * level that touches it to the last.
 *
 * @param width the number of slots
 */
record FrontierPlan(List<Level> levels, int width) {
    /** The slot of the premise of an arc that has none. */
    static final int GIVEN = 0;

    /** The slot of the goal. */
    static final int GOAL = 1;

    /** An arc, between slots. */
    record Edge(int premise, int conclusion) {}

    /**
     * The arcs that have one label, as the two directions of an equivalence do.
     *
     * @param derivable the slots that are given, or that a later arc concludes
     * @param usable the slots that a later arc has as its premise
     */
    record Level(Formula label, List<Edge> edges, long derivable, long usable) {
        boolean isCertain() {
            return label == Formula.Constant.TRUE;
        }
    }

    /**
     * The plan for one goal; empty if more facts would be pending than a word has bits.
     *
     * @param arcs those that lead to the goal, from the top of the diagram down
     */
    static Optional<FrontierPlan> of(List<Arc> arcs, int goal) {
        Map<Object, List<Arc>> bundles = new LinkedHashMap<>();
        for (Arc arc : arcs) {
            Object key = arc.label() == Formula.Constant.TRUE ? arc : arc.label();
            bundles.computeIfAbsent(key, unused -> new ArrayList<>()).add(arc);
        }
        return new Slots(arcs, goal).plan(bundles.values());
    }

    /** Hands out slots, and takes each back after the last arc that touches its fact. */
    private static final class Slots {
        private final Int2IntOpenHashMap slots = new Int2IntOpenHashMap();
        private final Int2IntOpenHashMap derivations = new Int2IntOpenHashMap();
        private final Int2IntOpenHashMap uses = new Int2IntOpenHashMap();
        private long derivable = 1L << GIVEN | 1L << GOAL;
        private long usable;
        private long taken = derivable;
        private int width = GOAL + 1;

        Slots(List<Arc> arcs, int goal) {
            slots.put(goal, GOAL);
            for (Arc arc : arcs) {
                derivations.addTo(arc.conclusion(), 1);
                uses.addTo(arc.premise(), 1);
            }
        }

        Optional<FrontierPlan> plan(Collection<List<Arc>> bundles) {
            List<Level> levels = new ArrayList<>();
            for (List<Arc> bundle : bundles) {
                List<Edge> edges = new ArrayList<>();
                for (Arc arc : bundle) {
                    int premise = arc.premise() == Arc.NONE ? GIVEN : touch(arc.premise(), uses);
                    edges.add(new Edge(premise, touch(arc.conclusion(), derivations)));
                }
                if (width > Long.SIZE) {
                    return Optional.empty();
                }
                levels.add(new Level(bundle.get(0).label(), edges, derivable, usable));
                taken = derivable | usable | 1L << GOAL;
            }
            return Optional.of(new FrontierPlan(levels, width));
        }

        private int touch(int fact, Int2IntOpenHashMap remaining) {
            int slot = slots.computeIfAbsent(fact, unused -> Long.numberOfTrailingZeros(~taken));
            long bit = 1L << slot;
            remaining.addTo(fact, -1);
            width = Math.max(width, slot + 1);
            taken |= bit;
            derivable = derivations.get(fact) > 0 ? derivable | bit : derivable & ~bit;
            usable = uses.get(fact) > 0 ? usable | bit : usable & ~bit;
            return slot;
        }
    }
}
