package org.w3id.belfry.internal.logic.probel.saturation;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.logic.probel.normalform.Modality.PLAIN;
import static org.w3id.belfry.internal.logic.probel.normalform.Modality.POSSIBLY;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayDeque;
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
import org.w3id.belfry.internal.logic.el.ElConcept;
import org.w3id.belfry.internal.logic.el.ElConcept.Successor;
import org.w3id.belfry.internal.logic.el.ElNormalForm;
import org.w3id.belfry.internal.logic.el.ElRole;
import org.w3id.belfry.internal.logic.el.ToldInclusion;
import org.w3id.belfry.internal.logic.probel.normalform.Modality;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms.Likelihood;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms.Measure;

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

    private record Bond(Element element, ElConcept demand, Element successor) {}

    private final ProbElTerms normalForm;
    private final Function<LabelledAxiom, AxiomStatus> standings;
    private final Agenda agenda;
    private final Traces traces;
    private final Map<ElConcept, Element> positive = new Object2ObjectOpenHashMap<>();
    private final Map<ElConcept, Element> unrestricted = new Object2ObjectOpenHashMap<>();
    private final Map<ElRole, Map<ElRole, ProbElFact>> ancestors = new HashMap<>();
    private final Map<Bond, ProbElFact> bonds = new HashMap<>();

    /** Names the restrictions that chains give. */
    private final ElNormalForm paths;

    public ProbElSaturation(ProbElTerms normalForm, Function<LabelledAxiom, AxiomStatus> standings) {
        this.normalForm = normalForm;
        this.standings = standings;
        paths = new ElNormalForm(normalForm);
        agenda = new Agenda(normalForm);
        traces = new Traces(normalForm, agenda);
    }

    /** All that subsumes the concept. If this fails, the saturation must not be used again. */
    public Type of(ElConcept root, Subsumption subsumption, Budget budget) {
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

    private Element element(ElConcept root, boolean isPositive) {
        return (isPositive ? positive : unrestricted).computeIfAbsent(root, unused -> {
            Element element = new Element(isPositive, normalForm.hasProbabilisticRoles());
            agenda.start(element, root);
            return element;
        });
    }

    private void apply(Type type, ElConcept concept) {
        ProbElFact fact = type.fact(concept);
        for (ToldInclusion<ElConcept> told : concept.supers) {
            tell(told, fact, () -> agenda.fact(type, told.sup()));
        }
        if (!normalForm.conjunctions(concept).isEmpty()) {
            conjoin(type, fact, normalForm.conjunctions(concept));
        }
        for (Measure measure : normalForm.measures(concept)) {
            if (type.mass != null && type.mass.implies(measure.threshold())) {
                agenda.share(type.element.always, measure.condition(), fact);
            }
        }
        Likelihood likelihood = normalForm.likelihood(concept);
        if (concept == normalForm.bottom) {
            agenda.share(type.element.always, concept, fact);
        } else if (likelihood != null) {
            meet(type.element, concept, likelihood, fact);
        } else if (concept.definition instanceof Successor successor) {
            link(type, concept, successor, fact);
        }
        if (!normalForm.premises(concept).isEmpty() || concept == normalForm.bottom || continuesChain(type, concept)) {
            type.fillers.add(concept);
            type.edges.forEach(edge -> pass(edge, type, concept));
            type.steps.forEach(traces::reopen);
        }
    }

    private void tell(ToldInclusion<?> told, ProbElFact premise, Supplier<ProbElFact> conclusion) {
        AxiomStatus standing = told.axiom() == null ? AxiomStatus.CERTAIN : standings.apply(told.axiom());
        if (standing != AxiomStatus.ABSENT) {
            conclusion.get().add(standing == AxiomStatus.CERTAIN ? null : told.axiom(), premise);
        }
    }

    /** Goes through the conjunctions or the concepts of the type, whichever are fewer. */
    private void conjoin(Type type, ProbElFact fact, Int2ObjectMap<ElConcept> conjunctions) {
        int[] partners = conjunctions.size() < type.done
                ? conjunctions.keySet().toIntArray()
                : type.concepts.stream()
                        .limit(type.done)
                        .mapToInt(partner -> partner.id)
                        .toArray();
        for (int partner : partners) {
            ElConcept conjunction = conjunctions.get(partner);
            ProbElFact other = conjunction == null ? null : type.find(partner);
            if (conjunction != null && other != null) {
                agenda.derive(type, conjunction, fact, other);
            }
        }
    }

    private void meet(Element element, ElConcept concept, Likelihood likelihood, ProbElFact fact) {
        if (likelihood.threshold().equals(Threshold.CERTAIN)) {
            agenda.share(element.sure, likelihood.filler(), fact);
        } else {
            agenda.derive(witness(element, concept, likelihood.threshold()), likelihood.filler(), fact);
        }
    }

    private Type witness(Element element, ElConcept demand, Threshold mass) {
        return element.witnesses.computeIfAbsent(demand, unused -> traces.side(element, mass));
    }

    private void link(Type type, ElConcept concept, Successor demand, ProbElFact fact) {
        Element successor = element(demand.filler(), type.isPositive());
        Modality modality = normalForm.modality(demand.role());
        ElRole role = normalForm.plain(demand.role());
        Map<ElRole, ProbElFact> roles = ancestors(role);
        Set<Modality> atBirth = modality.atBirth(type.isPositive());
        watch(new Edge(type, fact, role, roles, atBirth, false), successor.birth);
        boolean rigid = modality != PLAIN
                || (type.isPositive()
                        && normalForm.hasProbabilisticRoles()
                        && roles.keySet().stream().anyMatch(normalForm::asksPossibly));
        if (rigid) {
            Bond bond = new Bond(type.element, concept, successor);
            ProbElFact bound = bonds.computeIfAbsent(bond, unused -> new ProbElFact());
            boolean isNew = !bound.isDerived();
            bound.add(null, fact);
            if (isNew) {
                Set<Modality> holds = modality.elsewhere(true);
                bind(new Edge(type.element.sure, bound, role, roles, holds, true), demand, successor);
            }
        }
    }

    /** Relates an element and its successor in all the situations but the successor's birth. */
    private void bind(Edge bond, Successor demand, Element successor) {
        Element element = bond.source().element;
        Modality modality = normalForm.modality(demand.role());
        watch(bond, successor.sure);
        watch(bond.in(element.always, modality.elsewhere(false)), successor.always);
        traces.bind(bond, successor);
        if (modality == POSSIBLY) {
            // The situation in which the role holds, where a trace starts with (r, B).
            ElConcept range = demand.role().range;
            Type target = range == null ? successor.sure : witness(successor, range, Threshold.POSSIBLE);
            traces.follow(bond.in(element.sure, Set.of(PLAIN, POSSIBLY)), target);
        }
    }

    private void watch(Edge edge, Type target) {
        target.edges.add(edge);
        target.fillers.forEach(filler -> pass(edge, target, filler));
    }

    private void pass(Edge edge, Type target, ElConcept filler) {
        ProbElFact fact = target.fact(filler);
        if (filler == normalForm.bottom) {
            agenda.derive(edge.source(), filler, edge.fact(), fact);
        }
        for (ElConcept premise : normalForm.premises(filler)) {
            ProbElFact role = edge.meets(premise, normalForm);
            if (role != null && edge.rigid()) {
                agenda.share(edge.source(), premise, edge.fact(), role, fact);
            } else if (role != null) {
                agenda.derive(edge.source(), premise, edge.fact(), role, fact);
            }
        }
        if (!edge.rigid() && edge.holds().contains(PLAIN) && continuesChain(target, filler)) {
            compose(edge, (Successor) requireNonNull(filler.definition), fact);
        }
    }

    private boolean continuesChain(Type type, ElConcept concept) {
        return type == type.element.birth
                && concept.definition instanceof Successor next
                && !next.role().asRight.isEmpty();
    }

    /** ∃r.∃s.A and r ∘ s ⊑ t give ∃t.A. */
    private void compose(Edge edge, Successor next, ProbElFact fact) {
        for (ElRole.Chain chain : edge.role().asLeft) {
            ProbElFact first = edge.roles().get(chain.left());
            ProbElFact second = ancestors(next.role()).get(chain.right());
            if (first != null && second != null) {
                ElConcept path = paths.successor(chain.result(), next.filler());
                agenda.derive(edge.source(), path, edge.fact(), first, fact, second);
            }
        }
    }

    /** The roles above a role, itself included. */
    private Map<ElRole, ProbElFact> ancestors(ElRole role) {
        return ancestors.computeIfAbsent(role, unused -> {
            Map<ElRole, ProbElFact> found = new LinkedHashMap<>(Map.of(role, ProbElFact.GIVEN));
            Deque<ElRole> open = new ArrayDeque<>(List.of(role));
            while (!open.isEmpty()) {
                ElRole lower = open.remove();
                for (ToldInclusion<ElRole> told : lower.supers) {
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
