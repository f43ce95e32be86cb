package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Distribution;

/** Compiles a slice that is a graph with variables of its own on each edge: reduces it, orders it and sweeps it. */
final class ReachabilityCompiler {
    /** So many groups of variables may occur in several labels. A sweep takes those for independent, at some cost. */
    private static final int FEW_SHARED = 6;

    /** A variable in more steps than this, such as the label of a symmetry axiom, is taken case by case. */
    private static final int WIDELY_USED = 8;

    private static final int MOST_CASES = 32;

    private ReachabilityCompiler() {}

    /** The boundary of each goal; empty if the slice is no such graph, or too wide a one. */
    static Optional<List<Boundary>> boundaries(Slice slice, Budget budget) {
        List<Boundary> boundaries = new ArrayList<>();
        for (int goal = 0; goal < slice.goalCount(); goal++) {
            Optional<Boundary> boundary = boundary(slice.ofGoal(goal, label -> label), 1, budget);
            if (boundary.isEmpty()) {
                return Optional.empty();
            }
            boundaries.add(boundary.get());
        }
        return Optional.of(boundaries);
    }

    private static Optional<Boundary> boundary(Slice whole, int cases, Budget budget) {
        Slice slice = SliceReduction.of(whole, budget);
        Object2IntMap<Variable> uses = uses(slice);
        Optional<Variable> common = uses.keySet().stream()
                .max(Comparator.comparingInt(uses::getInt))
                .filter(variable -> uses.getInt(variable) > WIDELY_USED);
        if (common.isPresent()) {
            long widelyUsed = uses.values()
                    .intStream()
                    .filter(count -> count > WIDELY_USED)
                    .count();
            return cases * Math.pow(common.get().size(), (double) widelyUsed) > MOST_CASES
                    ? Optional.empty()
                    : byCases(slice, common.get(), cases, budget);
        }
        return Arc.graph(slice.steps())
                .filter(arcs -> sharedGroups(arcs) <= FEW_SHARED)
                .flatMap(arcs -> FrontierPlan.of(ArcOrder.of(arcs, slice.goal(0), budget), slice.goal(0)))
                .map(plan -> FrontierCompiler.boundaries(plan, new Diagram(budget), budget)
                        .get(0));
    }

    private static Optional<Boundary> byCases(Slice slice, Variable variable, int cases, Budget budget) {
        List<Boundary> branches = new ArrayList<>();
        for (int state = 0; state < variable.size(); state++) {
            Formula.Is given = new Formula.Is(variable, state);
            Optional<Boundary> branch =
                    boundary(slice.ofGoal(0, label -> restricted(label, given)), cases * variable.size(), budget);
            if (branch.isEmpty()) {
                return Optional.empty();
            }
            branches.add(branch.get());
        }
        Diagram diagram = new Diagram(budget);
        // The largest goes first, and so keeps its order.
        Map<Boundary, Integer> functions = new HashMap<>();
        branches.stream()
                .sorted(Comparator.comparingInt(Boundary::size).reversed())
                .forEach(branch -> functions.computeIfAbsent(branch, diagram::of));
        int[] children = branches.stream()
                .mapToInt(branch -> functions.getOrDefault(branch, 0))
                .toArray();
        return Optional.of(diagram.export(diagram.choose(variable, children)));
    }

    private static Formula restricted(Formula label, Formula.Is given) {
        if (label instanceof Formula.Is is) {
            return is.variable() == given.variable() ? Formula.Constant.of(is.state() == given.state()) : is;
        } else if (label instanceof Formula.Not not) {
            return Formula.not(restricted(not.operand(), given));
        }
        List<Formula> operands = label.operands().stream()
                .map(operand -> restricted(operand, given))
                .toList();
        return label instanceof Formula.Or ? Formula.or(operands) : operands.isEmpty() ? label : Formula.and(operands);
    }

    /** In how many steps each variable occurs. */
    private static Object2IntMap<Variable> uses(Slice slice) {
        Object2IntLinkedOpenHashMap<Variable> uses = new Object2IntLinkedOpenHashMap<>();
        slice.steps().stream().map(step -> step.label).forEach(label -> {
            Set<Variable> variables = new LinkedHashSet<>();
            label.forEachVariable(variables::add);
            variables.forEach(variable -> uses.addTo(variable, 1));
        });
        return uses;
    }

    /** Opposite arcs are neighbours in any order, so what they share does not count. */
    private static int sharedGroups(List<Arc> arcs) {
        Map<Variable.Group, Arc> owners = new HashMap<>();
        Set<Variable.Group> shared = new HashSet<>();
        for (Arc arc : arcs) {
            arc.label().forEachVariable(variable -> {
                Arc owner = owners.computeIfAbsent(variable.group(), unused -> arc);
                boolean opposite = owner.premise() == arc.conclusion() && owner.conclusion() == arc.premise();
                if (!opposite && !owner.label().equals(arc.label())) {
                    shared.add(variable.group());
                }
            });
        }
        return shared.size();
    }

    /**
     * Other worlds of the same probability, if the lineage is a graph in which many edges have an equally probable
     * opposite. A search from the premises tries at most one direction of each edge, so it cannot tell whether the two
     * have a coin each or share one (McDiarmid, <i>General percolation and random graphs</i>). With a shared coin the
     * diagram is far smaller.
     */
    static Optional<Boundary> equallyProbable(Formula lineage, Distribution distribution, Budget budget) {
        Slice whole = new Slice(List.of(lineage), budget);
        if (whole.steps().stream().allMatch(step -> step.dependents.isEmpty())) {
            return Optional.empty();
        }
        Slice slice = SliceReduction.of(whole, budget);
        List<Arc> arcs = Arc.graph(slice.steps()).orElse(List.of());
        Object2IntOpenHashMap<Variable> occurrences = new Object2IntOpenHashMap<>();
        arcs.forEach(arc -> arc.label().forEachVariable(variable -> occurrences.addTo(variable, 1)));
        Predicate<Variable> own = variable -> occurrences.getInt(variable) == 1
                && distribution.network().isIndependent(variable)
                && !distribution.isObserved(variable);
        Map<IntList, Formula> labels = new HashMap<>();
        Map<Formula, Formula> twins = new HashMap<>();
        for (Arc arc : arcs) {
            Set<Variable> variables = new HashSet<>();
            arc.label().forEachVariable(variables::add);
            if (!variables.isEmpty() && variables.stream().allMatch(own)) {
                Formula opposite = labels.remove(IntList.of(arc.conclusion(), arc.premise()));
                if (opposite != null && areAlike(opposite, arc.label(), distribution, budget)) {
                    twins.put(arc.label(), opposite);
                } else {
                    labels.put(IntList.of(arc.premise(), arc.conclusion()), arc.label());
                }
            }
        }
        return twins.size() <= WIDELY_USED
                ? Optional.empty()
                : boundary(slice.ofGoal(0, label -> twins.getOrDefault(label, label)), 1, budget);
    }

    private static boolean areAlike(Formula first, Formula second, Distribution distribution, Budget budget) {
        return distribution
                .chance(Boundary.of(first, budget), budget)
                .equals(distribution.chance(Boundary.of(second, budget), budget));
    }
}
