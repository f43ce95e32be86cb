package org.w3id.belfry.internal.logic.dl.normalform;

import java.util.List;
import java.util.function.Consumer;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyExpression;

/** The few forms to which every OWL axiom comes down. A role is an object or a data property expression. */
public sealed interface DlStatement {
    /** ⊤ ⊑ C. The assertion C(a) is ⊤ ⊑ ¬{a} ⊔ C. */
    record Holds(DlConcept concept) implements DlStatement {}

    /** The concepts, which may be nominals, are pairwise disjoint. */
    record Disjoint(List<DlConcept> concepts) implements DlStatement {}

    /** r(a, b), for a named property. */
    record Link(OWLPropertyExpression role, OWLIndividual from, OWLIndividual to) implements DlStatement {}

    /** a ≈ b. */
    record Same(OWLIndividual first, OWLIndividual second) implements DlStatement {}

    /** r₁ ∘ … ∘ rₙ ⊑ r. */
    record Inclusion(List<OWLPropertyExpression> chain, OWLPropertyExpression role) implements DlStatement {}

    /** No pair is in both roles. */
    record DisjointRoles(OWLPropertyExpression first, OWLPropertyExpression second) implements DlStatement {}

    /** Named members of the concept that share a value for each of the roles are equal. */
    record Key(DlConcept concept, List<OWLPropertyExpression> roles) implements DlStatement {}

    /** The datatype has just the values of the range. */
    record Definition(OWLDatatype datatype, DlConcept range) implements DlStatement {}

    /**
     * A SWRL rule, which is no part of OWL 2 DL: it can only fire if its body's classes and properties have members.
     *
     * @param head the classes and object properties of its head; none if it may conclude anything else
     */
    record SwrlRule(List<OWLObject> body, List<OWLObject> head, List<OWLObject> signature) implements DlStatement {}

    /** The concepts that occur, each with the sign that it has when the statement is read as ⊤ ⊑ …. */
    default List<DlConcept> demands() {
        if (this instanceof Holds holds) {
            return List.of(holds.concept());
        } else if (this instanceof Disjoint disjoint) {
            return disjoint.concepts().stream().map(DlConcept::not).toList();
        } else if (this instanceof Definition definition) {
            return List.of(definition.range());
        }
        return this instanceof Key key ? List.of(key.concept().not()) : List.of();
    }

    /** Visits the symbols that the statement may give members (positive), or that it reacts to (negative). */
    default void symbols(boolean positive, Consumer<OWLObject> visitor) {
        demands().forEach(concept -> concept.symbols(positive, visitor));
        if (this instanceof Link link) {
            List.of(link.from(), link.to()).forEach(visitor);
        } else if (this instanceof Same same) {
            List.of(same.first(), same.second()).forEach(visitor);
        } else if (this instanceof SwrlRule rule) {
            rule.signature().forEach(visitor);
        }
        roles(positive).forEach(role -> visitor.accept(Roles.named(role)));
    }

    /** The roles that occur outside concepts with the given sign. */
    default List<OWLPropertyExpression> roles(boolean positive) {
        if (this instanceof Inclusion inclusion) {
            return positive ? List.of(inclusion.role()) : inclusion.chain();
        } else if (positive) {
            return this instanceof Link link ? List.of(link.role()) : List.of();
        } else if (this instanceof DisjointRoles disjoint) {
            return List.of(disjoint.first(), disjoint.second());
        }
        return this instanceof Key key ? key.roles() : List.of();
    }
}
