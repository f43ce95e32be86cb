package org.w3id.belfry.internal.rdf.owl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.rdf.owl.EntityKinds.Property;
import org.w3id.belfry.internal.rdf.scan.OwlGrammar;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * Infers the declarations that the data lacks, across all graphs. Classes and datatypes come first, since a property's
 * kind depends on them.
 */
public final class KindInference {
    private static final Set<Term> INDIVIDUAL_TYPES =
            EnumSet.of(Term.OTHER, Term.NAMED_INDIVIDUAL, Term.THING, Term.NOTHING, Term.RESOURCE);

    private final StatementIndex index;
    private final EntityKinds kinds;
    private final PropertyEvidence evidence;
    private final Set<Node> individuals = new HashSet<>();

    private KindInference(Reading reading) {
        this.index = reading.index();
        this.kinds = new EntityKinds(index);
        this.evidence = new PropertyEvidence(kinds, reading);
    }

    public static EntityKinds infer(List<Statement> statements, Reading reading) {
        KindInference inference = new KindInference(reading);
        Consumer<Consumer<Statement>> pass = step -> statements.forEach(statement -> {
            reading.budget().checkTime();
            step.accept(statement);
        });
        pass.accept(inference::declare);
        inference.defineDatatypes(statements);
        pass.accept(inference::findSchema);
        inference.kinds.schema().removeAll(inference.individuals);
        pass.accept(inference::useProperties);
        inference.evidence.decide();
        return inference.kinds;
    }

    private void declare(Statement statement) {
        Node subject = statement.subject();
        if (statement.term() == Term.ON_DATATYPE || statement.term() == Term.DATATYPE_COMPLEMENT_OF) {
            kinds.datatypes().add(subject);
        } else if (statement.term() != Term.TYPE) {
            return;
        }
        Term type = statement.type();
        switch (type) {
            case CLASS, RESTRICTION -> addClass(subject);
            case DATATYPE, DATA_RANGE -> kinds.datatypes().add(subject);
            case OBJECT_PROPERTY -> evidence.declare(subject, Property.OBJECT);
            case DATATYPE_PROPERTY -> evidence.declare(subject, Property.DATA);
            case ANNOTATION_PROPERTY, ONTOLOGY_PROPERTY -> evidence.declare(subject, Property.ANNOTATION);
            default -> {}
        }
        (statement.term() == Term.TYPE && INDIVIDUAL_TYPES.contains(type) ? individuals : kinds.schema()).add(subject);
    }

    /** A name that is no declared class and is defined by a data range is a datatype. */
    private void defineDatatypes(List<Statement> statements) {
        Map<Node, List<Node>> implied = new HashMap<>();
        Deque<Node> found = new ArrayDeque<>();
        for (Statement statement : statements) {
            Node subject = statement.subject();
            BiConsumer<Node, Node> implies = (range, name) ->
                    implied.computeIfAbsent(range, unused -> new ArrayList<>(1)).add(name);
            switch (statement.term()) {
                case EQUIVALENT_CLASS -> {
                    implies.accept(statement.object(), subject);
                    implies.accept(subject, statement.object());
                }
                case UNION_OF, INTERSECTION_OF, ONE_OF -> {
                    if (subject.isURI()) {
                        implies.accept(kinds.firstMember(statement.object()), subject);
                    }
                }
                default -> {}
            }
        }
        implied.keySet().stream()
                .filter(node -> node.isLiteral() || kinds.isDataRange(node))
                .forEach(found::add);
        while (!found.isEmpty()) {
            for (Node name : implied.getOrDefault(found.remove(), List.of())) {
                if (name.isURI()
                        && !Namespace.isReserved(name)
                        && !kinds.isClass(name)
                        && kinds.datatypes().add(name)) {
                    found.add(name);
                }
            }
        }
    }

