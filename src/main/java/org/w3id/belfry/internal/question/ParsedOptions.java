package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.logic.Goal.Defect.INCONSISTENT;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.syntax.Manchester;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Compiled;
import org.w3id.belfry.internal.lineage.Disjuncts;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.question.Options.Inconsistency;

/**
 * The options of a question, read but not yet reasoned about.
 *
 * @param network the knowledge base's, with the tables of any {@link Scenario}
 * @param given the evidence, that of the scenario included
 */
record ParsedOptions(
        Reasoner reasoner,
        Network network,
        Formula given,
        Formula context,
        Inconsistency inconsistency,
        Manchester manchester,
        Budget budget) {
    ParsedOptions within(Budget other) {
        return new ParsedOptions(reasoner, network, given, context, inconsistency, manchester, other);
    }

    /**
     * Weighs the evidence and applies the rule for inconsistent worlds.
     *
     * @param aboutConsequence whether the subject says that something is entailed
     */
    Conditioned conditioned(boolean aboutConsequence) {
        Posterior posterior =
                reasoner.posterior(network, evidence(), () -> observed().orElseThrow(this::impossibleEvidence));
        Conditioned plain = new Conditioned(this, posterior, false, false);
        boolean ambiguous = reasoner.quantifier().bearsOn(given)
                && !plain.chance(plain.holding(given)).fails().isZero();
        boolean inconsistent = (aboutConsequence || observesConsequence()) && plain.mayBeInconsistent();
        if (inconsistent && inconsistency == Inconsistency.REFUSE) {
            throw inconsistentWorlds(() -> posterior.likeliestConflict(budget));
        }
        boolean trivial = inconsistent && aboutConsequence && inconsistency == Inconsistency.KNOWLEDGE_BASE;
        return new Conditioned(this, posterior, trivial, ambiguous);
    }

    /** The distribution given the evidence, which is split into independent parts before any diagram is made. */
    private Optional<Distribution> observed() {
        Formula evidence = evidence();
        Formula lineage = lineage(evidence, reasoner.ifConsistent(evidence, budget));
        List<Boundary> excluded = Disjuncts.independent(Formula.not(lineage), network, budget);
        return Distribution.of(network)
                .given(excluded.stream().map(Boundary::not).toList(), budget);
    }

    /** The worlds that can meet the evidence. */
    Formula evidence() {
        return inconsistency == Inconsistency.REFUSE
                ? reasoner.quantifier().someOrNone(given)
                : reasoner.quantifier().some(given);
    }

    /** Whether the evidence has a probability above 0. */
    boolean isPossible() {
        return reasoner.hasPosterior(network, evidence()) || observed().isPresent();
    }

    /** Theorem 12 of the BEL paper: the worlds outside the context count for the contextual axiom too. */
    Formula inContext(Formula claim) {
        return context == Formula.Constant.TRUE ? claim : Formula.or(List.of(Formula.not(context), claim));
    }

    ParsedOptions asProgram() {
        return new ParsedOptions(
                reasoner.asProgram(budget), network, given, context, inconsistency, manchester, budget);
    }

    /** Whether the evidence says that something is or is not entailed. */
    boolean observesConsequence() {
        return given.mentions(Goal.Consequence.class);
    }

    /** The worlds in which an event holds, those of probability 0 included. */
    Boundary exactWorlds(Formula event) {
        return Lineages.boundary(lineage(event, Compiled.of(reasoner.boundary(event, budget))), budget);
    }

    /** The lineage of an event in all worlds, given that in the consistent ones. */
    Formula lineage(Formula event, Formula ifConsistent) {
        return event.mentions(Formula.Atom.class)
                ? Resolution.byCases(
                        reasoner.lineage(INCONSISTENT, budget), Resolution.ifInconsistent(event), ifConsistent)
                : ifConsistent;
    }

    BelfryException impossibleEvidence() {
        return Refusals.invalid(
                "The evidence of belf:given is impossible: its probability is 0." + clash() + certainConflict());
    }

    private String clash() {
        try {
            List<Formula> members = ImpossibleFindings.among(
                    given instanceof Formula.And ? given.operands() : List.of(given),
                    some -> new ParsedOptions(reasoner, network, some, context, inconsistency, manchester, budget)
                            .isPossible());
            return " " + ImpossibleFindings.describe(members, manchester);
        } catch (BelfryException tooHard) {
            return "";
        }
    }

    /** Names the axioms that leave no world for the evidence "consistent" or "coherent". */
    private String certainConflict() {
        List<Formula> demands = given instanceof Formula.And ? given.operands() : List.of(given);
        ParsedOptions unconditional =
                new ParsedOptions(reasoner, network, Formula.Constant.TRUE, context, inconsistency, manchester, budget);
        try {
            return Stream.of(Goal.Defect.values())
                    .filter(defect -> demands.contains(Formula.not(defect)))
                    .flatMap(defect ->
                            new Explanations(unconditional.conditioned(false)).of(defect, 1).explanations().stream())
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

    BelfryException inconsistentWorlds(Supplier<Optional<String>> likeliestContext) {
        return Refusals.invalid("The knowledge base is inconsistent in worlds of positive probability"
                + naming(likeliestContext)
                + ". Add belf:given \"consistent\" to drop those worlds, belf:inconsistency \"world\" to let them entail"
                + " everything, or belf:inconsistency \"kb\" to make every probability 1. "
                + (reasoner.knowledgeBase().program().isEmpty()
                        ? "The explanations of \"not consistent\" show the axioms at fault."
                        : "The boundary of \"not consistent\" shows all the worlds that have no answer set."));
    }

    /** The inconsistency is known, so it is reported even if the search for its context is given up. */
    static String naming(Supplier<Optional<String>> likeliestContext) {
        try {
            return likeliestContext
                    .get()
                    .map(found -> ", most likely in the context \"" + found + "\"")
                    .orElse("");
        } catch (BelfryException refusal) {
            return switch (refusal.kind()) {
                case LIMIT -> ", in contexts too many to search";
                case TIMEOUT -> ", in contexts that there was no time to search";
                case INVALID -> throw refusal;
            };
        }
    }
}
