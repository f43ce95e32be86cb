package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Bounds on posteriors that are too hard to count. The odds of a mapping are its prior odds times the probability that
 * it completes none of its conflicts. By the chain rule that is a product of other posteriors, under fewer conflicts
 * and with more mappings kept. The recursion is exact, and where it is cut off it uses that conflicts never raise a
 * probability.
 */
final class Unrolling {
    private static final int DEEPEST = 40;

    /** Widens the result by more than rounding can have moved it. */
    private static final double SLACK = 1e-12;

    private final Map<Integer, List<IntList>> conflictsOf;
    private final IntToDoubleFunction prior;
    private final long steps;
    private final Budget budget;
    private final IntSet kept = new IntOpenHashSet();
    private final Set<IntList> lifted = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Prepares to spend about so many steps on all mappings together. */
    Unrolling(List<IntList> conflicts, IntToDoubleFunction prior, long steps, Budget budget) {
        this.conflictsOf = Conflicts.byMember(conflicts);
        this.prior = prior;
        this.steps = steps / Math.max(1, conflictsOf.size());
        this.budget = budget;
    }

    Interval posterior(int mapping) {
        budget.checkTime();
        double most = prior.applyAsDouble(mapping);
        List<IntList> conflicts = conflictsOf.getOrDefault(mapping, List.of());
        if (conflicts.isEmpty()) {
            return Interval.between(most, most);
        }
        Interval found = posterior(mapping, Math.max(steps, conflicts.size()), 0);
        return Interval.between(Math.max(0, found.low() - SLACK), Math.min(most, found.high() + SLACK));
    }

    private Interval posterior(int mapping, long allowed, int depth) {
        double probability = prior.applyAsDouble(mapping);
        List<IntList> all = conflictsOf.getOrDefault(mapping, List.of());
        if (allowed < all.size() || depth > DEEPEST) {
            return Interval.between(0, probability);
        }
        List<IntList> conflicts =
                all.stream().filter(conflict -> !lifted.contains(conflict)).toList();
        int open = 0;
        for (IntList conflict : conflicts) {
            int others = conflict.size()
                    - 1
                    - (int) conflict.intStream().filter(kept::contains).count();
            if (others == 0) {
                return Interval.exactly(0);
            }
            open += others;
        }
        long share = (allowed - all.size()) / Math.max(1, open);
        double low = 1;
        double high = 1;
        kept.add(mapping);
        lifted.addAll(conflicts);
        for (IntList conflict : conflicts) {
            Interval completed = completion(conflict, share, depth + 1);
            low *= 1 - completed.high();
            high *= 1 - completed.low();
            lifted.remove(conflict);
        }
        kept.remove(mapping);
        return probability == 1
                ? Interval.between(low > 0 ? 1 : 0, 1)
                : Interval.between(updated(probability, low), updated(probability, high));
    }

    /** The probability that the members of the conflict that are not yet kept are all in force. */
    private Interval completion(IntList conflict, long allowed, int depth) {
        double low = 1;
        double high = 1;
        IntList added = new IntArrayList();
        for (int i = 0; i < conflict.size() && high > 0; i++) {
            int member = conflict.getInt(i);
            if (!kept.contains(member)) {
                Interval next = posterior(member, allowed, depth);
                low *= next.low();
                high *= next.high();
                kept.add(member);
                added.add(member);
            }
        }
        added.forEach((int member) -> kept.remove(member));
        return Interval.between(low, high);
    }

    private static double updated(double prior, double unopposed) {
        return prior * unopposed / (prior * unopposed + 1 - prior);
    }
}
