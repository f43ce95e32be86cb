package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Slice.Step;

/**
 * Labels for a slice that is an acyclic graph with a coin of its own on each edge, as a class hierarchy often is.
 *
 * <p>There each node of a label says that one of a set of facts holds. Joining two labels would visit every pair of
 * such sets, and many pairs have one union. Building the diagram from the top, set by set, visits each union once.
 */
final class AcyclicCompiler {
    /** The recursion is as deep as there are steps. */
    private static final int MOST_STEPS = 600;

    private final Diagram diagram;
    private final Budget budget;
    private final List<Step> steps;
    private final int[] labels;

    /** A fact is known by the index of its last step, so the highest bit of a set is the step to decide next. */
    private final int[] lastSteps;

    /** For each step, the one before it that has the same conclusion, or -1. */
    private final int[] earlierSteps;

    private final Object2IntMap<StepSet> disjunctions = new Object2IntOpenHashMap<>();

    /**
     * Prepares to label.
     *
     * @param steps in the order in which the diagram has their variables, from the bottom up
     */
    AcyclicCompiler(List<Step> steps, int factCount, Diagram diagram, Budget budget) {
        this.diagram = diagram;
        this.budget = budget;
        this.steps = steps;
        earlierSteps = new int[steps.size()];
        labels = steps.stream().mapToInt(step -> diagram.of(step.label)).toArray();
        lastSteps = new int[factCount];
        Arrays.fill(lastSteps, -1);
        for (int i = 0; i < steps.size(); i++) {
            earlierSteps[i] = lastSteps[steps.get(i).conclusion];
            lastSteps[steps.get(i).conclusion] = i;
        }
        disjunctions.defaultReturnValue(-1);
    }

    /** Whether the steps form a small acyclic graph. */
    static boolean suit(List<Step> steps) {
        return steps.size() <= MOST_STEPS
                && steps.stream()
                        .allMatch(step ->
                                step.premises.length <= 1 && step.absent.length == 0 && step.dependents.isEmpty());
    }

    int label(int fact) {
        return anyFires(new StepSet(new long[steps.size() / Long.SIZE + 1]).changed(lastSteps[fact], -1));
    }

    /** Where one of the steps fires, or an earlier step for the same conclusion as one of them. */
    private int anyFires(StepSet wanted) {
        int index = wanted.last();
        int known = index < 0 ? Diagram.FALSE : disjunctions.getInt(wanted);
        if (known >= 0) {
            return known;
        }
        Step step = steps.get(index);
        StepSet rest = wanted.changed(earlierSteps[index], index);
        int with = step.premises.length == 0 ? Diagram.TRUE : anyFires(rest.changed(lastSteps[step.premises[0]], -1));
        int result = labels[index] == Diagram.TRUE ? with : diagram.ifThenElse(labels[index], with, anyFires(rest));
        disjunctions.put(wanted, result);
        if (disjunctions.size() % 1024 == 0) {
            budget.checkTime();
            // An entry here takes the memory of several nodes.
            budget.check(Limit.DIAGRAM_NODES, 3L * disjunctions.size(), "The boundary");
        }
        return result;
    }

    /** A set of indexes. {@link java.util.BitSet} would do, but for a hash code under which such sets collide. */
    private static final class StepSet {
        private final long[] words;
        private final int hash;

        StepSet(long[] words) {
            this.words = words;
            long mixed = 0;
            for (long word : words) {
                mixed = HashCommon.mix(mixed + word);
            }
            hash = (int) mixed;
        }

        /** This set with one index added and one removed, where -1 is none. */
        StepSet changed(int added, int removed) {
            long[] copy = words.clone();
            if (added >= 0) {
                copy[added / Long.SIZE] |= 1L << added;
            }
            if (removed >= 0) {
                copy[removed / Long.SIZE] &= ~(1L << removed);
            }
            return new StepSet(copy);
        }

        /** The greatest index, or -1. */
        int last() {
            int word = words.length - 1;
            while (word > 0 && words[word] == 0) {
                word--;
            }
            return (word + 1) * Long.SIZE - 1 - Long.numberOfLeadingZeros(words[word]);
        }

        @Override
        public boolean equals(Object object) {
            return object instanceof StepSet other && hash == other.hash && Arrays.equals(words, other.words);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
