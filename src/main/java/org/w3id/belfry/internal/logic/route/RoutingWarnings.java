package org.w3id.belfry.internal.logic.route;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.List;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.SWRLRule;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.dl.datatype.Datatypes;
import org.w3id.belfry.internal.logic.horn.HornEngine;

/** The warnings about a knowledge base whose facts are too many to make axioms of, or that has SWRL rules. */
final class RoutingWarnings {
    /** How many of a property's values that are not understood are looked at. */
    private static final int ODD_VALUES = 20;

    private RoutingWarnings() {}

    static List<Problem> of(KnowledgeBase knowledgeBase, HornEngine horn, Budget budget) {
        List<LabelledAxiom> axioms = new ArrayList<>(knowledgeBase.schema());
        axioms.removeIf(axiom -> axiom.axiom() instanceof SWRLRule);
        Facts facts = knowledgeBase.facts();
        for (int predicate = 0; predicate < facts.predicateCount(); predicate++) {
            budget.checkTime();
            if (facts.predicate(predicate).isOWLDataProperty()) {
                facts.withPredicate(predicate)
                        .intStream()
                        .filter(fact -> Datatypes.value((OWLLiteral) facts.term(facts.object(fact)))
                                .isEmpty())
                        .limit(ODD_VALUES)
                        .mapToObj(facts::axiom)
                        .forEach(axioms::add);
            }
        }
        List<Problem> warnings = new ArrayList<>(
                new ClassicalLogic(Signatures.withoutIndividuals(knowledgeBase, axioms), budget).warnings(budget));
        horn.faults()
                .forEach((rule, fault) -> warnings.add(new Problem(
                        Problem.Severity.WARNING,
                        rule.axiom()
                                .signature()
                                .findFirst()
                                .orElse(OWL.getOWLThing())
                                .toStringID(),
                        fault + " A question that depends on it is refused.")));
        return warnings;
    }
}
