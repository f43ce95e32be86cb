package org.w3id.belfry.internal.rdf.variables;

import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.network.Network;

/**
 * The network as the data states it, without coins.
 *
 * @param network the variables that are sound, as are all their ancestors
 * @param iris the IRI of each variable's node, sound or not
 * @param brokenNames the names and IRIs of the variables left out, whose errors are reported already
 *
 */
public record StatedNetwork(Network network, Map<Node, String> iris, Set<String> brokenNames) {}
