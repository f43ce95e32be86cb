package org.w3id.belfry.internal.question;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Compiled;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.internal.pattern.Solution;
import org.w3id.belfry.internal.question.Options.Inconsistency;

/** Guaranteed bounds: a short try at the exact value, then bounds on the boundaries with ever more effort. */
final class Estimator {
    private static final Duration LONGEST_EXACT_TRY = Duration.ofSeconds(2);
    private static final int EXACT_SHARE = 4;

    /** Which number is wanted. The two of a tight answer exist even if the evidence is impossible. */
    private enum Side {
        PROBABILITY,
        LOWER,
        UPPER
    }

    private final ParsedOptions parsed;

    private final Distribution prior;
    private final double width;
    private final Duration time;
    private final Map<Variable, double[]> likelihoods = new HashMap<>();

    /** For the rows that are about a consequence, and for the others. */
    private final Map<Boolean, UncompiledQuestion> questions = new HashMap<>();

    Estimator(ParsedOptions parsed, double width, Duration time) {
        this.parsed = parsed;
        // Indexing is not charged to the time of a row.
        parsed.reasoner().logic(parsed.budget());
        this.prior = Distribution.of(parsed.network());
        this.width = width;
        this.time = time;
    }

    /** Bounds on the probability of a claim, which with rules is the lower one. */
    Estimate estimate(Solution row) {
        Budget budget = parsed.budget().within(time);
        Budget brief = briefly(budget);
        UncompiledQuestion uncompiled = questions.computeIfAbsent(
                UncompiledQuestion.isAboutConsequence(row), about -> new UncompiledQuestion(parsed, about, brief));
        return uncompiled
                .conditioned(brief)
                .flatMap(exact -> uncompiled.tried(() -> new TightAnswer(exact, row.formula()).lower()))
                .map(exact -> new Estimate(row.binding(), exact.toDouble(), exact.toDouble()))
                .orElseGet(() -> refine(row, uncompiled, Side.PROBABILITY, width, budget));
    }

    /** An interval around the tight answer, whose two ends together are off by no more than the width if time allows. */
    Estimate enclose(Solution row) {
        Budget budget = parsed.budget().within(time);
        UncompiledQuestion uncompiled = questions.computeIfAbsent(false, about -> new UncompiledQuestion(parsed));
        return uncompiled
                .tried(() -> TightAnswer.exactly(
                                parsed.within(briefly(budget)), UncompiledQuestion.isAboutConsequence(row))
                        .apply(row))
                .orElseGet(() -> {
                    Estimate lower = refine(row, uncompiled, Side.LOWER, width / 2, budget.within(time.dividedBy(3)));
                    double left = Math.max(0, width - (lower.high() - lower.low()));
                    Estimate upper = refine(row, uncompiled, Side.UPPER, left, budget);
                    return new Estimate(row.binding(), lower.low(), upper.high(), upper.stoppedBy());
                });
    }

    private Budget briefly(Budget budget) {
        Duration share = time.dividedBy(EXACT_SHARE);
        return budget.within(share.compareTo(LONGEST_EXACT_TRY) < 0 ? share : LONGEST_EXACT_TRY);
    }

    private Estimate refine(Solution row, UncompiledQuestion uncompiled, Side side, double wanted, Budget budget) {
        Optional<Conditioned> conditioned = uncompiled.conditioned(budget).filter(exact -> !exact.ambiguousEvidence());
        double low = 0;
        double high = 1;
        try {
            for (int size = 1; size > 0 && high - low > wanted; size *= 2) {
                budget.checkTime();
                Effort effort = new Effort(size, this::likelihood);
                Estimate next = conditioned
                        .map(exact -> underPosterior(row, uncompiled, exact, effort))
                        .orElseGet(() -> asRatio(row, uncompiled, side, effort, budget));
                low = Math.max(low, next.low());
                high = Math.max(low, Math.min(high, next.high()));
            }
        } catch (BelfryException e) {
            if (e.kind() == BelfryException.Kind.INVALID) {
                throw e;
            }
            parsed.budget().checkTime();
            String cause = Limit.namedIn(String.valueOf(e.getMessage()))
                    .map(Limit::setting)
                    .orElse("seconds");
            return new Estimate(row.binding(), low, high, Optional.of(cause));
        }
        return new Estimate(row.binding(), low, high);
    }

