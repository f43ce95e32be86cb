package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/**
 * All minimal sets of switches under which a lineage holds, found as an assumption-based truth maintenance system finds
 * its nogoods. Smaller sets go first, and none that holds a result is followed further. So the work follows the number
 * of results, even where a diagram of their union would be far too large.
 */
public final class MinimalSupports {
    /** Sets are formed and compared far more often than they are kept. */
    private static final int WORK_FOR_A_STATE = 150;

    /** Forming a set takes as long as so many comparisons. */
    private static final int WORK_TO_FORM = 10;

    /** The sets, each in ascending order. If they are not complete, they are all up to some size. */
    public record Found(List<IntList> sets, boolean complete) {}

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

    /** The sets that give one fact. A set's signature has a bit for each member, which rules most subsets out at once. */
    private record Label(List<IntList> sets, LongArrayList signatures) {}

    private final Proofs proofs;
    private final Budget budget;
    private final List<Label> labels;
    private final NavigableMap<Integer, Deque<Pending>> bySize = new TreeMap<>();
    private final Trie known = new Trie();
    private final List<IntList> results = new ArrayList<>();
    private long work;
    private long room;

    private MinimalSupports(Proofs proofs, Budget budget) {
        this.proofs = proofs;
        this.budget = budget;
        room = budget.limit(Limit.SEARCH_STATES);
        work = WORK_FOR_A_STATE * room;
        labels = Stream.generate(() -> new Label(new ArrayList<>(0), new LongArrayList(0)))
                .limit(proofs.factCount())
                .toList();
    }

    /** Searches until it has all sets, or has come to the limit of search states. */
    public static Found of(Proofs proofs, Budget budget) {
        MinimalSupports search = new MinimalSupports(proofs, budget);
        proofs.ways().stream()
                .filter(way -> way.premises().isEmpty())
                .forEach(way -> search.offer(way.conclusion(), IntList.of()));
        IntStream.range(0, proofs.switches().size()).forEach(number -> search.offer(number, IntList.of(number)));
        boolean complete = search.run();
        return new Found(search.results, complete);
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
        if (proofs.isGoal(fact)) {
            results.add(set);
            Trie node = known;
            for (int i = 0; i < set.size(); i++) {
                node = node.next.computeIfAbsent(set.getInt(i), unused -> new Trie());
            }
            node.end = true;
            return;
        }
        labels.get(fact).sets().add(set);
        labels.get(fact).signatures().add(signature(set));
        for (int way : proofs.uses(fact)) {
            combine(proofs.ways().get(way), fact, 0, set);
        }
    }

    /** Extends the set by each set that gives the way's other premises. */
    private void combine(Proofs.Way way, int done, int index, IntList set) {
        if (index == way.premises().size()) {
            offer(way.conclusion(), set);
        } else if (way.premises().getInt(index) == done) {
            combine(way, done, index + 1, set);
        } else {
            for (IntList other : labels.get(way.premises().getInt(index)).sets()) {
                work -= WORK_TO_FORM;
                if (isSpent()) {
                    return;
                }
                combine(way, done, index + 1, union(set, other));
            }
        }
    }

    private void offer(int fact, IntList set) {
        if (isNew(fact, set)) {
            room--;
            // Goals go first, since each result spares work on the other sets of its size.
            Deque<Pending> queue = bySize.computeIfAbsent(set.size(), size -> new ArrayDeque<>());
            if (proofs.isGoal(fact)) {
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
        Label label = labels.get(fact);
        long outside = ~signature(set);
        for (int i = 0; i < label.sets().size(); i++) {
            work--;
            if ((label.signatures().getLong(i) & outside) == 0
                    && isSubset(label.sets().get(i), set)) {
                return false;
            }
        }
        return true;
    }

    private static long signature(IntList set) {
        long bits = 0;
        for (int i = 0; i < set.size(); i++) {
            bits |= 1L << (set.getInt(i) % Long.SIZE);
        }
        return bits;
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
