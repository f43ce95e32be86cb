package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Slice.Step;

/**
 * Makes a slice smaller without changing its goals' worlds. Facts that surely derive each other become one, and facts
 * that surely hold go. Steps in parallel become one step, and so do steps in series; dead ends are cut off.
 */
final class SliceReduction {
    private static final int[] NO_FACTS = {};

    /** Labels grow as steps are joined. They are compared whole and walked by recursion, so they must stay small. */
    private static final int LARGEST_LABEL = 64;

    private static final int LARGEST_STAND_IN = 8;

    private final Slice slice;
    private final int[] representatives;
    private final boolean[] certain;

    /** The facts that must stay: the goals, and those of the other steps. */
    private final boolean[] fixed;

    /** The steps with several premises, or absent ones. */
    private final List<Step> others = new ArrayList<>();

    /** For each fact, the label of the step from each premise or {@link Arc#NONE}, and the facts that it leads to. */
    private final Int2ObjectMap<Int2ObjectMap<Formula>> incoming = new Int2ObjectLinkedOpenHashMap<>();

    private final Int2ObjectMap<IntSet> outgoing = new Int2ObjectOpenHashMap<>();
    private final Object2IntMap<Formula> ranks = new Object2IntOpenHashMap<>();

    private SliceReduction(Slice slice) {
        this.slice = slice;
        representatives = new int[slice.factCount()];
        certain = new boolean[slice.factCount()];
        fixed = new boolean[slice.factCount()];
    }

    static Slice of(Slice slice, Budget budget) {
        SliceReduction reduction = new SliceReduction(slice);
        List<Step> steps = slice.steps();
        reduction.findCertain(steps);
        reduction.mergeCycles(steps);
        int[] goals = new int[slice.goalCount()];
        Arrays.setAll(goals, goal -> reduction.fix(slice.goal(goal)));
        budget.checkTime();
        reduction.sort(goals.length == 1 ? goals[0] : Arc.NONE);
        IntArrayFIFOQueue open = new IntArrayFIFOQueue();
        reduction.incoming.keySet().intStream().forEach(open::enqueue);
        while (!open.isEmpty()) {
            budget.checkTime();
            reduction.eliminate(open.dequeueInt()).forEach((int fact) -> open.enqueue(fact));
        }
        return new Slice(reduction.steps(), slice.factCount(), goals, budget);
    }

    private static boolean isSure(Step step) {
        return step.label == Formula.Constant.TRUE && step.absent.length == 0;
    }

    private void findCertain(List<Step> steps) {
        Deque<Step> open = new ArrayDeque<>(steps);
        while (!open.isEmpty()) {
            Step step = open.pop();
            if (isSure(step)
                    && !certain[step.conclusion]
                    && IntStream.of(step.premises).allMatch(fact -> certain[fact])) {
                certain[step.conclusion] = true;
                step.dependents.forEach(open::push);
            }
        }
    }

    private void mergeCycles(List<Step> steps) {
        Int2ObjectMap<IntList> sure = new Int2ObjectLinkedOpenHashMap<>();
        for (Step step : steps) {
            if (isSure(step) && step.premises.length == 1 && !certain[step.conclusion]) {
                sure.computeIfAbsent(step.conclusion, unused -> new IntArrayList())
                        .add(step.premises[0]);
            }
        }
        Arrays.setAll(representatives, fact -> fact);
        IntFunction<int[]> premises =
                fact -> sure.getOrDefault(fact, IntList.of()).toIntArray();
        for (IntList cycle : Components.of(representatives.length, sure.keySet().toIntArray(), premises)) {
            cycle.forEach((int fact) -> representatives[fact] = cycle.getInt(0));
        }
    }

    private int fix(int fact) {
        fixed[representatives[fact]] = true;
        return representatives[fact];
    }

    /**
     * Sorts the steps into arcs and others. Where a step has several premises, one that only stands for a label, as an
     * edge does in a rule about paths, goes into the label.
     *
     * @param goal the only one, from which nothing need be derived
     */
    private void sort(int goal) {
        Int2ObjectMap<Formula> standIns = new Int2ObjectOpenHashMap<>();
        for (List<Step> component : slice.components()) {
            IntSet conclusions = new IntOpenHashSet(1);
            int known = others.size();
            for (Step step : component) {
                conclusions.add(representatives[step.conclusion]);
                add(step, standIns, goal);
            }
            if (conclusions.size() == 1 && others.size() == known) {
                int fact = conclusions.iterator().nextInt();
                standIn(fact, standIns).ifPresent(label -> standIns.put(fact, label));
            }
        }
    }

    private Optional<Formula> standIn(int fact, Int2ObjectMap<Formula> standIns) {
        List<Formula> ways = new ArrayList<>();
        for (Int2ObjectMap.Entry<Formula> arc : incoming(fact).int2ObjectEntrySet()) {
            Formula premise = arc.getIntKey() == Arc.NONE ? Formula.Constant.TRUE : standIns.get(arc.getIntKey());
            if (premise == null) {
                return Optional.empty();
            }
            ways.add(Formula.and(List.of(premise, arc.getValue())));
        }
        return Optional.of(Formula.or(ways)).filter(label -> size(label) <= LARGEST_STAND_IN);
    }

