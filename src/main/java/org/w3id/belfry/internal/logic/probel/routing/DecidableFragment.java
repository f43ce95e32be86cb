package org.w3id.belfry.internal.logic.probel.routing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElIndex;

/**
 * Tells whether {@code ProbElSaturation} is complete for some axioms and a goal. The paper has two decidable mixes: P&gt;0 and
 * P=1 on concepts and roles with any TBox, and one other threshold with P=1 on concepts with a classical TBox. What is
 * judged here holds for every subset of the axioms that a world may have. Thread-safe.
 */
final class DecidableFragment {
    private static final String FOREIGN = "Prob-EL cannot be combined with the axiom {%s}, which is outside EL, where"
            + " it meets a probabilistic name such as %s. With those, use only intersections,"
            + " existential restrictions, disjointness and assertions, and on plain properties hierarchies, chains"
            + " and ranges.";
    private static final String TWO_THRESHOLDS =
            "Prob-EL cannot be decided with the two thresholds %s, of %s, and %s, of"
                    + " %s. Give both the same threshold (between 0 and 1 its value changes no answer), or use only P>0 and P=1.";
    private static final String THRESHOLD_AND_ROLE = "Prob-EL cannot be decided with the threshold %s, of %s, together"
            + " with the probabilistic role %s. With probabilistic roles, use only P>0 and P=1.";
    private static final String THRESHOLD_AND_GENERAL = "Prob-EL with the threshold %s, of %s, needs a classical TBox,"
            + " but %s. Give each class either one definition or only superclasses, or use only P>0 and P=1, which allow"
            + " any TBox.";

    /** The probabilistic names that are in use, those inside the operands of others included. */
    private final class Usage {
        private final Set<OWLEntity> seen = new HashSet<>();

        /** Each threshold of a concept but P=1, with the first name that has it. */
        private final Map<Threshold, OWLEntity> thresholds = new LinkedHashMap<>();

        private final Set<OWLObjectProperty> roles = new LinkedHashSet<>();

        void add(Collection<? extends OWLEntity> used, Set<OWLEntity> known) {
            Deque<OWLEntity> open = new ArrayDeque<>(used);
            while (!open.isEmpty()) {
                OWLEntity name = open.remove();
                if (known.contains(name) || !seen.add(name)) {
                    continue;
                } else if (name instanceof OWLObjectProperty role) {
                    roles.add(role);
                    continue;
                }
                ProbabilisticNames.Concept concept =
                        requireNonNull(names.concepts().get(name.asOWLClass()));
                thresholds.putIfAbsent(concept.threshold(), name);
                open.addAll(names.in(concept.operand()));
            }
            thresholds.remove(Threshold.CERTAIN);
        }
    }

    private final ProbabilisticNames names;
    private final List<LabelledAxiom> axioms;
    private final List<OWLEntity> used;
    private final Optional<OWLAxiom> foreign;
    private final Usage usage = new Usage();
    private final Map<Set<OWLObjectProperty>, Optional<RefusalReason>> roleFaults = new ConcurrentHashMap<>();
    private final Once<Optional<RefusalReason>> generality;

    /**
     * Surveys the axioms.
     *
     * @param used the probabilistic names in them
     */
    DecidableFragment(List<LabelledAxiom> axioms, List<OWLEntity> used, ProbabilisticNames names, ProbElIndex index) {
        this.names = names;
        this.axioms = axioms;
        this.used = used;
        foreign = axioms.stream()
                .map(LabelledAxiom::axiom)
                .filter(index.foreign()::contains)
                .findFirst();
        usage.add(used, Set.of());
        generality = new Once<>(budget -> new ClassicalCheck(names, budget).fault(axioms));
    }

    /** The first probabilistic name in the axioms. */
    Optional<OWLEntity> firstName() {
        return used.stream().findFirst();
    }

    /** Whether all axioms are in the language of this package. */
    boolean isInLanguage() {
        return foreign.isEmpty();
    }

    /** What stands in the way of a goal with these probabilistic names. They or the axioms must have one. */
    Optional<RefusalReason> fault(List<OWLEntity> asked, Budget budget) {
        if (foreign.isPresent()) {
            return Optional.of(new RefusalReason(FOREIGN, foreign.get(), asked.isEmpty() ? used.get(0) : asked.get(0)));
        }
        Usage all = new Usage();
        all.thresholds.putAll(usage.thresholds);
        all.roles.addAll(usage.roles);
        all.add(asked, usage.seen);
        return ofThresholds(all, budget)
                .or(() -> roleFaults.computeIfAbsent(
                        all.roles, roles -> new RoleCheck(axioms, names, budget).fault(roles)));
    }

    private Optional<RefusalReason> ofThresholds(Usage all, Budget budget) {
        List<Map.Entry<Threshold, OWLEntity>> thresholds = List.copyOf(all.thresholds.entrySet());
        if (thresholds.isEmpty() || all.thresholds.keySet().equals(Set.of(Threshold.POSSIBLE))) {
            return Optional.empty();
        }
        Threshold threshold = thresholds.get(0).getKey();
        OWLEntity name = thresholds.get(0).getValue();
        if (thresholds.size() > 1) {
            Map.Entry<Threshold, OWLEntity> second = thresholds.get(1);
            return Optional.of(new RefusalReason(TWO_THRESHOLDS, threshold, name, second.getKey(), second.getValue()));
        } else if (!all.roles.isEmpty()) {
            return Optional.of(new RefusalReason(
                    THRESHOLD_AND_ROLE, threshold, name, all.roles.iterator().next()));
        }
        return generality.get(budget).map(why -> new RefusalReason(THRESHOLD_AND_GENERAL, threshold, name, why));
    }
}
