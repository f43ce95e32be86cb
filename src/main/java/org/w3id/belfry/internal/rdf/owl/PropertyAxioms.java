package org.w3id.belfry.internal.rdf.owl;

import static java.util.stream.Collectors.toSet;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.rdf.owl.EntityKinds.Property;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** The axioms whose form depends on the kind of a property. Those of annotation properties are not logical. */
final class PropertyAxioms {
    private final Entities entities;
    private final Expressions expressions;
    private final EntityKinds kinds;
    private final StatementIndex index;

    PropertyAxioms(Entities entities, Expressions expressions, EntityKinds kinds, StatementIndex index) {
        this.entities = entities;
        this.expressions = expressions;
        this.kinds = kinds;
        this.index = index;
    }

    @Nullable
    OWLAxiom axiom(Statement statement) {
        Node subject = statement.subject();
        Node object = statement.object();
        return switch (statement.term()) {
            case SUB_PROPERTY_OF -> inclusion(subject, object);
            case EQUIVALENT_PROPERTY -> equivalence(subject, object);
            case PROPERTY_DISJOINT_WITH -> disjoint(List.of(subject, object));
            case DOMAIN -> domain(subject, object);
            case RANGE -> range(subject, object);
            case INVERSE_OF -> subject.isBlank() ? blankInverse(subject, object) : inverse(role(subject), role(object));
            case PROPERTY_CHAIN_AXIOM ->
                chain(role(subject), index.list(object).stream().map(this::role).toList());
            default -> key(subject, index.list(object));
        };
    }

    private @Nullable OWLAxiom inclusion(Node sub, Node sup) {
        if (is(Property.ANNOTATION, sup) && sub.isURI()) {
            return null;
        } else if (is(Property.ANNOTATION, sub) && !Namespace.isReserved(sub)) {
            // It is not in use, or it would be an object or data property.
            return null;
        } else if (sub.isURI() && sup.isURI() && !Namespace.isReserved(sub) && mayBeMixed(sup)) {
            boolean data = is(Property.DATA, sub);
            return MixedProperties.inclusion(entities.propertyFor(sub, data), entities.propertyFor(sup, data));
        }
        return is(Property.DATA, sub)
                ? OWL.getOWLSubDataPropertyOfAxiom(entities.dataProperty(sub), entities.dataProperty(sup))
                : OWL.getOWLSubObjectPropertyOfAxiom(role(sub), role(sup));
    }

    private boolean mayBeMixed(Node property) {
        return property.isURI()
                && kinds.isLogical(property)
                && !kinds.declared().contains(property);
    }

    private OWLAxiom equivalence(Node one, Node other) {
        if (!is(Property.DATA, one)) {
            return equivalent(role(one), role(other));
        }
        return one.equals(other)
                ? OWL.getOWLSubDataPropertyOfAxiom(entities.dataProperty(one), entities.dataProperty(one))
                : OWL.getOWLEquivalentDataPropertiesAxiom(entities.dataProperty(one), entities.dataProperty(other));
    }

    private static OWLAxiom equivalent(OWLObjectPropertyExpression one, OWLObjectPropertyExpression other) {
        return one.equals(other)
                ? OWL.getOWLSubObjectPropertyOfAxiom(one, one)
                : OWL.getOWLEquivalentObjectPropertiesAxiom(one, other);
    }

    /** The properties are pairwise disjoint; one that is disjoint with itself is empty. */
    OWLAxiom disjoint(List<Node> members) {
        boolean pair = members.size() == 2;
        if (members.stream().anyMatch(member -> is(Property.DATA, member))) {
            Set<OWLDataProperty> data =
                    members.stream().map(entities::dataProperty).collect(toSet());
            return pair && data.size() == 1
                    ? OWL.getOWLSubDataPropertyOfAxiom(data.iterator().next(), OWL.getOWLBottomDataProperty())
                    : OWL.getOWLDisjointDataPropertiesAxiom(AxiomMapper.several(data));
        }
        Set<OWLObjectPropertyExpression> roles =
                members.stream().map(this::role).collect(toSet());
        return pair && roles.size() == 1
                ? OWL.getOWLSubObjectPropertyOfAxiom(roles.iterator().next(), OWL.getOWLBottomObjectProperty())
                : OWL.getOWLDisjointObjectPropertiesAxiom(AxiomMapper.several(roles));
    }

    private @Nullable OWLAxiom domain(Node property, Node domain) {
        return switch (kindUnderType(property)) {
            case OBJECT -> OWL.getOWLObjectPropertyDomainAxiom(role(property), expressions.classExpression(domain));
            case DATA ->
                OWL.getOWLDataPropertyDomainAxiom(entities.dataProperty(property), expressions.classExpression(domain));
            case ANNOTATION -> null;
        };
    }

