package org.w3id.belfry.internal.logic.probel.saturation;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.logic.probel.normalform.Modality.PLAIN;
import static org.w3id.belfry.internal.logic.probel.normalform.Modality.POSSIBLY;

import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.logic.probel.normalform.Modality;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Likelihood;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Measure;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Premise;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Successor;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElConcept.Triggers;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElNormalForm;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElRole;
import org.w3id.belfry.internal.logic.probel.normalform.ToldStep;

/**
 * Builds the least model on demand, for one thread. The five figures of the paper are cases of one calculus over the
 * {@link Type}s Γ of an {@link Element}:
 *
 * <pre>
 * told, ⊓   as in EL, within each type                              Figure 3: R1
 * ∃         ∃α.A ∈ Γ, B ∈ birth(A)        ⟹  ∃α.B ∈ Γ               Figure 1: R1; 2: S1; 3: R3, R5, R6; 5: R2
 * certain   P=1 A ∈ Γ                     ⟹  A ∈ sure               Figure 1: R2; 3: R2
 * witness   P~p A ∈ Γ                     ⟹  a type with A and sure, of mass ~p
 * measure   A ∈ Γ, mass of Γ meets ~p     ⟹  P~p A ∈ always         Figure 1: R3 to R6; 3: R4; 4: S2, S3, S6
 * bond      ∃α.A ∈ Γ, B ∈ sure(A)         ⟹  ∃α.B ∈ sure            Figure 4: S4, S5, S7, and {@link Traces}
 * </pre>
 *
 * <p>For unrestricted subsumption the birth has no known mass. It is then neither measured nor given what is sure, and
 * meets the other types only in what holds always: this is the reduction of Figures 2 and 5.
 *
 * <p>Each rule is sound for any mix of thresholds and axioms. {@code DecidableFragment} tells where the rules are complete.
 */
public final class ProbElSaturation {
    private static final int POLL_INTERVAL = 16;

    private record Bond(Element element, ProbElConcept demand, Element successor) {}

    private final ProbElNormalForm normalForm;
    private final Function<LabelledAxiom, AxiomStatus> standings;
    private final Agenda agenda;
    private final Traces traces;
    private final Map<ProbElConcept, Element> positive = new Object2ObjectOpenHashMap<>();
    private final Map<ProbElConcept, Element> unrestricted = new Object2ObjectOpenHashMap<>();
    private final Map<ProbElRole, Map<ProbElRole, ProbElFact>> ancestors = new HashMap<>();
    private final Map<Bond, ProbElFact> bonds = new HashMap<>();
    private final Map<Successor, ProbElConcept> paths = new HashMap<>();

    public ProbElSaturation(ProbElNormalForm normalForm, Function<LabelledAxiom, AxiomStatus> standings) {
        this.normalForm = normalForm;
        this.standings = standings;
        agenda = new Agenda(normalForm);
        traces = new Traces(normalForm, agenda);
    }

    /** All that subsumes the concept. If this fails, the saturation must not be used again. */
    public Type of(ProbElConcept root, Subsumption subsumption, Budget budget) {
        long before = size();
        Element element = element(root, subsumption == Subsumption.POSITIVE);
        do {
            budget.checkTime();
            for (Type type = agenda.next(); type != null; type = agenda.next()) {
                while (type.done < type.concepts.size()) {
                    if (type.done % POLL_INTERVAL == 0) {
                        budget.checkTime();
                    }
                    apply(type, type.concepts.get(type.done++));
                    budget.check(Limit.PROB_EL_FACTS, size() - before, "Reasoning in Prob-EL about one subject");
                }
                type.queued = false;
            }
        } while (traces.advance());
        return element.birth;
    }

    /** How many facts it holds, roughly. */
    public long size() {
        return agenda.size();
    }

    private Element element(ProbElConcept root, boolean isPositive) {
        return (isPositive ? positive : unrestricted).computeIfAbsent(root, unused -> {
            Element element = new Element(isPositive, normalForm.hasProbabilisticRoles());
            agenda.start(element, root);
            return element;
        });
    }

    private void apply(Type type, ProbElConcept concept) {
        ProbElFact fact = type.fact(concept);
        Triggers triggers = normalForm.triggers(concept);
        for (ToldStep<ProbElConcept> told : triggers.supers()) {
            tell(told, fact, () -> agenda.fact(type, told.sup()));
        }
        if (!triggers.conjunctions().isEmpty()) {
            conjoin(type, fact, triggers.conjunctions());
        }
        for (Measure measure : triggers.measures()) {
            if (type.mass != null && type.mass.implies(measure.threshold())) {
                agenda.share(type.element.always, measure.condition(), fact);
            }
        }
        if (concept == normalForm.bottom) {
            agenda.share(type.element.always, concept, fact);
        } else if (concept.demand instanceof Likelihood likelihood) {
            meet(type.element, concept, likelihood, fact);
        } else if (concept.demand instanceof Successor successor) {
            link(type, concept, successor, fact);
        }
        if (!triggers.premises().isEmpty() || concept == normalForm.bottom || continuesChain(type, concept)) {
            type.fillers.add(concept);
            type.edges.forEach(edge -> pass(edge, type, concept));
            type.steps.forEach(traces::reopen);
        }
    }

    private void tell(ToldStep<?> told, ProbElFact premise, Supplier<ProbElFact> conclusion) {
        AxiomStatus standing = told.axiom() == null ? AxiomStatus.CERTAIN : standings.apply(told.axiom());
        if (standing != AxiomStatus.ABSENT) {
            conclusion.get().add(standing == AxiomStatus.CERTAIN ? null : told.axiom(), premise);
        }
    }

