package org.w3id.belfry.testing;

import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;

/** The ways in which a logic's lineage is compiled. */
public final class Compiling {
    private Compiling() {}

    public static List<Boundary> boundaries(Logic logic, List<Goal> goals, Budget budget) {
        return Lineages.boundaries(
                goals.stream()
                        .map(goal -> logic.lineage(goal, Labels.STATED, budget))
                        .toList(),
                budget);
    }

    public static Bounds bounds(Logic logic, Goal goal, Effort effort, Budget budget) {
        return Lineages.bounds(logic.lineage(goal, Labels.STATED, budget), effort, budget);
    }

    public static Boundary pinpoint(Logic logic, Goal goal, Function<LabelledAxiom, Variable> switches, Budget budget) {
        return Lineages.boundary(logic.lineage(goal, Labels.switched(switches), budget), budget);
    }
}
