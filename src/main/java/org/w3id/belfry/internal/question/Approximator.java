package org.w3id.belfry.internal.question;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.sampling.Accuracy;
import org.w3id.belfry.internal.lineage.sampling.Condition;
import org.w3id.belfry.internal.lineage.sampling.ConfidenceInterval;
import org.w3id.belfry.internal.lineage.sampling.Ratio;
import org.w3id.belfry.internal.lineage.sampling.Sampler;
import org.w3id.belfry.internal.lineage.sampling.WorldOracle;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.internal.pattern.Solution;
import org.w3id.belfry.internal.question.Options.Inconsistency;

/** Estimates with a confidence: a short try at the exact values, and then the same drawn worlds for all rows left. */
final class Approximator {
    /** So many rows share their worlds and their time. */
    private static final int ROWS_AT_ONCE = 10_000;

    /** What is cheap goes by size, so that the answer does not depend on the speed of the machine. */
    private static final Map<Limit, Long> CHEAP_ROW =
            Map.of(Limit.DIAGRAM_NODES, 50_000L, Limit.TABLE_SIZE, 100_000L, Limit.SEARCH_STATES, 500L);

    private static final Map<Limit, Long> CHEAP_EVIDENCE =
            Map.of(Limit.DIAGRAM_NODES, 500_000L, Limit.TABLE_SIZE, 100_000L);

    /** After so many hard rows, those that share their derivations are taken to be hard too. */
    private static final int HARD_ROWS = 2;

    private static final int EXACT_SHARE = 3;

    private final ParsedOptions parsed;
    private final Accuracy accuracy;
    private final Duration time;

    Approximator(ParsedOptions parsed, Accuracy accuracy, Duration time) {
        this.parsed = parsed;
        this.accuracy = accuracy;
        this.time = time;
        // Indexing is not charged to the time of the rows.
        parsed.reasoner().logic(parsed.budget());
    }

    Iterator<Approximation> approximations(Iterator<Solution> rows) {
        Iterator<List<Solution>> groups = new Iterator<>() {
            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public List<Solution> next() {
                List<Solution> group = new ArrayList<>(List.of(rows.next()));
                while (group.size() < ROWS_AT_ONCE && rows.hasNext()) {
                    group.add(rows.next());
                }
                return group;
            }
        };
        return Iter.flatMap(groups, group -> new Group(group).approximations().iterator());
    }

    /** The work on the rows that share their worlds. */
    private final class Group {
        private final List<Solution> rows;
        private final Budget budget = parsed.budget().within(time);
        private final boolean aboutConsequence;
        private final UncompiledQuestion uncompiled;
        private final IdentityHashMap<Solution, ConfidenceInterval> found = new IdentityHashMap<>();

        Group(List<Solution> rows) {
            this.rows = rows;
            aboutConsequence = rows.stream().anyMatch(UncompiledQuestion::isAboutConsequence);
            uncompiled = new UncompiledQuestion(parsed, aboutConsequence, briefly(CHEAP_EVIDENCE));
        }

        private Budget briefly(Map<Limit, Long> sizes) {
            return budget.within(time.dividedBy(EXACT_SHARE)).atMost(sizes);
        }

        List<Approximation> approximations() {
            uncompiled.conditioned(briefly(CHEAP_ROW)).ifPresent(this::weighCheapRows);
            List<Solution> hard =
                    rows.stream().filter(row -> !found.containsKey(row)).toList();
            if (!hard.isEmpty()) {
                Refusals.inTime(() -> sampled(hard))
                        .ifPresent(intervals ->
                                IntStream.range(0, hard.size()).forEach(i -> found.put(hard.get(i), intervals.get(i))));
                parsed.budget().checkTime();
            }
            return rows.stream()
                    .map(row -> new Approximation(row.binding(), found.getOrDefault(row, ConfidenceInterval.UNKNOWN)))
                    .toList();
        }

        private void weighCheapRows(Conditioned conditioned) {
            Function<List<Formula>, List<Chance>> listing = conditioned.listing();
            for (Batches batches = new Batches(rows.iterator());
                    batches.hasNext() && !conditioned.budget().isExpired(); ) {
                List<Solution> batch = batches.next();
                if (batch.size() == 1 || !weigh(batch, conditioned, listing)) {
                    int hard = 0;
                    for (int i = 0; i < batch.size() && hard < HARD_ROWS; i++) {
                        hard += weigh(batch.subList(i, i + 1), conditioned, listing) ? 0 : 1;
                    }
                }
            }
        }

