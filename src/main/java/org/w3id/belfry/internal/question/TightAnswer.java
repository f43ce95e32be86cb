package org.w3id.belfry.internal.question;

import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.internal.pattern.Solution;

/** Theorem 7.2 of the paper on dl-programs, for a claim β under evidence α that some answer set meets. */
record TightAnswer(Conditioned conditioned, Formula claim) {
    /** The tight answer, which is [1, 0] if no answer set meets the evidence. */
    static Function<Solution, Estimate> exactly(ParsedOptions parsed, boolean aboutConsequence) {
        if (!parsed.isPossible()) {
            return row -> new Estimate(row.binding(), 1, 0);
        }
        Conditioned conditioned = parsed.conditioned(aboutConsequence);
        return row -> {
            TightAnswer answer = new TightAnswer(conditioned, row.formula());
            return new Estimate(
                    row.binding(), answer.lower().toDouble(), answer.upper().toDouble());
        };
    }

    /** a / (a + c). */
    Weight lower() {
        if (!conditioned.ambiguousEvidence() || conditioned.trivial()) {
            return probability(conditioned.event(claim));
        }
        Weight a = probability(conditioned.holding(confirmed()));
        Weight c = probability(refuting());
        return c.isZero() ? Weight.ONE : a.over(a.plus(c));
    }

    /** b / (b + d). */
    Weight upper() {
        if (conditioned.trivial()) {
            return Weight.ONE;
        } else if (!conditioned.ambiguousEvidence()) {
            return probability(conditioned.parsed().inContext(Formula.not(conditioned.holding(Formula.not(claim)))));
        }
        Weight b = probability(Formula.not(conditioned.holding(Formula.not(confirmed()))));
        Weight d = probability(conditioned.holding(refuted()));
        return b.isZero() ? Weight.ZERO : b.over(b.plus(d));
    }

    /** The event that some answer set meets the evidence and not the claim. */
    Formula refuting() {
        return Formula.not(conditioned.holding(Formula.not(refuted())));
    }

    private Formula confirmed() {
        return Formula.and(
                List.of(conditioned.parsed().given(), conditioned.parsed().inContext(claim)));
    }

    private Formula refuted() {
        return Formula.and(List.of(
                conditioned.parsed().given(), Formula.not(conditioned.parsed().inContext(claim))));
    }

    private Weight probability(Formula event) {
        return conditioned.chance(event).probability();
    }
}
