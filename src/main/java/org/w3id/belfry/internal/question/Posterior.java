package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.logic.Goal.Defect.INCONSISTENT;

import java.util.List;
import java.util.Optional;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.SharedValue;
import org.w3id.belfry.internal.lineage.LineageWeigher;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Distribution;

/** The distribution under one piece of evidence, and what inconsistency amounts to there. Shared by queries. */
final class Posterior {
    private final Reasoner reasoner;
    private final Distribution distribution;
    private final SharedValue<Chance> inconsistency = new SharedValue<>();
    private final SharedValue<Posterior> consistent = new SharedValue<>();
    private final SharedValue<Optional<String>> likeliestConflict = new SharedValue<>();

    Posterior(Reasoner reasoner, Distribution distribution) {
        this.reasoner = reasoner;
        this.distribution = distribution;
    }

    Distribution distribution() {
        return distribution;
    }

    LineageWeigher weigher(Budget budget) {
        return new LineageWeigher(distribution, worlds -> reasoner.chance(distribution, worlds, budget), budget);
    }

    Chance inconsistency(Budget budget) {
        return inconsistency.get(
                budget,
                () -> weigher(budget)
                        .chances(List.of(reasoner.lineage(INCONSISTENT, budget)))
                        .get(0));
    }

    /** This posterior given that the world is consistent, which must be possible. */
    Posterior consistent(Budget budget) {
        return consistent.get(budget, () -> {
            List<Boundary> avoided =
                    reasoner.conflicts(budget).stream().map(Boundary::not).toList();
            return new Posterior(reasoner, distribution.given(avoided, budget).orElseThrow());
        });
    }

    /** The likeliest context that is inconsistent. */
    Optional<String> likeliestConflict(Budget budget) {
        return likeliestConflict.get(
                budget, () -> LikelyContexts.likeliestOfAny(reasoner.conflicts(budget), distribution, budget));
    }
}
