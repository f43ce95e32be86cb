package org.w3id.belfry.internal.sparql;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.impl.WrappedGraph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DynamicDatasets.DynamicDatasetGraph;
import org.apache.jena.sparql.core.NamedGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphWrapper;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;

/** Which stored graphs make up the knowledge base at some place in a query. */
sealed interface Selection {
    KnowledgeBase read(DatasetGraph stored, Budget budget);

    /** Every graph, default and named. */
    record All() implements Selection {
        @Override
        public KnowledgeBase read(DatasetGraph stored, Budget budget) {
            return KnowledgeBaseReader.read(stored, budget);
        }
    }

    /** The graph of a {@code GRAPH} clause, with those that it imports. */
    record Importing(Node graph) implements Selection {
        @Override
        public KnowledgeBase read(DatasetGraph stored, Budget budget) {
            return KnowledgeBaseReader.read(stored, graph, budget);
        }
    }

    /** The graphs of {@code FROM} and {@code FROM NAMED}. They are not merged, as a label acts within its graph. */
    record Listed(Set<Node> graphs) implements Selection {
        @Override
        public KnowledgeBase read(DatasetGraph stored, Budget budget) {
            return KnowledgeBaseReader.read(stored, graphs, budget);
        }
    }

    /** The dataset from which a query's dataset was drawn. */
    static DatasetGraph stored(DatasetGraph dataset) {
        return dataset instanceof DynamicDatasetGraph drawn ? drawn.getOriginal() : dataset;
    }

    /** The selection in force where the given graph of a query's dataset is the active one. */
    static Selection at(DatasetGraph dataset, Graph active) {
        Node name = name(dataset, active);
        if (Quad.isUnionGraph(name)) {
            return new Listed(Set.copyOf(Iter.toList(dataset.listGraphNodes())));
        }
        if (!Quad.isDefaultGraph(name)) {
            return new Importing(name);
        }
        return dataset instanceof DynamicDatasetGraph drawn
                ? listed(drawn.getOriginalDefaultGraphs(), drawn.getOriginalNamedGraphs())
                : new All();
    }

    private static Selection listed(Collection<Node> from, Collection<Node> fromNamed) {
        Set<Node> graphs = new HashSet<>(from);
        graphs.addAll(fromNamed);
        return new Listed(Set.copyOf(graphs));
    }

    private static Node name(DatasetGraph dataset, Graph graph) {
        if (graph.equals(dataset.getDefaultGraph())) {
            return Quad.defaultGraphIRI;
        }
        if (unwrapped(graph) instanceof NamedGraph named) {
            return named.getGraphName() == null ? Quad.defaultGraphIRI : named.getGraphName();
        }
        return Iter.findFirst(
                        dataset.listGraphNodes(), name -> unwrapped(graph).equals(unwrapped(dataset.getGraph(name))))
                .orElseThrow(
                        () -> Refusals.invalid("The belf: functions cannot tell which stored graph is active here."));
    }

    private static Graph unwrapped(Graph graph) {
        if (graph instanceof NamedGraph) {
            return graph;
        }
        if (graph instanceof WrappedGraph wrapper) {
            return unwrapped(wrapper.getWrapped());
        }
        return graph instanceof GraphWrapper wrapper ? unwrapped(wrapper.get()) : graph;
    }
}
