package org.w3id.belfry.internal.question;

import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.network.Weight;

/** Theorem 7.2 of the paper on dl-programs, for a claim β under evidence α that some answer set meets. */
record TightAnswer(Scene scene, Formula claim) {
    /** The tight answer, which is [1, 0] if no answer set meets the evidence. */
    static Function<Candidate, Estimate> exactly(Setting setting, boolean aboutConsequence) {
        if (!setting.isPossible()) {
            return row -> new Estimate(row.binding(), 1, 0);
        }
        Scene scene = setting.scene(aboutConsequence);
        return row -> {
            TightAnswer answer = new TightAnswer(scene, row.claim());
            return new Estimate(
                    row.binding(), answer.lower().toDouble(), answer.upper().toDouble());
        };
    }

    /** a / (a + c). */
    Weight lower() {
        if (!scene.vague() || scene.trivial()) {
            return scene.probability(scene.worlds(claim));
        }
        Weight a = scene.probability(every(confirmed()));
        Weight c = scene.probability(refuting());
        return c.isZero() ? Weight.ONE : a.over(a.plus(c));
    }

    /** b / (b + d). */
    Weight upper() {
        if (scene.trivial()) {
            return Weight.ONE;
        } else if (!scene.vague()) {
            return scene.probability(
                    scene.inContext(scene.holding(Formula.not(claim)).not()));
        }
        Weight b = scene.probability(every(Formula.not(confirmed())).not());
        Weight d = scene.probability(every(refuted()));
        return b.isZero() ? Weight.ZERO : b.over(b.plus(d));
    }

    /** The worlds in which some answer set meets the evidence and not the claim. */
    Boundary refuting() {
        return scene.trivial() ? Boundary.NEVER : every(Formula.not(refuted())).not();
    }

    private Formula confirmed() {
        return Formula.and(List.of(scene.setting().given(), scene.setting().inContext(claim)));
    }

    private Formula refuted() {
        return Formula.and(
                List.of(scene.setting().given(), Formula.not(scene.setting().inContext(claim))));
    }

    private Boundary every(Formula event) {
        return scene.setting().exactWorlds(event);
    }
}
