package org.w3id.belfry.internal.store;

import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.mem2.GraphMem2Fast;

/**
 * A set of triples that is cheap to copy. A copy shares the bulk of them and keeps its own changes apart, until those
 * are so many that it pays to copy the bulk. The original of a copy must never change again.
 */
final class LayeredGraph {
    private static final int MOST_CHANGES = 5_000;

    private final GraphMem2Fast added;
    private final Set<Triple> deleted;
    private GraphMem2Fast bulk;
    private boolean shared;

    LayeredGraph() {
        added = new GraphMem2Fast();
        deleted = new HashSet<>();
        bulk = new GraphMem2Fast();
    }

    LayeredGraph(LayeredGraph original) {
        added = original.added.copy();
        deleted = new HashSet<>(original.deleted);
        bulk = original.bulk;
        shared = true;
    }

    void add(Triple triple) {
        if (ownsBulk()) {
            bulk.add(triple);
        } else if (!deleted.remove(triple) && !bulk.contains(triple)) {
            added.add(triple);
        }
    }

    void delete(Triple triple) {
        if (ownsBulk()) {
            bulk.delete(triple);
        } else if (bulk.contains(triple)) {
            deleted.add(triple);
        } else {
            added.delete(triple);
        }
    }

    /** Whether changes go to the bulk itself. It is made so once the changes beside it are many. */
    private boolean ownsBulk() {
        if (shared && added.size() + deleted.size() >= Math.min(MOST_CHANGES, bulk.size())) {
            bulk = bulk.copy();
            deleted.forEach(bulk::delete);
            added.find().forEach(bulk::add);
            deleted.clear();
            added.clear();
            shared = false;
        }
        return !shared;
    }

    boolean isEmpty() {
        return added.isEmpty() && deleted.size() == bulk.size();
    }

    Iterator<Triple> find(Node subject, Node predicate, Node object) {
        Iterator<Triple> found = bulk.find(subject, predicate, object);
        found = deleted.isEmpty() ? found : Iter.filterDrop(found, deleted::contains);
        return added.isEmpty() ? found : Iter.concat(found, added.find(subject, predicate, object));
    }
}