    private static Estimate underPosterior(
            Solution row, UncompiledQuestion uncompiled, Conditioned exact, Effort effort) {
        Bounds bounds = Lineages.bounds(uncompiled.lineage(exact.event(row.formula())), effort, exact.budget());
        ToDoubleFunction<Boundary> probability = worlds -> exact.posterior()
                .weigher(exact.budget())
                .chances(List.of(Compiled.of(worlds)))
                .get(0)
                .probability()
                .toDouble();
        double low = probability.applyAsDouble(bounds.lower());
        return new Estimate(row.binding(), low, bounds.isExact() ? low : probability.applyAsDouble(bounds.upper()));
    }

    /**
     * P(f | e) = P(f ∧ e) / (P(f ∧ e) + P(¬f ∧ e)), which rises with the first term and falls with the second. With
     * rules, Theorem 7.2 reads one term cautiously and the other bravely.
     */
    private Estimate asRatio(Solution row, UncompiledQuestion uncompiled, Side side, Effort effort, Budget budget) {
        Map<Formula, Bounds> known = new HashMap<>();
        Function<Formula, Bounds> atoms =
                atom -> known.computeIfAbsent(atom, key -> Lineages.bounds(key, effort, budget));
        Function<Formula, Bounds> bounds = lineage -> Lineages.bounds(
                lineage.replacing(atom -> (Searched) (any, unused) -> atoms.apply(atom)), effort, budget);
        Formula evidence = uncompiled.evidence();
        if (side == Side.PROBABILITY && !prior.isPossible(bounds.apply(evidence).upper(), budget)) {
            throw parsed.impossibleEvidence();
        }
        Quantifier quantifier = parsed.reasoner().quantifier();
        Formula confirmed = uncompiled.confirmed(row.formula());
        Formula refuted = uncompiled.refuted(row.formula());
        Bounds pro = bounds.apply(
                uncompiled.everywhere(side == Side.UPPER ? quantifier.some(confirmed) : quantifier.every(confirmed)));
        Bounds contra = bounds.apply(
                uncompiled.everywhere(side == Side.UPPER ? quantifier.every(refuted) : quantifier.some(refuted)));
        // The theorem's special cases: with both terms 0, the lower bound is 1 and the upper bound is 0.
        double low = share(pro.lower(), contra.upper(), side == Side.UPPER ? 0 : 1, budget);
        double high = share(
                pro.upper(),
                contra.lower(),
                side == Side.LOWER || (side == Side.PROBABILITY && quantifier.bearsOn(parsed.given())) ? 1 : 0,
                budget);
        Estimate estimate = new Estimate(row.binding(), low, high);
        return UncompiledQuestion.isAboutConsequence(row) || parsed.observesConsequence()
                ? despite(
                        bounds.apply(Formula.and(List.of(uncompiled.inconsistent(), evidence))), row, estimate, budget)
                : estimate;
    }

    /** Applies the rule for inconsistent worlds, as far as they are known. */
    private Estimate despite(Bounds inconsistent, Solution row, Estimate estimate, Budget budget) {
        boolean surely = prior.isPossible(inconsistent.lower(), budget);
        if (surely && parsed.inconsistency() == Inconsistency.REFUSE) {
            throw parsed.inconsistentWorlds(
                    () -> LikelyContexts.likeliestOfAny(List.of(inconsistent.lower()), prior, parsed.budget()));
        }
        return UncompiledQuestion.isAboutConsequence(row)
                        && parsed.inconsistency() == Inconsistency.KNOWLEDGE_BASE
                        && prior.isPossible(inconsistent.upper(), budget)
                ? new Estimate(row.binding(), surely ? 1 : estimate.low(), 1)
                : estimate;
    }

    private double share(Boundary pro, Boundary contra, double ifNeither, Budget budget) {
        Weight weight = prior.probability(pro, budget);
        Weight total = weight.plus(prior.probability(contra, budget));
        return total.isZero() ? ifNeither : weight.over(total).toDouble();
    }

    private double[] likelihood(Variable variable) {
        return likelihoods.computeIfAbsent(
                variable,
                key -> parsed.reasoner().quantifier() == Quantifier.NONE
                        ? prior.network().table(key).meanRow()
                        : marginal(key));
    }

    /** The search through worlds spends a SAT call on each, which makes it worth knowing which are likeliest. */
    private double[] marginal(Variable variable) {
        return IntStream.range(0, variable.size())
                .mapToDouble(state -> prior.probability(
                                Boundary.of(new Formula.Is(variable, state), parsed.budget()), parsed.budget())
                        .toDouble())
                .toArray();
    }
}
