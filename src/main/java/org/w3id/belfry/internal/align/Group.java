package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.LimitSharing;
import org.w3id.belfry.internal.network.Weight;

/**
 * Conflicts that bear on each other, and on no others. With trust values, the mappings in a conflict between matchers
 * are contested: as in Example 5.2 of the paper on probabilistic dl-programs, one selector variable picks a matcher,
 * and only its cells can put them in force.
 */
final class Group implements Conflicting {
    /**
     * A state of the selector; a group without one has a single case.
     *
     * @param conflicts those whose members can all be in force
     */
    record Case(int matcher, double weight, IntToDoubleFunction prior, List<IntList> conflicts) {}

    /**
     * The repair of a group.
     *
     * @param byMatcher the mappings that are dropped in each state of the selector
     */
    record Outcome(IntSet dropped, boolean likeliest, Map<Integer, IntSet> byMatcher) {}

    private final List<Correspondence> mappings;
    private final List<IntList> stated;
    private final List<IntList> conflicts;
    private final IntList members;
    private final IntSet contested;
    private final SortedMap<Integer, Double> selector = new TreeMap<>();

    private Group(
            List<Correspondence> mappings,
            List<Matcher> matchers,
            List<IntList> stated,
            IntPredicate fixed,
            IntSet all) {
        this.mappings = mappings;
        this.stated = stated;
        conflicts = Conflicts.keeping(stated, fixed);
        members = Conflicts.members(conflicts);
        contested = IntOpenHashSet.toSet(members.intStream().filter(all::contains));
        contested.forEach((int mapping) -> proposers(mappings.get(mapping))
                .forEach(matcher ->
                        selector.put(matcher, matchers.get(matcher).trust().orElseThrow())));
        double total =
                selector.values().stream().mapToDouble(Double::doubleValue).sum();
        selector.replaceAll((matcher, trust) -> trust / total);
    }

    /** Splits the conflicts, smallest group first. A certain mapping that is sure to be kept links no groups. */
    static List<Group> split(List<IntList> conflicts, List<Correspondence> mappings, List<Matcher> matchers) {
        boolean trusted = matchers.stream().allMatch(matcher -> matcher.trust().isPresent());
        IntSet contested = new IntOpenHashSet();
        IntSet atRisk = new IntOpenHashSet();
        for (IntList conflict : conflicts) {
            if (trusted && isBetweenMatchers(conflict, mappings)) {
                contested.addAll(conflict);
            } else if (conflict.intStream().allMatch(each -> mappings.get(each).prior() == 1)) {
                atRisk.addAll(conflict);
            }
        }
        IntPredicate fixed =
                each -> mappings.get(each).prior() == 1 && !contested.contains(each) && !atRisk.contains(each);
        return Partition.bySharedKeys(
                        conflicts,
                        conflict -> conflict.intStream()
                                .filter(fixed.negate())
                                .boxed()
                                .toList())
                .stream()
                .sorted(Comparator.comparingInt(List::size))
                .map(part -> new Group(mappings, matchers, part, fixed, contested))
                .toList();
    }

    private static boolean isBetweenMatchers(IntList conflict, List<Correspondence> mappings) {
        return proposers(mappings.get(conflict.getInt(0)))
                .noneMatch(matcher ->
                        conflict.intStream().allMatch(each -> mappings.get(each).priorBy(matcher) > 0));
    }

    /** Whether a conflict among the mappings could be one between matchers that trust values settle. */
    static boolean mayBeContested(IntList members, List<Correspondence> mappings, List<Matcher> matchers) {
        return matchers.stream().allMatch(matcher -> matcher.trust().isPresent())
                && isBetweenMatchers(members, mappings);
    }

    private static IntStream proposers(Correspondence mapping) {
        return mapping.byMatcher().keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(each -> mapping.priorBy(each) > 0);
    }

    @Override
    public List<IntList> conflicts() {
        return stated;
    }

    @Override
    public IntList members() {
        return members;
    }

    IntSet contested() {
        return contested;
    }

    /** The probability of each state of the selector, by matcher; empty if there is none. */
    SortedMap<Integer, Double> selector() {
        return selector;
    }

    List<Case> cases() {
        if (selector.isEmpty()) {
            return List.of(new Case(-1, 1, each -> mappings.get(each).prior(), conflicts));
        }
        List<Case> cases = new ArrayList<>();
        selector.forEach((matcher, trust) -> {
            IntToDoubleFunction prior = each -> contested.contains(each)
                    ? mappings.get(each).priorBy(matcher)
                    : mappings.get(each).prior();
            cases.add(new Case(
                    matcher, trust, prior, Conflicts.dropping(conflicts, each -> prior.applyAsDouble(each) == 0)));
        });
        return cases;
    }

    /** The chances of the members. */
    Priors priors() {
        return new Priors(members, mappings);
    }

    /** The likeliest world, and in it every further mapping that fits. */
    Outcome repair(Budget budget) {
        Map<Integer, IntSet> byMatcher = new TreeMap<>();
        NavigableMap<Weight, IntSet> byWeight = new TreeMap<>();
        boolean likeliest = true;
        for (Case each : cases()) {
            Repair.Result result = Repair.of(each.conflicts(), each.prior(), budget);
            IntSet dropped = new IntOpenHashSet(result.dropped());
            members.intStream()
                    .filter(member -> each.prior().applyAsDouble(member) <= 0.5)
                    .forEach(dropped::add);
            byWeight.putIfAbsent(priors().weigh(each.prior(), dropped).times(Weight.of(each.weight())), dropped);
            if (!selector.isEmpty()) {
                byMatcher.put(each.matcher(), Repair.takingBack(conflicts, dropped, each.prior()));
            }
            likeliest &= result.likeliest();
        }
        IntSet best = byWeight.lastEntry().getValue();
        return new Outcome(
                Repair.takingBack(conflicts, best, each -> mappings.get(each).prior()), likeliest, byMatcher);
    }

    /** Repairs each of some groups, which keep their order. */
    static Map<Group, Outcome> repair(List<Group> groups, Budget budget) {
        List<Outcome> outcomes = LimitSharing.spend(
                groups,
                Limit.SEARCH_STATES,
                group -> Repair.allowed(group.conflicts),
                (group, share) -> group.repair(share),
                Outcome::likeliest,
                budget);
        Map<Group, Outcome> byGroup = new LinkedHashMap<>();
        IntStream.range(0, groups.size()).forEach(each -> byGroup.put(groups.get(each), outcomes.get(each)));
        return byGroup;
    }
}
