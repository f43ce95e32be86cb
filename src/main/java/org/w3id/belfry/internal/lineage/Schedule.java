package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Slice.Step;

/**
 * An order of a slice's steps in which few facts are pending at any time: touched by an earlier step and by a later
 * one. A diagram that takes its variables in that order needs at each level only to tell which of those facts hold.
 */
final class Schedule {
    private static final int WIDEST_COUNTED = 62;

    /** The depth-first order is the cheapest to label in, so another must promise to be this many times better. */
    private static final double CLEAR_GAIN = 2;

    /** A move may make the order this much worse, which lets the search leave a local optimum. */
    private static final double TOLERANCE = 0.02;

    /** The work of the search is counted in steps whose cost is looked at. */
    private static final double WORK_A_NODE = 5;

    private static final double MOST_WORK = 6e7;

    private final int[] componentOf;

    /** In depth-first order; a step is known by its index here. */
    private final List<Step> steps = new ArrayList<>();

    /** For each step, its conclusion and then the other facts that it touches. */
    private final int[][] facts;

    /** For each fact, how many steps touch it. */
    private final int[] degrees;

    private Schedule(Slice slice) {
        componentOf = new int[slice.factCount()];
        Arrays.fill(componentOf, -1);
        List<List<Step>> components = slice.components();
        for (int i = 0; i < components.size(); i++) {
            for (Step step : components.get(i)) {
                componentOf[step.conclusion] = i;
            }
        }
        int[] done = new int[components.size()];
        for (int goal = 0; goal < slice.goalCount(); goal++) {
            walk(componentOf[slice.goal(goal)], components, done);
        }
        facts = steps.stream().map(this::touched).toArray(int[][]::new);
        degrees = new int[slice.factCount()];
        Arrays.stream(facts).flatMapToInt(IntStream::of).forEach(fact -> degrees[fact]++);
    }

    /**
     * The steps that lead to the goals. Outside cycles, each comes after all steps for its premises.
     *
     * @param tight whether diagrams will be as large as the pending facts allow, so that a search for an order pays
     */
    static List<Step> of(Slice slice, boolean tight, Budget budget) {
        Schedule schedule = new Schedule(slice);
        int[] best = IntStream.range(0, schedule.steps.size()).toArray();
        double least = schedule.cost(best) / CLEAR_GAIN;
        for (boolean newestFirst : new boolean[] {false, true}) {
            budget.checkTime();
            int[] order = schedule.new Greedy(newestFirst).order.toIntArray();
            if (schedule.cost(order) < least) {
                best = order;
                least = schedule.cost(order);
            }
        }
        if (tight) {
            schedule.improve(best, budget);
        }
        return IntStream.of(best).mapToObj(schedule.steps::get).toList();
    }

    /** Lists each step of the component right after whatever it needs, counting in {@code done} the steps listed. */
    private void walk(int root, List<List<Step>> components, int[] done) {
        IntArrayList path = root < 0 ? new IntArrayList() : IntArrayList.of(root);
        while (!path.isEmpty()) {
            int component = path.topInt();
            if (done[component] == components.get(component).size()) {
                path.popInt();
                continue;
            }
            Step step = components.get(component).get(done[component]);
            int height = path.size();
            int[] touched = touched(step);
            for (int i = touched.length - 1; i > 0; i--) {
                int other = componentOf[touched[i]];
                if (other != component && done[other] < components.get(other).size()) {
                    path.push(other);
                }
            }
            if (path.size() == height) {
                steps.add(step);
                done[component]++;
            }
        }
    }

    private int[] touched(Step step) {
        IntSet touched = new IntArraySet(1 + step.premises.length);
        touched.add(step.conclusion);
        for (int[] some : List.of(step.premises, step.absent)) {
            for (int fact : some) {
                if (componentOf[fact] >= 0) {
                    touched.add(fact);
                }
            }
        }
        return touched.toIntArray();
    }

    /** The number of combinations of pending facts, summed over the steps. */
    private double cost(int[] order) {
        int[] touches = new int[degrees.length];
        int pending = 0;
        double cost = 0;
        for (int step : order) {
            for (int fact : facts[step]) {
                pending += change(fact, touches[fact]++);
            }
            cost += (double) (1L << Math.min(pending, WIDEST_COUNTED));
        }
        return cost;
    }

