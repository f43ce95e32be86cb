package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** Writes a network in Belfry's vocabulary. */
public final class NetTriples {
    /**
     * Large tables repeat their rows and the ends of their rows, so past this size they share the cells of equal lists.
     * Smaller ones are kept apart, for people to read and edit.
     */
    private static final int SHARED_FROM = 1000;

    private record Cell(Node first, Node rest) {}

    private final BayesNet net;
    private final StreamRDF out;
    /** The variables that are written in the short form, with no states and one probability a row. */
    private final Set<String> booleans = new HashSet<>();

    private final Map<BigDecimal, Node> numbers = new HashMap<>();
    private final Map<Cell, Node> cells = new HashMap<>();

    private NetTriples(BayesNet net, StreamRDF out) {
        this.net = net;
        this.out = out;
        net.nodes().stream().filter(NetTriples::isBoolean).forEach(node -> booleans.add(node.name()));
    }

    /** Sends the prefixes and triples of the network. */
    public static void write(BayesNet net, StreamRDF out) {
        out.prefix("bel", Bel.NS);
        out.prefix("var", ChanceNode.NAMESPACE);
        net.nodes().forEach(new NetTriples(net, out)::variable);
    }

    private static boolean isBoolean(ChanceNode node) {
        boolean exact = node.states().equals(Variable.BOOLEAN);
        for (int row = 0; exact && row < node.rowCount(); row++) {
            exact = Numbers.sum(node.row(row)).compareTo(BigDecimal.ONE) == 0;
        }
        return exact;
    }

    private void variable(ChanceNode node) {
        Node variable = NodeFactory.createURI(node.iri());
        add(variable, RDF.Nodes.type, Bel.Variable);
        if (!Bel.defaultName(node.iri()).equals(node.name())) {
            add(variable, Bel.name, NodeFactory.createLiteralString(node.name()));
        }
        if (!booleans.contains(node.name())) {
            add(
                    variable,
                    Bel.states,
                    list(
                            node.states().stream()
                                    .map(NodeFactory::createLiteralString)
                                    .toList(),
                            false));
        }
        if (!node.causes().isEmpty()) {
            node.causes().forEach(cause -> cause(variable, cause));
            return;
        } else if (node.parents().isEmpty()) {
            distribution(variable, node, 0);
            return;
        }
        add(
                variable,
                Bel.parents,
                list(
                        node.parents().stream()
                                .map(parent ->
                                        NodeFactory.createURI(net.node(parent).iri()))
                                .toList(),
                        false));
        Rows rows = net.rows(node);
        for (int index = 0; index < node.rowCount(); index++) {
            Node row = NodeFactory.createBlankNode();
            add(variable, Bel.row, row);
            add(row, Bel.given, list(given(node, rows.given(index)), isLarge(node)));
            distribution(row, node, index);
        }
    }

    private void cause(Node variable, ChanceNode.Cause cause) {
        if (cause.context().equals("true")) {
            add(variable, Bel.leak, number(cause.probability()));
            return;
        }
        Node node = NodeFactory.createBlankNode();
        add(variable, Bel.cause, node);
        add(node, Bel.context, NodeFactory.createLiteralString(cause.context()));
        add(node, Bel.probability, number(cause.probability()));
    }

    private List<Node> given(ChanceNode node, List<String> states) {
        List<Node> given = new ArrayList<>();
        for (String parent : node.parents()) {
            XSDDatatype type = booleans.contains(parent) ? XSDDatatype.XSDboolean : XSDDatatype.XSDstring;
            given.add(NodeFactory.createLiteralDT(states.get(given.size()), type));
        }
        return given;
    }

    private void distribution(Node subject, ChanceNode node, int row) {
        if (booleans.contains(node.name())) {
            add(subject, Bel.probability, number(node.row(row).get(0)));
        } else {
            add(
                    subject,
                    Bel.probabilities,
                    list(node.row(row).stream().map(this::number).toList(), isLarge(node)));
        }
    }

    private static boolean isLarge(ChanceNode node) {
        return node.table().size() >= SHARED_FROM;
    }

    private Node number(BigDecimal number) {
        return numbers.computeIfAbsent(
                number,
                value -> NodeFactory.createLiteralDT(
                        value.toPlainString(), value.scale() > 0 ? XSDDatatype.XSDdecimal : XSDDatatype.XSDinteger));
    }

    private Node list(List<Node> members, boolean shared) {
        Node rest = RDF.Nodes.nil;
        for (int i = members.size() - 1; i >= 0; i--) {
            Cell cell = new Cell(members.get(i), rest);
            rest = shared ? cells.computeIfAbsent(cell, this::write) : write(cell);
        }
        return rest;
    }

    private Node write(Cell cell) {
        Node node = NodeFactory.createBlankNode();
        add(node, RDF.Nodes.first, cell.first);
        add(node, RDF.Nodes.rest, cell.rest);
        return node;
    }

    private void add(Node subject, Node predicate, Node object) {
        out.triple(Triple.create(subject, predicate, object));
    }
}
