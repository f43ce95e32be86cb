package org.w3id.belfry.internal.rdf.scan;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.kb.Problem;

/** Collects what is wrong with the data. Equal messages, as from a file loaded twice, are one problem. */
public final class Problems {
    private static final Comparator<Problem> ORDER =
            Comparator.comparing(Problem::severity).thenComparing(Problem::message);

    private final Set<Problem> problems = new TreeSet<>(ORDER);
    private final Set<Node> blamed = new HashSet<>();
    private final Map<Kind, SortedMap<String, Node>> series = new HashMap<>();

    private record Kind(Problem.Severity severity, String key) {}

    public void error(Node node, String message) {
        blamed.add(node);
        problems.add(new Problem(Problem.Severity.ERROR, name(node), message));
    }

    public void warning(Node node, String message) {
        problems.add(new Problem(Problem.Severity.WARNING, name(node), message));
    }

    /** An error that one mistake may cause in thousands of places. Of those with one key, the first is listed. */
    public void repeatedError(String key, Node node, String message) {
        blamed.add(node);
        repeated(new Kind(Problem.Severity.ERROR, key), node, message);
    }

    /** As {@link #repeatedError}, for a warning. */
    public void repeatedWarning(String key, Node node, String message) {
        repeated(new Kind(Problem.Severity.WARNING, key), node, message);
    }

    private void repeated(Kind kind, Node node, String message) {
        series.computeIfAbsent(kind, unused -> new TreeMap<>()).putIfAbsent(message, node);
    }

    /** Spares a node errors of its own, since they would follow from one that is reported on another node. */
    void excuse(Node node) {
        blamed.add(node);
    }

    /** Whether the node has an error already, of which any further one would likely be a mere consequence. */
    public boolean blames(Node node) {
        return blamed.contains(node);
    }

    public boolean hasErrors() {
        return !blamed.isEmpty();
    }

    /** Errors before warnings, each in the order of their messages. */
    public List<Problem> list() {
        Set<Problem> all = new TreeSet<>(ORDER);
        all.addAll(problems);
        series.forEach((kind, places) -> {
            Map.Entry<String, Node> first = places.entrySet().iterator().next();
            int more = places.size() - 1;
            String rest = more == 0 ? "" : " The same holds in " + more + " more place" + (more == 1 ? "." : "s.");
            all.add(new Problem(kind.severity(), name(first.getValue()), first.getKey() + rest));
        });
        return List.copyOf(all);
    }

    private static String name(Node node) {
        return node.isURI() ? node.getURI() : "_:" + (node.isBlank() ? node.getBlankNodeLabel() : "term");
    }
}
