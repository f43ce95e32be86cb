package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/** The inferences that lead to some goals, with facts as numbers, in the order in which they can be applied. */
public final class Slice {
    /** An inference and its conclusion. */
    static final class Step {
        final Formula label;
        final int[] premises;
        final int[] absent;
        final int conclusion;

        /** The steps of the same component that have this step's conclusion as a premise. */
        List<Step> dependents = List.of();

        private int missing;

        Step(Formula label, int[] premises, int[] absent, int conclusion) {
            this.label = label;
            this.premises = premises;
            this.absent = absent;
            this.conclusion = conclusion;
        }
    }

    private final List<Step[]> stepsByConclusion = new ArrayList<>();
    private final List<List<Step>> components = new ArrayList<>();
    private final Object2IntOpenHashMap<Formula> numbers = new Object2IntOpenHashMap<>();
    private final List<Formula> facts = new ArrayList<>();
    private final int[] goals;
    private final Effort effort;
    private final Budget budget;

    /** The facts below this number each suffice for the one goal, so whatever needs one of them is of no use. */
    private final int sufficient;

    /** Traces some lineages back. */
    public Slice(List<? extends Formula> goals, Budget budget) {
        this(goals, Effort.EXHAUSTIVE, budget);
    }

    /** Traces some lineages back, and gives the searches among them only so much effort. */
    public Slice(List<? extends Formula> goals, Effort effort, Budget budget) {
        this.effort = effort;
        this.budget = budget;
        this.goals = goals.stream().mapToInt(this::number).toArray();
        if (goals.size() == 1 && goals.get(0) instanceof Formula.Or or) {
            or.operands().stream().filter(Derived.class::isInstance).forEach(this::number);
        }
        sufficient = goals.size() == 1 ? facts.size() : 0;
        for (int fact = 0; fact < facts.size(); fact++) {
            if (fact % 256 == 0) {
                budget.checkTime();
            }
            stepsByConclusion.add(steps(fact));
        }
        order();
    }

    /** The slice of the steps that lead to the goals. It takes the steps over, so they must be new. */
    Slice(List<Step> steps, int factCount, int[] goals, Budget budget) {
        this.effort = Effort.EXHAUSTIVE;
        this.budget = budget;
        this.goals = goals;
        sufficient = 0;
        int[] counts = new int[factCount];
        steps.forEach(step -> counts[step.conclusion]++);
        Arrays.stream(counts).forEach(count -> stepsByConclusion.add(new Step[count]));
        for (Step step : steps) {
            Step[] others = stepsByConclusion.get(step.conclusion);
            others[others.length - counts[step.conclusion]--] = step;
        }
        order();
    }

    /** Whether the atom holds, and each that it rests on. They must have no labels and no negation. */
    public static Map<Formula, Boolean> truth(Derived atom, Budget budget) {
        // A single goal would leave out what follows from it.
        Slice slice = new Slice(List.of(atom, atom), budget);
        Map<Formula, Boolean> truth = new HashMap<>();
        slice.facts.forEach(fact -> truth.put(fact, false));
        slice.steps().forEach(step -> truth.put(slice.facts.get(step.conclusion), true));
        return truth;
    }

    private void order() {
        budget.checkTime();
        boolean[] derived = new boolean[factCount()];
        for (IntList component : Components.of(factCount(), goals, this::premises)) {
            components.add(inFiringOrder(component, derived));
        }
    }

    /**
     * A slice with other labels, whose goals bound these: first each from below, then each from above. What is absent
     * in one bound is taken from the other.
     *
     * @param known the labels that are kept; any other is false from below, and true from above
     */
    Slice bounding(Predicate<Formula> known) {
        int count = factCount();
        List<Step> both = new ArrayList<>();
        for (Step step : steps()) {
            boolean kept = step.label == Formula.Constant.TRUE || known.test(step.label);
            if (kept) {
                both.add(new Step(step.label, step.premises, shifted(step.absent, count), step.conclusion));
            }
            Formula label = kept ? step.label : Formula.Constant.TRUE;
            both.add(new Step(label, shifted(step.premises, count), step.absent, step.conclusion + count));
        }
        int[] bounds = IntStream.concat(IntStream.of(goals), IntStream.of(shifted(goals, count)))
                .toArray();
        return new Slice(both, 2 * count, bounds, budget);
    }

    private static int[] shifted(int[] facts, int by) {
        int[] shifted = facts.clone();
        Arrays.setAll(shifted, i -> facts[i] + by);
        return shifted;
    }

    /** The slice of one goal, with each label replaced. */
    Slice ofGoal(int index, UnaryOperator<Formula> labels) {
        List<Step> copies = new ArrayList<>();
        for (Step step : steps()) {
            Formula label = labels.apply(step.label);
            if (label != Formula.Constant.FALSE) {
                copies.add(new Step(label, step.premises, step.absent, step.conclusion));
            }
        }
        return new Slice(copies, factCount(), new int[] {goals[index]}, budget);
    }

