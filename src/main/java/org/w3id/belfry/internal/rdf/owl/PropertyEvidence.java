package org.w3id.belfry.internal.rdf.owl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.rdf.owl.EntityKinds.Property;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.vocabulary.AnnotationProperties;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * Weighs how properties are declared and used. Undeclared properties that are related to each other, as a property is
 * to its sub-property, pool their evidence.
 */
final class PropertyEvidence {
    private final EntityKinds kinds;
    private final Reading reading;
    private final Map<Node, Evidence> evidence = new HashMap<>();

    /** The kinds that each source speaks for, the strongest source first. */
    private static final class Evidence {
        private final Set<Property> declared = EnumSet.noneOf(Property.class);
        /** By an axiom that allows no other kind, or by a related property that is declared. */
        private final Set<Property> demanded = EnumSet.noneOf(Property.class);
        /** By the values that it has on individuals. */
        private final Set<Property> valued = EnumSet.noneOf(Property.class);
        /** By its range. */
        private final Set<Property> suggested = EnumSet.noneOf(Property.class);

        private final List<Node> related = new ArrayList<>(0);
        private final List<Node> below = new ArrayList<>(0);
        /** By the values that it has on any subject. */
        private final Set<Property> used = EnumSet.noneOf(Property.class);

        private boolean typed;
        private boolean reasoned;
        private boolean annotates;

        void add(Evidence other) {
            demanded.addAll(other.demanded);
            valued.addAll(other.valued);
            suggested.addAll(other.suggested);
            reasoned |= other.reasoned;
            annotates |= other.annotates;
        }

        Property verdict() {
            if (demanded.isEmpty() && valued.isEmpty() && annotates && !reasoned) {
                return Property.ANNOTATION;
            }
            Set<Property> strongest =
                    !demanded.isEmpty() ? demanded : valued.size() == 1 || suggested.isEmpty() ? valued : suggested;
            return strongest.isEmpty() ? Property.OBJECT : Collections.min(strongest);
        }
    }

    PropertyEvidence(EntityKinds kinds, Reading reading) {
        this.kinds = kinds;
        this.reading = reading;
        declare(Term.TOP_OBJECT_PROPERTY.node(), Property.OBJECT);
        declare(Term.BOTTOM_OBJECT_PROPERTY.node(), Property.OBJECT);
        declare(Term.TOP_DATA_PROPERTY.node(), Property.DATA);
        declare(Term.BOTTOM_DATA_PROPERTY.node(), Property.DATA);
    }

    void mention(Node property) {
        about(property);
    }

    void declare(Node property, Property kind) {
        about(property).declared.add(kind);
    }

    /** Notes a use that needs an object or data property: the given one of the two, or either. */
    void demand(Node property, @Nullable Property kind) {
        Evidence found = about(property);
        found.reasoned = true;
        if (kind != null) {
            found.demanded.add(kind);
        }
    }

    void suggest(Node property, @Nullable Property kind) {
        Evidence found = about(property);
        if (kind != null) {
            found.suggested.add(kind);
        }
    }

    /** Notes a triple that has the property as its predicate. */
    void use(Statement statement) {
        Evidence found = about(statement.predicate());
        found.used.add(statement.object().isLiteral() ? Property.DATA : Property.OBJECT);
        if (!statement.object().isLiteral()) {
            kinds.linking().add(statement.predicate());
        }
        if (kinds.schema().contains(statement.subject())) {
            found.annotates = true;
        } else {
            found.valued.add(statement.object().isLiteral() ? Property.DATA : Property.OBJECT);
        }
    }

    /** Notes a domain or range, which counts if it is a class of the user's. */
    void type(Node property, Node type) {
        about(property).typed |= !Namespace.isReserved(type) && !kinds.isDataRange(type);
    }

    void include(Node sub, Node sup) {
        link(sub, sup);
        about(sup).below.add(sub);
    }

    void link(Node one, Node other) {
        about(one).related.add(other);
        about(other).related.add(one);
    }

    private Evidence about(Node property) {
        return evidence.computeIfAbsent(property, unused -> new Evidence());
    }

