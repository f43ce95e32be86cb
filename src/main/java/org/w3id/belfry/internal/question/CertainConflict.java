package org.w3id.belfry.internal.question;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Logic;

/** The warning about certain axioms that contradict each other, which leave no world consistent. */
final class CertainConflict {
    /** Listing the problems must not hang on an ontology that is merely hard. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private static final String VERDICT = "The knowledge base is inconsistent in every world.";

    private CertainConflict() {}

    /** The warning; empty if the certain axioms are consistent, or if that is past a limit or refused. */
    static Optional<Problem> warning(Logic logic, Lexicon lexicon, Budget budget) {
        Justifier justifier = new Justifier(logic, List.of(Goal.Defect.INCONSISTENT), budget.within(PATIENCE));
        Optional<List<LabelledAxiom>> suspects = Optional.empty();
        try {
            suspects = justifier.relevant(LabelledAxiom::isCertain);
            return suspects.map(axioms -> warning(justifier.minimal(axioms), lexicon, budget));
        } catch (BelfryException undecided) {
            budget.checkTime();
            return suspects.map(axioms -> warning(List.of(), lexicon, budget));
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
}