    /** Whether no search has left anything open. */
    boolean isExact() {
        return steps().stream().noneMatch(step -> step.label == Branch.Unknown.LABEL);
    }

    /** The variables of the labels. */
    public Set<Variable> variables() {
        Set<Variable> variables = new LinkedHashSet<>();
        steps().forEach(step -> step.label.forEachVariable(variables::add));
        return variables;
    }

    /** The steps of all {@link #components}, in order. */
    List<Step> steps() {
        return components.stream().flatMap(List::stream).toList();
    }

    private int number(Formula fact) {
        int number = numbers.putIfAbsent(fact, facts.size());
        if (numbers.size() > facts.size()) {
            facts.add(fact);
            return facts.size() - 1;
        }
        return number;
    }

    private Step[] steps(int fact) {
        Formula formula = facts.get(fact);
        List<Step> steps = new ArrayList<>(2);
        for (Inference inference : inferences(formula)) {
            if (!(formula instanceof Derived && needsSufficient(inference))) {
                steps.add(step(inference, fact));
            }
        }
        return steps.toArray(Step[]::new);
    }

    private boolean needsSufficient(Inference inference) {
        for (int i = 0; sufficient > 0 && i < inference.premises().size(); i++) {
            if (numbers.getOrDefault(inference.premises().get(i), sufficient) < sufficient) {
                return true;
            }
        }
        return false;
    }

    private List<Inference> inferences(Formula fact) {
        if (fact instanceof Derived derived) {
            return derived.inferences(budget);
        } else if (fact instanceof Searched searched) {
            return Branch.inferences(searched.bounds(effort, budget));
        } else if (fact instanceof Formula.Atom) {
            throw new IllegalArgumentException("Only a logic can evaluate " + fact);
        }
        return (fact instanceof Formula.Or ? fact.operands() : List.of(fact))
                .stream().map(operand -> Inference.from(List.of(operand))).toList();
    }

    private Step step(Inference inference, int conclusion) {
        Formula label = inference.label();
        IntArrayList premises = new IntArrayList(inference.premises().size());
        IntArrayList absent = new IntArrayList(0);
        for (Formula premise : inference.premises()) {
            for (Formula conjunct : premise instanceof Formula.And ? premise.operands() : List.of(premise)) {
                if (conjunct instanceof Derived) {
                    premises.add(number(conjunct));
                } else if (!conjunct.mentions(Formula.Atom.class)) {
                    label = Formula.and(List.of(label, conjunct));
                } else if (conjunct instanceof Formula.Not not) {
                    absent.add(number(not.operand()));
                } else {
                    premises.add(number(conjunct));
                }
            }
        }
        return new Step(label, premises.toIntArray(), absent.toIntArray(), conclusion);
    }

    private int[] premises(int fact) {
        Step[] steps = stepsByConclusion.get(fact);
        if (steps.length == 1 && steps[0].absent.length == 0) {
            return steps[0].premises;
        }
        IntArrayList premises = new IntArrayList();
        for (Step step : steps) {
            premises.addElements(premises.size(), step.premises);
            premises.addElements(premises.size(), step.absent);
        }
        return premises.toIntArray();
    }

    /** Forward chaining within one component. Steps that can never fire are left out. */
    private List<Step> inFiringOrder(IntList component, boolean[] derived) {
        List<Step> fired = new ArrayList<>();
        Int2ObjectOpenHashMap<List<Step>> waiting = new Int2ObjectOpenHashMap<>(component.size());
        for (int i = 0; i < component.size(); i++) {
            for (Step step : stepsByConclusion.get(component.getInt(i))) {
                for (int premise : step.premises) {
                    if (!derived[premise]) {
                        step.missing++;
                        waiting.computeIfAbsent(premise, fact -> new ArrayList<>())
                                .add(step);
                    }
                }
                if (step.missing == 0) {
                    fired.add(step);
                }
            }
        }
        for (int i = 0; i < fired.size(); i++) {
            Step step = fired.get(i);
            step.dependents = waiting.getOrDefault(step.conclusion, List.of());
            if (!derived[step.conclusion]) {
                derived[step.conclusion] = true;
                for (Step dependent : step.dependents) {
                    if (--dependent.missing == 0) {
                        fired.add(dependent);
                    }
                }
            }
        }
        return fired;
    }

    int factCount() {
        return stepsByConclusion.size();
    }

    int goalCount() {
        return goals.length;
    }

    int goal(int index) {
        return goals[index];
    }

    /** The steps of each strongly connected component, with premises before conclusions. */
    List<List<Step>> components() {
        return components;
    }
}
