package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.LimitSharing;
import org.w3id.belfry.internal.lineage.MinimalSupports;
import org.w3id.belfry.internal.lineage.Proofs;

/**
 * The repair of each independent group of conflicts.
 *
 * @param listed the groups whose conflicts are all known
 */
record Repairs(Map<Group, Group.Outcome> listed, List<UnlistedGroup> unlisted) {
    /** The search states that a part gets, beside one for each of its clauses, before it has to share. */
    private static final int STATES_FOR_A_PART = 1_000;

    /** Splits the lineage of incoherence, and lists the conflicts of each part that has few enough. */
    static Repairs of(
            Formula lineage,
            MappingSwitches switches,
            List<Correspondence> mappings,
            List<Matcher> matchers,
            Budget budget) {
        List<Proofs> parts = Proofs.independent(lineage, budget);
        List<MinimalSupports.Found> found = LimitSharing.spend(
                parts,
                Limit.SEARCH_STATES,
                part -> STATES_FOR_A_PART + (long) part.size(),
                MinimalSupports::of,
                MinimalSupports.Found::complete,
                budget);
        long open = found.stream().filter(each -> !each.complete()).count();
        long share = budget.limit(Limit.SEARCH_STATES) / Math.max(1, open);
        List<IntList> conflicts = new ArrayList<>();
        List<UnlistedGroup> unlisted = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            IntList members = IntArrayList.toList(
                    parts.get(i).switches().stream().mapToInt(on -> switches.mapping(on.variable())));
            Stream<IntList> sets = found.get(i).sets().stream().map(set -> Conflicts.renumbered(set, members));
            if (found.get(i).complete()) {
                sets.forEach(conflicts::add);
            } else {
                List<IntList> shortest = sets.limit(members.size()).toList();
                Budget granted = budget.atMost(
                        Map.of(Limit.SEARCH_STATES, share + parts.get(i).size()));
                unlisted.add(new UnlistedGroup(parts.get(i), members, shortest, mappings, matchers, granted));
            }
        }
        conflicts.sort(Conflicts.SHORT_FIRST);
        return new Repairs(Group.repair(Group.split(conflicts, mappings, matchers), budget), unlisted);
    }

    /** All groups, in the order of their numbers. */
    List<Conflicting> groups() {
        return Stream.<Conflicting>concat(listed.keySet().stream(), unlisted.stream())
                .toList();
    }

    IntSet dropped() {
        IntSet dropped = new IntOpenHashSet();
        listed.values().forEach(outcome -> dropped.addAll(outcome.dropped()));
        unlisted.forEach(group -> dropped.addAll(group.dropped()));
        return dropped;
    }

    boolean areLikeliest() {
        return listed.values().stream().allMatch(Group.Outcome::likeliest)
                && unlisted.stream().allMatch(UnlistedGroup::isLikeliest);
    }
}
