package org.w3id.belfry.internal.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.semanticweb.owlapi.model.OWLEntity;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.horn.PortableNames;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;
import scala.Tuple2;

/** Brings each fact and all that labels it to one part: that of the fact's subject. */
final class FactRouting {
    static final String SWRL = "http://www.w3.org/2003/11/swrl#";

    /** A blank individual has an IRI in its place, since no part sees all that is said of it. */
    static final String BLANK = "urn:belfry:spread-blank:";

    private static final Set<Node> SYMMETRIC = Set.of(OWL2.sameAs.asNode(), OWL2.differentFrom.asNode());
    private static final Set<Node> HEADERS =
            Set.of(OWL2.Ontology.asNode(), OWL2.imports.asNode(), OWL2.versionIRI.asNode());
    private static final Set<Node> HARMLESS = Stream.of(
                    OWL2.NamedIndividual,
                    OWL2.Thing,
                    OWL2.sameAs,
                    OWL2.differentFrom,
                    OWL2.versionInfo,
                    OWL2.deprecated,
                    RDFS.label,
                    RDFS.comment,
                    RDFS.seeAlso,
                    RDFS.isDefinedBy)
            .map(Resource::asNode)
            .collect(Collectors.toSet());
    private static final List<List<Node>> REIFICATIONS = List.of(
            List.of(RDF.Nodes.subject, RDF.Nodes.predicate, RDF.Nodes.object),
            List.of(OWL2.annotatedSource.asNode(), OWL2.annotatedProperty.asNode(), OWL2.annotatedTarget.asNode()));

    private final Set<Node> labels;
    private final Outbox outbox;

    private FactRouting(SharedOntology ontology, int parts) {
        labels = SharedOntology.labelProperties(ontology.quads());
        outbox = new Outbox(parts);
    }

    /** A stream that sends each quad to the part of its subject. */
    static StreamRDF bySubject(Outbox outbox) {
        return sending(outbox, quad -> home(quad.getSubject(), outbox.parts()));
    }

    /** A stream that sends all it gets to the part of one fact. */
    static StreamRDF with(Triple fact, Outbox outbox) {
        int part = home(fact, outbox.parts());
        return sending(outbox, quad -> part);
    }

    private static StreamRDF sending(Outbox outbox, ToIntFunction<Quad> part) {
        return new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
                quad(Quad.create(Quad.defaultGraphIRI, triple));
            }