        private boolean weigh(
                List<Solution> some, Conditioned conditioned, Function<List<Formula>, List<Chance>> listing) {
            Optional<List<Weight>> weights = uncompiled.tried(() -> conditioned.ambiguousEvidence()
                    ? some.stream()
                            .map(row -> new TightAnswer(conditioned, row.formula()).lower())
                            .toList()
                    : listing
                            .apply(some.stream()
                                    .map(row -> conditioned.event(row.formula()))
                                    .toList())
                            .stream()
                            .map(Chance::probability)
                            .toList());
            weights.ifPresent(exact -> IntStream.range(0, some.size())
                    .forEach(i -> found.put(
                            some.get(i), ConfidenceInterval.exactly(exact.get(i).toDouble()))));
            return weights.isPresent();
        }

        private List<ConfidenceInterval> sampled(List<Solution> hard) {
            Optional<Conditioned> conditioned = uncompiled.conditioned(budget);
            Condition condition = conditioned
                    .map(exact -> Condition.of(exact.distribution().evidence()))
                    .orElseGet(() -> Condition.of(uncompiled.evidence(), parsed.network(), budget));
            ConfidenceInterval trivial = conditioned
                    .map(exact -> ConfidenceInterval.exactly(exact.trivial() ? 1 : 0))
                    .orElseGet(() -> whetherTrivial(condition));
            if (trivial.low() > 0) {
                return Collections.nCopies(hard.size(), ConfidenceInterval.exactly(1));
            }
            boolean ambiguous = conditioned
                    .map(Conditioned::ambiguousEvidence)
                    .orElse(parsed.reasoner().quantifier().bearsOn(parsed.given()));
            List<Ratio> ratios =
                    hard.stream().map(row -> ratio(uncompiled, row, ambiguous)).toList();
            WorldOracle oracle = world -> {
                UncompiledQuestion one = uncompiled.in(world, budget);
                return i -> ratio(one, hard.get(i), ambiguous)
                        .given(condition.hard().isEmpty() ? Formula.Constant.TRUE : one.evidence());
            };
            Sampler sampler = new Sampler(parsed.network(), condition, accuracy)
                    .asking(oracle, budget.within(time.dividedBy(EXACT_SHARE)));
            return intervals(sampler, ratios, budget).stream()
                    .map(each -> trivial.high() > 0 ? new ConfidenceInterval(each.estimate(), each.low(), 1) : each)
                    .toList();
        }

        /** With rules this is the lower bound of Theorem 7.2, as {@link TightAnswer} has it. */
        private Ratio ratio(UncompiledQuestion lineages, Solution row, boolean ambiguous) {
            Formula claim = row.formula().replacing(PartialSum::inPlaceOf);
            Quantifier quantifier = parsed.reasoner().quantifier();
            return ambiguous
                    ? new Ratio(
                            lineages.lineage(quantifier.every(lineages.confirmed(claim))),
                            lineages.lineage(quantifier.some(lineages.refuted(claim))))
                    : Ratio.of(lineages.lineage(parsed.inContext(quantifier.every(claim))));
        }

        /**
         * Applies the rule for inconsistent worlds, as far as drawn worlds show them. The result lies above 0 if they
         * make every claim hold, and reaches above 0 if they may.
         */
        private ConfidenceInterval whetherTrivial(Condition condition) {
            boolean refusing = parsed.inconsistency() == Inconsistency.REFUSE
                    && (aboutConsequence || parsed.observesConsequence());
            boolean trivialising = parsed.inconsistency() == Inconsistency.KNOWLEDGE_BASE && aboutConsequence;
            if (uncompiled.inconsistent() == Formula.Constant.FALSE || !(refusing || trivialising)) {
                return ConfidenceInterval.exactly(0);
            }
            List<Ratio> conflicts = List.of(Ratio.of(uncompiled.inconsistent()));
            Sampler sampler = new Sampler(parsed.network(), condition, Accuracy.DEFAULT);
            ConfidenceInterval seen = intervals(sampler, conflicts, budget.within(time.dividedBy(EXACT_SHARE)))
                    .get(0);
            if (refusing && seen.low() > 0) {
                throw parsed.inconsistentWorlds(Optional::empty);
            }
            return refusing ? ConfidenceInterval.exactly(0) : seen;
        }

        private List<ConfidenceInterval> intervals(Sampler sampler, List<Ratio> ratios, Budget granted) {
            return sampler.intervals(ratios, granted)
                    .orElseThrow(() -> parsed.within(budget).impossibleEvidence());
        }
    }
}
