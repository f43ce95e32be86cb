package org.w3id.belfry.internal.kb;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.semanticweb.owlapi.model.OWLProperty;
import org.w3id.belfry.internal.formula.Formula;

/**
 * The stored triples that state no axiom: metadata such as {@code rdfs:label}, declarations and ontology headers. No
 * axiom can use them, so no logic sees them, and their subjects need not be individuals. Reifiers, the network,
 * programs and the blank structure of expressions are not among them. Immutable and safe between threads.
 */
public interface Annotations {
    Annotations NONE = new Annotations() {
        @Override
        public Stream<Annotation> match(Node subject, Node predicate, Node object) {
            return Stream.empty();
        }

        @Override
        public Set<Node> properties() {
            return Set.of();
        }

        @Override
        public Map<OWLProperty, Formula> logicalSubProperties(Node predicate) {
            return Map.of();
        }

        @Override
        public boolean isMetadata(OWLProperty property) {
            return false;
        }
    };

    /** A triple, and the worlds in which it is stated or follows from a triple of a sub-property. */
    record Annotation(Triple triple, Formula label) {}

    /** Each matching triple once. {@link Node#ANY} leaves a place open. */
    Stream<Annotation> match(Node subject, Node predicate, Node object);

    /** The annotation properties, of which the logics know nothing. */
    Set<Node> properties();

    /** Whether the predicate is one of the {@link #properties}. */
    default boolean answersFor(Node predicate) {
        return properties().contains(predicate);
    }

    /**
     * The object and data properties below an annotation property, as {@code foaf:name} is below {@code rdfs:label},
     * each with the worlds in which it is so. Their entailed assertions are triples of the predicate too, and
     * {@link #match} lacks them.
     */
    Map<OWLProperty, Formula> logicalSubProperties(Node predicate);

    /** Whether it is metadata that is an object or data property only for the sake of a domain, range or superproperty. */
    boolean isMetadata(OWLProperty property);
}
