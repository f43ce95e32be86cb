package org.w3id.belfry.internal.question;

import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.logic.Goal;

/** Turns claims into lineage, by putting a lineage in the place of each goal. */
record Resolution(Function<Goal, Formula> goals) {
    /** An atom of a claim, whose premises are claims too. */
    private record Resolved(Derived atom, Resolution resolution) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return atom.inferences(budget).stream()
                    .map(inference -> new Inference(
                            inference.label(),
                            inference.premises().stream().map(resolution::of).toList()))
                    .toList();
        }
    }

    Formula of(Formula claim) {
        return claim.replacing(atom -> {
            if (atom instanceof Goal goal) {
                return goals.apply(goal);
            }
            return atom instanceof Derived derived ? new Resolved(derived, this) : atom;
        });
    }
}
