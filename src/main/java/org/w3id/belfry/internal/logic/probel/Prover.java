package org.w3id.belfry.internal.logic.probel;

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
import org.w3id.belfry.internal.logic.search.BoundarySearch;

/**
 * Finds the worlds that entail claims whose expressions are in one normal form. Thread-safe.
 *
 * <p>One saturation with all axioms in force serves all claims, and its steps are labelled as in EL. Only a claim that
 * rests on blurred traces needs the boundary search, between the two bounds that those steps give.
 */
final class Prover {
    private final NormalForm normalForm;

    /** Taken out while in use, and dropped if it fails or grows too large. A thread that finds none starts its own. */
    private final AtomicReference<@Nullable Saturation> idle = new AtomicReference<>();

    Prover(NormalForm normalForm) {
        this.normalForm = normalForm;
    }

    /** A finished type never changes again, so what the work returns may be read while others use the saturation. */
    private <T> T saturating(Function<Saturation, T> work, Budget budget) {
        Saturation kept = idle.getAndSet(null);
        Saturation saturation = kept != null ? kept : new Saturation(normalForm, Standing::stated);
        T result = work.apply(saturation);
        if (saturation.size() <= budget.limit(Limit.PROB_EL_FACTS)) {
            idle.updateAndGet(other -> other != null && kept == null ? other : saturation);
        }
        return result;
    }

    /** What holds of a class expression or an individual with all axioms in force. */
    Type type(OWLObject subject, Subsumption subsumption, Budget budget) {
        return saturating(saturation -> saturation.of(normalForm.conclusion(subject), subsumption, budget), budget);
    }

    /** Whether all axioms at once entail the claim. */
    boolean mayHold(Claim claim, Budget budget) {
        return prove(claim, budget).isDerived();
    }

    private Fact prove(Claim claim, Budget budget) {
        return saturating(saturation -> claim.prove(normalForm, saturation, budget), budget);
    }

    Formula lineage(Claim claim, Labels labels, Budget budget) {
        Fact goal = labels.areStated()
                ? prove(claim, budget)
                : claim.prove(normalForm, new Saturation(normalForm, axiom -> Standing.UNCERTAIN), budget);
        Formula upper = new Derivations(labels, true).of(goal);
        List<Fact> support = Derivations.support(goal, budget);
        if (support.stream().noneMatch(Fact::isBlurred)) {
            return upper;
        }
        Formula lower = new Derivations(labels, false).of(goal);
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