    /** Gives every property its kind. */
    void decide() {
        evidence.forEach(this::decideDeclared);
        evidence.forEach((property, found) -> {
            for (Node other : found.related) {
                if (kinds.isDeclaredLogical(other)) {
                    found.reasoned = true;
                    found.demanded.add(kinds.of(other));
                }
            }
        });
        evidence.forEach((property, found) -> {
            if (!found.reasoned && AnnotationProperties.isWellKnown(property)) {
                kinds.properties().putIfAbsent(property, Property.ANNOTATION);
            }
        });
        Set<Node> settled = Set.copyOf(kinds.properties().keySet());
        for (Node property : evidence.keySet()) {
            if (!kinds.properties().containsKey(property)) {
                decideTogether(property, settled);
            }
        }
        reasonWithMetadata();
    }

    /**
     * Makes an object or data property of each annotation property in use whose triples have consequences for the
     * ontology: by a domain or range, unless it is declared an annotation property, or by a superproperty.
     */
    private void reasonWithMetadata() {
        Deque<Node> open = new ArrayDeque<>();
        evidence.forEach((property, found) -> {
            if (kinds.isLogical(property) || (found.typed && found.declared.isEmpty() && isUsersOwn(property))) {
                open.add(property);
            }
        });
        Set<Node> seen = new HashSet<>(open);
        while (!open.isEmpty()) {
            Node property = open.remove();
            Evidence found = about(property);
            Set<Property> values = kinds.isLogical(property) ? Set.of() : valuesBelow(property);
            if (!values.isEmpty()) {
                kinds.properties().put(property, Collections.min(found.suggested.isEmpty() ? values : found.suggested));
                kinds.metadata().add(property);
                kinds.declared().remove(property);
            }
            found.below.stream().filter(sub -> isUsersOwn(sub) && seen.add(sub)).forEach(open::add);
        }
    }

    private static boolean isUsersOwn(Node property) {
        return property.isURI() && !Namespace.isReserved(property);
    }

    /** The kinds of value that a property and those below it have. */
    private Set<Property> valuesBelow(Node top) {
        Set<Property> values = EnumSet.noneOf(Property.class);
        List<Node> family = new ArrayList<>(List.of(top));
        Set<Node> seen = new HashSet<>(family);
        for (int next = 0; next < family.size(); next++) {
            reading.budget().checkTime();
            Evidence found = about(family.get(next));
            values.addAll(found.used);
            found.below.stream().filter(seen::add).forEach(family::add);
        }
        return values;
    }

    private void decideDeclared(Node property, Evidence found) {
        if (AnnotationProperties.isBuiltIn(Term.of(property))) {
            kinds.properties().put(property, Property.ANNOTATION);
        } else if (!found.declared.isEmpty()) {
            kinds.properties().put(property, Collections.min(found.declared));
            kinds.declared().add(property);
            if (found.declared.containsAll(List.of(Property.OBJECT, Property.DATA))) {
                reading.problems()
                        .warning(
                                property,
                                reading.index().show(property)
                                        + " is declared as both an object and a data property, which OWL 2"
                                        + " DL forbids. It is read as an object property.");
            }
        }
    }

    private void decideTogether(Node start, Set<Node> settled) {
        List<Node> family = new ArrayList<>(List.of(start));
        Set<Node> seen = new HashSet<>(family);
        Evidence pooled = new Evidence();
        for (int next = 0; next < family.size(); next++) {
            reading.budget().checkTime();
            Evidence found = requireNonNull(evidence.get(family.get(next)));
            pooled.add(found);
            for (Node other : found.related) {
                if (settled.contains(other)) {
                    pooled.annotates |= kinds.of(other) == Property.ANNOTATION;
                } else if (seen.add(other)) {
                    family.add(other);
                }
            }
        }
        Property verdict = pooled.verdict();
        for (Node member : family) {
            // Where the family disagrees, the axioms that relate its members are at fault, not the members' own uses.
            Evidence own = requireNonNull(evidence.get(member));
            boolean decisive = !own.demanded.isEmpty() || (own.valued.size() == 1 && pooled.demanded.isEmpty());
            kinds.properties().put(member, decisive ? own.verdict() : verdict);
        }
    }
}
