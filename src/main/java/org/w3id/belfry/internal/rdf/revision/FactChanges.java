package org.w3id.belfry.internal.rdf.revision;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.semanticweb.owlapi.model.EntityType;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.kb.Signature;

/**
 * Changes that are all to facts with known predicates, or to their reifiers. Such a fact is read with its own copies
 * and labels alone, however much else is said of its subject.
 */
final class FactChanges {
    private static final List<List<Node>> STYLES = List.of(
            List.of(RDF.Nodes.subject, RDF.Nodes.predicate, RDF.Nodes.object),
            List.of(OWL2.annotatedSource.asNode(), OWL2.annotatedProperty.asNode(), OWL2.annotatedTarget.asNode()));

    private final ChangedData data;
    private final Signature signature;
    private final Set<Triple> facts = new HashSet<>();
    private final Set<Node> reifiers = new HashSet<>();
    private final Set<Quad> quads = new HashSet<>();

    private FactChanges(ChangedData data, Signature signature) {
        this.data = data;
        this.signature = signature;
    }

    /** The quads that the facts are read from, before or after the changes; empty if anything else has changed. */
    static Optional<Set<Quad>> quads(ChangedData data, Signature signature) {
        FactChanges changes = new FactChanges(data, signature);
        return data.changes().all().stream().allMatch(changes::take) ? Optional.of(changes.quads) : Optional.empty();
    }

    private boolean take(Quad changed) {
        return reified(changed.getSubject()).isEmpty()
                ? takeFact(changed.asTriple())
                : takeReifier(changed.getSubject());
    }

    private boolean takeFact(Triple fact) {
        if (!facts.add(fact)) {
            return true;
        } else if (!isFact(fact)) {
            return false;
        }
        quads.addAll(data.find(fact.getSubject(), fact.getPredicate(), fact.getObject()));
        declare(fact.getPredicate());
        List<Node> candidates = new ArrayList<>(data.subjects(RDF.Nodes.reifies, NodeFactory.createTripleTerm(fact)));
        STYLES.forEach(style -> candidates.addAll(data.subjects(style.get(0), fact.getSubject())));
        return candidates.stream().filter(node -> reified(node).contains(fact)).allMatch(this::takeReifier);
    }

    /** A reifier that anything refers to, or that is a name in the ontology too, bears on more than its facts. */
    private boolean takeReifier(Node reifier) {
        if (!reifiers.add(reifier)) {
            return true;
        }
        List<Quad> about = data.find(reifier, Node.ANY, Node.ANY);
        quads.addAll(about);
        return (reifier.isBlank() || LocalChanges.kinds(reifier, signature).isEmpty())
                && about.stream().noneMatch(quad -> quad.getObject().isBlank())
                && data.find(Node.ANY, Node.ANY, reifier).isEmpty()
                && reified(reifier).stream().allMatch(this::takeFact);
    }

    /** The triples that a node reifies, before or after the changes. */
    private List<Triple> reified(Node node) {
        List<Triple> triples = new ArrayList<>();
        objects(node, RDF.Nodes.reifies).stream()
                .filter(Node::isTripleTerm)
                .forEach(term -> triples.add(term.getTriple()));
        for (List<Node> style : STYLES) {
            for (Node subject : objects(node, style.get(0))) {
                for (Node predicate : objects(node, style.get(1))) {
                    objects(node, style.get(2))
                            .forEach(object -> triples.add(Triple.create(subject, predicate, object)));
                }
            }
        }
        return triples;
    }

    private List<Node> objects(Node subject, Node predicate) {
        return data.find(subject, predicate, Node.ANY).stream()
                .map(Quad::getObject)
                .toList();
    }

    private boolean isFact(Triple triple) {
        Node object = triple.getObject();
        if (!isIndividual(triple.getSubject()) || !triple.getPredicate().isURI()) {
            return false;
        } else if (triple.getPredicate().equals(RDF.Nodes.type)) {
            return object.isURI() && signature.classes().contains(OWL.getOWLClass(Owl.iri(object.getURI())));
        }
        Set<EntityType<?>> kinds = LocalChanges.kinds(triple.getPredicate(), signature);
        return object.isLiteral()
                ? kinds.contains(EntityType.DATA_PROPERTY)
                : kinds.contains(EntityType.OBJECT_PROPERTY) && isIndividual(object);
    }

    /** Whether it is an individual and nothing else, or a new name. */
    private boolean isIndividual(Node name) {
        if (!name.isURI()) {
            return false;
        }
        Set<EntityType<?>> kinds = LocalChanges.kinds(name, signature);
        return kinds.isEmpty() ? !data.isMentionedElsewhere(name) : kinds.equals(Set.of(EntityType.NAMED_INDIVIDUAL));
    }

    /** A property keeps the kind that the whole has given it. */
    private void declare(Node property) {
        Set<EntityType<?>> kinds = LocalChanges.kinds(property, signature);
        boolean valued = kinds.contains(EntityType.DATA_PROPERTY);
        if (valued != kinds.contains(EntityType.OBJECT_PROPERTY)) {
            Node kind = (valued ? OWL2.DatatypeProperty : OWL2.ObjectProperty).asNode();
            quads.add(Quad.create(Quad.defaultGraphIRI, property, RDF.Nodes.type, kind));
        }
    }
}
