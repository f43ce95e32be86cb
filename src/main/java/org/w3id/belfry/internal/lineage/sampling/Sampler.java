package org.w3id.belfry.internal.lineage.sampling;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Cores;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Effort;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Searched;
import org.w3id.belfry.internal.lineage.WordEvaluator;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.WorldSampler;

/**
 * Estimates the probabilities of many lineages from the same worlds. The end of the budget's time is no refusal: the
 * intervals are then wider than was asked. For one thread, though it uses more.
 */
public final class Sampler {
    private static final long FIRST_BLOCKS = 8;
    private static final double MOST_GROWTH = 4;

    /** The bound's logarithm grows with the worlds too, so a few more are needed than the square law says. */
    private static final double MARGIN = 1.03;

    private static final int FIRST_EFFORT = 8;
    private static final int EFFORT_GROWTH = 4;

    /** An event that fewer than one in a hundred of the first worlds satisfy is rare. */
    private static final int RARE_HITS = 40;

    private static final int MOST_RARE_EFFORT = 512;

    private static final Searched UNSEARCHED = (effort, budget) -> Bounds.UNKNOWN;

    private final Network network;
    private final Condition condition;
    private final Accuracy accuracy;
    private final int threads;
    private long worlds;
    private @Nullable WorldOracle oracle;
    private Budget searchTime = Budget.STANDARD;

    /** Prepares to work on all cores. */
    public Sampler(Network network, Condition condition, Accuracy accuracy) {
        this(network, condition, accuracy, Cores.count());
    }

    public Sampler(Network network, Condition condition, Accuracy accuracy, int threads) {
        this.network = network;
        this.condition = condition;
        this.accuracy = accuracy;
        this.threads = threads;
    }

    /** Has the oracle decide the worlds that searches leave open, once those run out of room or of their time. */
    public Sampler asking(WorldOracle oracle, Budget searchTime) {
        this.oracle = oracle;
        this.searchTime = searchTime;
        return this;
    }

    /** How many worlds have been drawn. */
    public long worlds() {
        return worlds;
    }

    /** An interval for each ratio under the evidence; empty if the evidence turns out to be impossible. */
    public Optional<List<ConfidenceInterval>> intervals(List<Ratio> ratios, Budget budget) {
        ConfidenceInterval[] found = new ConfidenceInterval[ratios.size()];
        Arrays.fill(found, ConfidenceInterval.UNKNOWN);
        List<Estimation> work =
                Refusals.inTime(() -> grouped(ratios, found, budget)).orElse(List.of());
        // Taking turns, so that no hard part of the evidence uses up the time of the others.
        while (!work.isEmpty() && !budget.isExpired()) {
            work = work.stream()
                    .filter(estimation ->
                            Refusals.inTime(() -> estimation.advance(budget)).orElse(false))
                    .toList();
            if (work.stream().anyMatch(estimation -> !estimation.possible)) {
                return Optional.empty();
            }
        }
        return condition.isContradictory() ? Optional.empty() : Optional.of(List.of(found));
    }

    /** Ratios that meet the same hard parts are estimated together, and none suffers the rejections of another part. */
    private List<Estimation> grouped(List<Ratio> ratios, ConfidenceInterval[] found, Budget budget) {
        Map<IntList, IntList> members = new LinkedHashMap<>();
        for (int i = 0; i < found.length && !condition.isContradictory(); i++) {
            members.computeIfAbsent(condition.hardPartsOf(ratios.get(i), budget), unused -> new IntArrayList())
                    .add(i);
        }
        List<Estimation> work = new ArrayList<>();
        members.forEach((parts, indexes) -> {
            List<Boundary> compiled = new ArrayList<>(condition.compiled());
            parts.forEach(
                    (int part) -> compiled.addAll(condition.hard().get(part).compiled()));
            Formula rest = Formula.and(parts.intStream()
                    .mapToObj(part -> condition.hard().get(part).rest())
                    .toList());
            List<Row> rows = indexes.intStream()
                    .mapToObj(i -> new Row(ratios.get(i).given(rest), 0, 1, found, i))
                    .toList();
            work.add(new Estimation(rows, compiled, 1 - accuracy.confidence(), accuracy.relative()));
        });
        return work;
    }

