package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/**
 * The minimal sets of switches under which any goal of a slice is derived, found as an assumption-based truth
 * maintenance system finds its nogoods. Smaller sets go first, and none that holds a result is followed further. So the
 * work follows the number of results, even where a diagram of their union would be far too large.
 */
public final class Environments {
    private static final int WORK_FOR_A_FACT = 200;

    /**
     * The sets, each in ascending order.
     *
     * @param open the switches that may be in further sets; none if the search was finished
     */
    public record Found(List<IntList> sets, IntSet open) {}

    private record Pending(int fact, IntList switches) {}

    /** The results by their members in ascending order, to tell quickly whether a set holds one. */
    private static final class Trie {
        final Int2ObjectOpenHashMap<Trie> next = new Int2ObjectOpenHashMap<>(2);
        boolean end;

        boolean hasSubsetOf(IntList set, int from) {
            for (int i = from; !end && i < set.size(); i++) {
                Trie child = next.get(set.getInt(i));
                if (child != null && child.hasSubsetOf(set, i + 1)) {
                    return true;
                }
            }
            return end;
        }
    }

    private final ToIntFunction<Variable> numbers;
    private final Budget budget;
    private final List<List<IntList>> labels = new ArrayList<>();
    private final List<List<Slice.Step>> uses = new ArrayList<>();
    private final NavigableMap<Integer, Deque<Pending>> bySize = new TreeMap<>();
    private final BitSet goals = new BitSet();
    private final Trie known = new Trie();
    private final List<IntList> results = new ArrayList<>();
    private final IntSet switches = new IntOpenHashSet();
    private long work;
    private long room;

    private Environments(Slice slice, ToIntFunction<Variable> numbers, long work, Budget budget) {
        this.numbers = numbers;
        this.budget = budget;
        this.work = work + (long) WORK_FOR_A_FACT * slice.factCount();
        room = budget.limit(Limit.SEARCH_STATES) + 2L * slice.factCount();
        for (int fact = 0; fact < slice.factCount(); fact++) {
            labels.add(new ArrayList<>(0));
            uses.add(new ArrayList<>(0));
        }
        IntStream.range(0, slice.goalCount()).map(slice::goal).forEach(goals::set);
    }

    /**
     * Searches until it has all sets or has done the work, in which case it has all up to some size.
     *
     * @param slice without absent facts, and with labels that are true or one switch
     * @param work how many sets may be formed or compared, beside a few for each fact
     */
    public static Found minimal(Slice slice, ToIntFunction<Variable> numbers, long work, Budget budget) {
        Environments search = new Environments(slice, numbers, work, budget);
        slice.components().forEach(component -> component.forEach(search::register));
        boolean finished = search.run();
        return new Found(search.results, finished ? IntSet.of() : search.switches);
    }

    private void register(Slice.Step step) {
        switches.addAll(own(step));
        if (step.premises.length == 0) {
            offer(step.conclusion, own(step));
        }
        Arrays.stream(step.premises)
                .distinct()
                .forEach(premise -> uses.get(premise).add(step));
    }

    private IntList own(Slice.Step step) {
        return step.label instanceof Formula.Is is ? IntList.of(numbers.applyAsInt(is.variable())) : IntList.of();
    }

    private boolean run() {
        while (!bySize.isEmpty() && !isSpent()) {
            budget.checkTime();
            Map.Entry<Integer, Deque<Pending>> smallest = bySize.firstEntry();
            Pending pending = smallest.getValue().remove();
            if (smallest.getValue().isEmpty()) {
                bySize.remove(smallest.getKey());
            }
            room++;
            if (isNew(pending.fact(), pending.switches())) {
                accept(pending.fact(), pending.switches());
            }
        }
        return !isSpent();
    }

    private boolean isSpent() {
        return work < 0 || room < 0;
    }

    private void accept(int fact, IntList set) {
        if (goals.get(fact)) {
            results.add(set);
            Trie node = known;
            for (int i = 0; i < set.size(); i++) {
                node = node.next.computeIfAbsent(set.getInt(i), unused -> new Trie());
            }
            node.end = true;
            return;
        }
        labels.get(fact).add(set);
        for (Slice.Step step : uses.get(fact)) {
            combine(step, fact, 0, union(set, own(step)));
        }
    }

    /** Extends the set by each way to derive the step's other premises. */
    private void combine(Slice.Step step, int done, int index, IntList set) {
        if (index == step.premises.length) {
            offer(step.conclusion, set);
        } else if (step.premises[index] == done) {
            combine(step, done, index + 1, set);
        } else {
            for (IntList other : labels.get(step.premises[index])) {
                if (--work >= 0) {
                    combine(step, done, index + 1, union(set, other));
                }
            }
        }
    }

    private void offer(int fact, IntList set) {
        if (isNew(fact, set)) {
            room--;
            // Goals go first, since each result spares work on the other sets of its size.
            Deque<Pending> queue = bySize.computeIfAbsent(set.size(), size -> new ArrayDeque<>());
            if (goals.get(fact)) {
                queue.addFirst(new Pending(fact, set));
            } else {
                queue.addLast(new Pending(fact, set));
            }
        }
    }

    private boolean isNew(int fact, IntList set) {
        if (known.hasSubsetOf(set, 0)) {
            return false;
        }
        for (IntList old : labels.get(fact)) {
            work--;
            if (isSubset(old, set)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSubset(IntList small, IntList large) {
        int matched = 0;
        for (int i = 0; i < large.size() && matched < small.size(); i++) {
            int difference = large.getInt(i) - small.getInt(matched);
            if (difference > 0) {
                return false;
            }
            matched += difference == 0 ? 1 : 0;
        }
        return matched == small.size();
    }

    private static IntList union(IntList first, IntList second) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        IntArrayList union = new IntArrayList(first.size() + second.size());
        int j = 0;
        for (int i = 0; i < first.size(); i++) {
            for (; j < second.size() && second.getInt(j) <= first.getInt(i); j++) {
                if (second.getInt(j) < first.getInt(i)) {
                    union.add(second.getInt(j));
                }
            }
            union.add(first.getInt(i));
        }
        union.addAll(second.subList(j, second.size()));
        return union;
    }
}
