package org.w3id.belfry.internal.learn;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.rdf.scan.StatedNumber;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** A dataset with new values for some of its stated numbers. All its other triples stay as they are. */
public final class Rewriting {
    private final DatasetGraph dataset;
    private final Map<Triple, StatedNumber> replaced = new HashMap<>();
    private final Map<StatedNumber, List<BigDecimal>> values;

    Rewriting(DatasetGraph dataset, Map<StatedNumber, List<BigDecimal>> values) {
        this.dataset = dataset;
        this.values = values;
        values.keySet().forEach(number -> number.triples().forEach(triple -> replaced.put(triple, number)));
    }

    /** Sends the prefixes and the triples. It neither starts nor finishes the stream. */
    public void sendTo(StreamRDF out) {
        dataset.prefixes().forEach(out::prefix);
        Set<Node> dropped = oldCells();
        dataset.find().forEachRemaining(quad -> {
            Consumer<Triple> sink =
                    quad.isDefaultGraph() ? out::triple : triple -> out.quad(Quad.create(quad.getGraph(), triple));
            StatedNumber number = replaced.get(quad.asTriple());
            if (number != null) {
                send(quad.asTriple(), number, sink);
            } else if (!dropped.contains(quad.getSubject())) {
                sink.accept(quad.asTriple());
            }
        });
    }

    private void send(Triple old, StatedNumber number, Consumer<Triple> sink) {
        List<BigDecimal> numbers = requireNonNull(values.get(number));
        if (!number.isList()) {
            // Another copy of the row has a single number, and this one now gets it too.
            Node property = old.getPredicate().equals(Bel.probabilities) ? Bel.probability : old.getPredicate();
            sink.accept(Triple.create(old.getSubject(), property, literal(numbers.get(0))));
            return;
        }
        Node rest = RDF.Nodes.nil;
        for (int entry = numbers.size() - 1; entry >= 0; entry--) {
            Node cell = NodeFactory.createBlankNode();
            sink.accept(Triple.create(cell, RDF.Nodes.first, literal(numbers.get(entry))));
            sink.accept(Triple.create(cell, RDF.Nodes.rest, rest));
            rest = cell;
        }
        sink.accept(Triple.create(old.getSubject(), old.getPredicate(), rest));
    }

    private static Node literal(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        String text = stripped.setScale(Math.max(1, stripped.scale())).toPlainString();
        return NodeFactory.createLiteralDT(text, XSDDatatype.XSDdecimal);
    }

    /** The blank cells of the replaced lists, unless something else still leads to them. */
    private Set<Node> oldCells() {
        Map<Node, Node> rests = new HashMap<>();
        for (Triple triple : replaced.keySet()) {
            for (Node cell = triple.getObject(); cell.isBlank() && !rests.containsKey(cell); cell = rest(cell)) {
                rests.put(cell, rest(cell));
            }
        }
        Set<Node> cells = new HashSet<>(rests.keySet());
        if (!cells.isEmpty()) {
            dataset.find().forEachRemaining(quad -> {
                if (!replaced.containsKey(quad.asTriple()) && !rests.containsKey(quad.getSubject())) {
                    Node cell = quad.getObject();
                    while (cells.remove(cell)) {
                        cell = requireNonNull(rests.get(cell));
                    }
                }
            });
        }
        return cells;
    }

    private Node rest(Node cell) {
        return dataset.stream(Node.ANY, cell, RDF.Nodes.rest, Node.ANY)
                .map(Quad::getObject)
                .findFirst()
                .orElse(RDF.Nodes.nil);
    }
}
