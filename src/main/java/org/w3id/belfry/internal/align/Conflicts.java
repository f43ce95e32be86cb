package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import org.w3id.belfry.internal.formula.Partition;

/** Operations on conflicts: sets of mappings, by number and in ascending order, that cannot all be kept. */
final class Conflicts {
    static final Comparator<IntList> SHORT_FIRST =
            Comparator.<IntList>comparingInt(IntList::size).thenComparing(Comparator.naturalOrder());

    private Conflicts() {}

    /** The mappings in any of the conflicts, in ascending order. */
    static IntList members(List<IntList> conflicts) {
        IntSet members = new IntOpenHashSet();
        conflicts.forEach(members::addAll);
        IntList sorted = new IntArrayList(members);
        sorted.sort(null);
        return sorted;
    }

    /** The conflict that some switches stand for, given the mapping of each switch. */
    static IntList renumbered(IntList switches, IntList mappings) {
        return IntList.of(switches.intStream().map(mappings::getInt).sorted().toArray());
    }

    /** The conflicts of each mapping. */
    static Map<Integer, List<IntList>> byMember(List<IntList> conflicts) {
        Map<Integer, List<IntList>> index = new HashMap<>();
        for (IntList conflict : conflicts) {
            conflict.forEach((int member) ->
                    index.computeIfAbsent(member, unused -> new ArrayList<>()).add(conflict));
        }
        return index;
    }

    /** The conflicts that are left once some mappings are dropped. */
    static List<IntList> dropping(List<IntList> conflicts, IntPredicate dropped) {
        List<IntList> left = new ArrayList<>(conflicts.size());
        for (IntList conflict : conflicts) {
            if (!hasAny(conflict, dropped)) {
                left.add(conflict);
            }
        }
        return left;
    }

    /** What the conflicts ask of the other mappings once some are kept. */
    static List<IntList> keeping(List<IntList> conflicts, IntPredicate kept) {
        Set<IntList> left = new LinkedHashSet<>();
        for (IntList conflict : conflicts) {
            left.add(
                    hasAny(conflict, kept)
                            ? IntList.of(
                                    conflict.intStream().filter(kept.negate()).toArray())
                            : conflict);
        }
        return List.copyOf(left);
    }

    /** The mappings that are a conflict by themselves. */
    static IntSet doomed(List<IntList> conflicts) {
        IntSet doomed = new IntOpenHashSet();
        conflicts.stream().filter(conflict -> conflict.size() == 1).forEach(doomed::addAll);
        return doomed;
    }

    static List<List<IntList>> independent(List<IntList> conflicts) {
        return Partition.bySharedKeys(conflicts, conflict -> conflict);
    }

    /** The mapping whose decision settles most. Of several the middle one, which tends to cut a chain in halves. */
    static int busiest(List<IntList> conflicts) {
        Int2DoubleOpenHashMap scores = new Int2DoubleOpenHashMap();
        for (IntList conflict : conflicts) {
            conflict.forEach((int member) -> scores.addTo(member, 1.0 / conflict.size()));
        }
        double best = scores.values().doubleStream().max().orElseThrow();
        int[] tied = scores.keySet()
                .intStream()
                .filter(member -> scores.get(member) == best)
                .sorted()
                .toArray();
        return tied[tied.length / 2];
    }

    /**
     * The mappings in an order in which few conflicts are begun and not ended, which keeps a diagram narrow. The next
     * is the one that does most to end those.
     */
    static IntList narrowOrder(List<IntList> conflicts) {
        record Offer(int mapping, double score, int age) {}
        Map<Integer, List<IntList>> conflictsOf = byMember(conflicts);
        IdentityHashMap<IntList, Integer> undecided = new IdentityHashMap<>();
        Int2DoubleOpenHashMap scores = new Int2DoubleOpenHashMap();
        PriorityQueue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(Offer::score)
                .thenComparingInt(Offer::age)
                .reversed());
        members(conflicts).forEach((int member) -> offers.add(new Offer(member, 0, -member)));
        IntSet order = new IntLinkedOpenHashSet();
        while (!offers.isEmpty()) {
            int next = offers.remove().mapping();
            for (IntList conflict : order.add(next) ? conflictsOf.getOrDefault(next, List.of()) : List.<IntList>of()) {
                int left = undecided.getOrDefault(conflict, conflict.size()) - 1;
                undecided.put(conflict, left);
                if (left == 1 || left == conflict.size() - 1) {
                    conflict.intStream().filter(each -> !order.contains(each)).forEach(each -> {
                        scores.addTo(each, 1.0 / left);
                        offers.add(new Offer(each, scores.get(each), order.size()));
                    });
                }
            }
        }
        return new IntArrayList(order);
    }

    private static boolean hasAny(IntList conflict, IntPredicate test) {
        for (int i = 0; i < conflict.size(); i++) {
            if (test.test(conflict.getInt(i))) {
                return true;
            }
        }
        return false;
    }
}
