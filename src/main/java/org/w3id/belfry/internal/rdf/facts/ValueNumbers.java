package org.w3id.belfry.internal.rdf.facts;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Numbers distinct values from 0. */
final class ValueNumbers<T> {
    private final List<T> values = new ArrayList<>();
    private final Object2IntMap<T> numbers = new Object2IntOpenHashMap<>();

    ValueNumbers() {
        numbers.defaultReturnValue(-1);
    }

    int add(T value) {
        int known = numbers.putIfAbsent(value, values.size());
        if (known >= 0) {
            return known;
        }
        values.add(value);
        return values.size() - 1;
    }

    /** The number of a value, or -1. */
    int find(Object value) {
        return numbers.getInt(value);
    }

    T get(int number) {
        return values.get(number);
    }

    int size() {
        return values.size();
    }

    List<T> values() {
        return Collections.unmodifiableList(values);
    }

    /** Numbers the same values in a new order, and returns the new number for each old one. */
    int[] reorder(List<? extends T> order) {
        int[] renumbered = new int[size()];
        for (int number = 0; number < renumbered.length; number++) {
            renumbered[numbers.put(order.get(number), number)] = number;
            values.set(number, order.get(number));
        }
        return renumbered;
    }

    ValueNumbers<T> copy() {
        ValueNumbers<T> copy = new ValueNumbers<>();
        values.forEach(copy::add);
        return copy;
    }
}
