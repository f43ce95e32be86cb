package org.w3id.belfry.internal.rdf.variables;

import java.util.List;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.rdf.scan.NodePrinter;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;

/**
 * A variable as far as it can be read without looking at others.
 *
 * @param node the node that problems are reported on
 * @param description all that is said about it, in any graph and on any copy of a blank variable
 * @param parents their IRIs
 */
record StatedVariable(
        Node node,
        ResourceDescription description,
        String iri,
        String name,
        List<String> states,
        List<String> parents) {
    /** A variable of no network, which knows how these states are matched and printed. */
    Variable alone() {
        return Variable.independent(Formulas.quote(name), iri, states);
    }

    StatedVariable withParents(List<String> iris) {
        return new StatedVariable(node, description, iri, name, states, iris);
    }

    /** The words by which a message names the variable. */
    String title() {
        return title(node, name);
    }

    static String title(Node node, String name) {
        return "variable \"" + NodePrinter.clip(name) + "\"" + (node.isURI() ? " (<" + node.getURI() + ">)" : "");
    }
}
