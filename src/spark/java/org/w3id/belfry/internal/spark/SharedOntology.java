package org.w3id.belfry.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * What every part knows: the quads of the ontology files, and a sample triple for each way in which the facts use a
 * class or a property, so that all parts infer the same kinds of names. It is broadcast, and read once in a process.
 */
final class SharedOntology implements Serializable {
    /** The individual of the samples, whose facts count for nothing. */
    static final Node SAMPLE = NodeFactory.createURI("urn:belfry:sample");

    private static final long serialVersionUID = 1L;

    private final byte[] quads;
    private final HashMap<String, String> prefixes;
    private final EnumMap<Limit, Long> limits = new EnumMap<>(Limit.class);
    private transient @Nullable KnowledgeBase knowledgeBase;

    SharedOntology(Iterator<Quad> all, Map<String, String> prefixes, Map<Limit, Long> limits) {
        PacketWriter packet = new PacketWriter();
        all.forEachRemaining(packet::quad);
        this.quads = packet.toBytes();
        this.prefixes = new HashMap<>(prefixes);
        this.limits.putAll(limits);
    }

    /** This ontology with more quads. */
    SharedOntology with(List<Quad> more) {
        return new SharedOntology(Iter.concat(quads().iterator(), more.iterator()), prefixes, limits);
    }

    List<Quad> quads() {
        JenaSetup.start();
        List<Quad> all = new ArrayList<>();
        PacketReader.forEach(List.of(quads).iterator(), in -> all.add(in.quad()));
        return all;
    }

    Map<String, String> prefixes() {
        return prefixes;
    }

    Budget budget() {
        return Budget.STANDARD.withLimits(limits);
    }

    synchronized KnowledgeBase knowledgeBase() {
        if (knowledgeBase == null) {
            knowledgeBase = read(Collections.emptyIterator());
        }
        return knowledgeBase;
    }

    /** The knowledge base of the ontology and some packets of quads. Refuses if it has an error. */
    KnowledgeBase read(Iterator<byte[]> packets) {
        List<Quad> own = quads();
        QuadCollector all = new QuadCollector();
        own.forEach(all::quad);
        // A label on a graph's name needs that graph, whose facts may all lie in other parts.
        labelledGraphs(own).forEach(graph -> all.quad(Quad.create(graph, SAMPLE, RDF.Nodes.type, OWL2.Thing.asNode())));
        PacketReader.forEach(packets, in -> all.quad(in.quad()));
        KnowledgeBase read = KnowledgeBaseReader.read(all.dataset(), budget());
        read.requireNoErrors();
        return read;
    }

    private static Set<Node> labelledGraphs(List<Quad> quads) {
        Set<Node> properties = labelProperties(quads);
        Set<Node> graphs = quads.stream()
                .filter(quad -> properties.contains(quad.getPredicate())
                        && quad.getSubject().isURI())
                .map(Quad::getSubject)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        quads.stream()
                .filter(quad -> !properties.contains(quad.getPredicate()) && isStructure(quad))
                .forEach(quad -> graphs.remove(quad.getSubject()));
        return graphs;
    }

    /** Whether the quad makes its subject something that has a label of its own, such as a variable or a reifier. */
    private static boolean isStructure(Quad quad) {
        Node term = quad.getPredicate().equals(RDF.Nodes.type) ? quad.getObject() : quad.getPredicate();
        return term.isURI()
                && !term.equals(OWL2.Ontology.asNode())
                && Stream.of(
                                Bel.NS,
                                RDF.uri,
                                OWL2.NS + "annotated",
                                OWL2.NS + "All",
                                OWL2.NS + "Negative",
                                FactRouting.SWRL)
                        .anyMatch(term.getURI()::startsWith);
    }

    /** The properties that are read as labels. */
    static Set<Node> labelProperties(List<Quad> quads) {
        Set<Node> properties = new HashSet<>(List.of(Bel.probability, Bel.context));
        for (int before = 0; before < properties.size(); ) {
            before = properties.size();
            quads.stream()
                    .filter(quad -> quad.getPredicate().equals(RDFS.Nodes.subPropertyOf)
                            && properties.contains(quad.getObject()))
                    .forEach(quad -> properties.add(quad.getSubject()));
        }
        return properties;
    }
}
