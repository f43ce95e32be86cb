package org.w3id.belfry.internal.store;

import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.query.TxnType;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.PrefixMapWrapper;
import org.apache.jena.sparql.JenaTransactionException;
import org.apache.jena.sparql.core.DatasetGraphTriplesQuads;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.G;
import org.jspecify.annotations.Nullable;

/**
 * Transactions over plain hashed graphs: a committed graph never changes, and the one writer copies a graph when it
 * first changes it, which a {@link LayeredGraph} makes cheap. Knowledge bases are loaded and read whole far more often than they are edited, and at that this is
 * several times as fast as the persistent trees of Jena's own transactional dataset.
 */
final class MemoryDataset extends DatasetGraphTriplesQuads {
    private static final Node DEFAULT = Quad.defaultGraphIRI;

    private final ReentrantLock writerLock = new ReentrantLock(true);

    @SuppressWarnings("ThreadLocalUsage") // A thread has a transaction of its own in each dataset.
    private final ThreadLocal<Transaction> current = new ThreadLocal<>();

    private volatile State committed = new State(Map.of(), PrefixMapFactory.create());

    /** Holds no empty graph. Only a writer's own state ever changes. */
    private record State(Map<Node, LayeredGraph> graphs, PrefixMap prefixes) {}

    private static final class Transaction {
        final TxnType type;
        final Set<Node> copied = new HashSet<>();
        State state;

        Transaction(TxnType type, State state) {
            this.type = type;
            this.state = state;
        }
    }

    @Override
    public boolean supportsTransactions() {
        return true;
    }

    @Override
    public boolean supportsTransactionAbort() {
        return true;
    }

    @Override
    public void begin(TxnType type) {
        if (isInTransaction()) {
            throw new JenaTransactionException("Transactions cannot be nested.");
        }
        current.set(new Transaction(type, committed));
        if (type == TxnType.WRITE) {
            promote(Promote.READ_COMMITTED);
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Each commit makes a new state.
    public boolean promote(Promote mode) {
        Transaction transaction = transaction();
        if (isWriting() || transaction.type == TxnType.READ) {
            return isWriting();
        }
        writerLock.lock();
        if (mode == Promote.ISOLATED && transaction.state != committed) {
            writerLock.unlock();
            return false;
        }
        transaction.state =
                new State(new LinkedHashMap<>(committed.graphs), PrefixMapFactory.create(committed.prefixes));
        return true;
    }

    @Override
    public void commit() {
        if (isWriting()) {
            committed = transaction().state;
        }
        end();
    }

    @Override
    public void abort() {
        end();
    }

    @Override
    public void end() {
        current.remove();
        if (isWriting()) {
            writerLock.unlock();
        }
    }

    @Override
    public boolean isInTransaction() {
        return current.get() != null;
    }

    @Override
    public @Nullable ReadWrite transactionMode() {
        if (!isInTransaction()) {
            return null;
        }
        return isWriting() ? ReadWrite.WRITE : ReadWrite.READ;
    }

    @Override
    public @Nullable TxnType transactionType() {
        return isInTransaction() ? transaction().type : null;
    }

    private boolean isWriting() {
        return writerLock.isHeldByCurrentThread();
    }

    private Transaction transaction() {
        Transaction transaction = current.get();
        if (transaction == null) {
            throw new JenaTransactionException("This needs a transaction.");
        }
        return transaction;
    }

    private State visible() {
        Transaction transaction = current.get();
        return transaction == null ? committed : transaction.state;
    }

    private Transaction writer() {
        if (!isWriting() && (transaction().type == TxnType.READ || !promote())) {
            throw new JenaTransactionException("This transaction cannot write.");
        }
        return transaction();
    }

    private LayeredGraph writable(Node name) {
        Transaction writer = writer();
        return writer.state.graphs.compute(name, (unused, graph) -> {
            boolean shared = writer.copied.add(name);
            if (graph == null) {
                return new LayeredGraph();
            }
            return shared ? new LayeredGraph(graph) : graph;
        });
    }

    @Override
    protected void addToDftGraph(Node subject, Node predicate, Node object) {
        addToNamedGraph(DEFAULT, subject, predicate, object);
    }

    @Override
    protected void addToNamedGraph(Node name, Node subject, Node predicate, Node object) {
        writable(name).add(Triple.create(subject, predicate, object));
    }

    @Override
    protected void deleteFromDftGraph(Node subject, Node predicate, Node object) {
        deleteFromNamedGraph(DEFAULT, subject, predicate, object);
    }

    @Override
    protected void deleteFromNamedGraph(Node name, Node subject, Node predicate, Node object) {
        LayeredGraph graph = writable(name);
        graph.delete(Triple.create(subject, predicate, object));
        if (graph.isEmpty()) {
            writer().state.graphs.remove(name);
        }
    }

    @Override
    public void deleteAny(Node name, Node subject, Node predicate, Node object) {
        if (!(isWildcard(subject) && isWildcard(predicate) && isWildcard(object)) || Quad.isUnionGraph(name)) {
            super.deleteAny(name, subject, predicate, object);
        } else if (isWildcard(name)) {
            writer().state.graphs.clear();
        } else {
            writer().state.graphs.remove(Quad.isDefaultGraph(name) ? DEFAULT : name);
        }
    }

    @Override
    protected Iterator<Quad> findInDftGraph(Node subject, Node predicate, Node object) {
        return findInSpecificNamedGraph(DEFAULT, subject, predicate, object);
    }

    @Override
    protected Iterator<Quad> findInSpecificNamedGraph(Node name, Node subject, Node predicate, Node object) {
        LayeredGraph graph = visible().graphs.get(name);
        return graph == null ? Iter.empty() : G.triples2quads(name, graph.find(subject, predicate, object));
    }

    @Override
    protected Iterator<Quad> findInAnyNamedGraphs(Node subject, Node predicate, Node object) {
        return Iter.flatMap(listGraphNodes(), name -> findInSpecificNamedGraph(name, subject, predicate, object));
    }

    @Override
    public Iterator<Node> listGraphNodes() {
        return names().iterator();
    }

    @Override
    public long size() {
        return names().size();
    }

    private List<Node> names() {
        return visible().graphs.keySet().stream()
                .filter(name -> !name.equals(DEFAULT))
                .toList();
    }

    @Override
    public Graph getDefaultGraph() {
        return GraphView.createDefaultGraph(this);
    }

    @Override
    public Graph getGraph(Node name) {
        return GraphView.createNamedGraph(this, name);
    }

    @Override
    public PrefixMap prefixes() {
        return new PrefixMapWrapper(PrefixMapFactory.emptyPrefixMap()) {
            @Override
            protected PrefixMap getR() {
                return visible().prefixes;
            }

            @Override
            protected PrefixMap getW() {
                return isInTransaction() ? writer().state.prefixes : committed.prefixes;
            }
        };
    }
}
