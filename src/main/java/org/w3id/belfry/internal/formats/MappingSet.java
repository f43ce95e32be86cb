package org.w3id.belfry.internal.formats;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.formats.mapping.CellTriples;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * Mappings to be written.
 *
 * @param cells those that hold by their confidence alone
 * @param selectors the states of each variable that chooses between matchers
 */
public record MappingSet(List<Cell> cells, List<List<Alternative>> selectors) {
    /** A state of a selector, with the cells that hold only in it. */
    public record Alternative(String matcher, double probability, List<Cell> cells) {}

    /** Sends the set on as one alignment and its variables. */
    void sendTo(StreamRDF out) {
        CellTriples triples = new CellTriples(NodeFactory.createBlankNode(), out);
        cells.forEach(triples::cell);
        for (List<Alternative> states : selectors) {
            // Named by its content, it can be loaded twice, and beside the selectors of other sets.
            String name = "selector_" + DigestUtils.sha256Hex(states.toString()).substring(0, 12);
            Node variable = NodeFactory.createURI("urn:belfry:" + name);
            out.triple(Triple.create(variable, RDF.Nodes.type, Bel.Variable));
            Node names = list(states, state -> NodeFactory.createLiteralString(state.matcher()), out);
            Node chances = list(states, state -> CellTriples.decimal(BigDecimal.valueOf(state.probability())), out);
            out.triple(Triple.create(variable, Bel.states, names));
            out.triple(Triple.create(variable, Bel.probabilities, chances));
            for (Alternative state : states) {
                Node context = NodeFactory.createLiteralString(name + " = " + Formulas.quote(state.matcher()));
                state.cells().forEach(cell -> out.triple(Triple.create(triples.cell(cell), Bel.context, context)));
            }
        }
    }

    private static Node list(List<Alternative> states, Function<Alternative, Node> member, StreamRDF out) {
        Node rest = RDF.Nodes.nil;
        for (int i = states.size() - 1; i >= 0; i--) {
            Node node = NodeFactory.createBlankNode();
            out.triple(Triple.create(node, RDF.Nodes.first, member.apply(states.get(i))));
            out.triple(Triple.create(node, RDF.Nodes.rest, rest));
            rest = node;
        }
        return rest;
    }
}
