package org.w3id.belfry.internal.logic.horn;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Caches;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Production;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * Decides the atoms that lie between the two bounds, as PAGOdA does. An atom of the upper database is <i>open</i> if
 * one of its derivations uses a clause that is not definite; any other has its lineage in the lower one. A proof by
 * cases needs only the derivations of its goal and of the contradictions that close its cases, and those share
 * individuals with it. So each question has a small {@link GapFragment} of its own. Safe to share between threads.
 */
final class Gap {
    private static final int REMEMBERED_WAYS = 500_000;

    /** One instance of a clause, as a way to derive an atom. */
    record Way(Production production, List<Tuple> premises) {}

    /** The open contradictions, in groups that share no individual. */
    private record Conflicts(List<List<Tuple>> groups, Int2ObjectMap<List<Tuple>> byIndividual) {}

    private final HornModel model;
    private final Symbols symbols;
    private final boolean usesCertainty;
    private final Map<Tuple, Boolean> openness = new ConcurrentHashMap<>();
    private final Cache<Tuple, List<Way>> remembered = Caches.bounded(REMEMBERED_WAYS, (atom, ways) -> 1 + ways.size());
    private final Once<Conflicts> conflicts = new Once<>(this::findConflicts);

    /** With {@code usesCertainty}, an atom that is derived in every world is not open, whatever else derives it. */
    Gap(HornModel model, boolean usesCertainty) {
        this.model = model;
        this.symbols = model.ontology().symbols();
        this.usesCertainty = usesCertainty;
    }

    /** The lineage of an assertion, given as a formula over atoms of the upper database. */
    Formula lineage(Goal goal, Formula atoms, Labels labels, CompleteLogic complete, Budget budget) {
        Formula lower = atoms.replacing(atom -> model.tracer(labels).lineage((Tuple) atom, budget));
        List<Tuple> roots = new ArrayList<>();
        atoms.forEachLeaf(leaf -> {
            if (leaf instanceof Tuple atom && isOpen(atom, budget)) {
                roots.add(atom);
            }
        });
        return roots.isEmpty()
                ? lower
                : new GapFragment(model, this, labels, budget)
                        .decide(goal, atoms, () -> clashesNear(roots, budget), complete)
                        .orElse(lower);
    }

    private Formula clashesNear(List<Tuple> roots, Budget budget) {
        Int2ObjectMap<List<Tuple>> near = conflicts.get(budget).byIndividual();
        Set<List<Tuple>> groups = Collections.newSetFromMap(new IdentityHashMap<>(2));
        return Formula.or(individuals(roots, budget)
                .intStream()
                .mapToObj(individual -> near.getOrDefault(individual, List.of()))
                .filter(groups::add)
                .flatMap(List::stream)
                .toList());
    }

    /** The lineage of what is inconsistent although the lower database does not show it. */
    List<Formula> furtherConflicts(Labels labels, CompleteLogic complete, Budget budget) {
        return conflicts.get(budget).groups().stream()
                .flatMap(group -> new GapFragment(model, this, labels, budget)
                                .decide(
                                        Goal.Defect.INCONSISTENT,
                                        Formula.or(group),
                                        () -> Formula.Constant.FALSE,
                                        complete)
                                .stream())
                .toList();
    }

    private Conflicts findConflicts(Budget budget) {
        Map<Tuple, IntSet> individuals = new LinkedHashMap<>();
        for (Tuple clash : model.clashes(model.upper(), budget)) {
            if (isOpen(clash, budget)) {
                individuals.put(clash, individuals(List.of(clash), budget));
            }
        }
        List<List<Tuple>> groups = Partition.bySharedKeys(List.copyOf(individuals.keySet()), individuals::get);
        Int2ObjectMap<List<Tuple>> byIndividual = new Int2ObjectOpenHashMap<>();
        for (List<Tuple> group : groups) {
            group.forEach(clash ->
                    requireNonNull(individuals.get(clash)).forEach(individual -> byIndividual.put(individual, group)));
        }
        return new Conflicts(groups, byIndividual);
    }

    /** The individuals of some open atoms, and of the open atoms that they are derived from. */
    private IntSet individuals(List<Tuple> roots, Budget budget) {
        IntSet individuals = new IntLinkedOpenHashSet();
        Set<Tuple> seen = new HashSet<>(roots);
        Deque<Tuple> agenda = new ArrayDeque<>(roots);
        while (!agenda.isEmpty()) {
            Tuple atom = agenda.pop();
            atom.terms().filter(symbols::isIndividual).forEach(individuals::add);
            for (Way way : ways(atom, budget)) {
                way.premises().stream()
                        .filter(premise -> isOpen(premise, budget) && seen.add(premise))
                        .forEach(agenda::push);
            }
        }
        return individuals;
    }

    /** The derivations of an atom in the upper database. */
    List<Way> ways(Tuple atom, Budget budget) {
        budget.checkTime();
        List<Way> known = remembered.getIfPresent(atom);
        if (known != null) {
            return known;
        }
        List<Way> ways = new ArrayList<>();
        BiConsumer<Production, int[]> add = (production, binding) -> ways.add(new Way(
                production,
                production.clause().body().stream()
                        .map(each -> each.under(binding))
                        .toList()));
        model.upper().derivations(atom, add, budget);
        remembered.put(atom, ways);
        return ways;
    }

    boolean isOpen(Tuple atom, Budget budget) {
        Boolean known = known(atom, budget);
        return known != null ? known : explore(atom, budget);
    }

    private @Nullable Boolean known(Tuple atom, Budget budget) {
        if (model.program().structural().contains(atom.predicate())
                || model.coverage().of(atom.predicate(), budget).level() == Coverage.Level.EXACT) {
            return false;
        }
        AtomTable table = model.upper().table(atom, budget);
        return (usesCertainty && table.isCertain(table.find(atom))) ? Boolean.FALSE : openness.get(atom);
    }

    /** Goes back through all atoms that are not yet known, and then forwards from those that are open. */
    private boolean explore(Tuple root, Budget budget) {
        Map<Tuple, List<Tuple>> conclusions = new HashMap<>(Map.of(root, new ArrayList<>()));
        Set<Tuple> open = new HashSet<>();
        Deque<Tuple> agenda = new ArrayDeque<>(List.of(root));
        while (!agenda.isEmpty()) {
            Tuple atom = agenda.pop();
            for (Way way : ways(atom, budget)) {
                boolean opens = !way.production().clause().isDefinite();
                for (Tuple premise : way.premises()) {
                    Boolean known = known(premise, budget);
                    if (known == null && conclusions.putIfAbsent(premise, new ArrayList<>()) == null) {
                        agenda.push(premise);
                    }
                    conclusions.getOrDefault(premise, new ArrayList<>()).add(atom);
                    opens |= Boolean.TRUE.equals(known);
                }
                if (opens) {
                    open.add(atom);
                }
            }
        }
        agenda.addAll(open);
        while (!agenda.isEmpty()) {
            requireNonNull(conclusions.get(agenda.pop())).stream()
                    .filter(open::add)
                    .forEach(agenda::push);
        }
        conclusions.keySet().forEach(atom -> openness.put(atom, open.contains(atom)));
        return open.contains(root);
    }
}
