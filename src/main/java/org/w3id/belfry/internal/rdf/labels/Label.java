package org.w3id.belfry.internal.rdf.labels;

import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;

/**
 * One way for an axiom to be in force: where any of the contexts holds, if there are any, and the coin comes up.
 *
 * @param contexts the values of {@code bel:context}
 * @param coin a number from {@link CoinReader}, or {@link #NO_COIN}
 * @param node the node that carries the label
 * @param place names the labelled axiom in a message
 */
public record Label(List<Node> contexts, int coin, Node node, Supplier<String> place) {
    public static final int NO_COIN = -1;

    /** The label that always holds. */
    static final Label ALWAYS = new Label(List.of(), NO_COIN, Node.ANY, () -> "");

    /** A label whose contexts are known to be readable, so that no message will need its place. */
    public static Label sound(List<Node> contexts) {
        return contexts.isEmpty() ? ALWAYS : new Label(contexts, NO_COIN, ALWAYS.node, ALWAYS.place);
    }
}
