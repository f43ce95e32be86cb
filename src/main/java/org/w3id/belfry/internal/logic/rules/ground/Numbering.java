package org.w3id.belfry.internal.logic.rules.ground;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * Gives things the numbers 0, 1, … in the order in which they first come. Things with near hash codes stay near each
 * other in memory, which {@link Tuple} makes use of and a library's open addressing would undo.
 */
public final class Numbering<T> {
    public static final int ABSENT = -1;

    private final List<T> things = new ArrayList<>();

    /** For each thing its hash code, and then the number of the next thing in its bucket. */
    private final IntArrayList links = new IntArrayList();

    private int[] buckets = {ABSENT, ABSENT};

    /** The number of the thing, a new one if need be. */
    public int of(T thing) {
        int number = find(thing);
        if (number != ABSENT) {
            return number;
        }
        things.add(thing);
        links.add(thing.hashCode());
        links.add(ABSENT);
        if (size() <= buckets.length / 2) {
            file(size() - 1);
        } else {
            buckets = new int[4 * buckets.length];
            Arrays.fill(buckets, ABSENT);
            IntStream.range(0, size()).forEach(this::file);
        }
        return size() - 1;
    }

    private void file(int number) {
        int bucket = bucket(links.getInt(2 * number));
        links.set(2 * number + 1, buckets[bucket]);
        buckets[bucket] = number;
    }

    private int bucket(int hash) {
        return (hash + (hash >>> 16)) & (buckets.length - 1);
    }

    /** The number of the thing, or {@link #ABSENT}. */
    public int find(T thing) {
        int hash = thing.hashCode();
        int number = buckets[bucket(hash)];
        while (number != ABSENT
                && !(links.getInt(2 * number) == hash && things.get(number).equals(thing))) {
            number = links.getInt(2 * number + 1);
        }
        return number;
    }

    public T get(int number) {
        return things.get(number);
    }

    public int size() {
        return things.size();
    }
}
