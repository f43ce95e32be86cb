package org.w3id.belfry.internal.logic.probel.routing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Checks that the axioms in force in each world form a classical TBox: a class has one definition A ≡ C, or primitive
 * ones A ⊑ C, or none. Cycles are allowed, and classes that are stated to be equivalent count as one.
 *
 * <p>Several likely concepts may have to overlap in some situation. What a classical TBox ensures is that their
 * intersection implies nothing that one of them does not. Assertions, domains, ranges and role axioms ensure that too,
 * since each applies to one individual or one edge at a time.
 */
final class ClassicalCheck {
    private static final String NO_DEFINITION = "the axiom {%s} is no definition of a class";
    private static final String DEFINED_TWICE = "the axioms {%s} and {%s} both define one class";

    /** What an axiom says of some classes that it makes equivalent; with no expression, only that they are. */
    private record Definition(
            List<OWLClassExpression> classes,
            @Nullable OWLClassExpression expression,
            boolean full,
            LabelledAxiom axiom) {}

    private final ProbabilisticNames names;
    private final Budget budget;
    private final List<Definition> definitions = new ArrayList<>();

    ClassicalCheck(ProbabilisticNames names, Budget budget) {
        this.names = names;
        this.budget = budget;
    }

    /** Why the TBox is general, as a clause. */
    Optional<RefusalReason> fault(List<LabelledAxiom> axioms) {
        for (LabelledAxiom axiom : axioms) {
            budget.checkTime();
            if (!add(axiom) && canHold(axiom.label())) {
                return Optional.of(new RefusalReason(NO_DEFINITION, axiom.axiom()));
            }
        }
        return Partition.bySharedKeys(definitions, Definition::classes).stream()
                .flatMap(ofOneClass -> clash(ofOneClass).stream())
                .findFirst();
    }

    private boolean add(LabelledAxiom axiom) {
        if (axiom.axiom() instanceof OWLSubClassOfAxiom sub) {
            if (isDefinable(sub.getSubClass())) {
                return definitions.add(new Definition(List.of(sub.getSubClass()), sub.getSuperClass(), false, axiom));
            }
            return sub.getSuperClass().isOWLThing() || sub.getSubClass().isOWLNothing();
        } else if (axiom.axiom() instanceof OWLEquivalentClassesAxiom equivalent) {
            Map<Boolean, List<OWLClassExpression>> sides =
                    equivalent.operands().collect(Collectors.partitioningBy(this::isDefinable));
            List<OWLClassExpression> classes = requireNonNull(sides.get(true));
            List<OWLClassExpression> others = requireNonNull(sides.get(false));
            definitions.add(new Definition(classes, others.isEmpty() ? null : others.get(0), !others.isEmpty(), axiom));
            return others.size() <= 1;
        }
        return !(axiom.axiom() instanceof OWLDisjointClassesAxiom);
    }

    private boolean isDefinable(OWLClassExpression expression) {
        return expression instanceof OWLClass name && !name.isBuiltIn() && !names.contains(name);
    }

    private Optional<RefusalReason> clash(List<Definition> ofOneClass) {
        for (Definition full : ofOneClass.stream().filter(Definition::full).toList()) {
            for (Definition other : ofOneClass) {
                budget.checkTime();
                if (adds(other, full) && canHold(Formula.and(List.of(full.axiom.label(), other.axiom.label())))) {
                    return Optional.of(new RefusalReason(DEFINED_TWICE, full.axiom.axiom(), other.axiom.axiom()));
                }
            }
        }
        return Optional.empty();
    }

    /** A superclass that only repeats conjuncts of the full definition, as many ontologies have them, adds nothing. */
    private static boolean adds(Definition other, Definition full) {
        if (other.expression == null || other.expression.equals(full.expression)) {
            return false;
        }
        Set<OWLClassExpression> conjuncts = requireNonNull(full.expression).asConjunctSet();
        return other.full
                || !other.expression.conjunctSet().allMatch(each -> each.isOWLThing() || conjuncts.contains(each));
    }

    private boolean canHold(Formula label) {
        return !Boundary.of(label, budget).isNever();
    }
}
