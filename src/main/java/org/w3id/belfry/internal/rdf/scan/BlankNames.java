package org.w3id.belfry.internal.rdf.scan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.facts.Digest;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * Names blank nodes by the structure that they are part of, so that a file loaded twice has the same anonymous
 * individuals twice, not twice as many.
 *
 * <p>The nodes of a connected structure are told apart by colour refinement. A name covers the whole structure with
 * every node coloured differently, so two nodes share a name only if they correspond in isomorphic structures. Where
 * the work runs out before a canonical colouring is found, copies may keep different names.
 */
public final class BlankNames {
    /** How many edges may be looked at for one structure, beyond a few rounds. */
    private static final long WORK = 200_000;

    private static final int ROUNDS_ALWAYS_GRANTED = 4;

    private final StatementIndex index;
    private final Budget budget;
    private final Map<Node, String> names = new HashMap<>();
    private final Map<String, Node> shown = new HashMap<>();

    public BlankNames(StatementIndex index, Budget budget) {
        this.index = index;
        this.budget = budget;
    }

    /** The name of a blank node, from all that is connected to it through blank nodes. */
    public String of(Node blank) {
        if (!names.containsKey(blank)) {
            Function<Node, List<List<Node>>> incident = node ->
                    index.mentioning(node).stream().map(BlankNames::flatten).toList();
            names.putAll(name(reachable(incident.apply(blank).get(0), incident)));
        }
        return requireNonNull(names.get(blank));
    }

    /** A name for a blank node or triple term as a value, from what is said about it and not from where it is used. */
    public static String ofValue(Node value, StatementIndex index, Budget budget) {
        BlankNames naming = new BlankNames(index, budget);
        Node root = NodeFactory.createBlankNode();
        List<Node> first = flatten(Triple.create(root, Term.OBJECT.node(), value));
        Set<List<Node>> edges = naming.reachable(
                first,
                node -> index.about(node).statements().stream()
                        .map(statement -> flatten(statement.triple()))
                        .toList());
        return requireNonNull(naming.name(edges).get(root));
    }

    /** The one of a blank node's copies that answers show. */
    public Node shown(Node blank) {
        return shown.computeIfAbsent(of(blank), unused -> blank);
    }

    /** The nodes of a triple in prefix order, with a mark before those of each triple term. */
    private static List<Node> flatten(Triple triple) {
        List<Node> nodes = new ArrayList<>(3);
        Deque<Node> open = new ArrayDeque<>(List.of(triple.getSubject(), triple.getPredicate(), triple.getObject()));
        while (!open.isEmpty()) {
            Node node = open.pop();
            nodes.add(node.isTripleTerm() ? Node.ANY : node);
            if (node.isTripleTerm()) {
                open.push(node.getTriple().getObject());
                open.push(node.getTriple().getPredicate());
                open.push(node.getTriple().getSubject());
            }
        }
        return nodes;
    }

    private Set<List<Node>> reachable(List<Node> start, Function<Node, List<List<Node>>> next) {
        Set<List<Node>> edges = new HashSet<>();
        Set<Node> seen = new HashSet<>();
        Deque<List<Node>> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            budget.checkTime();
            List<Node> edge = open.remove();
            edges.add(edge);
            edge.stream()
                    .filter(node -> node.isBlank() && seen.add(node))
                    .forEach(node -> open.addAll(next.apply(node)));
        }
        return edges;
    }

    private Map<Node, String> name(Set<List<Node>> edges) {
        Map<Node, String> colours = new HashMap<>();
        edges.forEach(edge -> edge.stream().filter(Node::isBlank).forEach(blank -> colours.put(blank, "")));
        long rounds = ROUNDS_ALWAYS_GRANTED + WORK / edges.size();
        int classes = 1;
        while (classes < colours.size() && rounds-- > 0) {
            refine(edges, colours);
            int refined = Set.copyOf(colours.values()).size();
            if (refined == classes) {
                singleOut(colours);
                refined++;
            }
            classes = refined;
        }
        Map<String, Integer> alike = new HashMap<>();
        colours.replaceAll((blank, colour) -> colour + "." + alike.merge(colour, 1, Integer::sum));
        String whole = Digest.of(
                edges.stream().map(edge -> text(edge, colours)).sorted().collect(joining("\n")));
        colours.replaceAll((blank, colour) -> Digest.of(whole + colour));
        return colours;
    }

    /** Gives each node a colour that also tells of the colours around it. */
    private void refine(Set<List<Node>> edges, Map<Node, String> colours) {
        Map<Node, List<String>> surroundings = new HashMap<>();
        for (List<Node> edge : edges) {
            budget.checkTime();
            String text = text(edge, colours);
            for (int position = 0; position < edge.size(); position++) {
                if (edge.get(position).isBlank()) {
                    surroundings
                            .computeIfAbsent(edge.get(position), unused -> new ArrayList<>())
                            .add(position + text);
                }
            }
        }
        surroundings.forEach((blank, texts) ->
                colours.put(blank, Digest.of(texts.stream().sorted().collect(joining("\n")))));
    }

    /** Breaks a symmetry: one node of the first colour that several have gets a colour of its own. */
    private static void singleOut(Map<Node, String> colours) {
        Map<String, List<Node>> byColour = new TreeMap<>();
        colours.forEach((blank, colour) ->
                byColour.computeIfAbsent(colour, unused -> new ArrayList<>()).add(blank));
        byColour.values().stream()
                .filter(nodes -> nodes.size() > 1)
                .findFirst()
                .ifPresent(nodes -> colours.merge(nodes.get(0), "*", String::concat));
    }

    private static String text(List<Node> edge, Map<Node, String> colours) {
        StringBuilder text = new StringBuilder();
        for (Node node : edge) {
            text.append(' ')
                    .append(
                            node.isBlank()
                                    ? "_:" + colours.get(node)
                                    : node.isLiteral() ? NodeFmtLib.strNT(Literals.canonical(node)) : "<" + node + ">");
        }
        return text.toString();
    }
}
