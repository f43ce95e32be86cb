package org.w3id.belfry.internal.store;

import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.DatasetGraphWrapperView;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * A transactional dataset that keeps its terms canonical (see {@link CanonicalTerms}) and counts its commits. It is marked as a
 * view so that Jena's query engines do not reach past it. {@link Stores} makes them.
 */
public final class Store extends DatasetGraphWrapper implements DatasetGraphWrapperView {
    private final Graph defaultGraph = GraphView.createDefaultGraph(this);

    /** The version that a thread's transaction began on, until it changes something. */
    @SuppressWarnings("ThreadLocalUsage") // A thread has a transaction of its own in each store.
    private final ThreadLocal<Version> seen = new ThreadLocal<>();

    @SuppressWarnings("ThreadLocalUsage") // As above.
    private final ThreadLocal<Journal> journal = ThreadLocal.withInitial(Journal::new);

    /** Held while the data and {@link #latest} change together. */
    private final Object commitLock = new Object();

    /** Each transaction holds it for reading. TDB2's compaction would switch files under one, and then never end. */
    private final ReentrantReadWriteLock inUse = new ReentrantReadWriteLock();

    private Version latest = new Version(0);

    Store(DatasetGraph storage) {
        super(storage);
    }

    Optional<Version> version() {
        return Optional.ofNullable(seen.get());
    }

    /** Does some work on the storage, while no transaction is under way and none can begin. */
    void exclusively(Runnable work) {
        inUse.writeLock().lock();
        try {
            work.run();
        } finally {
            inUse.writeLock().unlock();
        }
    }

    boolean isExclusive() {
        return inUse.isWriteLocked() || inUse.hasQueuedThreads();
    }

    void forget() {
        latest().forget();
    }

    private Version latest() {
        synchronized (commitLock) {
            return latest;
        }
    }

    @Override
    public void begin() {
        begin(TxnType.READ_PROMOTE);
    }

    @Override
    public void begin(ReadWrite mode) {
        begin(TxnType.convert(mode));
    }

    @Override
    public void begin(TxnType type) {
        if (inUse.getReadHoldCount() == 0) {
            inUse.readLock().lock();
            journal.remove();
        }
        leavingAfter(() -> beginOnVersion(type));
    }

    /** Beginning may block, so it is done outside the lock, and again if a commit came too close to tell its side. */
    private void beginOnVersion(TxnType type) {
        while (true) {
            Version before = latest();
            super.begin(type);
            Version after = latest();
            if (type == TxnType.WRITE || before.equals(after)) {
                seen.set(after);
                return;
            }
            super.end();
        }
    }

    @Override
    public boolean promote() {
        seen.remove();
        return super.promote();
    }

    @Override
    public boolean promote(Promote mode) {
        seen.remove();
        return super.promote(mode);
    }

    @Override
    public void commit() {
        seen.remove();
        if (transactionMode() != ReadWrite.WRITE) {
            leavingAfter(super::commit);
        } else {
            leavingAfter(this::commitChanges);
        }
    }

    private void commitChanges() {
        synchronized (commitLock) {
            Version old = latest;
            // After a commit that fails, nobody knows which of the changes have been made.
            latest = new Version(0);
            super.commit();
            latest = old.next(journal.get());
        }
    }

    @Override
    public void abort() {
        seen.remove();
        leavingAfter(super::abort);
    }

    @Override
    public void end() {
        seen.remove();
        leavingAfter(super::end);
    }

    /** Takes a step, and lets go of the storage if no transaction is left. */
    private void leavingAfter(Runnable step) {
        try {
            step.run();
        } finally {
            if (inUse.getReadHoldCount() > 0 && !isInTransaction()) {
                inUse.readLock().unlock();
            }
        }
    }

    private void change(Runnable change) {
        if (isInTransaction()) {
            seen.remove();
            change.run();
        } else {
            executeWrite(change);
        }
    }

    @Override
    public void add(Quad quad) {
        change(() -> {
            Quad stored = CanonicalTerms.stored(quad);
            if (journal.get().isComplete() && !super.contains(stored)) {
                journal.get().add(CanonicalTerms.shown(stored));
            }
            super.add(stored);
        });
    }

    @Override
    public void add(Node graph, Node subject, Node predicate, Node object) {
        add(Quad.create(graph, subject, predicate, object));
    }

    @Override
    public void delete(Quad quad) {
        change(() -> {
            Quad stored = CanonicalTerms.stored(quad);
            if (journal.get().isComplete() && super.contains(stored)) {
                journal.get().delete(CanonicalTerms.shown(stored));
            }
            super.delete(stored);
        });
    }

    @Override
    public void delete(Node graph, Node subject, Node predicate, Node object) {
        delete(Quad.create(graph, subject, predicate, object));
    }

    @Override
    public void deleteAny(@Nullable Node graph, Node subject, Node predicate, @Nullable Node object) {
        change(() -> {
            journal.get().giveUp();
            super.deleteAny(graph, subject, predicate, pattern(object));
        });
    }

    @Override
    public void addGraph(Node name, Graph graph) {
        change(() -> graph.find().toList().forEach(triple -> add(Quad.create(name, triple))));
    }

    @Override
    public void removeGraph(Node name) {
        deleteAny(name, Node.ANY, Node.ANY, Node.ANY);
    }

    @Override
    public void clear() {
        change(() -> {
            journal.get().giveUp();
            super.clear();
        });
    }

    @Override
    public Iterator<Quad> find() {
        return Iter.map(super.find(), CanonicalTerms::shown);
    }

    @Override
    public Iterator<Quad> find(Quad quad) {
        return Iter.map(super.find(CanonicalTerms.stored(quad)), CanonicalTerms::shown);
    }

    @Override
    public Iterator<Quad> find(Node graph, Node subject, Node predicate, @Nullable Node object) {
        return Iter.map(super.find(graph, subject, predicate, pattern(object)), CanonicalTerms::shown);
    }

    @Override
    public Iterator<Quad> findNG(Node graph, Node subject, Node predicate, @Nullable Node object) {
        return Iter.map(super.findNG(graph, subject, predicate, pattern(object)), CanonicalTerms::shown);
    }

    @Override
    public boolean contains(Quad quad) {
        return super.contains(CanonicalTerms.stored(quad));
    }

    @Override
    public boolean contains(Node graph, Node subject, Node predicate, @Nullable Node object) {
        return super.contains(graph, subject, predicate, pattern(object));
    }

    private static Node pattern(@Nullable Node object) {
        return object == null ? Node.ANY : CanonicalTerms.stored(object);
    }

    @Override
    public Graph getDefaultGraph() {
        return defaultGraph;
    }

    @Override
    public Graph getGraph(Node name) {
        return GraphView.createNamedGraph(this, name);
    }

    @Override
    public Graph getUnionGraph() {
        return GraphView.createUnionGraph(this);
    }
}
