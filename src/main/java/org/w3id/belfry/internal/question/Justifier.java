package org.w3id.belfry.internal.question;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.QuickXplain;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;

/**
 * Finds one minimal set of axioms that entails any of some goals. Each test is of one world, so none needs a diagram,
 * however many such sets there are.
 */
record Justifier(Logic logic, List<? extends Goal> goals, Budget budget) {
    /** The axioms in force that the logic looks at, if they entail a goal. Most others can have no part in that. */
    Optional<List<LabelledAxiom>> relevant(Predicate<LabelledAxiom> inForce) {
        Set<LabelledAxiom> asked = new LinkedHashSet<>();
        boolean entails = entails(axiom -> {
            if (inForce.test(axiom)) {
                asked.add(axiom);
            }
            return asked.contains(axiom);
        });
        return entails ? Optional.of(List.copyOf(asked)) : Optional.empty();
    }

    /** Of some axioms that entail a goal, a part that does so and has none to spare. */
    List<LabelledAxiom> minimal(List<LabelledAxiom> axioms) {
        return QuickXplain.minimal(axioms, some -> entails(Set.copyOf(some)::contains));
    }

    private boolean entails(Predicate<LabelledAxiom> inForce) {
        Labels labels = axiom -> Formula.Constant.of(inForce.test(axiom));
        return goals.stream()
                .anyMatch(goal -> Lineages.boundary(logic.lineage(goal, labels, budget), budget)
                        .isAlways());
    }
}
