package org.w3id.belfry.internal.logic.el;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataRestriction;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectUnionOf;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/**
 * Turns the class expressions of an {@link ElFragment} into concepts. An expression gets one name where it is concluded
 * and another where it is a condition, so what a rule has put together is never taken apart again.
 *
 * <p>The expressions of a question go into an extension, which adds no rule to the concepts that it shares with the
 * knowledge base. So any number of questions can use those at once.
 */
final class ElNormalForm {
    private record Concluded(OWLClassExpression expression) {}

    private record Condition(OWLClassExpression expression) {}

    private record InRange(ElConcept filler, ElConcept range) {}

    final ElConcept top;
    final ElConcept bottom;

    private final @Nullable ElNormalForm base;
    private final Map<Object, ElConcept> concepts = new HashMap<>();
    private final Map<OWLObjectPropertyExpression, ElRole> roles = new LinkedHashMap<>();
    private int conceptCount;
    private int roleCount;
    private boolean bottomAsSuccessor;

    ElNormalForm() {
        base = null;
        top = new ElConcept(conceptCount++, null, null, false);
        bottom = new ElConcept(conceptCount++, null, null, false);
        concepts.put(OWL.getOWLThing(), top);
        concepts.put(OWL.getOWLNothing(), bottom);
    }

    /** An extension, for one question. */
    ElNormalForm(ElNormalForm base) {
        this.base = base;
        top = base.top;
        bottom = base.bottom;
        conceptCount = base.conceptCount;
        roleCount = base.roleCount;
    }

    /** One more than the greatest id of a concept. */
    int conceptCount() {
        return conceptCount;
    }

    /** Whether ⊥ is on the right side of any rule. */
    boolean isBottomConcluded() {
        return !bottom.subs.isEmpty() || bottomAsSuccessor;
    }

    Collection<ElRole> namedRoles() {
        return roles.values();
    }

    ElRole role(OWLObjectPropertyExpression property) {
        ElRole shared = base == null ? null : base.roles.get(property);
        return shared != null
                ? shared
                : roles.computeIfAbsent(property, key -> new ElRole(roleCount++, key.getNamedProperty()));
    }

    ElRole auxiliaryRole() {
        return new ElRole(roleCount++, null);
    }

    ElConcept auxiliary() {
        return new ElConcept(conceptCount++, null, null, false);
    }

    /** The concept for a class, for an individual, or for having some value of a data property. */
    ElConcept named(OWLObject name) {
        return intern(name, () -> new ElConcept(conceptCount++, name, null, false));
    }

    /** A concept that implies the expression. */
    ElConcept conclusion(OWLClassExpression expression) {
        if (expression.isNamed()) {
            return named(expression);
        } else if (expression instanceof OWLDataRestriction restriction) {
            return named(restriction.getProperty());
        } else if (expression instanceof OWLObjectSomeValuesFrom some) {
            ElRole role = role(some.getProperty());
            return successor(role, inRange(role, conclusion(some.getFiller())));
        }
        return intern(new Concluded(expression), () -> {
            if (expression instanceof OWLObjectComplementOf not) {
                ElConcept complement = auxiliary();
                include(conjunction(List.of(complement, condition(not.getOperand()))), bottom, null);
                return complement;
            }
            return below(((OWLObjectIntersectionOf) expression)
                    .operands()
                    .map(this::conclusion)
                    .toList());
        });
    }

    /** A concept that the expression implies. */
    ElConcept condition(OWLClassExpression expression) {
        if (expression.isNamed()) {
            return named(expression);
        } else if (expression instanceof OWLDataRestriction restriction) {
            return named(restriction.getProperty());
        } else if (expression instanceof OWLObjectSomeValuesFrom some) {
            return premise(role(some.getProperty()), condition(some.getFiller()));
        } else if (expression instanceof OWLObjectUnionOf or) {
            return intern(
                    new Condition(or),
                    () -> above(or.operands().map(this::condition).toList()));
        }
        return conjunction(((OWLObjectIntersectionOf) expression)
                .operands()
                .map(this::condition)
                .toList());
    }

    /** The concept A with A ⊑ ∃role.filler. */
    ElConcept successor(ElRole role, ElConcept filler) {
        ElConcept.Successor definition = new ElConcept.Successor(role, filler);
        bottomAsSuccessor |= filler == bottom;
        return intern(definition, () -> new ElConcept(conceptCount++, null, definition, false));
    }

    /** The concept A with ∃role.filler ⊑ A. */
    ElConcept premise(ElRole role, ElConcept filler) {
        ElConcept.Premise definition = new ElConcept.Premise(role, filler);
        return intern(definition, () -> {
            ElConcept concept = new ElConcept(conceptCount++, null, definition, base != null);
            if (base == null) {
                filler.addPremise(role, concept);
            }
            return concept;
        });
    }

    /** A concept that the conjunction of the operands implies. */
    ElConcept conjunction(List<ElConcept> operands) {
        return operands.stream()
                .distinct()
                .sorted(Comparator.comparingInt(concept -> concept.id))
                .reduce(this::conjunction)
                .orElse(top);
    }

    private ElConcept conjunction(ElConcept left, ElConcept right) {
        if (left.id > right.id) {
            return conjunction(right, left);
        }
        ElConcept.Conjunction definition = new ElConcept.Conjunction(left, right);
        return intern(definition, () -> {
            ElConcept concept = new ElConcept(conceptCount++, null, definition, base != null);
            if (base == null) {
                left.addConjunction(right, concept);
                right.addConjunction(left, concept);
            }
            return concept;
        });
    }

    /** A new concept that each of the operands implies. */
    ElConcept above(List<ElConcept> operands) {
        ElConcept concept = new ElConcept(conceptCount++, null, null, base != null);
        operands.forEach(operand -> include(operand, concept, null));
        return concept;
    }

    private ElConcept below(List<ElConcept> operands) {
        ElConcept concept = auxiliary();
        operands.forEach(operand -> include(concept, operand, null));
        return concept;
    }

    /** What a successor by the role is: the filler, and whatever ranges the role has in the world at hand. */
    ElConcept inRange(ElRole role, ElConcept filler) {
        ElConcept range = role.range;
        return range == null ? filler : intern(new InRange(filler, range), () -> below(List.of(filler, range)));
    }

    void include(ElConcept sub, ElConcept sup, @Nullable LabelledAxiom axiom) {
        ToldInclusion<ElConcept> told = new ToldInclusion<>(sub, sup, axiom);
        if (base == null || !sup.asked) {
            sub.supers.add(told);
        }
        if (base == null || sup.asked) {
            sup.subs.add(told);
        }
    }

    /** Whether the concept belongs to the knowledge base, and not just to a question. */
    boolean isShared(ElConcept concept) {
        return base == null || concept.id < base.conceptCount;
    }

    private ElConcept intern(Object key, Supplier<ElConcept> maker) {
        ElConcept concept = base == null ? null : base.concepts.get(key);
        concept = concept == null ? concepts.get(key) : concept;
        if (concept == null) {
            concept = maker.get();
            concepts.put(key, concept);
        }
        return concept;
    }
}
