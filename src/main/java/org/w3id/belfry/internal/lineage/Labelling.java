package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.lineage.Slice.Step;

/**
 * The function lab of the BEL paper. Each rule of its Table 1 has the same effect on labels, applied here until
 * nothing changes, when by Theorem 19 each label is a boundary:
 *
 * <pre>
 * lab(conclusion) := (χκ ∧ lab(premise 1) ∧ … ∧ lab(premise n)) ∨ lab(conclusion)
 * </pre>
 */
final class Labelling {
    /** A group of variables that more steps than this depend on has no one place in the derivation. */
    private static final int WIDELY_USED = 8;

    /** With no more groups than this, any order will do. */
    private static final int FEW_GROUPS = 12;

    /** The nodes that the fixpoint may make before a {@link ReachabilityCompiler} is tried: so many, and so many more a step. */
    private static final int PATIENCE = 20_000;

    private static final int PATIENCE_A_STEP = 20;

    /** A larger acyclic graph is better reduced before its order is searched for. */
    private static final int MOST_UNREDUCED_STEPS = 600;

    private final Slice slice;
    private final Diagram diagram;
    private final Budget budget;

    /** The steps in the order of their variables. */
    private final List<Step> schedule;

    /** Whether the slice is a small acyclic graph with many edges that each have a coin of their own. */
    private final boolean independentPaths;

    private Labelling(Slice slice, Budget budget) {
        this.slice = slice;
        this.budget = budget;
        this.diagram = new Diagram(budget);
        List<Step> steps = slice.steps();
        Object2IntMap<Variable.Group> uses = uses(steps);
        boolean many = uses.size() > FEW_GROUPS;
        independentPaths =
                many && uses.values().intStream().allMatch(count -> count == 1) && isSmallAcyclicGraph(steps);
        schedule = many ? Schedule.of(slice, independentPaths, budget) : steps;
        orderVariables(many ? uses(schedule) : uses);
    }

    /** The boundary of each goal of the slice. */
    static List<Boundary> boundaries(Slice slice, Budget budget) {
        Optional<Cases> cases = Cases.of(slice, variable -> true, budget);
        if (cases.isPresent()) {
            return cases.get().boundaries();
        }
        Labelling labelling = new Labelling(slice, budget);
        long patience = Math.min(
                PATIENCE + (long) PATIENCE_A_STEP * labelling.schedule.size(), budget.limit(Limit.DIAGRAM_NODES) / 4);
        return labelling
                .swept()
                .or(() -> labelling.settled(patience))
                .or(() -> ReachabilityCompiler.boundaries(slice, budget))
                .or(() -> labelling.settled(Long.MAX_VALUE))
                .orElseThrow();
    }

    private static boolean isSmallAcyclicGraph(List<Step> steps) {
        return steps.size() <= MOST_UNREDUCED_STEPS
                && steps.stream()
                        .allMatch(step ->
                                step.premises.length <= 1 && step.absent.length == 0 && step.dependents.isEmpty());
    }

    /**
     * All goals of independent paths in one sweep. There each node of a label says that one of a set of facts holds.
     * The fixpoint would visit every pair of such sets, where the sweep visits each union once.
     */
    private Optional<List<Boundary>> swept() {
        if (!independentPaths) {
            return Optional.empty();
        }
        List<Step> downwards = new ArrayList<>(schedule);
        Collections.reverse(downwards);
        int[] goals = IntStream.range(0, slice.goalCount()).map(slice::goal).toArray();
        return Arc.graph(downwards)
                .flatMap(arcs -> FrontierPlan.ofAcyclic(arcs, goals))
                .map(plan -> FrontierCompiler.boundaries(plan, diagram, budget));
    }

    /** The fixpoint; empty if the diagram grows past so many nodes. */
    private Optional<List<Boundary>> settled(long nodes) {
        int[] labels = new int[slice.factCount()];
        for (List<Step> component : slice.components()) {
            if (!settle(component, labels, nodes)) {
                return Optional.empty();
            }
        }
        return Optional.of(IntStream.range(0, slice.goalCount())
                .mapToObj(goal -> diagram.export(labels[slice.goal(goal)]))
                .toList());
    }

    /** The order of first use, but with the widely used variables on top, where they split the rest into cases. */
    private void orderVariables(Object2IntMap<Variable.Group> uses) {
        uses.keySet().stream()
                .filter(group -> uses.getInt(group) <= WIDELY_USED)
                .forEach(diagram::place);
        uses.keySet().forEach(diagram::place);
    }

    private static Object2IntMap<Variable.Group> uses(List<Step> steps) {
        Object2IntLinkedOpenHashMap<Variable.Group> uses = new Object2IntLinkedOpenHashMap<>();
        steps.forEach(step -> step.label.forEachVariable(variable -> uses.addTo(variable.group(), 1)));
        return uses;
    }

    /** Labels one component, unless the diagram grows past so many nodes. */
    private boolean settle(List<Step> component, int[] labels, long nodes) {
        ObjectLinkedOpenHashSet<Step> agenda = new ObjectLinkedOpenHashSet<>(component);
        while (!agenda.isEmpty() && diagram.nodeCount() <= nodes) {
            Step step = agenda.removeFirst();
            int old = labels[step.conclusion];
            labels[step.conclusion] = old == Diagram.TRUE ? old : diagram.or(old, apply(step, labels));
            if (labels[step.conclusion] != old) {
                budget.checkTime();
                agenda.addAll(step.dependents);
            }
        }
        return agenda.isEmpty();
    }

    private int apply(Step step, int[] labels) {
        int result = diagram.of(step.label);
        for (int premise : step.premises) {
            result = diagram.and(result, labels[premise]);
        }
        for (int absent : step.absent) {
            result = diagram.and(result, diagram.not(labels[absent]));
        }
        return result;
    }
}
