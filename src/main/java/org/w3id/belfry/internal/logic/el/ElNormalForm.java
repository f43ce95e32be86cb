package org.w3id.belfry.internal.logic.el;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataRestriction;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectHasValue;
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
 * knowledge base. So any number of questions can use those at once. To ask again for an expression that is there
 * changes nothing.
 */
public class ElNormalForm {
    private record Concluded(OWLObject expression) {}

    private record Condition(OWLClassExpression expression) {}

    private record InRange(ElConcept filler, ElConcept range) {}

    public final ElConcept top;
    public final ElConcept bottom;

    private final @Nullable ElNormalForm base;
    private final Map<Object, ElConcept> concepts = new HashMap<>();
    private final Map<OWLObjectPropertyExpression, ElRole> roles = new LinkedHashMap<>();
    private final List<ElConcept> created = new ArrayList<>();
    private final int firstId;
    private int roleCount;
    private boolean bottomAsSuccessor;

    protected ElNormalForm() {
        base = null;
        firstId = 0;
        top = create(null, null, false);
        bottom = create(null, null, false);
        concepts.put(OWL.getOWLThing(), top);
        concepts.put(OWL.getOWLNothing(), bottom);
    }

    /** An extension, for one question. */
    public ElNormalForm(ElNormalForm base) {
        this.base = base;
        top = base.top;
        bottom = base.bottom;
        firstId = base.conceptCount();
        roleCount = base.roleCount;
    }

    /** One more than the greatest id of a concept. */
    int conceptCount() {
        return firstId + created.size();
    }

    /** In order of their ids. An extension leaves out those of its base. */
    public List<ElConcept> concepts() {
        return created;
    }

    /** Whether ⊥ is on the right side of any rule. */
    public boolean isBottomConcluded() {
        return !bottom.subs.isEmpty() || bottomAsSuccessor;
    }

    public Collection<ElRole> namedRoles() {
        return roles.values();
    }

    protected ElRole role(OWLObjectPropertyExpression property) {
        ElRole role = base == null ? null : base.roles.get(property);
        role = role == null ? roles.get(property) : role;
        return role != null
                ? role
                : roles.computeIfAbsent(property, key -> new ElRole(roleCount++, key.getNamedProperty()));
    }

    ElRole auxiliaryRole() {
        return new ElRole(roleCount++, null);
    }

    protected ElConcept auxiliary() {
        return create(null, null, false);
    }

    /** The concept for a class, for an individual, or for having some value of a data property. */
    ElConcept named(OWLObject name) {
        return intern(name, () -> create(name, null, false));
    }

    /** A concept that implies the class expression, or that of the individual. */
    public ElConcept conclusion(OWLObject expression) {
        if (expression.isNamed() || expression.isIndividual()) {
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

    /** A concept that the class expression implies, or that of the individual. */
    public ElConcept condition(OWLObject expression) {
        if (expression.isNamed() || expression.isIndividual()) {
            return named(expression);
        } else if (expression instanceof OWLDataRestriction restriction) {
            return named(restriction.getProperty());
        } else if (expression instanceof OWLObjectSomeValuesFrom some) {
            return premise(role(some.getProperty()), condition(some.getFiller()));
        } else if (expression instanceof OWLObjectHasValue value) {
            return premise(role(value.getProperty()), named(value.getFiller()));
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
    public ElConcept successor(ElRole role, ElConcept filler) {
        ElConcept.Successor definition = new ElConcept.Successor(role, filler);
        return intern(definition, () -> {
            bottomAsSuccessor |= filler == bottom;
            return create(null, definition, false);
        });
    }

    /** The concept A with ∃role.filler ⊑ A. */
    private ElConcept premise(ElRole role, ElConcept filler) {
        return recognised(new ElConcept.Premise(role, filler));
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
        return left.id > right.id ? conjunction(right, left) : recognised(new ElConcept.Conjunction(left, right));
    }

    private ElConcept recognised(ElConcept.Definition definition) {
        return intern(definition, () -> {
            ElConcept concept = create(null, definition, base != null);
            if (base == null) {
                concept.fileUnder(UnaryOperator.identity());
            }
            return concept;
        });
    }

    /** A new concept that each of the operands implies. */
    ElConcept above(List<ElConcept> operands) {
        ElConcept concept = create(null, null, base != null);
        operands.forEach(operand -> include(operand, concept, null));
        return concept;
    }

    private ElConcept below(List<ElConcept> operands) {
        ElConcept concept = auxiliary();
        operands.forEach(operand -> include(concept, operand, null));
        return concept;
    }

    /** What a successor by the role is: the filler, and whatever ranges the role has in the world at hand. */
    private ElConcept inRange(ElRole role, ElConcept filler) {
        ElConcept range = role.range;
        return range == null ? filler : intern(new InRange(filler, range), () -> below(List.of(filler, range)));
    }

    protected void include(ElConcept sub, ElConcept sup, @Nullable LabelledAxiom axiom) {
        ToldInclusion<ElConcept> told = new ToldInclusion<>(sub, sup, axiom);
        if (base == null || !sup.asked) {
            sub.supers.add(told);
        }
        if (base == null || sup.asked) {
            sup.subs.add(told);
        }
    }

    /** Whether the concept belongs to the knowledge base, and not just to a question. */
    public boolean isShared(ElConcept concept) {
        return base == null || concept.id < firstId;
    }

    private ElConcept create(@Nullable OWLObject name, ElConcept.@Nullable Definition definition, boolean asked) {
        ElConcept concept = new ElConcept(conceptCount(), name, definition, asked);
        created.add(concept);
        return concept;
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
