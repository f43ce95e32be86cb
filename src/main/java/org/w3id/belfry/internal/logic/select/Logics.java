package org.w3id.belfry.internal.logic.select;

import java.util.function.Function;
import org.semanticweb.owlapi.model.SWRLRule;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Tally;
import org.w3id.belfry.internal.logic.ConflictSearch;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.probel.ProbElLogic;
import org.w3id.belfry.internal.logic.route.ConflictFinder;
import org.w3id.belfry.internal.logic.route.RoutingLogic;

/** The logic for each kind of knowledge base. */
public final class Logics {
    private Logics() {}

    /** The logic of the axioms alone. */
    public static Logic ofOntology(KnowledgeBase knowledgeBase, Budget budget) {
        return Tally.INDEX.timing(() -> knowledgeBase.probabilistic().isEmpty()
                ? new RoutingLogic(knowledgeBase, budget)
                : new ProbElLogic(knowledgeBase, budget));
    }

    /** Whether {@link #conflicts} can read the knowledge base. */
    public static boolean findsConflicts(KnowledgeBase knowledgeBase) {
        return knowledgeBase.probabilistic().isEmpty()
                && knowledgeBase.schema().stream().noneMatch(axiom -> axiom.axiom() instanceof SWRLRule);
    }

    /** The search for the conflicts of a knowledge base without a program. */
    public static ConflictSearch conflicts(
            KnowledgeBase knowledgeBase,
            Goal.Defect defect,
            Function<LabelledAxiom, Variable> switches,
            Budget budget) {
        return new ConflictFinder(knowledgeBase, defect, switches, budget);
    }
}