    private @Nullable OWLAxiom range(Node property, Node range) {
        Property kind = kindUnderType(property);
        if (kind == Property.DATA && mayBeMixed(property) && isClassRange(property, range)) {
            return OWL.getOWLObjectPropertyRangeAxiom(
                    entities.propertyFor(property, false).asOWLObjectProperty(), expressions.classExpression(range));
        }
        if (kind == Property.OBJECT && mayBeMixed(property) && kinds.isDataRange(range)) {
            return OWL.getOWLDataPropertyRangeAxiom(
                    entities.propertyFor(property, true).asOWLDataProperty(), expressions.dataRange(range));
        }
        return switch (kind) {
            case OBJECT -> OWL.getOWLObjectPropertyRangeAxiom(role(property), expressions.classExpression(range));
            case DATA ->
                OWL.getOWLDataPropertyRangeAxiom(entities.dataProperty(property), expressions.dataRange(range));
            case ANNOTATION -> null;
        };
    }

    /** An unknown name is taken for a datatype of the user's, unless the property has IRIs as values too. */
    private boolean isClassRange(Node property, Node range) {
        return !range.isLiteral()
                && !kinds.isDataRange(range)
                && (range.isBlank() || kinds.isClass(range) || kinds.linking().contains(property));
    }

    /** The domain and range of a property that is declared an annotation property entail nothing. */
    private Property kindUnderType(Node property) {
        boolean annotation =
                kinds.metadata().contains(property) && index.about(property).isA(Term.ANNOTATION_PROPERTY);
        return annotation ? Property.ANNOTATION : kinds.of(property);
    }

    /** One {@code owl:inverseOf} on a blank node makes it an expression; a second one is an axiom about that. */
    private @Nullable OWLAxiom blankInverse(Node blank, Node property) {
        return index.about(blank).objects(Term.INVERSE_OF).stream()
                .filter(other -> !other.equals(property))
                .map(this::role)
                .min(Comparator.naturalOrder())
                .map(other -> inverse(other.getInverseProperty(), role(property)))
                .orElse(null);
    }

    /** The form that is the same in both directions. */
    private static OWLAxiom inverse(OWLObjectPropertyExpression one, OWLObjectPropertyExpression other) {
        List<OWLObjectProperty> names = Stream.of(one, other)
                .map(OWLObjectPropertyExpression::getNamedProperty)
                .sorted()
                .toList();
        if (one.isNamed() != other.isNamed()) {
            return equivalent(names.get(0), names.get(1));
        }
        return OWL.getOWLInverseObjectPropertiesAxiom(names.get(0), names.get(1));
    }

    private static OWLAxiom chain(OWLObjectPropertyExpression sup, List<OWLObjectPropertyExpression> chain) {
        if (chain.isEmpty()) {
            throw new Unreadable("the property chain is empty");
        }
        return chain.size() == 1
                ? OWL.getOWLSubObjectPropertyOfAxiom(chain.get(0), sup)
                : OWL.getOWLSubPropertyChainOfAxiom(chain, sup);
    }

    private OWLAxiom key(Node keyed, List<Node> keys) {
        if (keys.isEmpty()) {
            throw new Unreadable("the key has no property");
        }
        Set<OWLPropertyExpression> properties = new HashSet<>();
        keys.forEach(key -> properties.add(is(Property.DATA, key) ? entities.dataProperty(key) : role(key)));
        return OWL.getOWLHasKeyAxiom(expressions.classExpression(keyed), properties);
    }

    OWLAxiom characteristic(Node property, Term type) {
        return switch (type) {
            case FUNCTIONAL_PROPERTY ->
                is(Property.DATA, property)
                        ? OWL.getOWLFunctionalDataPropertyAxiom(entities.dataProperty(property))
                        : OWL.getOWLFunctionalObjectPropertyAxiom(role(property));
            case INVERSE_FUNCTIONAL_PROPERTY -> OWL.getOWLInverseFunctionalObjectPropertyAxiom(role(property));
            case TRANSITIVE_PROPERTY -> OWL.getOWLTransitiveObjectPropertyAxiom(role(property));
            case SYMMETRIC_PROPERTY -> OWL.getOWLSymmetricObjectPropertyAxiom(role(property));
            case ASYMMETRIC_PROPERTY -> OWL.getOWLAsymmetricObjectPropertyAxiom(role(property));
            case REFLEXIVE_PROPERTY -> OWL.getOWLReflexiveObjectPropertyAxiom(role(property));
            default -> OWL.getOWLIrreflexiveObjectPropertyAxiom(role(property));
        };
    }

    private boolean is(Property kind, Node property) {
        return kinds.of(property) == kind;
    }

    private OWLObjectPropertyExpression role(Node node) {
        return entities.objectPropertyExpression(node);
    }
}
