package org.w3id.belfry.internal.rdf.revision;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLEntity;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * Tells the changes that cannot alter how distant triples are read. The kind of an undeclared name is inferred from
 * all its uses, so a change to an axiom may mention only names whose kinds are settled.
 */
final class LocalChanges {
    private static final Set<Node> LABELS_AND_TABLES =
            Set.of(Bel.context, Bel.probability, Bel.probabilities, Bel.row, Bel.given);
    private static final Set<Node> PARTS = nodes(
            RDFS.subClassOf,
            RDFS.subPropertyOf,
            RDFS.domain,
            RDFS.range,
            OWL2.equivalentClass,
            OWL2.equivalentProperty,
            OWL2.disjointWith,
            RDF.first,
            RDF.rest,
            RDF.nil,
            RDF.type,
            RDF.subject,
            RDF.predicate,
            RDF.object,
            RDF.reifies,
            OWL2.annotatedSource,
            OWL2.annotatedProperty,
            OWL2.annotatedTarget,
            OWL2.onProperty,
            OWL2.someValuesFrom,
            OWL2.allValuesFrom,
            OWL2.intersectionOf,
            OWL2.unionOf,
            OWL2.complementOf,
            OWL2.Thing,
            OWL2.Nothing);
    private static final Set<Node> REIFIER_TYPES = nodes(OWL2.Axiom, RDF.Statement);
    private static final Set<Node> EXPRESSION_TYPES = nodes(OWL2.Class, OWL2.Restriction);

    private final ChangedData data;
    private final Signature signature;

    LocalChanges(ChangedData data, Signature signature) {
        this.data = data;
        this.signature = signature;
    }

    private static Set<Node> nodes(Resource... resources) {
        return Stream.of(resources).map(Resource::asNode).collect(Collectors.toUnmodifiableSet());
    }

    boolean admits(Quad changed) {
        Node subject = changed.getSubject();
        Node object = changed.getObject();
        if (data.isGraph(subject)) {
            return false;
        } else if (LABELS_AND_TABLES.contains(changed.getPredicate())) {
            return true;
        } else if (changed.getPredicate().equals(RDF.Nodes.type)
                && (REIFIER_TYPES.contains(object) || EXPRESSION_TYPES.contains(object))) {
            return subject.isBlank();
        }
        return Neighbourhood.terms(changed.asTriple()).stream()
                .filter(Node::isURI)
                .allMatch(this::isSettled);
    }

    private boolean isSettled(Node name) {
        return PARTS.contains(name)
                || kinds(name, signature).equals(Set.of(EntityType.NAMED_INDIVIDUAL))
                || Neighbourhood.DECLARATIONS.stream()
                        .anyMatch(kind -> data.dataset().contains(Node.ANY, name, RDF.Nodes.type, kind));
    }

    /** What a name is in a signature. */
    static Set<EntityType<?>> kinds(Node name, Signature signature) {
        IRI iri = Owl.iri(name.getURI());
        List<Set<? extends OWLEntity>> known = List.of(
                signature.classes(), signature.objectProperties(), signature.dataProperties(), signature.individuals());
        return EntityType.values().stream()
                .filter(type -> known.stream().anyMatch(entities -> entities.contains(OWL.getOWLEntity(type, iri))))
                .collect(Collectors.toSet());
    }
}
