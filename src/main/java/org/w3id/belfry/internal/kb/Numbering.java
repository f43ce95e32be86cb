package org.w3id.belfry.internal.kb;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gives distinct values the numbers 0, 1, … in the order in which they first come. */
public final class Numbering<T> {
    public static final int ABSENT = -1;

    private final List<T> values = new ArrayList<>();
    private final Object2IntMap<T> numbers = new Object2IntOpenHashMap<>();

    public Numbering() {
        numbers.defaultReturnValue(ABSENT);
    }

    /** The number of the value, a new one if need be. */
    public int add(T value) {
        int known = numbers.putIfAbsent(value, values.size());
        if (known >= 0) {
            return known;
        }
        values.add(value);
        return values.size() - 1;
    }

    /** The number of a value, or {@link #ABSENT}. */
    public int find(Object value) {
        return numbers.getInt(value);
    }

    public T get(int number) {
        return values.get(number);
    }

    public int size() {
        return values.size();
    }

    public List<T> values() {
        return Collections.unmodifiableList(values);
    }

    /** Numbers the same values in a new order, and returns the new number for each old one. */
    public int[] reorder(List<? extends T> order) {
        int[] renumbered = new int[size()];
        for (int number = 0; number < renumbered.length; number++) {
            renumbered[numbers.put(order.get(number), number)] = number;
            values.set(number, order.get(number));
        }
        return renumbered;
    }

    public Numbering<T> copy() {
        Numbering<T> copy = new Numbering<>();
        values.forEach(copy::add);
        return copy;
    }
}
