package org.w3id.belfry.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Splits things into parts that have nothing to do with each other. */
public final class Partition {
    private final int[] parents;

    /** Starts with each of so many items in a part of its own. */
    public Partition(int size) {
        parents = new int[size];
        Arrays.setAll(parents, item -> item);
    }

    /** The finest parts such that items with a key in common are in one part. Parts and items keep their order. */
    public static <T> List<List<T>> bySharedKeys(List<T> items, Function<? super T, ? extends Collection<?>> keys) {
        Partition partition = new Partition(items.size());
        Map<Object, Integer> firstUse = new HashMap<>();
        for (int item = 0; item < items.size(); item++) {
            for (Object key : keys.apply(items.get(item))) {
                Integer other = firstUse.putIfAbsent(key, item);
                if (other != null) {
                    partition.join(other, item);
                }
            }
        }
        return partition.parts(items);
    }

    /** Makes one part of those that hold the two items. */
    public void join(int first, int second) {
        int root = root(first);
        parents[root(second)] = root;
    }

    /** The parts, given the item for each number. Parts and items keep their order. */
    public <T> List<List<T>> parts(List<T> items) {
        List<List<T>> parts = new ArrayList<>();
        int[] places = new int[parents.length];
        for (int item = 0; item < parents.length; item++) {
            int root = root(item);
            if (places[root] == 0) {
                parts.add(new ArrayList<>(2));
                places[root] = parts.size();
            }
            parts.get(places[root] - 1).add(items.get(item));
        }
        return parts;
    }

    private int root(int item) {
        int root = item;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
