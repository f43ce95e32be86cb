package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Chaining;
import org.w3id.belfry.internal.lineage.Proofs;
import org.w3id.belfry.internal.network.Weight;

/**
 * A part of the lineage whose conflicts are too many to list, as when classes are matched across many vocabularies.
 * It is repaired by implicit hitting sets. A round repairs the conflicts that are known, and then turns the mappings on
 * one by one, first those that it would keep. What is accepted is coherent, and each refusal shows one more conflict.
 */
final class UnlistedGroup implements Conflicting {
    private static final int ROUNDS = 30;

    /** How many clauses may be looked at for each search state that is allowed. */
    private static final int WORK_FOR_A_STATE = 200;

    private final Proofs proofs;
    private final IntList members;
    private final List<Correspondence> mappings;
    private final SortedSet<IntList> conflicts = new TreeSet<>(Conflicts.SHORT_FIRST);
    private final boolean trusted;
    private IntSet dropped = IntSet.of();
    private boolean likeliest;
    private long work;

    /**
     * Finds the repair.
     *
     * @param members the mapping of each switch
     * @param known some minimal conflicts to start from
     */
    UnlistedGroup(
            Proofs proofs,
            IntList members,
            List<IntList> known,
            List<Correspondence> mappings,
            List<Matcher> matchers,
            Budget budget) {
        this.proofs = proofs;
        this.members = members;
        this.mappings = mappings;
        conflicts.addAll(known);
        trusted = Group.mayBeContested(members, mappings, matchers);
        repair(matchers, budget);
    }

    private void repair(List<Matcher> matchers, Budget budget) {
        long states = budget.limit(Limit.SEARCH_STATES);
        Budget forRound = budget.atMost(Map.of(Limit.SEARCH_STATES, states / ROUNDS));
        Chaining minimiser = new Chaining(proofs, budget);
        Priors priors = new Priors(members, mappings);
        Weight best = Weight.ZERO;
        for (int round = 0; round < ROUNDS; round++) {
            Collection<Group.Outcome> outcomes = Group.repair(
                            Group.split(List.copyOf(conflicts), mappings, matchers), forRound)
                    .values();
            IntSet planned = new IntOpenHashSet();
            outcomes.forEach(outcome -> planned.addAll(outcome.dropped()));
            IntSet refused = refused(planned, minimiser, budget);
            // The likeliest world has no mapping with a prior up to a half, so to refuse one of those changes nothing.
            boolean asPlanned = refused.intStream().allMatch(each -> planned.contains(each) || prior(each) <= 0.5);
            Weight weight = priors.weigh(
                    this::prior,
                    IntOpenHashSet.toSet(
                            members.intStream().filter(each -> refused.contains(each) || prior(each) <= 0.5)));
            if (weight.compareTo(best) > 0 || (asPlanned && trusted)) {
                best = weight;
                dropped = refused;
            }
            likeliest = asPlanned && !trusted && outcomes.stream().allMatch(Group.Outcome::likeliest);
            if (asPlanned || work + minimiser.work() > WORK_FOR_A_STATE * states) {
                return;
            }
        }
    }

    /** The mappings that do not fit when each is turned on in turn: the surest first, but the planned drops last. */
    private IntSet refused(IntSet planned, Chaining minimiser, Budget budget) {
        Chaining chaining = new Chaining(proofs, budget);
        IntSet refused = new IntOpenHashSet();
        IntStream.range(0, members.size())
                .boxed()
                .sorted(Comparator.comparing((Integer number) -> prior(members.getInt(number)) <= 0.5)
                        .thenComparing(number -> planned.contains(members.getInt(number)))
                        .thenComparingDouble(number -> -prior(members.getInt(number)))
                        .thenComparingInt(members::getInt))
                .forEachOrdered(number -> chaining.turnOnUnlessProved(number).ifPresent(support -> {
                    refused.add(members.getInt(number));
                    conflicts.add(Conflicts.renumbered(minimiser.minimal(support), members));
                }));
        work += chaining.work();
        return refused;
    }

    private double prior(int mapping) {
        return mappings.get(mapping).prior();
    }

    @Override
    public IntList members() {
        return members;
    }

    @Override
    public List<IntList> conflicts() {
        return List.copyOf(conflicts);
    }

    Proofs proofs() {
        return proofs;
    }

    /** Whether a selector may bear on the group, which only all of its conflicts could tell. */
    boolean isTrusted() {
        return trusted;
    }

    IntSet dropped() {
        return dropped;
    }

    boolean isLikeliest() {
        return likeliest;
    }
}
