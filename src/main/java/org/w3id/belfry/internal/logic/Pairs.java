package org.w3id.belfry.internal.logic;

import java.util.Iterator;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.semanticweb.owlapi.model.OWLObject;

/** The subjects and objects that may match a triple pattern. None comes twice. */
public interface Pairs extends Iterable<Pairs.Pair> {
    /** A subject and an object. */
    record Pair(OWLObject subject, OWLObject object) {}

    /** Pairs that are listed only when they are asked for. */
    static Pairs of(long size, Iterable<Pair> pairs) {
        return new Pairs() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public Iterator<Pair> iterator() {
                return pairs.iterator();
            }
        };
    }

    static Pairs of(List<Pair> pairs) {
        return of(pairs.size(), pairs);
    }

    /** About how many there are, for ordering joins. It may be far off, and may cost as much as listing one end. */
    long size();

    /** The subject of each pair. */
    default List<OWLObject> subjects() {
        return Iter.iter(iterator()).map(Pair::subject).toList();
    }

    /** The object of each pair. */
    default List<OWLObject> objects() {
        return Iter.iter(iterator()).map(Pair::object).toList();
    }
}
