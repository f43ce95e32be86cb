package org.w3id.belfry.internal.rdf.storage;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.sparql.core.DatasetGraphBaseFind;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.TransactionalNotSupportedMixin;

/** A {@link QuadTable} as a dataset that cannot be changed. The reader takes its table as it is. */
public final class CompactDataset extends DatasetGraphBaseFind implements TransactionalNotSupportedMixin {
    private final QuadTable table;
    private final PrefixMap prefixes;
    private final Object2IntMap<Node> graphs = new Object2IntOpenHashMap<>();
    private final Graph defaultGraph = GraphView.createDefaultGraph(this);

    CompactDataset(QuadTable table, PrefixMap prefixes) {
        this.table = table;
        this.prefixes = prefixes;
        table.graphNames().forEach(name -> graphs.put(name, graphs.size()));
        graphs.defaultReturnValue(TermDictionary.ABSENT);
    }

    public QuadTable table() {
        return table;
    }

    @Override
    protected Iterator<Quad> findInDftGraph(Node subject, Node predicate, Node object) {
        return quads(rows(QuadTable.DEFAULT_GRAPH, subject, predicate, object));
    }

    @Override
    protected Iterator<Quad> findInSpecificNamedGraph(Node graph, Node subject, Node predicate, Node object) {
        return quads(rows(graphs.getInt(graph), subject, predicate, object));
    }

    @Override
    protected Iterator<Quad> findInAnyNamedGraphs(Node subject, Node predicate, Node object) {
        return quads(rows(QuadTable.ANY, subject, predicate, object)
                .filter(row -> table.graph(row) != QuadTable.DEFAULT_GRAPH));
    }

    private IntStream rows(int graph, Node subject, Node predicate, Node object) {
        return table.rows(graph, number(subject), number(predicate), number(object));
    }

    private int number(Node term) {
        return isWildcard(term) || term.isVariable()
                ? QuadTable.ANY
                : table.terms().find(term);
    }

    private Iterator<Quad> quads(IntStream rows) {
        return rows.mapToObj(row -> Quad.create(table.graphNames().get(table.graph(row)), table.triple(row)))
                .iterator();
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
    public boolean containsGraph(Node name) {
        return Quad.isDefaultGraph(name) || Quad.isUnionGraph(name) || graphs.containsKey(name);
    }

    @Override
    public Iterator<Node> listGraphNodes() {
        List<Node> names = table.graphNames();
        return names.subList(1, names.size()).iterator();
    }

    @Override
    public long size() {
        return graphs.size() - 1L;
    }

    @Override
    public PrefixMap prefixes() {
        return prefixes;
    }

    @Override
    public void addGraph(Node name, Graph graph) {
        throw new UnsupportedOperationException("The dataset cannot be changed.");
    }

    @Override
    public void removeGraph(Node name) {
        throw new UnsupportedOperationException("The dataset cannot be changed.");
    }

    @Override
    public boolean supportsTransactions() {
        return false;
    }

    @Override
    public boolean supportsTransactionAbort() {
        return false;
    }
}
