package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.logic.Goal.Defect.INCONSISTENT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Compiled;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.pattern.Defined;
import org.w3id.belfry.internal.pattern.Solution;
import org.w3id.belfry.internal.pattern.Sum;

/**
 * The lineages of a question that may be too hard to compile, for bounds and for sampling. The evidence and the
 * inconsistent worlds are worked out exactly if that is quick, and otherwise stay lineages too.
 */
final class UncompiledQuestion {
    private static final Map<Limit, Long> SHORT_SEARCH =
            Map.of(Limit.DIAGRAM_NODES, 50_000L, Limit.SEARCH_STATES, 100L);

    private final ParsedOptions parsed;
    private final Resolution ifConsistent =
            new Resolution(goal -> goal == INCONSISTENT ? Formula.Constant.FALSE : of(goal));
    private final Optional<Conditioned> conditioned;

    private final Function<Goal, Formula> goals;
    private final Map<Goal, Formula> known = new HashMap<>();

    /** Whether it is known that no inconsistent world meets the evidence. */
    private final boolean surelyConsistent;

    /** Leaves the evidence as it is. */
    UncompiledQuestion(ParsedOptions parsed) {
        this(parsed, false, goal -> lazily(goal, parsed));
    }

    private UncompiledQuestion(ParsedOptions parsed, boolean surelyConsistent, Function<Goal, Formula> goals) {
        this.parsed = parsed;
        this.surelyConsistent = surelyConsistent;
        this.goals = goals;
        conditioned = Optional.empty();
    }

    /**
     * Tries the evidence.
     *
     * @param aboutConsequence whether the subject says that something is entailed
     * @param brief the budget for that try
     */
    UncompiledQuestion(ParsedOptions parsed, boolean aboutConsequence, Budget brief) {
        this.parsed = parsed;
        goals = goal -> lazily(goal, parsed);
        conditioned = tried(() -> parsed.within(brief).conditioned(aboutConsequence));
        surelyConsistent = Resolution.ifInconsistent(parsed.evidence()) == Formula.Constant.FALSE
                || ((aboutConsequence || parsed.observesConsequence())
                        && conditioned
                                .filter(exact -> !exact.mayBeInconsistent())
                                .isPresent());
    }

    /** A logic may search before it gives a lineage. A long search is put off, so that it can be done without. */
    private static Formula lazily(Goal goal, ParsedOptions parsed) {
        Reasoner reasoner = parsed.reasoner();
        Searched later = (effort, budget) -> Lineages.bounds(reasoner.lazyLineage(goal, budget), effort, budget);
        return Refusals.withinLimits(
                        () -> reasoner.lazyLineage(goal, parsed.budget().atMost(SHORT_SEARCH)))
                .orElse(later);
    }

    /** Lineages that are right in one world only, and so leave a search little to do. */
    UncompiledQuestion in(ToIntFunction<Variable> world, Budget budget) {
        Labels fixed = axiom -> Formula.Constant.of(axiom.label().holdsIn(world));
        Logic logic = parsed.reasoner().logic(budget);
        return new UncompiledQuestion(
                parsed,
                surelyConsistent,
                goal -> Compiled.of(Lineages.boundary(logic.lineage(goal, fixed, budget), budget)));
    }

    static boolean isAboutConsequence(Solution row) {
        return row.formula().mentions(Goal.Consequence.class)
                || row.formula().mentions(Defined.class)
                || row.formula().mentions(Sum.Equals.class);
    }

    /** The result of some work, unless it runs out of its own time or room. The query's time still holds. */
    <T> Optional<T> tried(Supplier<T> work) {
        Optional<T> result = Refusals.inTime(() -> Refusals.withinLimits(work)).flatMap(found -> found);
        if (result.isEmpty()) {
            parsed.budget().checkTime();
        }
        return result;
    }

    /** The question under its evidence, for work within a budget; empty if the evidence is too hard. */
    Optional<Conditioned> conditioned(Budget budget) {
        return conditioned.map(exact ->
                new Conditioned(parsed.within(budget), exact.posterior(), exact.trivial(), exact.ambiguousEvidence()));
    }

    /** One lineage for each goal, so that no search is repeated. */
    private Formula of(Goal goal) {
        return known.computeIfAbsent(goal, goals);
    }

    /** The lineage of the inconsistent worlds, as far as they may meet the evidence. */
    Formula inconsistent() {
        return surelyConsistent ? Formula.Constant.FALSE : of(INCONSISTENT);
    }

    Formula evidence() {
        return everywhere(parsed.evidence());
    }

    /** The lineage that an event has in the worlds that meet the evidence. */
    Formula lineage(Formula event) {
        return surelyConsistent ? ifConsistent.of(event) : everywhere(event);
    }

    /** The lineage that an event has in all worlds. */
    Formula everywhere(Formula event) {
        return event.mentions(Formula.Atom.class)
                ? Resolution.byCases(of(INCONSISTENT), Resolution.ifInconsistent(event), ifConsistent.of(event))
                : event;
    }

    /** That the evidence and the claim hold in one answer set. */
    Formula confirmed(Formula claim) {
        return Formula.and(List.of(parsed.given(), parsed.inContext(claim)));
    }

    /** That the evidence holds in an answer set, and the claim does not. */
    Formula refuted(Formula claim) {
        return Formula.and(List.of(parsed.given(), Formula.not(parsed.inContext(claim))));
    }
}
