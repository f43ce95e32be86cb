package org.w3id.belfry.internal.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Divides a limit among independent pieces of work, so that a hard piece starves no easy one. Sizes are counted and
 * not time, so what gets finished does not depend on the machine.
 */
public final class LimitSharing {
    private LimitSharing() {}

    /**
     * Tries each piece within a size of its own. Those that are not finished then share the limit equally, and are
     * tried again where that gives them clearly more.
     *
     * @return for each piece its finished result, or else its first
     */
    public static <T, R> List<R> spend(
            List<T> pieces,
            Limit limit,
            ToLongFunction<T> own,
            BiFunction<T, Budget, R> work,
            Predicate<R> finished,
            Budget budget) {
        List<R> results = new ArrayList<>(pieces.size());
        pieces.forEach(piece -> results.add(work.apply(piece, budget.atMost(Map.of(limit, own.applyAsLong(piece))))));
        long share = budget.limit(limit)
                / Math.max(1, results.stream().filter(finished.negate()).count());
        for (int i = 0; i < pieces.size(); i++) {
            if (!finished.test(results.get(i)) && share > 2 * own.applyAsLong(pieces.get(i))) {
                R again = work.apply(pieces.get(i), budget.atMost(Map.of(limit, share)));
                results.set(i, finished.test(again) ? again : results.get(i));
            }
        }
        return results;
    }
}
