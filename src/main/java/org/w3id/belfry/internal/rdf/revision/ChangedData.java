package org.w3id.belfry.internal.rdf.revision;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;

/** A dataset as it now is, and the changes that made it so. */
record ChangedData(DatasetGraph dataset, Changes changes) {
    /** The matches in any graph, before or after the changes. */
    List<Quad> find(Node subject, Node predicate, Node object) {
        List<Quad> found = new ArrayList<>();
        Iter.forEach(dataset.find(Node.ANY, subject, predicate, object), quad -> found.add(Changes.normal(quad)));
        changes.deleted().stream()
                .filter(quad -> quad.matches(Node.ANY, subject, predicate, object))
                .forEach(found::add);
        return found;
    }

    List<Node> subjects(Node predicate, Node object) {
        return find(Node.ANY, predicate, object).stream().map(Quad::getSubject).toList();
    }

    /** Whether a name is the subject, predicate or object of a quad that the changes have left alone. */
    boolean isMentionedElsewhere(Node name) {
        return hasOld(name, Node.ANY, Node.ANY) || hasOld(Node.ANY, name, Node.ANY) || hasOld(Node.ANY, Node.ANY, name);
    }

    private boolean hasOld(Node subject, Node predicate, Node object) {
        return Iter.anyMatch(
                dataset.find(Node.ANY, subject, predicate, object),
                quad -> !changes.added().contains(Changes.normal(quad)));
    }

    /** Whether a node names a graph, before or after the changes. */
    boolean isGraph(Node name) {
        return name.isURI()
                && (dataset.containsGraph(name)
                        || changes.deleted().stream()
                                .anyMatch(quad -> quad.getGraph().equals(name)));
    }
}
