package org.w3id.belfry.internal.rdf.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.rdf.facts.CoinSpec;
import org.w3id.belfry.internal.rdf.facts.FactSource;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;

/** Numbers the ways in which the graphs have facts and annotations. */
public final class FactSources {
    private final StatementIndex index;
    private final GraphLabels graphs;
    private final ContextReader contexts;
    private final List<FactSource> sources = new ArrayList<>();
    private final int[] stated;

    public FactSources(StatementIndex index, GraphLabels graphs, ContextReader contexts) {
        this.index = index;
        this.graphs = graphs;
        this.contexts = contexts;
        stated = new int[index.graphNames().size()];
        Arrays.fill(stated, -1);
    }

    /** The source of a graph's main triples. */
    public int stated(int graph) {
        if (stated[graph] < 0) {
            stated[graph] = add(new FactSource(graph, false, null, name(graph), () -> graphs.worlds(graph)));
        }
        return stated[graph];
    }

    /**
     * A new source for a label.
     *
     * @param label null for one that could not be read, which still keeps a fact from being certain
     * @param spec gives each fact a coin of its own, beside any that the label has
     */
    public int labelled(int graph, @Nullable Label label, @Nullable CoinSpec spec) {
        if (label == null) {
            return add(new FactSource(graph, true, null, "", () -> Formula.Constant.FALSE));
        }
        return add(new FactSource(
                graph, true, spec, key(graph, label), () -> graphs.within(graph, contexts.formula(label))));
    }

    private String key(int graph, Label label) {
        StringBuilder key = new StringBuilder(
                label.coin() == Label.NO_COIN
                        ? ""
                        : label.node().isURI() ? label.node().getURI() : "_");
        label.contexts().stream().map(Node::toString).sorted().forEach(key::append);
        return key.isEmpty() ? name(graph) : key.append(name(graph)).toString();
    }

    private String name(int graph) {
        Node name = index.graphNames().get(graph);
        return name.isURI() ? name.getURI() : "";
    }

    private int add(FactSource source) {
        sources.add(source);
        return sources.size() - 1;
    }

    public List<FactSource> all() {
        return sources;
    }

    /** The condition of each source, which needs all coins. */
    public List<Formula> conditions() {
        return sources.stream().map(source -> source.condition().get()).toList();
    }
}
