package org.w3id.belfry.internal.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.syntax.Lexicon;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.route.EngineNeed;
import org.w3id.belfry.internal.logic.route.RoutingLogic;

/** Says which axioms need which engine, and lists those beyond EL, with the slowest last. */
final class EngineReport {
    /** The rest of a long list is counted. */
    private static final int LISTED = 1_000;

    private final KnowledgeBase knowledgeBase;
    private final Manchester syntax;
    private final PrintStream out;
    private final Budget budget;

    EngineReport(KnowledgeBase knowledgeBase, Map<String, String> prefixes, PrintStream out, Budget budget) {
        this.knowledgeBase = knowledgeBase;
        this.syntax = new Manchester(new Lexicon(knowledgeBase.signature()), List.of(prefixes), budget);
        this.out = out;
        this.budget = budget;
    }

    void print() {
        List<LabelledAxiom> probabilistic = knowledgeBase.probabilistic().isEmpty()
                ? List.of()
                : knowledgeBase.axioms().stream()
                        .filter(axiom -> knowledgeBase.probabilistic().occurIn(axiom.axiom()))
                        .toList();
        Map<LabelledAxiom, EngineNeed> needs = new RoutingLogic(knowledgeBase, budget).needs(budget);
        probabilistic.forEach(needs::remove);
        long inEl = (long) knowledgeBase.axiomCount() - needs.size() - probabilistic.size();
        out.println("el: " + CheckCommand.count(inEl, "axiom") + ".");
        list("horn", "", with(EngineNeed.HORN, needs));
        list("prob-el", "", probabilistic);
        if (!knowledgeBase.program().isEmpty()) {
            out.println("rules: "
                    + CheckCommand.count(knowledgeBase.program().rules().size(), "rule")
                    + ", which every question about individuals takes into account.");
        }
        list(
                "dl",
                " that no fact reaches. Only questions about classes may need HermiT",
                with(EngineNeed.DL_IF_REACHED, needs));
        list("dl", " that the facts reach. Questions that depend on these may need HermiT", with(EngineNeed.DL, needs));
    }

    private static List<LabelledAxiom> with(EngineNeed need, Map<LabelledAxiom, EngineNeed> needs) {
        return needs.keySet().stream().filter(axiom -> needs.get(axiom) == need).toList();
    }

    private void list(String engine, String remark, List<LabelledAxiom> axioms) {
        if (!axioms.isEmpty()) {
            out.println(engine + ": " + CheckCommand.count(axioms.size(), "axiom") + remark + ".");
            axioms.stream().limit(LISTED).forEach(axiom -> out.println("  " + syntax.print(axiom.axiom())));
        }
        if (axioms.size() > LISTED) {
            out.println("  and " + CheckCommand.count(axioms.size() - LISTED, "more axiom"));
        }
    }
}
