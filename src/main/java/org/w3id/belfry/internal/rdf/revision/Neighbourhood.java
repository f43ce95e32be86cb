package org.w3id.belfry.internal.rdf.revision;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;
import org.w3id.belfry.internal.rdf.storage.QuadTable;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;
import org.w3id.belfry.internal.rdf.vocabulary.LabelProperties;

/**
 * The part of a dataset around some changes, as it was before them and as it is now: all that is said of the nodes
 * that the changes belong to, the reifications of that, the network, and the declarations of the names in all this.
 * A table that the changes do not touch may be replaced by a stub, which is far quicker to read.
 */
final class Neighbourhood {
    static final Set<Node> DECLARATIONS = Set.of(
            OWL2.Class.asNode(),
            OWL2.ObjectProperty.asNode(),
            OWL2.DatatypeProperty.asNode(),
            OWL2.AnnotationProperty.asNode(),
            OWL2.NamedIndividual.asNode());

    private static final Set<Node> HEADER = Set.of(Bel.name, Bel.states);
    private static final List<Node> SOURCES = List.of(OWL2.annotatedSource.asNode(), RDF.Nodes.subject);

    private final ChangedData data;
    private final Budget budget;
    private final Set<Node> owners = new HashSet<>();
    private final Set<Node> described = new HashSet<>();
    private final Set<Quad> quads = new HashSet<>();
    private final Set<String> stubs = new HashSet<>();
    private final Set<Node> names = new HashSet<>();

    private Neighbourhood(ChangedData data, Budget budget) {
        this.data = data;
        this.budget = budget;
    }

    /** Around the subjects of the changes. */
    static Neighbourhood ofSubjects(ChangedData data, Network network, Budget budget) {
        Neighbourhood around = new Neighbourhood(data, budget);
        around.addSubjects();
        around.addLabelling();
        around.addNetwork(network);
        for (Node name : around.names) {
            data.find(name, RDF.Nodes.type, Node.ANY).stream()
                    .filter(quad -> DECLARATIONS.contains(quad.getObject()))
                    .forEach(around.quads::add);
        }
        around.addParameters();
        return around;
    }

    /** Around the quads of some {@link FactChanges}. They are spared the network unless they may need it. */
    static Neighbourhood ofFacts(ChangedData data, Set<Quad> facts, Network network, Budget budget) {
        Neighbourhood around = new Neighbourhood(data, budget);
        around.quads.addAll(facts);
        Set<Node> labels = around.addLabelling();
        if (around.quads.stream()
                .anyMatch(quad -> labels.contains(quad.getPredicate())
                        && !quad.getPredicate().equals(Bel.probability))) {
            around.addNetwork(network);
        }
        around.addParameters();
        return around;
    }

    /** Takes in the parameters that occur here. */
    private void addParameters() {
        Set<Node> parameters = new HashSet<>(data.subjects(RDF.Nodes.type, Bel.Parameter));
        for (Quad quad : parameters.isEmpty() ? List.<Quad>of() : List.copyOf(quads)) {
            for (Node term : terms(quad.asTriple())) {
                if (parameters.remove(term)) {
                    quads.addAll(data.find(term, RDF.Nodes.type, Bel.Parameter));
                    quads.addAll(data.find(term, Bel.value, Node.ANY));
                }
            }
        }
    }

    private void addSubjects() {
        // All of them, since no index reaches into a triple term.
        List<Quad> reifications = data.find(Node.ANY, RDF.Nodes.reifies, Node.ANY);
        findOwners(reifications);
        List<Node> roots = new ArrayList<>(owners);
        owners.forEach(owner -> SOURCES.forEach(source -> roots.addAll(data.subjects(source, owner))));
        for (Quad quad : reifications) {
            if (quad.getObject().isTripleTerm()
                    && owners.contains(quad.getObject().getTriple().getSubject())) {
                roots.add(quad.getSubject());
            }
        }
        describe(roots);
    }

    /** Takes in the properties that are labels, which it returns, and the labels of the graphs that occur here. */
    private Set<Node> addLabelling() {
        List<Quad> declarations = LabelProperties.declarations(data.dataset());
        Set<Node> labels = LabelProperties.of(declarations);
        for (Node graph : quads.stream().map(Quad::getGraph).distinct().toList()) {
            labels.forEach(label -> quads.addAll(data.find(graph, label, Node.ANY)));
        }
        declarations.forEach(quad -> quads.add(Changes.normal(quad)));
        return labels;
    }

