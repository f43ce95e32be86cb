package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.DeepStack;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.LimitSharing;
import org.w3id.belfry.internal.limit.Refusals;

/**
 * The likeliest world without a complete conflict, by branch and bound: the mappings to drop are a hitting set of the
 * conflicts with the least sum of log odds.
 */
final class Repair {
    /** Above the log odds of any double below 1. */
    private static final double GREATEST_LOG_ODDS = 40;

    /** A state of the search looks at all conflicts that are left, and counts once for so many of them. */
    private static final int CONFLICTS_IN_A_STATE = 4;

    private static final int STATES_FOR_A_CONFLICT = 25;

    /**
     * The mappings that a repair drops.
     *
     * @param likeliest whether it is proved that no other world is likelier
     */
    record Result(IntSet dropped, boolean likeliest) {}

    private record Cut(IntList dropped, double cost) {}

    private final IntToDoubleFunction prior;
    private final Budget budget;

    /** Dropping one certain mapping costs more than dropping all others. */
    private final double certainty;

    private long visited;

    private Repair(IntToDoubleFunction prior, int size, Budget budget) {
        this.prior = prior;
        this.budget = budget;
        this.certainty = GREATEST_LOG_ODDS * size;
    }

    /** The search states that some conflicts get before they have to share. */
    static long allowed(List<IntList> conflicts) {
        return (long) STATES_FOR_A_CONFLICT * conflicts.size();
    }

    /** The members of the conflicts that the likeliest world lacks, among them all with a prior of at most a half. */
    static Result of(List<IntList> conflicts, IntToDoubleFunction prior, Budget budget) {
        IntList members = Conflicts.members(conflicts);
        IntSet dropped = IntOpenHashSet.toSet(members.intStream().filter(each -> prior.applyAsDouble(each) <= 0.5));
        List<Result> parts = LimitSharing.spend(
                Conflicts.independent(Conflicts.dropping(conflicts, dropped::contains)),
                Limit.SEARCH_STATES,
                Repair::allowed,
                (part, share) -> new Repair(prior, members.size(), share).search(part),
                Result::likeliest,
                budget);
        parts.forEach(part -> dropped.addAll(part.dropped()));
        return new Result(dropped, parts.stream().allMatch(Result::likeliest));
    }

    private Result search(List<IntList> conflicts) {
        Cut greedy = greedy(conflicts);
        // A level of the search has a few frames, and decides at least one mapping.
        Optional<Cut> best = Refusals.withinLimits(() -> DeepStack.call(
                2 * Conflicts.members(conflicts).size(),
                () -> Objects.requireNonNullElse(cheaper(conflicts, greedy.cost()), greedy)));
        return new Result(new IntOpenHashSet(best.orElse(greedy).dropped()), best.isPresent());
    }

    /** The mappings that must stay dropped when each in turn, the best first, is taken back if it can be. */
    static IntSet takingBack(List<IntList> conflicts, IntSet dropped, IntToDoubleFunction merit) {
        Map<Integer, List<IntList>> conflictsOf = Conflicts.byMember(conflicts);
        IntSet left = new IntOpenHashSet(dropped);
        IntList order = new IntArrayList(dropped.intStream().sorted().toArray());
        order.sort((int a, int b) -> Double.compare(merit.applyAsDouble(b), merit.applyAsDouble(a)));
        order.forEach((int mapping) -> {
            left.remove(mapping);
            List<IntList> own = conflictsOf.getOrDefault(mapping, List.of());
            if (merit.applyAsDouble(mapping) == 0
                    || !Conflicts.dropping(own, left::contains).isEmpty()) {
                left.add(mapping);
            }
        });
        return left;
    }

    private double cost(int mapping) {
        double probability = prior.applyAsDouble(mapping);
        return probability == 1 ? certainty : Math.log(probability / (1 - probability));
    }

    private Cut cut(IntSet dropped) {
        return new Cut(
                new IntArrayList(dropped),
                dropped.intStream().mapToDouble(this::cost).sum());
    }

    /** The better of keeping the surest mappings first, and those that are surest for their number of conflicts. */
    private Cut greedy(List<IntList> conflicts) {
        Map<Integer, List<IntList>> conflictsOf = Conflicts.byMember(conflicts);
        IntSet all = new IntOpenHashSet(Conflicts.members(conflicts));
        Cut first = cut(takingBack(conflicts, all, this::cost));
        Cut second = cut(takingBack(
                conflicts,
                all,
                each -> cost(each) / conflictsOf.getOrDefault(each, List.of()).size()));
        return first.cost() <= second.cost() ? first : second;
    }

    /** The cheapest cut, if it costs less than the limit. */
    private @Nullable Cut cheaper(List<IntList> conflicts, double limit) {
        visited += conflicts.size() + 1;
        budget.checkTime();
        budget.check(Limit.SEARCH_STATES, visited / CONFLICTS_IN_A_STATE, "The search for the likeliest repair");
        IntSet doomed = Conflicts.doomed(conflicts);
        Cut forced = cut(doomed);
        List<List<IntList>> parts = Conflicts.independent(Conflicts.dropping(conflicts, doomed::contains));
        double[] floors = parts.stream().mapToDouble(this::floor).toArray();
        double total = forced.cost() + Arrays.stream(floors).sum();
        IntList dropped = new IntArrayList(forced.dropped());
        for (int i = 0; i < floors.length && total < limit; i++) {
            Cut part = branch(parts.get(i), limit - total + floors[i]);
            if (part == null) {
                return null;
            }
            dropped.addAll(part.dropped());
            total += part.cost() - floors[i];
        }
        return total < limit ? new Cut(dropped, total) : null;
    }

    private @Nullable Cut branch(List<IntList> conflicts, double limit) {
        int mapping = Conflicts.busiest(conflicts);
        Cut without = cheaper(Conflicts.dropping(conflicts, each -> each == mapping), limit - cost(mapping));
        if (without != null) {
            without.dropped().add(mapping);
            without = new Cut(without.dropped(), without.cost() + cost(mapping));
        }
        Cut with = cheaper(
                Conflicts.keeping(conflicts, each -> each == mapping), without == null ? limit : without.cost());
        return with == null ? without : with;
    }

    /** A lower bound: each conflict is charged what all its members can still pay. */
    private double floor(List<IntList> conflicts) {
        Int2DoubleOpenHashMap unpaid = new Int2DoubleOpenHashMap();
        double total = 0;
        for (IntList conflict : conflicts) {
            double charge = Double.MAX_VALUE;
            for (int i = 0; i < conflict.size(); i++) {
                charge = Math.min(charge, unpaid.computeIfAbsent(conflict.getInt(i), (IntToDoubleFunction) this::cost));
            }
            for (int i = 0; i < conflict.size(); i++) {
                unpaid.addTo(conflict.getInt(i), -charge);
            }
            total += charge;
        }
        return total;
    }
}
