package org.w3id.belfry.internal.logic.probel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.logic.Labels;

/**
 * The recorded steps as lineage.
 *
 * @param withBlurred whether to go through blurred types, for an upper bound, or not, for a lower
 */
record Derivations(Labels labels, boolean withBlurred) {
    private record Traced(Fact fact, Derivations derivations) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return fact.steps().stream().map(derivations::inference).toList();
        }
    }

    Formula of(Fact fact) {
        if (!fact.isDerived() || (fact.isBlurred() && !withBlurred)) {
            return Formula.Constant.FALSE;
        }
        return fact.isCertain() ? Formula.Constant.TRUE : new Traced(fact, this);
    }

    private Inference inference(Fact.Step step) {
        return new Inference(
                step.axiom() == null ? Formula.Constant.TRUE : labels.of(step.axiom()),
                step.premises().stream().map(this::of).toList());
    }

    /** The fact and all that it rests on. */
    static List<Fact> support(Fact goal, Budget budget) {
        List<Fact> found = new ArrayList<>(List.of(goal));
        Set<Fact> seen = new HashSet<>(found);
        for (int i = 0; i < found.size(); i++) {
            budget.checkTime();
            for (Fact.Step step : found.get(i).steps()) {
                step.premises().stream().filter(seen::add).forEach(found::add);
            }
        }
        return found;
    }
}