    private void findSchema(Statement statement) {
        Node object = statement.object();
        if (OwlGrammar.isSchema(statement)) {
            kinds.schema().add(statement.subject());
        }
        switch (statement.term()) {
            case SUB_CLASS_OF, EQUIVALENT_CLASS, DISJOINT_WITH, COMPLEMENT_OF, OF_CLASS -> {
                addClass(statement.subject());
                addClass(object);
            }
            case OF_PROPERTY -> kinds.schema().addAll(List.of(statement.subject(), object));
            case TYPE, DOMAIN, ON_CLASS -> addClass(object);
            case RANGE,
                    SOME_VALUES_FROM,
                    ALL_VALUES_FROM,
                    SUB_PROPERTY_OF,
                    EQUIVALENT_PROPERTY,
                    PROPERTY_DISJOINT_WITH,
                    INVERSE_OF,
                    ON_PROPERTY -> kinds.schema().add(object);
            case INTERSECTION_OF, UNION_OF, DISJOINT_UNION_OF, PROPERTY_CHAIN_AXIOM, HAS_KEY ->
                kinds.schema().addAll(index.listOrNothing(object));
            case MEMBERS -> {
                if (!index.about(statement.subject()).isA(Term.ALL_DIFFERENT)) {
                    kinds.schema().addAll(index.listOrNothing(object));
                }
            }
            case OTHER -> kinds.schema().add(statement.predicate());
            default -> {}
        }
    }

    private void addClass(Node node) {
        if (node.isURI() && !kinds.isClass(node) && !kinds.isDatatype(node)) {
            kinds.classes().add(node);
            kinds.schema().add(node);
        }
    }

    private void useProperties(Statement statement) {
        Node subject = statement.subject();
        Node object = statement.object();
        switch (statement.term()) {
            case OTHER -> evidence.use(statement);
            case TYPE -> characterise(subject, statement.type());
            case SUB_PROPERTY_OF -> evidence.include(subject, object);
            case EQUIVALENT_PROPERTY, PROPERTY_DISJOINT_WITH -> linkLogically(List.of(subject, object));
            case DOMAIN -> evidence.type(subject, object);
            case RANGE -> {
                evidence.type(subject, object);
                evidence.suggest(subject, kindOfFiller(object));
            }
            case INVERSE_OF, OF_PROPERTY ->
                List.of(subject, object).forEach(property -> evidence.demand(property, Property.OBJECT));
            case PROPERTY_CHAIN_AXIOM -> {
                evidence.demand(subject, Property.OBJECT);
                index.listOrNothing(object).forEach(link -> evidence.demand(link, Property.OBJECT));
            }
            case HAS_KEY -> index.listOrNothing(object).forEach(key -> evidence.demand(key, null));
            case MEMBERS -> {
                if (index.about(subject).isA(Term.ALL_DISJOINT_PROPERTIES)) {
                    linkLogically(index.listOrNothing(object));
                }
            }
            case ON_PROPERTY, ASSERTION_PROPERTY, PROPERTY_PREDICATE ->
                index.about(subject).statements().forEach(part -> evidence.demand(object, kindDemanded(part)));
            default -> {}
        }
    }

    private void characterise(Node property, Term type) {
        if (OwlGrammar.CHARACTERISTICS.contains(type)) {
            evidence.demand(property, type == Term.FUNCTIONAL_PROPERTY ? null : Property.OBJECT);
        } else if (type == Term.PROPERTY) {
            evidence.mention(property);
        }
    }

    private void linkLogically(List<Node> properties) {
        for (Node property : properties) {
            evidence.demand(property, null);
            evidence.link(properties.get(0), property);
        }
    }

    /** What one part of a restriction, negative assertion or rule atom says of the property in it. */
    private @Nullable Property kindDemanded(Statement part) {
        return switch (part.term()) {
            case SOME_VALUES_FROM, ALL_VALUES_FROM -> kindOfFiller(part.object());
            case HAS_VALUE -> part.object().isLiteral() ? Property.DATA : Property.OBJECT;
            case HAS_SELF, ON_CLASS, TARGET_INDIVIDUAL -> Property.OBJECT;
            case ON_DATA_RANGE, TARGET_VALUE -> Property.DATA;
            case TYPE ->
                switch (part.type()) {
                    case INDIVIDUAL_PROPERTY_ATOM -> Property.OBJECT;
                    case DATAVALUED_PROPERTY_ATOM -> Property.DATA;
                    default -> null;
                };
            default -> null;
        };
    }

    private @Nullable Property kindOfFiller(Node filler) {
        if (kinds.isDataRange(filler)) {
            return Property.DATA;
        }
        return filler.isBlank() || kinds.isClass(filler) || Term.of(filler) == Term.THING ? Property.OBJECT : null;
    }
}
