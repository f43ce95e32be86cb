package org.w3id.belfry.internal.network;

import static org.w3id.belfry.internal.formula.Diagram.FALSE;
import static org.w3id.belfry.internal.formula.Diagram.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Decomposition;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/**
 * The weighing of a set of worlds, planned once and then done on any numbers. One pass forwards gives its
 * probability, and one pass backwards the distribution of every variable and its parents within it (Darwiche, <i>A
 * differential approach to inference in Bayesian networks</i>). Immutable, and safe to share.
 *
 * <p>A diagram keeps each connected part of the network together, so weight flows down it through one {@link Stage}
 * for each part. Tables are passed as a function, such as {@code network::table}; those of a later call may differ
 * from those of the plan in their numbers only.
 */
public final class Circuit {
    /** The paths from the root that bypass the stages from the first on, and then meet the target. */
    private record Skip(int first, int target, Weight weight) {}

    private final Boundary worlds;
    private final List<Stage> stages = new ArrayList<>();

    /** For each level, the index of its stage. */
    private final int[] stageOf;

    private Circuit(
            Function<Variable, Table> tables,
            Boundary worlds,
            Collection<Variable> wanted,
            boolean backward,
            Budget budget) {
        this.worlds = worlds;
        stageOf = new int[worlds.variables().size()];
        new Planner(tables, backward, budget).plan(wanted);
    }

    /**
     * Plans for the {@link #marginals} of the variables that the worlds depend on, the wanted ones, and all their
     * ancestors. No other variable bears on the weight.
     */
    public static Circuit of(
            Function<Variable, Table> tables, Boundary worlds, Collection<Variable> wanted, Budget budget) {
        return new Circuit(tables, worlds, wanted, true, budget);
    }

    /** The probability of the worlds. */
    public static Weight weigh(Function<Variable, Table> tables, Boundary worlds, Budget budget) {
        return new Circuit(tables, worlds, List.of(), false, budget).weight(tables, budget);
    }

    /** The probability of the worlds, with no pass backwards. */
    public Weight weight(Function<Variable, Table> tables, Budget budget) {
        Weights above = atRoot();
        stages.forEach(stage -> stage.forward(tables, above, false, budget));
        return above.get(TRUE);
    }

    /** The probability of the worlds, and all marginals given them. */
    public Marginals marginals(Function<Variable, Table> tables, Budget budget) {
        Weights above = atRoot();
        List<Stage.Return> returns = new ArrayList<>(stages.size());
        stages.forEach(stage -> returns.add(stage.forward(tables, above, true, budget)));
        Marginals marginals = new Marginals(above.get(TRUE), tables);
        if (marginals.evidence().isZero()) {
            return marginals;
        }
        Weights below = new Weights(worlds.size());
        below.set(TRUE, Weight.ONE);
        List<List<Skip>> skips = skips(returns);
        RangeSums bypassing = new RangeSums(stages.size());
        for (int next = stages.size(); next > 0; next--) {
            for (Skip skip : skips.get(next)) {
                bypassing.add(skip.first(), next, skip.weight().times(below.get(skip.target())));
            }
            returns.get(next - 1).backward(below, bypassing.at(next - 1), marginals);
        }
        return marginals;
    }

    /** The edges that bypass some stage, by the stage at which they end. */
    private List<List<Skip>> skips(List<Stage.Return> returns) {
        List<List<Skip>> skips = new ArrayList<>();
        for (int stage = 0; stage <= stages.size(); stage++) {
            skips.add(new ArrayList<>(0));
        }
        skips.get(stageOf(worlds.root())).add(new Skip(0, worlds.root(), Weight.ONE));
        for (int stage = 0; stage < stages.size(); stage++) {
            int next = stage + 1;
            returns.get(stage).forEachExit((node, weight) -> {
                if (stageOf(node) > next) {
                    skips.get(stageOf(node)).add(new Skip(next, node, weight));
                }
            });
        }
        return skips;
    }

    private Weights atRoot() {
        Weights above = new Weights(worlds.size());
        above.set(worlds.root(), Weight.ONE);
        return above;
    }

    private int stageOf(int node) {
        return node <= TRUE ? stages.size() : stageOf[worlds.level(node)];
    }

    /** Goes down the diagram and makes the stages. */
    private final class Planner {
        private final Function<Variable, Table> tables;
        private final boolean backward;
        private final Budget budget;
        private final BitSet entered = new BitSet();
        private int[] forced = {};
        private int scanned = worlds.root();

        Planner(Function<Variable, Table> tables, boolean backward, Budget budget) {
            this.tables = tables;
            this.backward = backward;
            this.budget = budget;
        }

        void plan(Collection<Variable> wanted) {
            Map<Variable.Group, List<Variable>> others = new LinkedHashMap<>();
            wanted.forEach(variable -> others.computeIfAbsent(variable.group(), group -> new ArrayList<>())
                    .add(variable));
            int top = worlds.root();
            while (top > TRUE) {
                Variable.Group group = worlds.variable(top).group();
                int bottom = top;
                while (bottom > TRUE + 1 && worlds.variable(bottom - 1).group() == group) {
                    bottom--;
                }
                for (int level = worlds.level(bottom); level <= worlds.level(top); level++) {
                    stageOf[level] = stages.size();
                }
                List<Variable> more = others.isEmpty() ? null : others.remove(group);
                stages.add(stage(top, bottom, more == null ? List.of() : more));
                top = bottom - 1;
            }
            for (List<Variable> untested : others.values()) {
                Elimination.Levels none = new Elimination.Levels(worlds, IntList.of(Stage.BYPASS), List.of(), Map.of());
                stages.add(new DependentStage(tables, none, untested, backward, budget));
            }
        }

        private Stage stage(int top, int bottom, List<Variable> more) {
            Variable first = worlds.variable(top);
            if (worlds.level(top) == worlds.level(bottom)
                    && tables.apply(first).parents().isEmpty()
                    && (more.isEmpty() || more.equals(List.of(first)))) {
                return new IndependentStage(worlds, top, bottom);
            }
            forced = forced.length == 0 ? Decomposition.forcedStates(worlds) : forced;
            Elimination.Levels levels = Elimination.Levels.of(
                    worlds, entries(top, bottom), worlds.level(top), worlds.level(bottom), forced);
            return new DependentStage(tables, levels, more, backward, budget);
        }

        /** The nodes of a stage that edges from above lead to, and a stand-in for the edges that pass it by. */
        private IntList entries(int top, int bottom) {
            entered.set(worlds.root());
            for (; scanned > top; scanned--) {
                for (int state = 0; state < worlds.variable(scanned).size(); state++) {
                    entered.set(worlds.child(scanned, state));
                }
            }
            IntList entries = new IntArrayList();
            for (int node = top; node >= bottom; node--) {
                if (entered.get(node)) {
                    entries.add(node);
                }
            }
            if (backward && entered.previousSetBit(bottom - 1) > FALSE) {
                entries.add(Stage.BYPASS);
            }
            return entries;
        }
    }
}
