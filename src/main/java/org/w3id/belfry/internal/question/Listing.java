package org.w3id.belfry.internal.question;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Relation;

/** Joins the triples of a subject, lazily, to find the values of its variables that are worth asking about. */
final class Listing {
    /** Values for the variables of some triples, and those triples as goals. */
    private record Partial(Binding binding, List<Goal> goals) {
        Partial with(Binding extended, Goal goal) {
            List<Goal> more = new ArrayList<>(goals.size() + 1);
            more.addAll(goals);
            more.add(goal);
            return new Partial(extended, more);
        }
    }

    private final Signature signature;
    private final Terms terms;
    private final Range range;
    private final Budget budget;

    Listing(Signature signature, Terms terms, Range range, Budget budget) {
        this.signature = signature;
        this.terms = terms;
        this.range = range;
        this.budget = budget;
    }

    Iterator<Candidate> candidates(List<Triple> triples) {
        triples.forEach(this::checkConstants);
        return Iter.map(
                join(new Partial(BindingFactory.empty(), List.of()), triples),
                row -> new Candidate(row.binding(), Formula.and(row.goals())));
    }

    /** A fault in one triple is reported even if another has no candidates. */
    private void checkConstants(Triple triple) {
        for (Relation relation : terms.relations(triple)) {
            if (triple.getSubject().isConcrete()) {
                terms.resolve(triple.getSubject(), Kind.ofSubject(relation));
            }
            if (triple.getObject().isConcrete()) {
                terms.resolve(triple.getObject(), Kind.ofObject(relation));
            }
        }
    }

    private Iterator<Partial> join(Partial partial, List<Triple> open) {
        Triple next = open.stream()
                .min(Comparator.comparingInt(triple -> cost(Substitute.substitute(triple, partial.binding()))))
                .orElseThrow();
        List<Triple> rest = new ArrayList<>(open);
        rest.remove(next);
        Iter<Partial> rows = Iter.iter(terms.relations(Substitute.substitute(next, partial.binding())))
                .flatMap(relation -> extend(partial, next, relation));
        return rest.isEmpty() ? rows : rows.flatMap(row -> join(row, rest));
    }

    /** Reasoning runs from the subject, so an open subject costs more than an open object. */
    private static int cost(Triple triple) {
        return (triple.getSubject().isVariable() ? 2 : 0) + (triple.getObject().isVariable() ? 1 : 0);
    }

    private Iterator<Partial> extend(Partial partial, Triple triple, Relation relation) {
        Binding binding = bind(partial.binding(), triple.getPredicate(), Terms.node(relation));
        Kind kind = Kind.ofSubject(relation);
        Collection<? extends OWLObject> subjects;
        if (!isOpen(triple.getSubject(), binding)) {
            subjects = fixed(triple.getSubject(), binding, kind);
        } else if (isOpen(triple.getObject(), binding)) {
            subjects = kind.in(signature);
        } else {
            subjects = fixed(triple.getObject(), binding, Kind.ofObject(relation)).stream()
                    .flatMap(object -> range.match(null, relation, object).subjects().stream())
                    .toList();
        }
        return Iter.flatMap(subjects.iterator(), subject -> rows(partial, binding, triple, relation, subject));
    }

    private Iterator<Partial> rows(
            Partial partial, Binding before, Triple triple, Relation relation, OWLObject subject) {
        budget.checkTime();
        Binding binding = bind(before, triple.getSubject(), subject);
        List<OWLObject> objects = isOpen(triple.getObject(), binding)
                ? range.match(subject, relation, null).objects()
                : fixed(triple.getObject(), binding, Kind.ofObject(relation));
        return Iter.map(
                objects.iterator(),
                object -> partial.with(
                        bind(binding, triple.getObject(), object), new Goal.Entailed(relation.axiom(subject, object))));
    }

    /** The value of a constant, or of a variable that another position has bound to something of the right kind. */
    private List<OWLObject> fixed(Node term, Binding binding, Kind kind) {
        Node value = Substitute.substitute(term, binding);
        return term.isVariable() && !terms.suits(value, kind) ? List.of() : List.of(terms.resolve(value, kind));
    }

    private static boolean isOpen(Node term, Binding binding) {
        return term.isVariable() && !binding.contains(Var.alloc(term));
    }

    private static Binding bind(Binding binding, Node term, OWLObject value) {
        return isOpen(term, binding) ? bind(binding, term, Terms.node(value)) : binding;
    }

    private static Binding bind(Binding binding, Node term, Node value) {
        return isOpen(term, binding) ? BindingFactory.binding(binding, Var.alloc(term), value) : binding;
    }
}
