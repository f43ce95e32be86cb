package org.w3id.belfry.internal.logic.probel.prover;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.probel.saturation.ProbElFact;

/**
 * The recorded steps as lineage.
 *
 * @param withBlurred whether to go through blurred types, for an upper bound, or not, for a lower
 */
record RecordedLineage(Labels labels, boolean withBlurred) {
    private record Traced(ProbElFact fact, RecordedLineage derivations) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return fact.steps().stream().map(derivations::inference).toList();
        }
    }

    Formula of(ProbElFact fact) {
        if (!fact.isDerived() || (fact.isBlurred() && !withBlurred)) {
            return Formula.Constant.FALSE;
        }
        return fact.isCertain() ? Formula.Constant.TRUE : new Traced(fact, this);
    }

    private Inference inference(ProbElFact.Step step) {
        return new Inference(
                step.axiom() == null ? Formula.Constant.TRUE : labels.of(step.axiom()),
                step.premises().stream().map(this::of).toList());
    }

    /** The fact and all that it rests on. */
    static List<ProbElFact> support(ProbElFact goal, Budget budget) {
        List<ProbElFact> found = new ArrayList<>(List.of(goal));
        Set<ProbElFact> seen = new HashSet<>(found);
        for (int i = 0; i < found.size(); i++) {
            budget.checkTime();
            for (ProbElFact.Step step : found.get(i).steps()) {
                step.premises().stream().filter(seen::add).forEach(found::add);
            }
        }
        return found;
    }
}