            @Override
            public void quad(Quad quad) {
                outbox.to(part.applyAsInt(quad)).quad(quad);
            }
        };
    }

    /** Two individuals are the same or different in one axiom, whichever is the subject. */
    static int home(Triple fact, int parts) {
        int home = home(fact.getSubject(), parts);
        return SYMMETRIC.contains(fact.getPredicate()) ? Math.min(home, home(fact.getObject(), parts)) : home;
    }

    private static int home(Node subject, int parts) {
        return Outbox.home(Outbox.hash(PortableNames.ofIndividual(named(subject).toString())), parts);
    }

    /** Sends on the quads of a part that has the whole description of each reifier that it has any of. */
    static Iterator<Tuple2<Integer, byte[]>> toFacts(Iterator<byte[]> packets, SharedOntology ontology, int parts) {
        FactRouting routing = new FactRouting(ontology, parts);
        descriptions(packets).forEach(routing::send);
        return routing.outbox.packets();
    }

    private static Map<Node, List<Quad>> descriptions(Iterator<byte[]> packets) {
        Map<Node, List<Quad>> descriptions = new HashMap<>();
        PacketReader.forEach(packets, in -> {
            Quad quad = in.quad();
            descriptions
                    .computeIfAbsent(quad.getSubject(), unused -> new ArrayList<>(2))
                    .add(quad);
        });
        return descriptions;
    }

    private void send(Node subject, List<Quad> description) {
        List<Triple> reified = reified(description);
        if (reified.isEmpty()) {
            for (Quad quad : description) {
                if (!HEADERS.contains(term(quad.asTriple()))) {
                    send(quad, named(subject), home(assertion(quad.asTriple()), outbox.parts()));
                }
            }
            return;
        }
        // One coin for several facts needs a name, to be the same coin in all their parts.
        Node reifier = reified.size() > 1 ? named(subject) : subject;
        reified.stream()
                .mapToInt(fact -> home(assertion(fact), outbox.parts()))
                .distinct()
                .forEach(part -> description.forEach(quad -> send(quad, reifier, part)));
    }

    private void send(Quad quad, Node subject, int part) {
        outbox.to(part).quad(Quad.create(quad.getGraph(), subject, quad.getPredicate(), named(quad.getObject())));
    }

    private static List<Triple> reified(List<Quad> description) {
        Set<Triple> reified = new LinkedHashSet<>();
        objects(description, RDF.Nodes.reifies)
                .filter(Node::isTripleTerm)
                .map(Node::getTriple)
                .forEach(reified::add);
        for (List<Node> places : REIFICATIONS) {
            objects(description, places.get(0))
                    .forEach(subject -> objects(description, places.get(1))
                            .forEach(predicate -> objects(description, places.get(2))
                                    .forEach(object -> reified.add(Triple.create(subject, predicate, object)))));
        }
        return List.copyOf(reified);
    }

    private static Stream<Node> objects(List<Quad> description, Node predicate) {
        return description.stream()
                .filter(quad -> quad.getPredicate().equals(predicate))
                .map(Quad::getObject);
    }

    private static Node term(Triple triple) {
        return triple.getPredicate().equals(RDF.Nodes.type) ? triple.getObject() : triple.getPredicate();
    }

    /** The triple, unless it says something that every part would have to know. */
    private Triple assertion(Triple triple) {
        Node term = term(triple);
        if (!term.isURI()
                || labels.contains(term)
                || (!HARMLESS.contains(term)
                        && Stream.of(RDF.uri, RDFS.uri, OWL2.NS, Bel.NS, SWRL).anyMatch(term.getURI()::startsWith))) {
            throw Refusals.invalid("The triple " + NodeFmtLib.strNT(triple)
                    + " among the facts is no plain assertion, nor a label on one. Put it in an ontology file.");
        }
        return triple;
    }

    private static Node named(Node node) {
        if (node.isTripleTerm()) {
            Triple triple = node.getTriple();
            return NodeFactory.createTripleTerm(
                    named(triple.getSubject()), triple.getPredicate(), named(triple.getObject()));
        }
        return node.isBlank()
                ? NodeFactory.createURI(BLANK + NodeFmtLib.encodeBNodeLabel(node.getBlankNodeLabel()))
                : node;
    }

    /** One sample, as the digits of a packet, for each way in which the facts of a part use a class or a property. */
    static Iterator<String> samples(Iterator<byte[]> packets, SharedOntology ontology) {
        Signature names = ontology.knowledgeBase().signature();
        Set<String> schema = Stream.of(names.classes(), names.objectProperties(), names.dataProperties())
                .flatMap(Set::stream)
                .map(OWLEntity::toStringID)
                .collect(Collectors.toSet());
        return descriptions(packets).values().stream()
                .flatMap(description -> {
                    List<Triple> reified = reified(description);
                    return reified.isEmpty() ? description.stream().map(Quad::asTriple) : reified.stream();
                })
                .filter(fact -> !HARMLESS.contains(term(fact))
                        && (fact.getPredicate().equals(RDF.Nodes.type)
                                || !schema.contains(fact.getSubject().toString())))
                .map(FactRouting::sample)
                .distinct()
                .map(sample ->
                        HexFormat.of().formatHex(new PacketWriter().quad(sample).toBytes()))
                .iterator();
    }

    private static Quad sample(Triple fact) {
        Node object = fact.getPredicate().equals(RDF.Nodes.type)
                ? fact.getObject()
                : fact.getObject().isLiteral() ? NodeFactory.createLiteralString("") : SharedOntology.SAMPLE;
        return Quad.create(Quad.defaultGraphIRI, SharedOntology.SAMPLE, fact.getPredicate(), object);
    }
}
