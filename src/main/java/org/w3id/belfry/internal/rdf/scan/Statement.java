package org.w3id.belfry.internal.rdf.scan;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * A triple in one graph of the knowledge base.
 *
 * @param term the meaning of the predicate
 * @param type the built-in type that the triple gives its subject, if it gives one
 * @param graph the number of the graph
 */
public record Statement(Node subject, Node predicate, Node object, Term term, Term type, int graph) {
    Statement(Node subject, Node predicate, Node object, Term term, int graph) {
        this(subject, predicate, object, term, term == Term.TYPE ? Term.ofType(object) : Term.OTHER, graph);
    }

    public Statement(Node subject, Node predicate, Node object, int graph) {
        this(subject, predicate, object, Term.ofPredicate(predicate), graph);
    }

    Triple triple() {
        return Triple.create(subject, predicate, object);
    }
}
