package org.w3id.belfry.internal.logic.probel.routing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.el.ElConcept;
import org.w3id.belfry.internal.logic.el.Inclusion;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms;

/**
 * The concepts that a probabilistic name may matter for, found for all of them in one pass. The rules are followed
 * backwards from the probabilistic axioms and concepts, so that whatever follows from the other concepts is among the
 * other concepts again.
 */
final class AffectedConcepts {
    private final ElConcept top;
    private final Set<ElConcept> reached = new HashSet<>();

    /** The classes and individuals that are reached, and the properties whose range is. */
    private final Set<OWLObject> names = new HashSet<>();

    AffectedConcepts(ProbElTerms normalForm, Set<LabelledAxiom> probabilistic, Budget budget) {
        top = normalForm.top;
        Map<ElConcept, List<ElConcept>> predecessors = new HashMap<>();
        Deque<ElConcept> open = new ArrayDeque<>();
        for (ElConcept concept : normalForm.concepts()) {
            budget.checkTime();
            if (concept.definition instanceof ElConcept.Successor successor) {
                predecessors
                        .computeIfAbsent(successor.filler(), unused -> new ArrayList<>(2))
                        .add(concept);
            }
            if (normalForm.likelihood(concept) != null
                    || !normalForm.measures(concept).isEmpty()
                    || concept.supers.stream().anyMatch(told -> probabilistic.contains(told.axiom()))) {
                open.add(concept);
            }
        }
        followBack(open, predecessors, budget);
        normalForm.namedRoles().stream()
                .filter(role -> reached.contains(role.range))
                .forEach(role -> names.add(role.property));
    }

    /** One conjunct is enough to block a conjunction. The choice is put off, as one may be reached anyway. */
    private void followBack(Deque<ElConcept> open, Map<ElConcept, List<ElConcept>> predecessors, Budget budget) {
        Deque<ElConcept.Conjunction> choices = new ArrayDeque<>();
        while (!open.isEmpty() || !choices.isEmpty()) {
            budget.checkTime();
            ElConcept concept = open.isEmpty() ? choose(choices.remove()) : open.remove();
            if (reached.add(concept)) {
                concept.subs.forEach(told -> open.add(told.sub()));
                open.addAll(predecessors.getOrDefault(concept, List.of()));
                if (concept.definition instanceof ElConcept.Premise premise) {
                    open.add(premise.filler());
                } else if (concept.definition instanceof ElConcept.Conjunction both) {
                    choices.add(both);
                }
                Optional.ofNullable(concept.name).ifPresent(names::add);
            }
        }
    }

    /** A restriction tends to hold for fewer classes than the named class beside it. */
    private ElConcept choose(ElConcept.Conjunction both) {
        boolean left =
                reached.contains(both.left()) || (!reached.contains(both.right()) && both.left().definition != null);
        return left ? both.left() : both.right();
    }

    /** Whether the plain axioms give all that follows of the left sides, which must have no probabilistic name. */
    boolean spares(List<Inclusion> inclusions) {
        for (Inclusion inclusion : inclusions) {
            if (!spares(inclusion.sub())) {
                return false;
            }
        }
        return !reached.contains(top);
    }

    private boolean spares(OWLObject subject) {
        if (subject.isNamed() || subject.isIndividual()) {
            return !names.contains(subject);
        } else if (subject instanceof OWLObjectIntersectionOf intersection) {
            return intersection.operands().allMatch(this::spares);
        }
        OWLObjectSomeValuesFrom some = (OWLObjectSomeValuesFrom) subject;
        return spares(some.getFiller()) && !names.contains(some.getProperty());
    }
}
