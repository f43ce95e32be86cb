package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.w3id.belfry.internal.formula.Formula;

/**
 * The levels of a {@link FrontierCompiler}, from the top of the diagram down. A fact has a slot, one bit of a word,
 * from the first level that touches it to the last.
 *
 * @param starts one for each goal that some arc concludes
 */
record FrontierPlan(List<Level> levels, List<Start> starts, int goalCount) {
    /** The slot of the premise of an arc that has none. */
    static final int GIVEN = 0;

    /** An arc, between slots. */
    record Edge(int premise, int conclusion) {}

    /** A goal, by its index, with its slot at a level above which no arc leads to it. */
    record Start(int goal, int level, int slot) {}

    /**
     * The arcs that have one label, as the two directions of an equivalence do.
     *
     * @param concluded the slots that these arcs conclude
     * @param derivable the slots that are given, or that a later arc concludes
     * @param usable the slots that a later arc has as its premise
     */
    record Level(Formula label, List<Edge> edges, long concluded, long derivable, long usable) {
        boolean isCertain() {
            return label == Formula.Constant.TRUE;
        }

        /** Whether it concludes one of the slots, or a premise of a later level. */
        boolean bearsOn(long slots) {
            return (concluded & (slots | usable)) != 0;
        }
    }

    /**
     * The plan for one goal; empty if more facts would be pending than a word has bits.
     *
     * @param arcs those that lead to the goal, in any order
     */
    static Optional<FrontierPlan> of(List<Arc> arcs, int goal) {
        Map<Object, List<Arc>> bundles = new LinkedHashMap<>();
        for (Arc arc : arcs) {
            Object key = arc.label() == Formula.Constant.TRUE ? arc : arc.label();
            bundles.computeIfAbsent(key, unused -> new ArrayList<>()).add(arc);
        }
        return new Slots().plan(List.copyOf(bundles.values()), new int[] {goal}, fact -> 0);
    }

    /**
     * The same for any number of goals, each of which starts at the first arc that concludes it.
     *
     * @param arcs each before all those that conclude its premise
     */
    static Optional<FrontierPlan> ofAcyclic(List<Arc> arcs, int[] goals) {
        Int2IntOpenHashMap firstLevels = new Int2IntOpenHashMap();
        for (int level = 0; level < arcs.size(); level++) {
            firstLevels.putIfAbsent(arcs.get(level).conclusion(), level);
        }
        return new Slots().plan(arcs.stream().map(List::of).toList(), goals, firstLevels);
    }

    /** Hands out slots, and takes each back after the last arc that touches its fact. */
    private static final class Slots {
        private final Int2IntOpenHashMap slots = new Int2IntOpenHashMap();
        private final Int2IntOpenHashMap derivations = new Int2IntOpenHashMap();
        private final Int2IntOpenHashMap uses = new Int2IntOpenHashMap();
        private long derivable = 1L << GIVEN;
        private long usable;
        private long taken = derivable;
        private boolean overflown;

        Optional<FrontierPlan> plan(List<List<Arc>> bundles, int[] goals, IntUnaryOperator startLevels) {
            bundles.forEach(bundle -> bundle.forEach(this::count));
            Int2ObjectMap<IntList> starting = new Int2ObjectOpenHashMap<>();
            for (int goal = 0; goal < goals.length; goal++) {
                if (derivations.get(goals[goal]) > 0) {
                    starting.computeIfAbsent(startLevels.applyAsInt(goals[goal]), unused -> new IntArrayList())
                            .add(goal);
                }
            }
            List<Level> levels = new ArrayList<>();
            List<Start> starts = new ArrayList<>();
            for (List<Arc> bundle : bundles) {
                for (int goal : starting.getOrDefault(levels.size(), IntList.of())) {
                    starts.add(new Start(goal, levels.size(), slot(goals[goal])));
                }
                levels.add(level(bundle));
            }
            return overflown ? Optional.empty() : Optional.of(new FrontierPlan(levels, starts, goals.length));
        }

        private void count(Arc arc) {
            derivations.addTo(arc.conclusion(), 1);
            uses.addTo(arc.premise(), 1);
        }

        private Level level(List<Arc> bundle) {
            List<Edge> edges = new ArrayList<>(bundle.size());
            long concluded = 0;
            for (Arc arc : bundle) {
                uses.addTo(arc.premise(), -1);
                int premise = arc.premise() == Arc.NONE ? GIVEN : slot(arc.premise());
                derivations.addTo(arc.conclusion(), -1);
                int conclusion = slot(arc.conclusion());
                edges.add(new Edge(premise, conclusion));
                concluded |= 1L << conclusion;
            }
            taken = derivable | usable;
            return new Level(bundle.get(0).label(), edges, concluded, derivable, usable);
        }

        /** Notes too what the arcs that are left do with the fact. */
        private int slot(int fact) {
            int slot = slots.computeIfAbsent(fact, unused -> Long.numberOfTrailingZeros(~taken));
            long bit = 1L << slot;
            overflown |= slot == Long.SIZE;
            taken |= bit;
            derivable = derivations.get(fact) > 0 ? derivable | bit : derivable & ~bit;
            usable = uses.get(fact) > 0 ? usable | bit : usable & ~bit;
            return slot;
        }
    }
}
