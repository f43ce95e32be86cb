package org.w3id.belfry.internal.formats.mapping;

import java.math.BigDecimal;
import java.util.Map;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.vocabulary.Align;

/** Writes one alignment as triples in the vocabulary of the Alignment API. */
public final class CellTriples {
    private final Node alignment;
    private final StreamRDF out;

    /** Starts the alignment. */
    public CellTriples(Node alignment, StreamRDF out) {
        this.alignment = alignment;
        this.out = out;
        add(alignment, RDF.Nodes.type, Align.term("Alignment"));
    }

    /** Adds a cell, and returns its node. */
    public Node cell(Cell cell) {
        Node relation = NodeFactory.createLiteralString(
                cell.sense().map(Cell.Sense::symbol).orElse(cell.relation()));
        return cell(cell.subject(), relation, cell.object(), cell.confidence(), cell.columns());
    }

    Node cell(
            String subject,
            Node relation,
            String object,
            @Nullable BigDecimal confidence,
            Map<String, String> columns) {
        Node cell = NodeFactory.createBlankNode();
        add(alignment, Align.term("map"), cell);
        add(cell, RDF.Nodes.type, Align.term("Cell"));
        add(cell, Align.term("entity1"), NodeFactory.createURI(subject));
        add(cell, Align.term("relation"), relation);
        add(cell, Align.term("entity2"), NodeFactory.createURI(object));
        if (confidence != null) {
            add(cell, Align.term("measure"), decimal(confidence));
        }
        annotate(cell, columns);
        return cell;
    }

    /** The number in its canonical form. */
    public static Node decimal(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return NodeFactory.createLiteralDT(
                stripped.setScale(Math.max(1, stripped.scale())).toPlainString(), XSDDatatype.XSDdecimal);
    }

    void describe(Map<String, String> metadata) {
        annotate(alignment, metadata);
    }

    private void annotate(Node node, Map<String, String> columns) {
        columns.forEach((name, value) ->
                add(node, NodeFactory.createURI(Align.SSSOM + name), NodeFactory.createLiteralString(value)));
    }

    private void add(Node subject, Node predicate, Node object) {
        out.triple(Triple.create(subject, predicate, object));
    }
}