    private void addNetwork(Network network) {
        List<Node> roots = new ArrayList<>(data.subjects(RDF.Nodes.type, Bel.Context));
        for (Node variable : data.subjects(RDF.Nodes.type, Bel.Variable)) {
            if (variable.isBlank()) {
                roots.add(variable);
            } else if (described.add(variable)) {
                roots.addAll(stub(variable, network.withIri(variable.getURI()).size()));
            }
        }
        describe(roots);
    }

    /** The nodes that changed, those that a changed blank node hangs from, and those that a changed reifier is about. */
    private void findOwners(List<Quad> reifications) {
        Deque<Node> open = new ArrayDeque<>();
        data.changes().all().forEach(quad -> open.add(quad.getSubject()));
        while (!open.isEmpty()) {
            budget.checkTime();
            Node node = open.remove();
            if (!owners.add(node)) {
                continue;
            }
            for (Quad quad : data.find(node, Node.ANY, Node.ANY)) {
                if (SOURCES.contains(quad.getPredicate())) {
                    open.add(quad.getObject());
                } else if (quad.getObject().isTripleTerm()) {
                    open.add(quad.getObject().getTriple().getSubject());
                }
            }
            if (node.isBlank()) {
                open.addAll(data.subjects(Node.ANY, node));
                reifications.stream()
                        .filter(quad -> mentions(quad.getObject(), node))
                        .forEach(quad -> open.add(quad.getSubject()));
            }
        }
    }

    /** Takes in a variable as one with no parents that is always in its first state. Returns its list of states. */
    private List<Node> stub(Node variable, int stateCount) {
        stubs.add(variable.getURI());
        List<Quad> header = data.find(variable, Node.ANY, Node.ANY).stream()
                .filter(quad ->
                        HEADER.contains(quad.getPredicate()) || quad.getObject().equals(Bel.Variable))
                .toList();
        quads.addAll(header);
        Node graph = header.get(0).getGraph();
        Node rest = RDF.Nodes.nil;
        for (int state = stateCount - 1; state >= 0; state--) {
            Node cell = NodeFactory.createBlankNode();
            quads.add(
                    Quad.create(graph, cell, RDF.Nodes.first, NodeFactory.createLiteralString(state == 0 ? "1" : "0")));
            quads.add(Quad.create(graph, cell, RDF.Nodes.rest, rest));
            rest = cell;
        }
        quads.add(Quad.create(graph, variable, Bel.probabilities, rest));
        return header.stream().map(Quad::getObject).filter(Node::isBlank).toList();
    }

    /** Takes in all that is said of the roots and of the blank nodes that hang from them. */
    private void describe(List<Node> roots) {
        Deque<Node> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            budget.checkTime();
            Node node = open.remove();
            for (Quad quad : described.add(node) ? data.find(node, Node.ANY, Node.ANY) : List.<Quad>of()) {
                quads.add(quad);
                terms(quad.asTriple()).stream().filter(Node::isBlank).forEach(open::add);
                terms(quad.asTriple()).stream().filter(Node::isURI).forEach(names::add);
            }
        }
    }

    /** The IRIs, blank nodes and literals of a triple, those inside triple terms too. */
    static List<Node> terms(Triple triple) {
        List<Node> terms = new ArrayList<>(List.of(triple.getSubject(), triple.getPredicate()));
        Node object = triple.getObject();
        terms.addAll(object.isTripleTerm() ? terms(object.getTriple()) : List.of(object));
        return terms;
    }

    private static boolean mentions(Node term, Node node) {
        return term.isTripleTerm()
                && (term.getTriple().getSubject().equals(node)
                        || term.getTriple().getObject().equals(node));
    }

    /** The IRIs of the variables whose tables are not their own. */
    Set<String> stubs() {
        return stubs;
    }

    /** Every IRI that occurs here. */
    Set<Node> names() {
        return names;
    }

    QuadTable before() {
        return without(data.changes().added());
    }

    QuadTable after() {
        return without(data.changes().deleted());
    }

    private QuadTable without(Set<Quad> absent) {
        QuadCollector part = new QuadCollector();
        quads.stream().filter(quad -> !absent.contains(quad)).forEach(part::quad);
        return part.table();
    }
}
