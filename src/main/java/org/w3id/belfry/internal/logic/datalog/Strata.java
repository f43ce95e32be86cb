package org.w3id.belfry.internal.logic.datalog;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.lineage.Components;

/** Groups predicates that depend on each other, and numbers the groups so that each comes after all it depends on. */
public final class Strata {
    private final int[] strata;
    private final List<IntList> members;
    private final int[][] below;
    private final int[] heights;

    /** Takes the number of predicates, and for each those that it depends on directly. */
    public Strata(int size, IntFunction<int[]> dependencies) {
        strata = new int[size];
        members = Components.of(size, IntStream.range(0, size).toArray(), dependencies);
        below = new int[members.size()][];
        heights = new int[members.size()];
        for (int stratum = 0; stratum < below.length; stratum++) {
            IntSet lower = new IntOpenHashSet(0);
            for (int predicate : members.get(stratum)) {
                strata[predicate] = stratum;
            }
            for (int predicate : members.get(stratum)) {
                for (int other : dependencies.apply(predicate)) {
                    lower.add(strata[other]);
                }
            }
            lower.remove(stratum);
            below[stratum] = lower.toIntArray();
            for (int other : below[stratum]) {
                heights[stratum] = Math.max(heights[stratum], heights[other] + 1);
            }
        }
    }

    public int count() {
        return below.length;
    }

    /** The stratum of a predicate. */
    public int of(int predicate) {
        return strata[predicate];
    }

    public IntList members(int stratum) {
        return members.get(stratum);
    }

    /** The other strata that it depends on directly. */
    public IntStream below(int stratum) {
        return Arrays.stream(below[stratum]);
    }

    /**
     * Some strata, and all that they depend on but for those that are done and what lies under them. They come level by
     * level, lowest first, so that neighbours seldom depend on each other.
     */
    public int[] pending(IntStream wanted, IntPredicate isDone) {
        IntSet seen = new IntOpenHashSet();
        IntList found = IntArrayList.toList(wanted.filter(seen::add));
        for (int i = 0; i < found.size(); i++) {
            for (int lower : below[found.getInt(i)]) {
                if (!isDone.test(lower) && seen.add(lower)) {
                    found.add(lower);
                }
            }
        }
        found.sort((first, second) -> Integer.compare(heights[first], heights[second]));
        return found.toIntArray();
    }
}
