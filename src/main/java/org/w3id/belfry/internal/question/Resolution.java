package org.w3id.belfry.internal.question;

import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.pattern.Annotated;
import org.w3id.belfry.internal.pattern.Sum;

/** Turns claims into lineage, by putting a lineage in the place of each goal. */
record Resolution(Function<Goal, Formula> goals, Function<Annotated, Formula> annotations) {
    private static final Resolution EVERYTHING = new Resolution(goal -> Formula.Constant.TRUE);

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

    Resolution(Function<Goal, Formula> goals) {
        this(goals, Annotated::definition);
    }

    Formula of(Formula claim) {
        return claim.replacing(atom -> {
            if (atom instanceof Goal goal) {
                return goals.apply(goal);
            } else if (atom instanceof Annotated stored) {
                return annotations.apply(stored);
            } else if (atom instanceof Sum.Equals sum) {
                return (Searched)
                        (effort, budget) -> Bounds.exactly(sum.boundary(boundaries(sum.sum(), budget), budget));
            }
            return atom instanceof Derived derived ? new Resolved(derived, this) : atom;
        });
    }

    private List<Boundary> boundaries(Sum sum, Budget budget) {
        return sum.terms().stream()
                .map(term -> Lineages.boundary(of(term.worlds()), budget))
                .toList();
    }

    /** The lineage that a claim has in the inconsistent worlds, which entail everything. */
    static Formula ifInconsistent(Formula claim) {
        return EVERYTHING.of(claim);
    }

    /** One lineage from those for the inconsistent worlds and for the others. */
    static Formula byCases(Formula inconsistent, Formula then, Formula otherwise) {
        Formula with = Formula.and(List.of(inconsistent, then));
        return Formula.or(List.of(
                with,
                then == Formula.Constant.TRUE
                        ? otherwise
                        : Formula.and(List.of(Formula.not(inconsistent), otherwise))));
    }
}
