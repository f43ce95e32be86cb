package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formats.MappingSet;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.alignment.Mapping;

/** Weighs the mappings between some ontologies against their conflicts, and repairs them. */
public final class Aligner {
    private static final int ROUNDS = 4;
    private static final Duration TABLEAU = Duration.ofSeconds(30);

    private final List<Matcher> matchers;
    private final List<Correspondence> mappings;
    private final MappingSwitches switches;
    private final Merger merger;
    private final Budget budget;
    private final IntList possible;

    private Aligner(KnowledgeBase ontologies, List<Matcher> matchers, Budget budget) {
        requireCertain(ontologies, matchers);
        this.matchers = matchers;
        this.budget = budget;
        mappings = Correspondence.of(matchers);
        switches = new MappingSwitches(mappings.size());
        merger = new Merger(ontologies, mappings, switches, budget);
        possible = IntArrayList.toList(IntStream.range(0, mappings.size())
                .filter(each -> mappings.get(each).prior() > 0));
    }

    /** Aligns ontologies that are certain. */
    public static Alignment align(KnowledgeBase ontologies, List<Matcher> matchers, Budget budget) {
        return new Aligner(ontologies, matchers, budget).align();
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

    private Alignment align() {
        Merger.Faults faults = merger.faults(possible, TABLEAU);
        Formula lineage = faults.lineage();
        Repairs repairs = repair(lineage);
        // Conflicts beyond EL that are still missing are looked for among the kept mappings, where few are left.
        boolean coherent = faults.exact() || merger.isCoherent(kept(repairs));
        for (int round = 0; !coherent && round < ROUNDS; round++) {
            Merger.Faults more = merger.faults(kept(repairs), TABLEAU.dividedBy(ROUNDS));
            if (!more.exact()) {
                break;
            }
            lineage = Formula.or(List.of(lineage, more.lineage()));
            repairs = repair(lineage);
            coherent = merger.isCoherent(kept(repairs));
        }
        IntList kept = coherent ? kept(repairs) : coherentPart(kept(repairs));
        List<Cell> unread = unread();
        List<Cell> repaired = Stream.concat(
                        kept.intStream().mapToObj(each -> mappings.get(each).cell()), unread.stream())
                .toList();
        return new Alignment(
                verdicts(repairs, new IntOpenHashSet(kept), faults.exact()),
                numberedConflicts(repairs),
                merger.unsatisfiable(),
                faults.exact() && repairs.unlisted().isEmpty(),
                coherent && repairs.areLikeliest(),
                repaired,
                faults.exact()
                        ? Selectors.merged(mappings, matchers, repairs.listed(), kept, unread)
                        : new MappingSet(repaired, List.of()));
    }

    private Repairs repair(Formula lineage) {
        return Repairs.of(lineage, switches, mappings, matchers, budget);
    }

    private IntList kept(Repairs repairs) {
        IntSet dropped = repairs.dropped();
        return IntArrayList.toList(possible.intStream().filter(each -> !dropped.contains(each)));
    }

    /** Keeps the surest mappings that the reasoner accepts together. */
    private IntList coherentPart(IntList candidates) {
        candidates.sort((int a, int b) ->
                Double.compare(mappings.get(b).prior(), mappings.get(a).prior()));
        IntList accepted = new IntArrayList();
        acceptWhatFits(candidates, accepted);
        accepted.sort(null);
        return accepted;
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

    /** Without the exact lineage all that is known is that conflicts never raise a probability. */
    private List<Alignment.Verdict> verdicts(Repairs repairs, IntSet kept, boolean exact) {
        int[] groups = new int[mappings.size()];
        int number = 0;
        for (Conflicting each : repairs.groups()) {
            int group = ++number;
            each.members().forEach((int member) -> groups[member] = group);
        }
        Map<Integer, Interval> posteriors = exact ? new Posteriors(switches, mappings).of(repairs, budget) : Map.of();
        return IntStream.range(0, mappings.size())
                .mapToObj(each -> {
                    double prior = mappings.get(each).prior();
                    Interval otherwise = exact || prior == 0 ? Interval.exactly(prior) : Interval.between(0, prior);
                    return new Alignment.Verdict(
                            mappings.get(each),
                            posteriors.getOrDefault(each, otherwise),
                            kept.contains(each),
                            groups[each]);
                })
                .toList();
    }

    private List<Alignment.Conflict> numberedConflicts(Repairs repairs) {
        List<Alignment.Conflict> numbered = new ArrayList<>();
        int number = 0;
        for (Conflicting group : repairs.groups()) {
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
