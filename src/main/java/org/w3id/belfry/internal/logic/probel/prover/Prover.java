package org.w3id.belfry.internal.logic.probel.prover;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Subsumption;
import org.w3id.belfry.internal.logic.probel.normalform.ProbElTerms;
import org.w3id.belfry.internal.logic.probel.saturation.AxiomStatus;
import org.w3id.belfry.internal.logic.probel.saturation.ProbElFact;
import org.w3id.belfry.internal.logic.probel.saturation.ProbElSaturation;
import org.w3id.belfry.internal.logic.probel.saturation.Type;
import org.w3id.belfry.internal.logic.search.BoundarySearch;

/**
 * Finds the worlds that entail claims whose expressions are in one normal form. Thread-safe.
 *
 * <p>One saturation with all axioms in force serves all claims, and its steps are labelled as in EL. Only a claim that
 * rests on blurred traces needs the boundary search, between the two bounds that those steps give.
 */
public final class Prover {
    private final ProbElTerms normalForm;

    /** Taken out while in use, and dropped if it fails or grows too large. A thread that finds none starts its own. */
    private final AtomicReference<@Nullable ProbElSaturation> idle = new AtomicReference<>();

    Prover(ProbElTerms normalForm) {
        this.normalForm = normalForm;
    }

    /** A finished type never changes again, so what the work returns may be read while others use the saturation. */
    private <T> T saturating(Function<ProbElSaturation, T> work, Budget budget) {
        ProbElSaturation kept = idle.getAndSet(null);
        ProbElSaturation saturation = kept != null ? kept : new ProbElSaturation(normalForm, AxiomStatus::stated);
        T result = work.apply(saturation);
        if (saturation.size() <= budget.limit(Limit.PROB_EL_FACTS)) {
            idle.updateAndGet(other -> other != null && kept == null ? other : saturation);
        }
        return result;
    }

    /** What holds of a class expression or an individual with all axioms in force. */
    public Type type(OWLObject subject, Subsumption subsumption, Budget budget) {
        return saturating(saturation -> saturation.of(normalForm.conclusion(subject), subsumption, budget), budget);
    }

    /** Whether all axioms at once entail the claim. */
    public boolean mayHold(InclusionClaim claim, Budget budget) {
        return prove(claim, budget).isDerived();
    }

    private ProbElFact prove(InclusionClaim claim, Budget budget) {
        return saturating(saturation -> claim.prove(normalForm, saturation, budget), budget);
    }

    public Formula lineage(InclusionClaim claim, Labels labels, Budget budget) {
        ProbElFact goal = labels.areStated()
                ? prove(claim, budget)
                : claim.prove(normalForm, new ProbElSaturation(normalForm, axiom -> AxiomStatus.UNCERTAIN), budget);
        Formula upper = new RecordedLineage(labels, true).of(goal);
        List<ProbElFact> support = RecordedLineage.support(goal, budget);
        if (support.stream().noneMatch(ProbElFact::isBlurred)) {
            return upper;
        }
        Formula lower = new RecordedLineage(labels, false).of(goal);
        Set<LabelledAxiom> axioms = support.stream()
                .flatMap(fact -> fact.steps().stream())
                .flatMap(step -> Stream.ofNullable(step.axiom()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return (Searched) (effort, granted) -> {
            Boundary ceiling = Lineages.bounds(upper, effort, granted).upper();
            Boundary known = Lineages.bounds(lower, effort, granted).lower();
            ClaimOracle oracle = new ClaimOracle(normalForm, claim, labels, axioms, ceiling, granted);
            return BoundarySearch.run(oracle.switches(), oracle, known, effort.rounds(), granted);
        };
    }
}
