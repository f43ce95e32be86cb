package org.w3id.belfry.internal.rdf.owl;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.vocabulary.AnnotationProperties;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * What kind of thing each name is, by declaration or by use. {@link KindInference} fills the sets.
 *
 * @param properties the kind of each property
 * @param declared the properties whose kind is stated
 * @param metadata the properties that would be annotation properties, but for a domain, range or superproperty
 * @param linking the properties that have an IRI or blank node as a value
 * @param classes the names that are surely classes
 * @param datatypes the datatypes that are not built in
 * @param schema the classes, properties and datatypes that are not individuals too
 */
public record EntityKinds(
        StatementIndex index,
        Map<Node, Property> properties,
        Set<Node> declared,
        Set<Node> metadata,
        Set<Node> linking,
        Set<Node> classes,
        Set<Node> datatypes,
        Set<Node> schema) {
    private static final Set<String> BUILT_IN_DATATYPES = Set.of(
            "rdfs:Literal",
            "rdf:PlainLiteral",
            "rdf:XMLLiteral",
            "rdf:langString",
            "rdf:dirLangString",
            "rdf:HTML",
            "rdf:JSON",
            "owl:real",
            "owl:rational");

    /** The kinds of property, in the order in which they win when the evidence is mixed. */
    public enum Property {
        OBJECT("an object property"),
        DATA("a data property"),
        ANNOTATION("an annotation property");

        private final String title;

        Property(String title) {
            this.title = title;
        }

        @Override
        public String toString() {
            return title;
        }
    }

    EntityKinds(StatementIndex index) {
        this(
                index,
                new HashMap<>(),
                new HashSet<>(),
                new HashSet<>(),
                new HashSet<>(),
                new HashSet<>(),
                new HashSet<>(),
                new HashSet<>());
    }

    /** The kind of a property; one of which nothing is known, such as a blank inverse, is an object property. */
    public Property of(Node property) {
        Property known = properties.get(property);
        if (known != null) {
            return known;
        }
        return AnnotationProperties.isWellKnown(property) ? Property.ANNOTATION : Property.OBJECT;
    }

    boolean isDeclaredLogical(Node property) {
        return declared.contains(property) && of(property) != Property.ANNOTATION;
    }

    /** Whether the ontology has it as an object or data property. */
    public boolean isLogical(Node property) {
        return properties.getOrDefault(property, Property.ANNOTATION) != Property.ANNOTATION;
    }

    /** Those that OWL has built in, and those that the data mentions. */
    public Set<Node> annotationProperties() {
        Set<Node> found = new HashSet<>(properties.keySet());
        found.removeIf(this::isLogical);
        Arrays.stream(Term.values()).filter(AnnotationProperties::isBuiltIn).forEach(term -> found.add(term.node()));
        return found;
    }

    public boolean isClass(Node node) {
        return classes.contains(node);
    }

    boolean isDatatype(Node node) {
        return datatypes.contains(node)
                || Namespace.XSD.holds(node)
                || (Namespace.isReserved(node) && BUILT_IN_DATATYPES.contains(Namespace.abbreviate(node.getURI())));
    }

    /** Whether the node is a datatype or, judging by its type or its first operand, builds a data range. */
    boolean isDataRange(Node node) {
        Node next = node;
        for (int depth = 0; next.isBlank() && !isDatatype(next) && depth < Limit.NESTING.standard(); depth++) {
            ResourceDescription description = index.about(next);
            Term connective = description.has(Term.UNION_OF)
                    ? Term.UNION_OF
                    : description.has(Term.ONE_OF) ? Term.ONE_OF : Term.INTERSECTION_OF;
            next = firstMember(first(description.objects(connective)));
            if (connective == Term.ONE_OF) {
                return next.isLiteral();
            }
        }
        return isDatatype(next);
    }

    /** The first member of a list; {@code rdf:nil} if it has none. */
    Node firstMember(Node list) {
        return first(index.about(list).objects(Term.FIRST));
    }

    private static Node first(List<Node> nodes) {
        return nodes.isEmpty() ? Term.NIL.node() : nodes.get(0);
    }
}
