package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Slice.Step;
import org.w3id.belfry.internal.network.WorldSampler;

/**
 * Decides lineages in 64 drawn worlds at once, with a bit for each. Every operation has one form,
 * {@code target |= first & second}, and those of a cycle are repeated until nothing changes. Immutable, and safe to
 * share: each thread has its own {@link #newWords}.
 */
public final class WordEvaluator {
    private static final int OPERATION = 3;

    /** Some operations in a row. */
    private record Run(int start, int end, boolean cyclic) {}

    private final boolean exact;
    private final Slice slice;
    private final WorldSampler sampler;

    /** The word with all bits set. The sampler's come before it, and the facts' after it. */
    private final int ones;

    private final List<Run> runs = new ArrayList<>();
    private final BitSet derivable = new BitSet();
    private final int[] code;
    private final int size;

    /**
     * Translates the lineages.
     *
     * @param effort for the searches among them, which may leave some worlds open
     * @param samplers gives the sampler for the variables that matter
     */
    public WordEvaluator(
            List<Formula> lineages, Effort effort, Function<Set<Variable>, WorldSampler> samplers, Budget budget) {
        this(new Slice(lineages, effort, budget), samplers, budget);
    }

    private WordEvaluator(Slice whole, Function<Set<Variable>, WorldSampler> samplers, Budget budget) {
        this(
                whole.isExact(),
                SliceReduction.of(
                        whole.isExact() ? whole : whole.bounding(label -> label != Branch.Unknown.LABEL), budget),
                samplers);
    }

    private WordEvaluator(boolean exact, Slice slice, Function<Set<Variable>, WorldSampler> samplers) {
        this.exact = exact;
        this.slice = slice;
        sampler = samplers.apply(slice.variables());
        ones = sampler.size();
        Translation translation = new Translation();
        slice.components().forEach(translation::add);
        code = translation.operations.toIntArray();
        size = translation.words;
    }

    /** The same lineages on other draws, with no new search. */
    public WordEvaluator drawingBy(Function<Set<Variable>, WorldSampler> samplers) {
        return new WordEvaluator(exact, slice, samplers);
    }

    public WorldSampler sampler() {
        return sampler;
    }

    /** Whether each lineage is decided in each world. */
    public boolean isExact() {
        return exact;
    }

    /** Whether no step at all leads to the lineage. */
    public boolean isNever(int lineage) {
        return !derivable.get(possibly(lineage));
    }

    public long[] newWords() {
        long[] words = new long[size];
        words[ones] = -1;
        return words;
    }

    /** The index of the word for the worlds in which a lineage surely holds. */
    public int surely(int lineage) {
        return ones + 1 + slice.goal(lineage);
    }

    /** The index of the word for the worlds in which it may hold. */
    public int possibly(int lineage) {
        return surely(exact ? lineage : lineage + slice.goalCount() / 2);
    }

    /** Draws worlds and decides the lineages in them. Returns the worlds that count. */
    public long next(long[] words, SplittableRandom random) {
        long accepted = sampler.draw(words, random);
        Arrays.fill(words, ones + 1, size, 0);
        for (int i = 0; accepted != 0 && i < runs.size(); i++) {
            Run run = runs.get(i);
            // Derivations run both ways through any order of a cycle's steps, so the direction alternates.
            boolean changed = apply(words, run.start(), run.end(), OPERATION) && run.cyclic();
            while (changed) {
                changed = apply(words, run.end() - OPERATION, run.start() - OPERATION, -OPERATION)
                        && apply(words, run.start(), run.end(), OPERATION);
            }
        }
        return accepted;
    }

    /** A second operand below 0 stands for the complement of the word {@code ~operand}. */
    private boolean apply(long[] words, int start, int end, int step) {
        long changes = 0;
        for (int at = start; at != end; at += step) {
            int sign = code[at + 2] >> (Integer.SIZE - 1);
            long old = words[code[at]];
            long word = old | (words[code[at + 1]] & (words[code[at + 2] ^ sign] ^ sign));
            words[code[at]] = word;
            changes |= word ^ old;
        }
        return changes != 0;
    }

    private final class Translation {
        final IntList operations = new IntArrayList();
        int words = ones + 1 + slice.factCount();
        private final Object2IntMap<Formula> labels = new Object2IntOpenHashMap<>();

        void add(List<Step> component) {
            int start = operations.size();
            int[] stepLabels =
                    component.stream().mapToInt(step -> word(step.label)).toArray();
            close(start, false);
            start = operations.size();
            for (int i = 0; i < stepLabels.length; i++) {
                Step step = component.get(i);
                IntStream operands = IntStream.concat(
                        IntStream.of(step.premises).map(fact -> ones + 1 + fact),
                        IntStream.of(step.absent).map(fact -> ~(ones + 1 + fact)));
                conjoin(ones + 1 + step.conclusion, stepLabels[i], operands.toArray());
                derivable.set(ones + 1 + step.conclusion);
            }
            close(start, component.stream().anyMatch(step -> !step.dependents.isEmpty()));
        }

        private void close(int start, boolean cyclic) {
            boolean joins =
                    !cyclic && !runs.isEmpty() && !runs.get(runs.size() - 1).cyclic();
            runs.add(new Run(joins ? runs.remove(runs.size() - 1).start() : start, operations.size(), cyclic));
        }

        private void conjoin(int target, int first, int... more) {
            int all = first;
            for (int i = 0; i < more.length - 1; i++) {
                operations.addAll(IntList.of(words, all, more[i]));
                all = words++;
            }
            operations.addAll(IntList.of(target, all, more.length == 0 ? ones : more[more.length - 1]));
        }

        private int word(Formula label) {
            if (label instanceof Formula.Is is) {
                return sampler.index(is);
            } else if (label == Formula.Constant.TRUE) {
                return ones;
            } else if (labels.containsKey(label)) {
                return labels.getInt(label);
            }
            int[] operands = label.operands().stream().mapToInt(this::word).toArray();
            int target = words++;
            if (label instanceof Formula.And) {
                conjoin(target, operands[0], Arrays.copyOfRange(operands, 1, operands.length));
            } else {
                for (int operand : operands) {
                    conjoin(target, ones, label instanceof Formula.Not ? ~operand : operand);
                }
            }
            labels.put(label, target);
            return target;
        }
    }
}