    private void add(Step step, Int2ObjectMap<Formula> standIns, int goal) {
        int conclusion = representatives[step.conclusion];
        if (certain[step.conclusion]) {
            incoming(conclusion).put(Arc.NONE, Formula.Constant.TRUE);
            return;
        }
        IntList premises = new IntArrayList(step.premises.length);
        Formula label = step.label;
        for (int premise : step.premises) {
            if (representatives[premise] == conclusion || (representatives[premise] == goal && !certain[premise])) {
                return;
            } else if (!certain[premise]) {
                premises.add(representatives[premise]);
            }
        }
        for (int i = premises.size() - 1; i >= 0 && premises.size() > 1; i--) {
            if (standIns.containsKey(premises.getInt(i))) {
                label = Formula.and(List.of(label, standIns.get(premises.removeInt(i))));
            }
        }
        if (premises.size() <= 1 && step.absent.length == 0) {
            connect(premises.isEmpty() ? Arc.NONE : premises.getInt(0), conclusion, label);
        } else {
            others.add(new Step(
                    label,
                    premises.intStream().map(this::fix).toArray(),
                    IntStream.of(step.absent).map(this::fix).toArray(),
                    fix(conclusion)));
        }
    }

    private Int2ObjectMap<Formula> incoming(int fact) {
        return incoming.computeIfAbsent(fact, unused -> new Int2ObjectLinkedOpenHashMap<>(2));
    }

    private IntSet outgoing(int fact) {
        return outgoing.computeIfAbsent(fact, unused -> new IntLinkedOpenHashSet(2));
    }

    private void connect(int premise, int conclusion, Formula label) {
        Formula parallel = incoming(conclusion).getOrDefault(premise, Formula.Constant.FALSE);
        if (parallel != Formula.Constant.FALSE && size(parallel) + size(label) > LARGEST_LABEL) {
            others.add(new Step(
                    label, premise == Arc.NONE ? NO_FACTS : new int[] {fix(premise)}, NO_FACTS, fix(conclusion)));
        } else {
            incoming(conclusion)
                    .put(premise, parallel == Formula.Constant.FALSE ? label : Formula.or(List.of(parallel, label)));
            outgoing(premise).add(conclusion);
        }
    }

    /** Removes a fact with at most two neighbours, for which no label need be repeated, and returns those. */
    private IntSet eliminate(int fact) {
        if (fact == Arc.NONE
                || fixed[fact]
                || incoming(fact).size() > 2
                || outgoing(fact).size() > 2) {
            return IntSet.of();
        }
        Int2ObjectMap<Formula> before = incoming(fact);
        IntSet after = outgoing(fact);
        IntSet neighbours = new IntArraySet(before.keySet());
        neighbours.addAll(after);
        int size = before.values().stream().mapToInt(SliceReduction::size).sum()
                + after.intStream().map(next -> size(incoming(next).get(fact))).sum();
        if (neighbours.size() > 2 || (neighbours.size() == 2 && size > LARGEST_LABEL)) {
            return IntSet.of();
        }
        incoming.remove(fact);
        outgoing.remove(fact);
        before.keySet().forEach((int premise) -> outgoing(premise).remove(fact));
        for (int next : after) {
            Formula second = incoming(next).remove(fact);
            for (Int2ObjectMap.Entry<Formula> first : before.int2ObjectEntrySet()) {
                if (first.getIntKey() != next) {
                    connect(first.getIntKey(), next, Formula.and(List.of(first.getValue(), second)));
                }
            }
        }
        return neighbours;
    }

    private static int size(Formula label) {
        int size = 0;
        for (Formula operand : label.operands()) {
            size += size(operand);
        }
        return Math.max(1, size);
    }

    private List<Step> steps() {
        List<Step> steps = new ArrayList<>(others);
        incoming.forEach((conclusion, arcs) -> arcs.forEach((premise, label) -> steps.add(new Step(
                canonical(label), premise == Arc.NONE ? NO_FACTS : new int[] {premise}, NO_FACTS, conclusion))));
        return steps;
    }

    /** Puts operands in one order, so that the two directions of a symmetric path get equal labels. */
    private Formula canonical(Formula label) {
        if (label.operands().size() < 2) {
            return label;
        }
        List<Formula> operands = new ArrayList<>(new LinkedHashSet<>(
                label.operands().stream().map(this::canonical).toList()));
        operands.forEach(operand -> ranks.putIfAbsent(operand, ranks.size()));
        operands.sort(Comparator.comparingInt(ranks::getInt));
        return label instanceof Formula.And ? Formula.and(operands) : Formula.or(operands);
    }
}
