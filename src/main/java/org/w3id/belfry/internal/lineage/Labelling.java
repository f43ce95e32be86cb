package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Narrowing;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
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

    /** The nodes that the fixpoint may make before a {@link Sweep} is tried: so many, and so many more a step. */
    private static final int PATIENCE = 20_000;

    private static final int PATIENCE_A_STEP = 20;

    /**
     * How labels are kept small.
     *
     * @param narrow replaces a label, given the one before it, by a smaller diagram, always for more worlds or always for fewer
     * @param changes how often a label may change, since narrowed labels need not settle soon
     * @param giveUp gives a final label that errs in the same direction
     * @param unknown the function that stands for what a search has left open
     */
    private record Precision(IntBinaryOperator narrow, int changes, IntUnaryOperator giveUp, int unknown) {
        static final Precision EXACT =
                new Precision((label, old) -> label, Integer.MAX_VALUE, label -> label, Diagram.FALSE);
    }

    /** The labels at one precision, and how often each has changed. */
    private static final class Pass {
        final Precision precision;
        final int[] labels;
        final int[] changes;

        Pass(Precision precision, Slice slice) {
            this.precision = precision;
            this.labels = new int[slice.factCount()];
            this.changes = new int[slice.factCount()];
        }
    }

    private final Slice slice;
    private final Diagram diagram;
    private final Budget budget;

    /** The steps in the order of their variables. */
    private final List<Step> schedule;

    /** Whether the slice is a graph with many edges that each have a coin of their own. */
    private final boolean independentPaths;

    private Labelling(Slice slice, Budget budget) {
        this.slice = slice;
        this.budget = budget;
        this.diagram = new Diagram(budget);
        List<Step> steps = slice.components().stream().flatMap(List::stream).toList();
        Object2IntMap<Variable.Group> uses = uses(steps);
        boolean many = uses.size() > FEW_GROUPS;
        independentPaths = many && uses.values().intStream().allMatch(count -> count == 1) && Paths.suit(steps);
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
        if (labelling.independentPaths) {
            Paths paths = new Paths(labelling.schedule, slice.factCount(), labelling.diagram, budget);
            return labelling.goals(paths::label);
        }
        long patience = PATIENCE + (long) PATIENCE_A_STEP * labelling.schedule.size();
        return labelling
                .settled(patience)
                .or(() -> Arc.graph(labelling.schedule).flatMap(labelling::swept))
                .or(() -> labelling.settled(Long.MAX_VALUE))
                .orElseThrow();
    }

    /** The fixpoint; empty if the diagram grows past so many nodes. */
    private Optional<List<Boundary>> settled(long nodes) {
        Pass exact = new Pass(Precision.EXACT, slice);
        for (List<Step> component : slice.components()) {
            if (!settle(component, exact, exact, nodes)) {
                return Optional.empty();
            }
        }
        return Optional.of(goals(fact -> exact.labels[fact]));
    }

    private Optional<List<Boundary>> swept(List<Arc> graph) {
        List<Boundary> boundaries = new ArrayList<>();
        for (int goal = 0; goal < slice.goalCount(); goal++) {
            Optional<SweepPlan> plan = SweepPlan.of(graph, slice.goal(goal));
            if (plan.isEmpty()) {
                return Optional.empty();
            }
            boundaries.add(Sweep.boundary(plan.get(), budget));
        }
        return Optional.of(boundaries);
    }

    /** Bounds on the boundary of the slice's first goal, from diagrams no wider than the size of the effort. */
    static Bounds bounds(Slice slice, Effort effort, Budget budget) {
        Labelling labelling = new Labelling(slice, budget);
        Pass lower = labelling.approximate(effort, false);
        Pass upper = labelling.approximate(effort, true);
        for (List<Step> component : slice.components()) {
            labelling.settle(component, lower, upper, Long.MAX_VALUE);
            labelling.settle(component, upper, lower, Long.MAX_VALUE);
        }
        return new Bounds(
                labelling.goals(fact -> lower.labels[fact]).get(0),
                labelling.goals(fact -> upper.labels[fact]).get(0));
    }

    private Pass approximate(Effort effort, boolean fromAbove) {
        Narrowing narrowing = new Narrowing(diagram, effort.size(), fromAbove, effort.likelihoods());
        return new Pass(
                new Precision(
                        narrowing::narrow,
                        effort.size(),
                        label -> fromAbove ? Diagram.TRUE : label,
                        fromAbove ? Diagram.TRUE : Diagram.FALSE),
                slice);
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

    /**
     * Labels one component, unless the diagram grows past so many nodes. The complement of an absent fact must err the
     * same way, so the opposite pass gives it.
     */
    private boolean settle(List<Step> component, Pass pass, Pass opposite, long nodes) {
        int[] labels = pass.labels;
        Precision precision = pass.precision;
        ObjectLinkedOpenHashSet<Step> agenda = new ObjectLinkedOpenHashSet<>(component);
        while (!agenda.isEmpty() && diagram.nodeCount() <= nodes) {
            Step step = agenda.removeFirst();
            int old = labels[step.conclusion];
            int label = old == Diagram.TRUE ? old : diagram.or(old, apply(step, pass, opposite.labels));
            if (label != old) {
                budget.checkTime();
                boolean unsettled = !step.dependents.isEmpty() && ++pass.changes[step.conclusion] > precision.changes();
                labels[step.conclusion] = unsettled
                        ? precision.giveUp().applyAsInt(old)
                        : precision.narrow().applyAsInt(label, old);
            }
            if (labels[step.conclusion] != old) {
                agenda.addAll(step.dependents);
            }
        }
        return agenda.isEmpty();
    }

    private List<Boundary> goals(IntUnaryOperator labels) {
        return IntStream.range(0, slice.goalCount())
                .mapToObj(goal -> diagram.export(labels.applyAsInt(slice.goal(goal))))
                .toList();
    }

    private int apply(Step step, Pass pass, int[] opposite) {
        int result = step.label == Branch.Unknown.LABEL ? pass.precision.unknown() : diagram.of(step.label);
        for (int premise : step.premises) {
            result = diagram.and(result, pass.labels[premise]);
        }
        for (int absent : step.absent) {
            result = diagram.and(result, diagram.not(opposite[absent]));
        }
        return result;
    }
}
