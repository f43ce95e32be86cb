package org.w3id.belfry.internal.logic.select;

import java.util.List;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.WorkCounter;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.probel.ProbElLogic;
import org.w3id.belfry.internal.logic.route.RoutingLogic;
import org.w3id.belfry.internal.logic.route.Signatures;

/** The logic for each kind of knowledge base. */
public final class Logics {
    private Logics() {}

    /** The logic of the axioms alone. */
    public static Logic ofOntology(KnowledgeBase knowledgeBase, Budget budget) {
        return WorkCounter.INDEX.timing(() -> knowledgeBase.probabilistic().isEmpty()
                ? new RoutingLogic(knowledgeBase, budget)
                : new ProbElLogic(knowledgeBase, budget));
    }

    /** The logic of a few axioms without probabilistic names. It knows no other classes or individuals. */
    public static Logic ofAxioms(List<LabelledAxiom> axioms, Budget budget) {
        return new RoutingLogic(Signatures.of(axioms), budget);
    }
}