    /** The result of work with searches in it, unless it runs out of room or of their time. */
    private <T> Optional<T> searched(Function<Budget, T> work, Budget budget) {
        return Refusals.inTime(() -> Refusals.withinLimits(() -> work.apply(budget.until(searchTime::isExpired))))
                .flatMap(found -> found);
    }

    /** A ratio that says how far the wanted probability is on the way from one number to another. */
    private static final class Row {
        final Ratio ratio;
        final double least;
        final double most;
        final ConfidenceInterval[] found;
        final int index;

        Row(Ratio ratio, double least, double most, ConfidenceInterval[] found, int index) {
            this.ratio = ratio;
            this.least = least;
            this.most = most;
            this.found = found;
            this.index = index;
        }

        ConfidenceInterval best() {
            return found[index];
        }

        void learn(ConfidenceInterval interval) {
            found[index] = best().meet(interval.between(least, most));
        }
    }

    /** The work on some rows that share their worlds. */
    private final class Estimation {
        private final List<Row> rows;
        private final List<Boundary> evidence;
        private final boolean watchesRare;
        private final List<Estimation> rare = new ArrayList<>();

        /** The rows that need no more of these worlds. */
        private final BitSet finished = new BitSet();

        private double risk;
        private int effort = FIRST_EFFORT;
        private @Nullable WordEvaluator evaluator;
        private @Nullable Trials trials;
        private boolean asking;
        private long wanted;
        private boolean possible = true;

        Estimation(List<Row> rows, List<Boundary> evidence, double risk, boolean watchesRare) {
            this.rows = rows;
            this.evidence = evidence;
            this.watchesRare = watchesRare;
            // The other half is for the second try at a rare event.
            this.risk = watchesRare ? risk / 2 : risk;
        }

        /** Draws one more round of worlds, and says whether there is more to do. */
        boolean advance(Budget budget) {
            rare.removeIf(estimation -> !estimation.advance(budget));
            if (trials == null) {
                trials = start(budget);
                if (trials == null) {
                    return false;
                }
            }
            Trials current = trials;
            if (possible && wanted > current.blocks()) {
                long before = current.worlds();
                if (asking) {
                    ask(current, budget);
                } else {
                    current.drawUntil(wanted, threads, budget);
                    for (int i = 0; i < rows.size(); i++) {
                        rows.get(i).learn(current.interval(i));
                    }
                    if (watchesRare && before == 0 && effort == FIRST_EFFORT) {
                        handOverRare(current, budget);
                    }
                    plan(current);
                }
                worlds += current.worlds() - before;
            }
            return !possible || trials == null || wanted > current.blocks() || !rare.isEmpty();
        }

        /** Without an oracle, a search that cannot go on leaves the intervals as they are. */
        private @Nullable Trials start(Budget budget) {
            List<Formula> lineages = rows.stream()
                    .flatMap(row -> Stream.of(row.ratio.pro(), row.ratio.contra()))
                    .toList();
            Optional<WordEvaluator> searched = lineages.stream().anyMatch(Lineages::needsSearch)
                    ? searched(granted -> evaluator(lineages, granted), budget)
                    : Optional.of(evaluator(lineages, budget));
            asking = searched.isEmpty();
            if (asking && oracle == null) {
                return null;
            }
            WordEvaluator next = searched.orElseGet(() -> Optional.ofNullable(evaluator)
                    .orElseGet(() -> evaluator(Collections.nCopies(lineages.size(), UNSEARCHED), budget))
                    .drawingBy(variables -> WorldSampler.ofWholeWorlds(network, evidence, variables, budget)));
            evaluator = next;
            possible = next.sampler().isPossible();
            wanted = FIRST_BLOCKS;
            boolean exact = asking || next.isExact();
            // Searches may be repeated with more effort any number of times, each with half of the risk that is left.
            risk /= exact ? 1 : 2;
            return new Trials(next, exact, rows.size(), accuracy.seed(), risk);
        }

        private WordEvaluator evaluator(List<Formula> lineages, Budget budget) {
            return new WordEvaluator(
                    lineages,
                    effort(effort),
                    variables -> new WorldSampler(network, evidence, variables, budget),
                    budget);
        }

