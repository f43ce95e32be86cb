package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Slice.Step;

/**
 * Ranks the labels of a slice by what they would add to a bound on its goal: from below those of the likeliest
 * derivations, from above those of the likeliest cuts. Each comes from a drawn world that the labels chosen so far get
 * wrong. This is all guesswork, which takes labels as independent and leaves negation aside: any choice gives a bound.
 */
final class DerivationsAndCuts {
    private static final double BLOCKED = Double.POSITIVE_INFINITY;
    private static final int MOST_WORLDS = 200;

    /** After each world that shows nothing, labels hold only so much as often, which makes failures likelier. */
    private static final double DAMPING = 0.97;

    private record Offer(double cost, int step) {}

    private final boolean fromAbove;
    private final Budget budget;
    private final int goal;
    private final List<Step> steps;
    private final List<IntList> uses = new ArrayList<>();
    private final List<IntList> ways = new ArrayList<>();
    private final Object2IntMap<Formula> numbers = new Object2IntOpenHashMap<>();
    private final int[] labelOf;
    private final DoubleList probabilities = new DoubleArrayList();
    private final BitSet chosen = new BitSet();
    private final SplittableRandom random = new SplittableRandom(0);

    DerivationsAndCuts(Slice slice, boolean fromAbove, Function<Variable, double[]> likelihoods, Budget budget) {
        this.fromAbove = fromAbove;
        this.budget = budget;
        goal = slice.goal(0);
        steps = slice.steps();
        labelOf = new int[steps.size()];
        for (int fact = 0; fact < slice.factCount(); fact++) {
            uses.add(new IntArrayList(0));
            ways.add(new IntArrayList(0));
        }
        for (int i = 0; i < labelOf.length; i++) {
            Step step = steps.get(i);
            labelOf[i] = numbers.computeIfAbsent(step.label, unused -> probabilities.size());
            if (labelOf[i] == probabilities.size()) {
                probabilities.add(probability(step.label, likelihoods));
                chosen.set(labelOf[i], step.label == Formula.Constant.TRUE);
            }
            ways.get(step.conclusion).add(i);
            for (int premise : step.premises) {
                uses.get(premise).add(i);
            }
        }
    }

    private static double probability(Formula label, Function<Variable, double[]> likelihoods) {
        if (label instanceof Formula.Is is) {
            return Math.min(1, likelihoods.apply(is.variable())[is.state()]);
        }
        DoubleStream operands = label.operands().stream().mapToDouble(operand -> probability(operand, likelihoods));
        if (label instanceof Formula.Not) {
            return 1 - operands.sum();
        }
        return label instanceof Formula.And || label == Formula.Constant.TRUE
                ? operands.reduce(1, (all, next) -> all * next)
                : operands.reduce(0, (any, next) -> any + (1 - any) * next);
    }

    boolean isChosen(Formula label) {
        return chosen.get(numbers.getInt(label));
    }

    int chosenCount() {
        return chosen.cardinality();
    }

    boolean isComplete() {
        return chosenCount() == probabilities.size();
    }

    /** Chooses labels until there are at least so many. Where the worlds show too few, those near the goal follow. */
    void choose(int count) {
        double damping = 1;
        for (int world = 0; world < MOST_WORLDS && chosenCount() < count; world++) {
            budget.checkTime();
            BitSet holding = new BitSet();
            for (int label = 0; label < probabilities.size(); label++) {
                double probability = probabilities.getDouble(label);
                holding.set(label, probability == 1 || random.nextDouble() < probability * damping);
            }
            BitSet found = fromAbove ? cut(holding) : derivation(holding);
            damping *= found.isEmpty() ? DAMPING : 1;
            chosen.or(found);
        }
        int missing = count - chosenCount();
        for (int label = probabilities.size() - 1; label >= 0 && missing > 0; label--) {
            missing -= chosen.get(label) ? 0 : 1;
            chosen.set(label);
        }
    }

    private double cost(int label) {
        return -Math.log(Math.max(Double.MIN_VALUE, probabilities.getDouble(label)));
    }

    /** The new labels of the likeliest derivation, given what the chosen ones are in a world. */
    private BitSet derivation(BitSet holding) {
        BitSet found = labels(cheapest(label -> !chosen.get(label) ? cost(label) : holding.get(label) ? 0 : BLOCKED));
        found.andNot(chosen);
        return found;
    }

    /** The new labels of a cut in a world, after it has been changed so that the chosen labels let the goal through. */
    private BitSet cut(BitSet holding) {
        BitSet through = labels(cheapest(
                label -> !chosen.get(label) || holding.get(label) ? 0 : cost(label) * (1 + random.nextDouble())));
        through.and(chosen);
        holding.or(through);
        int[] derived = cheapest(label -> holding.get(label) ? 0 : BLOCKED);
        if (derived[goal] >= 0) {
            return new BitSet();
        }
        BitSet near = cut(holding, derived, true);
        BitSet far = cut(holding, derived, false);
        return near.cardinality() <= far.cardinality() ? near : far;
    }

    /** Blocks each step back from the goal, by its label as early as can be or as late. */
    private BitSet cut(BitSet holding, int[] derived, boolean early) {
        BitSet cut = new BitSet();
        BitSet seen = new BitSet();
        IntArrayList open = IntArrayList.of(goal);
        while (!open.isEmpty()) {
            for (int step : ways.get(open.popInt())) {
                int missing = IntStream.of(steps.get(step).premises)
                        .filter(premise -> derived[premise] < 0)
                        .findFirst()
                        .orElse(-1);
                if (!holding.get(labelOf[step]) && (early || missing < 0)) {
                    cut.set(labelOf[step]);
                } else if (!seen.get(missing)) {
                    seen.set(missing);
                    open.push(missing);
                }
            }
        }
        cut.andNot(chosen);
        return cut;
    }

    /** For each fact the last step of its cheapest derivation, or -1, by Knuth's form of Dijkstra's search. */
    private int[] cheapest(IntToDoubleFunction labelCosts) {
        int[] best = new int[ways.size()];
        Arrays.fill(best, -1);
        double[] costs = new double[steps.size()];
        int[] missing = new int[steps.size()];
        PriorityQueue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(Offer::cost));
        for (int step = 0; step < costs.length; step++) {
            costs[step] = labelCosts.applyAsDouble(labelOf[step]);
            missing[step] = steps.get(step).premises.length;
            if (missing[step] == 0 && costs[step] < BLOCKED) {
                offers.add(new Offer(costs[step], step));
            }
        }
        while (!offers.isEmpty() && best[goal] < 0) {
            Offer offer = offers.remove();
            int fact = steps.get(offer.step()).conclusion;
            if (best[fact] < 0) {
                best[fact] = offer.step();
                for (int step : uses.get(fact)) {
                    costs[step] += offer.cost();
                    if (--missing[step] == 0 && costs[step] < BLOCKED) {
                        offers.add(new Offer(costs[step], step));
                    }
                }
            }
        }
        return best;
    }

    private BitSet labels(int[] best) {
        BitSet labels = new BitSet();
        BitSet seen = new BitSet();
        IntArrayList open = best[goal] < 0 ? new IntArrayList() : IntArrayList.of(goal);
        while (!open.isEmpty()) {
            int fact = open.popInt();
            if (!seen.get(fact)) {
                seen.set(fact);
                labels.set(labelOf[best[fact]]);
                open.addElements(open.size(), steps.get(best[fact]).premises);
            }
        }
        return labels;
    }
}
