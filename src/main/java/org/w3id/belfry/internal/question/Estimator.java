package org.w3id.belfry.internal.question;

import static org.w3id.belfry.internal.logic.Goal.Defect.INCONSISTENT;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.internal.pattern.Defined;
import org.w3id.belfry.internal.pattern.Solution;
import org.w3id.belfry.internal.pattern.Sum;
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
        return attempt(() -> exactly(row, briefly(budget)))
                .orElseGet(() -> refine(row, Side.PROBABILITY, width, budget));
    }

    /** An interval around the tight answer, whose two ends together are off by no more than the width if time allows. */
    Estimate enclose(Solution row) {
        Budget budget = parsed.budget().within(time);
        return attempt(() -> TightAnswer.exactly(parsed.within(briefly(budget)), isAboutConsequence(row))
                        .apply(row))
                .orElseGet(() -> {
                    Estimate lower = refine(row, Side.LOWER, width / 2, budget.within(time.dividedBy(3)));
                    Estimate upper = refine(row, Side.UPPER, Math.max(0, width - (lower.high() - lower.low())), budget);
                    return new Estimate(row.binding(), lower.low(), upper.high());
                });
    }

    private Budget briefly(Budget budget) {
        Duration share = time.dividedBy(EXACT_SHARE);
        return budget.within(share.compareTo(LONGEST_EXACT_TRY) < 0 ? share : LONGEST_EXACT_TRY);
    }

    private Estimate refine(Solution row, Side side, double wanted, Budget budget) {
        Estimate best = new Estimate(row.binding(), 0, 1);
        for (int size = 1; size > 0 && best.high() - best.low() > wanted; size *= 2) {
            Effort effort = new Effort(size, this::likelihood);
            Optional<Estimate> next = attempt(() -> roughly(row, side, effort, budget));
            if (next.isEmpty()) {
                break;
            }
            double low = Math.max(best.low(), next.get().low());
            best = new Estimate(
                    row.binding(),
                    low,
                    Math.max(low, Math.min(best.high(), next.get().high())));
        }
        return best;
    }

    /** The result of some work, unless it ran out of its own time or room. The query's time still holds. */
    private Optional<Estimate> attempt(Supplier<Estimate> work) {
        try {
            return Optional.of(work.get());
        } catch (BelfryException e) {
            if (e.kind() == BelfryException.Kind.INVALID) {
                throw e;
            }
            parsed.budget().checkTime();
            return Optional.empty();
        }
    }

    private Estimate exactly(Solution row, Budget budget) {
        Conditioned conditioned = parsed.within(budget).conditioned(isAboutConsequence(row));
        double probability = new TightAnswer(conditioned, row.formula()).lower().toDouble();
        return new Estimate(row.binding(), probability, probability);
    }

    private static boolean isAboutConsequence(Solution row) {
        return row.formula().mentions(Goal.Consequence.class)
                || row.formula().mentions(Defined.class)
                || row.formula().mentions(Sum.Equals.class);
    }

    /**
     * P(f | e) = P(f ∧ e) / (P(f ∧ e) + P(¬f ∧ e)), which rises with the first term and falls with the second. With
     * rules, Theorem 7.2 reads one term cautiously and the other bravely.
     */
    private Estimate roughly(Solution row, Side side, Effort effort, Budget budget) {
        budget.checkTime();
        Map<Goal, Bounds> known = new HashMap<>();
        Function<Goal, Bounds> raw = goal -> known.computeIfAbsent(
                goal, key -> Lineages.bounds(parsed.reasoner().lazyLineage(key, budget), effort, budget));
        Function<Goal, Bounds> goals = goal -> Bounds.any(List.of(raw.apply(goal), raw.apply(INCONSISTENT)), budget);
        Bounds evidence = bounds(parsed.evidence(), goals, effort, budget);
        if (side == Side.PROBABILITY && !prior.isPossible(evidence.upper(), budget)) {
            throw parsed.impossibleEvidence();
        }
        Quantifier quantifier = parsed.reasoner().quantifier();
        Formula confirmed = Formula.and(List.of(parsed.given(), parsed.inContext(row.formula())));
        Formula refuted = Formula.and(List.of(parsed.given(), Formula.not(parsed.inContext(row.formula()))));
        Bounds pro = bounds(
                side == Side.UPPER ? quantifier.some(confirmed) : quantifier.every(confirmed), goals, effort, budget);
        Bounds contra = bounds(
                side == Side.UPPER ? quantifier.every(refuted) : quantifier.some(refuted), goals, effort, budget);
        // The theorem's special cases: with both terms 0, the lower bound is 1 and the upper bound is 0.
        double low = share(pro.lower(), contra.upper(), side == Side.UPPER ? 0 : 1, budget);
        double high = share(
                pro.upper(),
                contra.lower(),
                side == Side.LOWER || (side == Side.PROBABILITY && quantifier.bearsOn(parsed.given())) ? 1 : 0,
                budget);
        Estimate estimate = new Estimate(row.binding(), low, high);
        return isAboutConsequence(row) || parsed.observesConsequence()
                ? despite(Bounds.all(List.of(raw.apply(INCONSISTENT), evidence), budget), row, estimate, budget)
                : estimate;
    }

    /** Applies the rule for inconsistent worlds, as far as they are known. */
    private Estimate despite(Bounds inconsistent, Solution row, Estimate estimate, Budget budget) {
        boolean surely = prior.isPossible(inconsistent.lower(), budget);
        if (surely && parsed.inconsistency() == Inconsistency.REFUSE) {
            throw parsed.inconsistentWorlds(
                    () -> Contexts.likeliestOfAny(List.of(inconsistent.lower()), prior, parsed.budget()));
        }
        return isAboutConsequence(row)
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

    private static Bounds bounds(Formula event, Function<Goal, Bounds> goals, Effort effort, Budget budget) {
        if (event instanceof Goal goal) {
            return goals.apply(goal);
        } else if (event instanceof Formula.Atom) {
            Resolution resolution = new Resolution(goal -> (Searched) (any, unused) -> goals.apply(goal));
            return Lineages.bounds(resolution.of(event), effort, budget);
        } else if (!event.mentions(Formula.Atom.class)) {
            return Bounds.exactly(Boundary.of(event, budget));
        } else if (event instanceof Formula.Not not) {
            return bounds(not.operand(), goals, effort, budget).not();
        }
        List<Bounds> operands = event.operands().stream()
                .map(operand -> bounds(operand, goals, effort, budget))
                .toList();
        return event instanceof Formula.And ? Bounds.all(operands, budget) : Bounds.any(operands, budget);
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
