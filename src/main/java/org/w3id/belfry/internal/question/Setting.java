package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.logic.Goal.Defect.INCONSISTENT;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.question.Options.Inconsistency;

/** The options of a question, read but not yet reasoned about. */
record Setting(
        Reasoner reasoner,
        Formula given,
        Formula context,
        Inconsistency inconsistency,
        Manchester manchester,
        Budget budget) {
    Setting within(Budget other) {
        return new Setting(reasoner, given, context, inconsistency, manchester, other);
    }

    /**
     * Weighs the evidence and applies the rule for inconsistent worlds.
     *
     * @param aboutConsequence whether the subject says that something is entailed
     */
    Scene scene(boolean aboutConsequence) {
        Formula evidence = evidence();
        Distribution distribution = reasoner.distribution(
                evidence, () -> prior().given(worlds(evidence), budget).orElseThrow(this::impossibleEvidence));
        boolean vague = reasoner.quantifier().bearsOn(given)
                && !reasoner.probability(distribution, exactWorlds(given).not(), budget)
                        .isZero();
        if (!aboutConsequence && !observesConsequence()) {
            return new Scene(this, distribution, Boundary.NEVER, false, vague);
        }
        Boundary inconsistent = reasoner.boundary(INCONSISTENT, budget);
        if (reasoner.probability(distribution, inconsistent, budget).isZero()) {
            return new Scene(this, distribution, Boundary.NEVER, false, vague);
        } else if (inconsistency == Inconsistency.REFUSE) {
            throw inconsistentWorlds(inconsistent, distribution);
        }
        return aboutConsequence
                ? new Scene(this, distribution, inconsistent, inconsistency == Inconsistency.KNOWLEDGE_BASE, vague)
                : new Scene(this, distribution, Boundary.NEVER, false, vague);
    }

    /** The worlds that can meet the evidence. */
    Formula evidence() {
        return inconsistency == Inconsistency.REFUSE
                ? reasoner.quantifier().someOrNone(given)
                : reasoner.quantifier().some(given);
    }

    /** Whether the evidence has a probability above 0. */
    boolean isPossible() {
        return prior().isPossible(worlds(evidence()), budget);
    }

    private Distribution prior() {
        return Distribution.of(reasoner.knowledgeBase().network());
    }

    /** The contextual axiom: outside its context, a claim counts as true. */
    Formula inContext(Formula claim) {
        return Formula.or(List.of(Formula.not(context), claim));
    }

    Setting asProgram() {
        return new Setting(reasoner.asProgram(budget), given, context, inconsistency, manchester, budget);
    }

    /** Whether the evidence says that something is or is not entailed. */
    boolean observesConsequence() {
        return given.mentions(Goal.Consequence.class);
    }

    /** The worlds in which an event holds (in every answer set), where each inconsistent world entails everything. */
    Boundary exactWorlds(Formula event) {
        return worlds(reasoner.quantifier().every(event));
    }

    private Boundary worlds(Formula event) {
        return Events.worlds(
                event,
                goal -> reasoner.boundary(goal, budget).or(reasoner.boundary(INCONSISTENT, budget), budget),
                budget);
    }

    BelfryException impossibleEvidence() {
        return Refusals.invalid("The evidence of belf:given is impossible: its probability is 0." + certainConflict());
    }

    /** Names the axioms that leave no world for the evidence "consistent" or "coherent". */
    private String certainConflict() {
        List<Formula> demands = given instanceof Formula.And ? given.operands() : List.of(given);
        Setting unconditional =
                new Setting(reasoner, Formula.Constant.TRUE, context, inconsistency, manchester, budget);
        try {
            return Stream.of(Goal.Defect.values())
                    .filter(defect -> demands.contains(Formula.not(defect)))
                    .flatMap(defect -> new Explanations(unconditional.scene(false)).of(defect, 1).stream())
                    .filter(conflict -> conflict.probability() == 1)
                    .findFirst()
                    .map(conflict -> conflict.axioms().stream()
                            .map(Explanation.Member::axiom)
                            .collect(Collectors.joining("; ", " These axioms are certain, and they conflict: ", ".")))
                    .orElse("");
        } catch (BelfryException unexplained) {
            return "";
        }
    }

    BelfryException inconsistentWorlds(Boundary inconsistent, Distribution distribution) {
        return Refusals.invalid("The knowledge base is inconsistent in worlds of positive probability"
                + likeliest(inconsistent, distribution)
                + ". Add belf:given \"consistent\" to drop those worlds, belf:inconsistency \"world\" to let them entail"
                + " everything, or belf:inconsistency \"kb\" to make every probability 1. "
                + (reasoner.knowledgeBase().program().isEmpty()
                        ? "The explanations of \"not consistent\" show the axioms at fault."
                        : "The boundary of \"not consistent\" shows all the worlds that have no answer set."));
    }

    private String likeliest(Boundary inconsistent, Distribution distribution) {
        try {
            Iterator<LikelyContext> contexts = new Contexts(inconsistent, distribution, budget).likeliest(1, true);
            return contexts.hasNext()
                    ? ", most likely in the context \"" + contexts.next().formula() + "\""
                    : "";
        } catch (BelfryException tooHard) {
            return ", in contexts too many to search";
        }
    }
}
