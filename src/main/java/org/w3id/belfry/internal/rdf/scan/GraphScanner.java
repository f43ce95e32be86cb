package org.w3id.belfry.internal.rdf.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.storage.CompactDataset;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;
import org.w3id.belfry.internal.rdf.vocabulary.LabelProperties;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Chooses the graphs of a knowledge base and scans them. An import is looked for among the stored graphs only. */
public final class GraphScanner {
    private final DatasetGraph dataset;
    private final Budget budget;
    private final QuadCollector quads = new QuadCollector();
    private final Set<Node> scanned = new HashSet<>();
    private final List<Node> imports = new ArrayList<>();

    private GraphScanner(DatasetGraph dataset, Budget budget) {
        this.dataset = dataset;
        this.budget = budget;
    }

    /** Every graph, default and named. */
    public static StatementIndex all(DatasetGraph dataset, Budget budget) {
        if (dataset instanceof CompactDataset compact) {
            return new StatementIndex(compact.table(), dataset::containsGraph, budget);
        }
        GraphScanner graphs = new GraphScanner(dataset, budget);
        graphs.scan(Quad.defaultGraphIRI);
        graphs.scan(Quad.unionGraph);
        return new StatementIndex(graphs.quads.table(), dataset::containsGraph, budget);
    }

    /** Some graphs, of which the union graph stands for all named ones. */
    public static StatementIndex listed(DatasetGraph dataset, Set<Node> names, Budget budget) {
        GraphScanner graphs = new GraphScanner(dataset, budget);
        names.forEach(graphs::scan);
        return graphs.withLabels();
    }

    /** One graph and those that it imports, directly or not. */
    public static StatementIndex importClosure(DatasetGraph dataset, Node graph, Budget budget) {
        GraphScanner graphs = new GraphScanner(dataset, budget);
        graphs.scan(graph);
        if (!graphs.imports.isEmpty()) {
            Map<Node, Set<Node>> stored = graphs.stored();
            // Scanning adds to the list of imports.
            for (int next = 0; next < graphs.imports.size(); next++) {
                stored.getOrDefault(graphs.imports.get(next), Set.of()).forEach(graphs::scan);
            }
        }
        return graphs.withLabels();
    }

    private List<Node> names() {
        return Iter.toList(dataset.listGraphNodes());
    }

    /** The graphs that answer to each IRI: by their name, or by the IRI or version of an ontology in them. */
    private Map<Node, Set<Node>> stored() {
        Map<Node, Set<Node>> stored = new HashMap<>();
        List<Node> graphs = new ArrayList<>(names());
        graphs.add(Quad.defaultGraphIRI);
        for (Node graph : graphs) {
            budget.checkTime();
            Consumer<Node> answersTo = iri ->
                    stored.computeIfAbsent(iri, unused -> new HashSet<>()).add(graph);
            answersTo.accept(graph);
            dataset.find(graph, Node.ANY, Term.TYPE.node(), Term.ONTOLOGY.node())
                    .forEachRemaining(quad -> answersTo.accept(quad.getSubject()));
            dataset.find(graph, Node.ANY, Term.VERSION_IRI.node(), Node.ANY)
                    .forEachRemaining(quad -> answersTo.accept(quad.getObject()));
        }
        return stored;
    }

    private void scan(Node graph) {
        if (Quad.isUnionGraph(graph)) {
            names().forEach(this::copy);
        } else if (Quad.isDefaultGraph(graph)) {
            copy(Quad.defaultGraphIRI);
        } else if (dataset.containsGraph(graph)) {
            // Some datasets create a graph that is asked for.
            copy(graph);
        }
    }

    private void copy(Node graph) {
        if (!scanned.add(graph)) {
            return;
        }
        Iterator<Quad> found = dataset.find(graph, Node.ANY, Node.ANY, Node.ANY);
        try {
            found.forEachRemaining(quad -> {
                budget.checkTime();
                quads.quad(quad);
                if (quad.getPredicate().equals(Term.IMPORTS.node())) {
                    imports.add(quad.getObject());
                }
            });
        } finally {
            Iter.close(found);
        }
    }

    /** A graph keeps its label, and the properties that are labels stay so, wherever that is stated. */
    private StatementIndex withLabels() {
        List<Quad> declarations = LabelProperties.declarations(dataset);
        declarations.forEach(quads::quad);
        Set<Node> labels = LabelProperties.of(declarations);
        for (Node graph : scanned) {
            List<Quad> about = Iter.toList(dataset.find(Node.ANY, graph, Node.ANY, Node.ANY));
            if (about.stream().noneMatch(GraphScanner::hasLabelOfItsOwn)) {
                about.stream()
                        .filter(quad -> labels.contains(quad.getPredicate()))
                        .forEach(quads::quad);
            }
        }
        return new StatementIndex(quads.table(), dataset::containsGraph, budget);
    }

    /** Whether the subject's label is that of a variable or a reifier, and so not the graph's. */
    private static boolean hasLabelOfItsOwn(Quad quad) {
        Statement statement = new Statement(quad.getSubject(), quad.getPredicate(), quad.getObject(), 0);
        return statement.type() == Term.VARIABLE || OwlGrammar.makesReifier(statement);
    }

    /** Warns of each import that names neither a graph of the knowledge base nor an ontology in one. */
    public static void warnOfMissingImports(Reading reading) {
        StatementIndex index = reading.index();
        Set<Node> present = new HashSet<>(index.graphNames());
        List<Statement> imports = new ArrayList<>();
        index.forEach(description -> description.statements().forEach(statement -> {
            if (statement.term() == Term.IMPORTS) {
                imports.add(statement);
            } else if (statement.term() == Term.VERSION_IRI) {
                present.add(statement.object());
            } else if (statement.type() == Term.ONTOLOGY) {
                present.add(statement.subject());
            }
        }));
        for (Statement statement : imports) {
            Node imported = statement.object();
            if (!present.contains(imported) && !isBuiltIn(imported)) {
                reading.problems()
                        .warning(
                                imported.isURI() ? imported : statement.subject(),
                                "The import " + index.show(imported)
                                        + " is not in the dataset, and imports are never fetched."
                                        + " Load it if its axioms should count.");
            }
        }
    }

    private static boolean isBuiltIn(Node ontology) {
        return ontology.isURI()
                && (Namespace.isReserved(ontology)
                        || Namespace.isReserved(NodeFactory.createURI(ontology.getURI() + "#")));
    }
}
