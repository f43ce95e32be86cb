package org.w3id.belfry.internal.question;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.QuickXplain;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Logic;

/**
 * Finds certain axioms that contradict each other, which leave no world consistent. Each test is of one world, so none
 * needs a diagram or a search.
 */
final class CertainConflict {
    /** Listing the problems must not hang on an ontology that is merely hard. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private static final String VERDICT = "The knowledge base is inconsistent in every world.";

    private final Logic logic;
    private final Budget budget;

    private CertainConflict(Logic logic, Budget budget) {
        this.logic = logic;
        this.budget = budget;
    }

    /** The warning; empty if the certain axioms are consistent, or if that is past a limit or refused. */
    static Optional<Problem> warning(Logic logic, Lexicon lexicon, Budget budget) {
        CertainConflict search = new CertainConflict(logic, budget.within(PATIENCE));
        Set<LabelledAxiom> asked = new LinkedHashSet<>();
        Predicate<LabelledAxiom> certain = axiom -> {
            if (axiom.isCertain()) {
                asked.add(axiom);
            }
            return axiom.isCertain();
        };
        boolean conflicts = false;
        try {
            conflicts = search.conflicts(certain);
            return conflicts
                    ? Optional.of(warning(search.minimal(List.copyOf(asked)), lexicon, budget))
                    : Optional.empty();
        } catch (BelfryException undecided) {
            budget.checkTime();
            return conflicts ? Optional.of(warning(List.of(), lexicon, budget)) : Optional.empty();
        }
    }

    private static Problem warning(List<LabelledAxiom> conflict, Lexicon lexicon, Budget budget) {
        Manchester manchester = new Manchester(lexicon, List.of(Map.of()), budget);
        String node = conflict.stream()
                .flatMap(axiom -> axiom.axiom().individualsInSignature())
                .map(individual -> individual.toStringID())
                .sorted()
                .findFirst()
                .orElse("_:axioms");
        String axioms = conflict.stream()
                .map(axiom -> manchester.print(axiom.axiom()))
                .sorted()
                .collect(Collectors.joining("; ", " These axioms are certain, and they conflict: ", "."));
        return new Problem(Problem.Severity.WARNING, node, conflict.isEmpty() ? VERDICT : VERDICT + axioms);
    }

    private boolean conflicts(Predicate<LabelledAxiom> inForce) {
        Formula lineage =
                logic.lineage(Goal.Defect.INCONSISTENT, axiom -> Formula.Constant.of(inForce.test(axiom)), budget);
        return Lineages.boundary(lineage, budget).isAlways();
    }

    private List<LabelledAxiom> minimal(List<LabelledAxiom> axioms) {
        return QuickXplain.minimal(axioms, some -> conflicts(Set.copyOf(some)::contains));
    }
}