    /** How one more touch of a fact changes the number that are pending. */
    private int change(int fact, int earlierTouches) {
        return (earlierTouches == 0 ? 1 : 0) - (earlierTouches + 1 == degrees[fact] ? 1 : 0);
    }

    /** Moves random steps to other places that they may have, for a time in proportion to what that could save. */
    private void improve(int[] order, Budget budget) {
        SplittableRandom random = new SplittableRandom(0);
        double cost = cost(order);
        int[] trial = new int[order.length];
        double most = Math.min(MOST_WORK, WORK_A_NODE * (double) budget.limit(Limit.DIAGRAM_NODES));
        for (double work = 0; work < Math.min(cost * WORK_A_NODE, most); work += order.length) {
            budget.checkTime();
            System.arraycopy(order, 0, trial, 0, order.length);
            int conclusion = facts[order[random.nextInt(order.length)]][0];
            moveTogether(conclusion, random.nextBoolean() ? 1 : -1, random.nextInt(order.length), trial);
            double moved = cost(trial);
            if (moved <= cost * (1 + TOLERANCE * random.nextDouble())) {
                cost = moved;
                System.arraycopy(trial, 0, order, 0, order.length);
            }
        }
    }

    /** Moves each step for the conclusion in the direction, as far as the target or as far as it may go. */
    private void moveTogether(int conclusion, int direction, int target, int[] order) {
        for (int start = target; start >= 0 && start < order.length; start -= direction) {
            int step = order[start];
            for (int at = start; facts[step][0] == conclusion && at != target; at += direction) {
                int next = order[at + direction];
                if (direction > 0 ? needs(next, step) : needs(step, next)) {
                    break;
                }
                order[at] = next;
                order[at + direction] = step;
            }
        }
    }

    private boolean needs(int step, int other) {
        for (int i = 1; i < facts[step].length; i++) {
            if (facts[step][i] == facts[other][0]) {
                return true;
            }
        }
        return false;
    }

    /** Of the steps whose premises are ready, takes the one that leaves the fewest facts pending. */
    private final class Greedy {
        final IntList order = new IntArrayList();

        private final boolean newestFirst;
        private final List<IntList> touching = new ArrayList<>();
        private final int[] touches = new int[degrees.length];
        private final int[] underived = new int[degrees.length];
        private final int[] missing = new int[steps.size()];
        private final IntList offers = new IntArrayList();
        private final LongHeapPriorityQueue ready = new LongHeapPriorityQueue();

        /** Ties go to the step that was offered last, or else to the first in depth-first order. */
        Greedy(boolean newestFirst) {
            this.newestFirst = newestFirst;
            IntStream.of(degrees).forEach(degree -> touching.add(new IntArrayList(degree)));
            for (int step = missing.length - 1; step >= 0; step--) {
                for (int fact : facts[step]) {
                    touching.get(fact).add(step);
                }
                underived[facts[step][0]]++;
                missing[step] = facts[step].length - 1;
                offer(step);
            }
            while (!ready.isEmpty()) {
                int tie = (int) ready.dequeueLong();
                int step = newestFirst ? offers.getInt(Integer.MAX_VALUE - tie) : tie;
                if (missing[step] == 0) {
                    take(step);
                }
            }
        }

        private void offer(int step) {
            if (missing[step] == 0) {
                long score = IntStream.of(facts[step])
                        .map(fact -> change(fact, touches[fact]))
                        .sum();
                ready.enqueue(score << Integer.SIZE | (newestFirst ? Integer.MAX_VALUE - offers.size() : step));
                offers.add(step);
            }
        }

        /** A fact is ready for its own component after its first step, and for others after its last. */
        private void take(int step) {
            missing[step] = -1;
            order.add(step);
            int conclusion = facts[step][0];
            boolean first = touches[conclusion] == 0;
            boolean last = --underived[conclusion] == 0;
            for (int fact : facts[step]) {
                if (++touches[fact] == degrees[fact] - 1) {
                    touching.get(fact).forEach(this::offer);
                }
            }
            for (int other : first || last ? touching.get(conclusion) : IntList.of()) {
                int user = facts[other][0];
                if (user != conclusion && (componentOf[user] == componentOf[conclusion] ? first : last)) {
                    missing[other]--;
                }
                offer(other);
            }
        }
    }
}
