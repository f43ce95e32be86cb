package org.w3id.belfry.internal.rdf.scan;

import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;

/**
 * A probability, or a row of them, with the triples that state it. Coins and rows whose stated numbers are equal
 * records share those numbers.
 *
 * @param triples all copies; for a parameter, those of its {@code bel:value}
 * @param values a number for each state if it is a list; else the probability and its complement
 * @param parameter the {@code bel:Parameter} whose value this is, if any
 */
public record StatedNumber(
        Set<Triple> triples,
        List<Double> values,
        boolean isList,
        @Nullable Node parameter) {}