        /** Each answer is dear, so a row is left as soon as its interval will do. */
        private void ask(Trials current, Budget budget) {
            int[] open = unfinished();
            WorldOracle byRow = world -> {
                IntFunction<Ratio> byIndex = requireNonNull(oracle).in(world);
                return i -> byIndex.apply(rows.get(i).index);
            };
            try {
                current.drawAndAsk(byRow, open, budget);
            } finally {
                for (int i : open) {
                    rows.get(i).learn(current.interval(i));
                }
            }
            wanted = unfinished().length == 0 ? 0 : current.blocks() + 1;
        }

        private int[] unfinished() {
            IntStream.range(0, rows.size())
                    .filter(i -> accuracy.isMetBy(rows.get(i).best()))
                    .forEach(finished::set);
            return IntStream.range(0, rows.size()).filter(i -> !finished.get(i)).toArray();
        }

        private Effort effort(int size) {
            return new Effort(size, variable -> network.table(variable).meanRow());
        }

        private void plan(Trials current) {
            double growth = 0;
            boolean tooOpen = false;
            for (int i = 0; i < rows.size(); i++) {
                Row row = rows.get(i);
                if (!finished.get(i) && !accuracy.isMetBy(row.best())) {
                    double gap = current.gap(i) * (row.most - row.least);
                    double allowed = accuracy.widthAt(row.best());
                    double chance = row.best().width() - gap;
                    tooOpen |= gap > allowed / 2 && gap > chance;
                    growth = Math.max(growth, allowed > gap ? Math.pow(chance / (allowed - gap), 2) : MOST_GROWTH);
                }
            }
            if (tooOpen) {
                effort = (int) Math.min(Integer.MAX_VALUE, (long) effort * EFFORT_GROWTH);
                trials = null;
            } else if (growth > 0) {
                double blocks = (double) current.blocks() * Math.max(1, Math.min(MOST_GROWTH, growth)) * MARGIN;
                wanted = (long) blocks + FIRST_BLOCKS;
            }
        }

        private void handOverRare(Trials first, Budget budget) {
            for (int i = 0; i < rows.size(); i++) {
                Row row = rows.get(i);
                if (first.hits(i) < RARE_HITS && row.ratio.isPlain() && !accuracy.isMetBy(row.best())) {
                    Optional<Estimation> narrowed = betweenBounds(row, budget);
                    narrowed.ifPresent(rare::add);
                    finished.set(i, narrowed.isPresent() || accuracy.isMetBy(row.best()));
                }
            }
        }

        /**
         * Weighs a lower and an upper bound exactly, and draws only worlds within the upper one, however few
         * those are. The bounds are tightened until the lower one shows that hits will be frequent.
         */
        private Optional<Estimation> betweenBounds(Row row, Budget budget) {
            Optional<Estimation> best = Optional.empty();
            for (int size = FIRST_EFFORT; size <= MOST_RARE_EFFORT; size *= EFFORT_GROWTH) {
                Effort granted = effort(size);
                Function<Budget, Optional<Estimation>> bounding = room -> Distribution.of(network)
                        .given(evidence, room)
                        .map(given -> betweenBounds(row, given, granted, room));
                Optional<Estimation> next = (row.ratio.needsSearch()
                                ? searched(bounding, budget)
                                : Refusals.withinLimits(() -> bounding.apply(budget)))
                        .flatMap(found -> found);
                if (next.isEmpty()) {
                    break;
                }
                best = next;
                if (row.best().low() * RARE_HITS >= row.best().high()) {
                    break;
                }
            }
            return best.filter(unused -> !accuracy.isMetBy(row.best()));
        }

        private Estimation betweenBounds(Row row, Distribution given, Effort granted, Budget budget) {
            Bounds bounds = Lineages.bounds(row.ratio.pro(), granted, budget);
            double least = given.probability(bounds.lower(), budget).toDouble();
            double most = given.probability(bounds.upper(), budget).toDouble();
            List<Boundary> within = new ArrayList<>(given.evidence());
            given.evidenceOn(bounds.upper()).forEach(within::remove);
            List<Boundary> joined = new ArrayList<>(given.evidenceOn(bounds.upper()));
            joined.add(bounds.upper());
            within.add(Boundary.all(joined, budget));
            row.learn(new ConfidenceInterval((least + most) / 2, Math.min(least, most), most));
            return new Estimation(
                    List.of(new Row(row.ratio, 0, most, row.found, row.index)),
                    within,
                    (1 - accuracy.confidence()) / 2,
                    false);
        }
    }
}
