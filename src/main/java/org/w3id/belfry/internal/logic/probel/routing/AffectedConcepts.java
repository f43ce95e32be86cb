package org.w3id.belfry.internal.logic.probel.routing;

import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
import org.w3id.belfry.internal.logic.probel.normalform.Inclusion;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElNormalForm;
import org.w3id.belfry.internal.logic.probel.normalform.ToldStep;

/**
 * The concepts that a probabilistic name may matter for, found for all of them in one pass. The rules are followed
 * backwards from the probabilistic axioms and concepts, so that whatever follows from the other concepts is among the
 * other concepts again.
 */
final class AffectedConcepts {
    private record Pair(ProbElConcept first, ProbElConcept second) {}

    private final ProbElNormalForm normalForm;
    private final Set<ProbElConcept> reached = new HashSet<>();
    private final Set<OWLObject> names = new HashSet<>();

    AffectedConcepts(ProbElNormalForm normalForm, Set<LabelledAxiom> probabilistic, Budget budget) {
        this.normalForm = normalForm;
        Search search = new Search();
        normalForm.concepts().forEach(concept -> {
            budget.checkTime();
            search.note(concept, probabilistic);
        });
        search.run(budget);
    }

    /** The rules, reversed. */
    private final class Search {
        private final Map<ProbElConcept, List<ProbElConcept>> causes = new Object2ObjectOpenHashMap<>();
        private final Map<ProbElConcept, Pair> conjuncts = new Object2ObjectOpenHashMap<>();
        private final Deque<ProbElConcept> open = new ArrayDeque<>();

        void note(ProbElConcept concept, Set<LabelledAxiom> probabilistic) {
            ProbElConcept.Triggers triggers = normalForm.triggers(concept);
            boolean start = concept.demand instanceof ProbElConcept.Likelihood
                    || !triggers.measures().isEmpty();
            for (ToldStep<ProbElConcept> told : triggers.supers()) {
                leadsTo(concept, told.sup());
                start |= probabilistic.contains(told.axiom());
            }
            triggers.premises().forEach(premise -> leadsTo(concept, premise.condition()));
            triggers.conjunctions().forEach((other, both) -> conjuncts.putIfAbsent(both, new Pair(concept, other)));
            if (concept.demand != null) {
                leadsTo(concept, concept.demand.filler());
            }
            if (start) {
                open.add(concept);
            }
        }

        private void leadsTo(ProbElConcept cause, ProbElConcept effect) {
            causes.computeIfAbsent(effect, unused -> new ArrayList<>(2)).add(cause);
        }

        /** One conjunct is enough to block a conjunction. The choice is put off, as one may be reached anyway. */
        void run(Budget budget) {
            Deque<Pair> choices = new ArrayDeque<>();
            while (!open.isEmpty() || !choices.isEmpty()) {
                budget.checkTime();
                ProbElConcept concept = open.isEmpty() ? choose(choices.remove()) : open.remove();
                if (reached.add(concept)) {
                    open.addAll(causes.getOrDefault(concept, List.of()));
                    Optional.ofNullable(conjuncts.get(concept)).ifPresent(choices::add);
                    Optional.ofNullable(concept.name).ifPresent(names::add);
                }
            }
        }

        /** A restriction tends to hold for fewer classes than the named class beside it. */
        private ProbElConcept choose(Pair pair) {
            boolean first = reached.contains(pair.first) || (!reached.contains(pair.second) && pair.first.name == null);
            return first ? pair.first : pair.second;
        }
    }

    /** Whether the plain axioms give all that follows of the left sides, which must have no probabilistic name. */
    boolean spares(List<Inclusion> inclusions) {
        for (Inclusion inclusion : inclusions) {
            if (!spares(inclusion.sub())) {
                return false;
            }
        }
        return !reached.contains(normalForm.top);
    }

    private boolean spares(OWLObject subject) {
        if (subject.isNamed() || subject.isIndividual()) {
            return !names.contains(subject);
        } else if (subject instanceof OWLObjectIntersectionOf intersection) {
            return intersection.operands().allMatch(this::spares);
        }
        OWLObjectSomeValuesFrom some = (OWLObjectSomeValuesFrom) subject;
        return spares(some.getFiller())
                && !(normalForm.hasRole(some.getProperty()) && reached.contains(normalForm.range(some.getProperty())));
    }
}
