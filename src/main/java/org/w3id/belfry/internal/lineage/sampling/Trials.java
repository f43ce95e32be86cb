package org.w3id.belfry.internal.lineage.sampling;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.WordEvaluator;

/**
 * Counts the drawn worlds for and against some ratios. Worlds come in numbered blocks, each with a seed of its own, so
 * the counts do not depend on how many threads there are.
 */
final class Trials {
    private static final int WORDS_A_BLOCK = 8;

    // The counts for each ratio: the worlds that surely count for it and that may, and the same against it.
    private static final int SURELY_PRO = 0;
    private static final int POSSIBLY_PRO = 1;
    private static final int SURELY_CONTRA = 2;
    private static final int POSSIBLY_CONTRA = 3;
    private static final int COUNTS = 4;

    private final WordEvaluator evaluator;
    private final long seed;
    private final double risk;
    private final long[] counts;

    /** Whether each world is decided, by the evaluator or by an oracle. */
    private final boolean exact;

    private long blocks;
    private long worlds;

    /**
     * Starts with no worlds.
     *
     * @param evaluator for the pro and then the contra of each ratio
     * @param exact if so and the evaluator is not, worlds must be drawn by {@link #drawAndAsk}
     * @param risk that each interval may have of ever being wrong
     */
    Trials(WordEvaluator evaluator, boolean exact, int ratios, long seed, double risk) {
        this.evaluator = evaluator;
        this.exact = exact;
        this.seed = HashCommon.murmurHash3(seed);
        // Where some worlds are left open, the two ends come from different sequences of trials.
        this.risk = exact ? risk : risk / 2;
        counts = new long[COUNTS * ratios];
    }

    long blocks() {
        return blocks;
    }

    long worlds() {
        return worlds;
    }

    /** Draws blocks until there are so many, or the time is up. Each that is begun is finished, so none is skipped. */
    void drawUntil(long wanted, int threads, Budget budget) {
        AtomicLong next = new AtomicLong(blocks);
        List<long[]> found = IntStream.range(0, threads)
                .parallel()
                .mapToObj(thread -> count(next, wanted, budget))
                .toList();
        found.forEach(more -> Arrays.setAll(counts, i -> counts[i] + more[i]));
        blocks = Math.min(wanted, next.get());
        worlds = blocks * WORDS_A_BLOCK * Long.SIZE;
    }

    /**
     * Draws a block of one word, and asks about the worlds that the evaluator leaves open. If the time runs out, each
     * ratio has still counted all worlds up to some point, and no other.
     *
     * @param ratios those that are to be counted, now and in all earlier calls
     */
    void drawAndAsk(WorldOracle oracle, int[] ratios, Budget budget) {
        long[] words = evaluator.newWords();
        SplittableRandom random = random(blocks++);
        worlds += Long.SIZE;
        for (long left = evaluator.next(words, random); left != 0; left &= left - 1) {
            long bit = Long.lowestOneBit(left);
            ToIntFunction<Variable> world = evaluator.sampler().world(words, bit, random);
            IntFunction<Ratio> here = oracle.in(world);
            for (int ratio : ratios) {
                boolean pro = (words[evaluator.surely(2 * ratio)] & bit) != 0;
                boolean contra = (words[evaluator.surely(2 * ratio + 1)] & bit) != 0;
                long possibly = words[evaluator.possibly(2 * ratio)] | words[evaluator.possibly(2 * ratio + 1)];
                if (!pro && !contra && (possibly & bit) != 0) {
                    budget.checkTime();
                    Ratio asked = here.apply(ratio);
                    pro = Lineages.boundary(asked.pro(), budget).holdsIn(world);
                    contra = !pro
                            && (asked.isPlain()
                                    || Lineages.boundary(asked.contra(), budget).holdsIn(world));
                }
                counts[COUNTS * ratio + SURELY_PRO] += pro ? 1 : 0;
                counts[COUNTS * ratio + SURELY_CONTRA] += contra ? 1 : 0;
            }
        }
    }

    private SplittableRandom random(long block) {
        return new SplittableRandom(seed + block).split();
    }

    private long[] count(AtomicLong next, long wanted, Budget budget) {
        long[] found = new long[counts.length];
        long[] words = evaluator.newWords();
        while (!budget.isExpired()) {
            long block = next.getAndIncrement();
            if (block >= wanted) {
                break;
            }
            SplittableRandom random = random(block);
            for (int word = 0; word < WORDS_A_BLOCK; word++) {
                count(words, evaluator.next(words, random), found);
            }
        }
        return found;
    }

    private void count(long[] words, long accepted, long[] found) {
        for (int ratio = 0; ratio < found.length / COUNTS; ratio++) {
            long pro = words[evaluator.surely(2 * ratio)] & accepted;
            long contra = words[evaluator.surely(2 * ratio + 1)] & accepted;
            int at = COUNTS * ratio;
            found[at + SURELY_PRO] += Long.bitCount(pro);
            found[at + SURELY_CONTRA] += Long.bitCount(contra);
            found[at + POSSIBLY_PRO] += Long.bitCount(words[evaluator.possibly(2 * ratio)] & accepted & ~contra);
            found[at + POSSIBLY_CONTRA] += Long.bitCount(words[evaluator.possibly(2 * ratio + 1)] & accepted & ~pro);
        }
    }

    /** How many worlds surely count for the ratio. */
    long hits(int ratio) {
        return counts[COUNTS * ratio + SURELY_PRO];
    }

    ConfidenceInterval interval(int ratio) {
        if (evaluator.isNever(2 * ratio) != evaluator.isNever(2 * ratio + 1)) {
            return ConfidenceInterval.exactly(evaluator.isNever(2 * ratio) ? 0 : 1);
        }
        if (exact) {
            return side(ratio, SURELY_PRO, SURELY_CONTRA);
        }
        ConfidenceInterval least = side(ratio, SURELY_PRO, POSSIBLY_CONTRA);
        ConfidenceInterval most = side(ratio, POSSIBLY_PRO, SURELY_CONTRA);
        double middle = (least.estimate() + most.estimate()) / 2;
        return new ConfidenceInterval(Math.max(least.low(), Math.min(most.high(), middle)), least.low(), most.high());
    }

    /** The part of the interval's width that no further worlds will take away. */
    double gap(int ratio) {
        return exact
                ? 0
                : side(ratio, POSSIBLY_PRO, SURELY_CONTRA).estimate()
                        - side(ratio, SURELY_PRO, POSSIBLY_CONTRA).estimate();
    }

    private ConfidenceInterval side(int ratio, int pro, int contra) {
        long hits = counts[COUNTS * ratio + pro];
        return ConfidenceInterval.of(hits, hits + counts[COUNTS * ratio + contra], risk);
    }
}
