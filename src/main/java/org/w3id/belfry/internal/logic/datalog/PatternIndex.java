package org.w3id.belfry.internal.logic.datalog;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Values filed under the atoms of one predicate, to be found by the ground atoms that may match those. */
final class PatternIndex<V> {
    private final List<V> all = new ArrayList<>(1);
    private final List<V> general = new ArrayList<>(1);

    /** By the place and the value of an atom's first constant. */
    private final Long2ObjectOpenHashMap<List<V>> particular = new Long2ObjectOpenHashMap<>(0);

    void add(Tuple atom, V value) {
        all.add(value);
        int place = atom.firstConstant();
        if (place == Tuple.ANY) {
            general.add(value);
        } else {
            particular
                    .computeIfAbsent(key(place, atom.term(place)), unused -> new ArrayList<>(1))
                    .add(value);
        }
    }

    List<V> all() {
        return all;
    }

    /** The values of all atoms that match the ground one, and perhaps of others. */
    List<V> candidates(int arity, IntUnaryOperator terms) {
        List<V> found = general;
        for (int place = 0; place < arity && !particular.isEmpty(); place++) {
            List<V> more = particular.get(key(place, terms.applyAsInt(place)));
            if (more != null) {
                found = new ArrayList<>(found);
                found.addAll(more);
            }
        }
        return found;
    }

    private static long key(int place, int constant) {
        return (long) place << Integer.SIZE | constant;
    }
}