    /** Goes through the conjunctions or the concepts of the type, whichever are fewer. */
    private void conjoin(Type type, ProbElFact fact, Map<ProbElConcept, ProbElConcept> conjunctions) {
        Collection<ProbElConcept> partners = conjunctions.size() < type.done
                ? conjunctions.keySet()
                : List.copyOf(type.concepts.subList(0, type.done));
        for (ProbElConcept partner : partners) {
            ProbElConcept conjunction = conjunctions.get(partner);
            ProbElFact other = conjunction == null ? null : type.find(partner);
            if (conjunction != null && other != null) {
                agenda.derive(type, conjunction, fact, other);
            }
        }
    }

    private void meet(Element element, ProbElConcept concept, Likelihood likelihood, ProbElFact fact) {
        if (likelihood.threshold().equals(Threshold.CERTAIN)) {
            agenda.share(element.sure, likelihood.filler(), fact);
        } else {
            agenda.derive(witness(element, concept, likelihood.threshold()), likelihood.filler(), fact);
        }
    }

    private Type witness(Element element, ProbElConcept demand, Threshold mass) {
        return element.witnesses.computeIfAbsent(demand, unused -> traces.side(element, mass));
    }

    private void link(Type type, ProbElConcept concept, Successor demand, ProbElFact fact) {
        Element successor = element(demand.filler(), type.isPositive());
        Map<ProbElRole, ProbElFact> roles = ancestors(demand.role());
        Set<Modality> atBirth = demand.modality().atBirth(type.isPositive());
        watch(new Edge(type, fact, demand.role(), roles, atBirth, false), successor.birth);
        boolean rigid = demand.modality() != PLAIN
                || (type.isPositive()
                        && normalForm.hasProbabilisticRoles()
                        && roles.keySet().stream().anyMatch(normalForm::asksPossibly));
        if (rigid) {
            Bond bond = new Bond(type.element, concept, successor);
            ProbElFact bound = bonds.computeIfAbsent(bond, unused -> new ProbElFact());
            boolean isNew = !bound.isDerived();
            bound.add(null, fact);
            if (isNew) {
                Set<Modality> holds = demand.modality().elsewhere(true);
                bind(new Edge(type.element.sure, bound, demand.role(), roles, holds, true), demand, successor);
            }
        }
    }

    /** Relates an element and its successor in all the situations but the successor's birth. */
    private void bind(Edge bond, Successor demand, Element successor) {
        Element element = bond.source().element;
        watch(bond, successor.sure);
        watch(bond.in(element.always, demand.modality().elsewhere(false)), successor.always);
        traces.bind(bond, successor);
        if (demand.modality() == POSSIBLY) {
            // The situation in which the role holds, where a trace starts with (r, B).
            Type target =
                    demand.range() == null ? successor.sure : witness(successor, demand.range(), Threshold.POSSIBLE);
            traces.follow(bond.in(element.sure, Set.of(PLAIN, POSSIBLY)), target);
        }
    }

    private void watch(Edge edge, Type target) {
        target.edges.add(edge);
        target.fillers.forEach(filler -> pass(edge, target, filler));
    }

    private void pass(Edge edge, Type target, ProbElConcept filler) {
        ProbElFact fact = target.fact(filler);
        if (filler == normalForm.bottom) {
            agenda.derive(edge.source(), filler, edge.fact(), fact);
        }
        for (Premise premise : normalForm.triggers(filler).premises()) {
            ProbElFact role = edge.meets(premise);
            if (role != null && edge.rigid()) {
                agenda.share(edge.source(), premise.condition(), edge.fact(), role, fact);
            } else if (role != null) {
                agenda.derive(edge.source(), premise.condition(), edge.fact(), role, fact);
            }
        }
        if (!edge.rigid() && edge.holds().contains(PLAIN) && continuesChain(target, filler)) {
            compose(edge, (Successor) requireNonNull(filler.demand), fact);
        }
    }

    private boolean continuesChain(Type type, ProbElConcept concept) {
        return type == type.element.birth
                && concept.demand instanceof Successor next
                && next.modality() == PLAIN
                && ancestors(next.role()).keySet().stream().anyMatch(role -> role.continuesChain);
    }

    /** ∃r.∃s.A and r ∘ s ⊑ t give ∃t.A. */
    private void compose(Edge edge, Successor next, ProbElFact fact) {
        edge.roles().forEach((first, firstFact) -> {
            for (ProbElRole.Chain chain : first.chains) {
                ProbElFact second = ancestors(next.role()).get(chain.second());
                if (second != null && !(chain.transitive() && edge.role() == chain.result())) {
                    Successor path = new Successor(PLAIN, chain.result(), next.filler(), null);
                    ProbElConcept concept = paths.computeIfAbsent(path, ProbElConcept::demanding);
                    agenda.derive(edge.source(), concept, edge.fact(), firstFact, fact, second);
                }
            }
        });
    }

    /** The roles above a role, itself included. */
    private Map<ProbElRole, ProbElFact> ancestors(ProbElRole role) {
        return ancestors.computeIfAbsent(role, unused -> {
            Map<ProbElRole, ProbElFact> found = new LinkedHashMap<>(Map.of(role, ProbElFact.GIVEN));
            Deque<ProbElRole> open = new ArrayDeque<>(List.of(role));
            while (!open.isEmpty()) {
                ProbElRole lower = open.remove();
                for (ToldStep<ProbElRole> told : lower.supers) {
                    tell(
                            told,
                            requireNonNull(found.get(lower)),
                            () -> found.computeIfAbsent(told.sup(), upper -> {
                                open.add(upper);
                                return new ProbElFact();
                            }));
                }
            }
            return found;
        });
    }
}
