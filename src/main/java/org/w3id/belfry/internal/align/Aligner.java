package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formats.MappingSet;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Environments;
import org.w3id.belfry.internal.rdf.Cell;
import org.w3id.belfry.internal.rdf.Mapping;

/** Weighs the mappings between some ontologies against their conflicts, and repairs them. */
public final class Aligner {
    private static final int ROUNDS = 4;
    private static final Comparator<IntList> SHORT_FIRST =
            Comparator.<IntList>comparingInt(IntList::size).thenComparing(Comparator.naturalOrder());

    private final List<Matcher> matchers;
    private final List<Correspondence> mappings;
    private final Merger merger;
    private final Limits limits;
    private final Budget budget;
    private final SortedSet<IntList> conflicts = new TreeSet<>(SHORT_FIRST);
    private final Map<Group, Group.Outcome> outcomes = new LinkedHashMap<>();
    private final IntList possible;
    private boolean greedy;

    Aligner(KnowledgeBase ontologies, List<Matcher> matchers, Limits limits, Budget budget) {
        requireCertain(ontologies, matchers);
        this.matchers = matchers;
        this.limits = limits;
        this.budget = budget;
        mappings = Correspondence.of(matchers);
        merger = new Merger(ontologies, mappings, budget);
        possible = IntArrayList.toList(IntStream.range(0, mappings.size())
                .filter(each -> mappings.get(each).prior() > 0));
    }

    /** Aligns ontologies that are certain. */
    public static Alignment align(KnowledgeBase ontologies, List<Matcher> matchers, Budget budget) {
        return new Aligner(ontologies, matchers, Limits.STANDARD, budget).align();
    }

    private static void requireCertain(KnowledgeBase ontologies, List<Matcher> matchers) {
        ontologies.requireNoErrors();
        String advice = " Ask belf:stated with belf:given \"coherent\" in a query instead.";
        if (!ontologies.program().isEmpty() || !ontologies.probabilistic().isEmpty()) {
            throw Refusals.invalid("align takes no rules and no Prob-EL names." + advice);
        }
        for (LabelledAxiom axiom : ontologies.axioms()) {
            if (!axiom.isCertain()) {
                throw Refusals.invalid(
                        "align needs certain ontologies, but " + axiom.axiom() + " has a label." + advice);
            }
        }
        for (Matcher matcher : matchers) {
            for (Mapping mapping : matcher.mappings()) {
                if (!mapping.contexts().isEmpty()) {
                    throw Refusals.invalid(matcher.name() + ": align needs independent mappings, but " + mapping.cell()
                            + " has a context." + advice);
                }
            }
        }
    }

    Alignment align() {
        Environments.Found found = merger.conflicts(possible, limits);
        conflicts.addAll(found.sets());
        boolean complete = found.open().isEmpty();
        IntList kept = complete ? repair(limits) : checkedRepair();
        IntSet keptSet = new IntOpenHashSet(kept);
        List<Cell> unread = unread();
        List<Cell> repaired = Stream.concat(
                        kept.intStream().mapToObj(each -> mappings.get(each).cell()), unread.stream())
                .toList();
        return new Alignment(
                verdicts(keptSet, found.open()),
                numberedConflicts(),
                merger.unsatisfiable(),
                complete,
                !greedy && outcomes.values().stream().allMatch(Group.Outcome::likeliest),
                repaired,
                complete
                        ? Selectors.merged(mappings, matchers, outcomes, kept, unread)
                        : new MappingSet(repaired, List.of()));
    }

    /** The mappings to keep for the conflicts that are known. */
    private IntList repair(Limits within) {
        outcomes.clear();
        Allowance allowance = new Allowance(within.solving(), budget);
        IntSet dropped = new IntOpenHashSet();
        for (Group group : Group.split(List.copyOf(conflicts), mappings, matchers)) {
            Group.Outcome outcome = group.repair(allowance);
            outcomes.put(group, outcome);
            dropped.addAll(outcome.dropped());
        }
        return IntArrayList.toList(possible.intStream().filter(each -> !dropped.contains(each)));
    }

    /** Looks for the missing conflicts only among the mappings that a repair would keep, where few are left. */
    private IntList checkedRepair() {
        IntList kept = repair(limits.reduced());
        for (int round = 0; !merger.isCoherent(kept); round++) {
            if (round == ROUNDS
                    || !conflicts.addAll(
                            merger.conflicts(kept, limits.reduced()).sets())) {
                greedy = true;
                kept.sort((int a, int b) ->
                        Double.compare(mappings.get(b).prior(), mappings.get(a).prior()));
                IntList accepted = new IntArrayList();
                acceptWhatFits(kept, accepted);
                accepted.sort(null);
                return accepted;
            }
            kept = repair(limits.reduced());
        }
        return kept;
    }

    private void acceptWhatFits(IntList candidates, IntList accepted) {
        int before = accepted.size();
        accepted.addAll(candidates);
        if (!merger.isCoherent(accepted)) {
            accepted.size(before);
            if (candidates.size() > 1) {
                acceptWhatFits(candidates.subList(0, candidates.size() / 2), accepted);
                acceptWhatFits(candidates.subList(candidates.size() / 2, candidates.size()), accepted);
            }
        }
    }

    private List<Alignment.Verdict> verdicts(IntSet kept, IntSet open) {
        List<Alignment.Verdict> verdicts = new ArrayList<>();
        for (int each = 0; each < mappings.size(); each++) {
            double prior = mappings.get(each).prior();
            Interval posterior = new Interval(open.contains(each) ? 0 : prior, prior);
            verdicts.add(
                    new Alignment.Verdict(mappings.get(each), posterior, !open.contains(each), kept.contains(each), 0));
        }
        Allowance allowance = new Allowance(limits.solving(), budget);
        int number = 0;
        for (Group group : outcomes.keySet()) {
            boolean unfinished = group.members().intStream().anyMatch(open::contains);
            Optional<IntFunction<Interval>> exact = unfinished ? Optional.empty() : group.posteriors(allowance);
            IntFunction<Interval> posterior = unfinished
                    ? each -> new Interval(0, mappings.get(each).prior())
                    : exact.orElseGet(() ->
                            group.bounds(limits.solving() * group.conflicts().size() / conflicts.size(), budget));
            number++;
            for (int each : group.members().toIntArray()) {
                verdicts.set(
                        each,
                        new Alignment.Verdict(
                                mappings.get(each),
                                posterior.apply(each),
                                exact.isPresent(),
                                kept.contains(each),
                                number));
            }
        }
        return verdicts;
    }

    private List<Alignment.Conflict> numberedConflicts() {
        List<Alignment.Conflict> numbered = new ArrayList<>();
        int number = 0;
        for (Group group : outcomes.keySet()) {
            number++;
            for (IntList conflict : group.conflicts()) {
                boolean certain =
                        conflict.intStream().allMatch(each -> mappings.get(each).prior() == 1);
                numbered.add(new Alignment.Conflict(conflict, number, certain));
            }
        }
        return numbered;
    }

    /** The cells that give no axiom: nothing speaks against them, so a repair passes them on. */
    private List<Cell> unread() {
        return matchers.stream()
                .flatMap(matcher -> matcher.mappings().stream())
                .filter(mapping -> mapping.axiom() == null)
                .map(Mapping::cell)
                .distinct()
                .toList();
    }
}
