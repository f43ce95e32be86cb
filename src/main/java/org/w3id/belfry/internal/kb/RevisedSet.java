package org.w3id.belfry.internal.kb;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;

/** A view of a large set with a few changes, which spares copying it. */
public final class RevisedSet<T> extends AbstractSet<T> {
    private final Set<T> base;
    private final Set<T> added;
    private final Set<T> removed;

    /**
     * Creates the view.
     *
     * @param added none of which is in the base; they come after its members
     * @param removed all of which are in the base
     */
    public RevisedSet(Set<T> base, Set<T> added, Set<T> removed) {
        this.base = base;
        this.added = added;
        this.removed = removed;
    }

    @Override
    public boolean contains(Object member) {
        return base.contains(member) ? !removed.contains(member) : added.contains(member);
    }

    @Override
    public Iterator<T> iterator() {
        return Iter.concat(Iter.filterDrop(base.iterator(), removed::contains), added.iterator());
    }

    @Override
    public int size() {
        return base.size() + added.size() - removed.size();
    }
}
