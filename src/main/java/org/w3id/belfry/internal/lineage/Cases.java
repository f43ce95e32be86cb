package org.w3id.belfry.internal.lineage;

import static org.w3id.belfry.internal.formula.Diagram.FALSE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.CaseRules.Rule;

/**
 * Labels some lineages once for each state of a {@linkplain Variable#isWide wide} variable, such as one with a state
 * for each disease. A node for that variable has a child for every state, so the usual fixpoint would pay for all states
 * in each of its steps. Here the facts are first labelled for a state that no label names, and each other state then
 * labels again only what follows from the steps that name it. For one thread.
 */
final class Cases {
    /** With fewer states named, few nodes test the variable, and the usual ways of labelling are as good. */
    private static final int FEWEST_NAMED = 8;

    /** Past this many new nodes, a workspace is dropped between two cases that need not share one. */
    private static final int WORKSPACE_NODES = 200_000;

    private final Variable variable;
    private final CaseRules rules;
    private final int[] goals;
    private final Budget budget;

    /** For each fact, the indexes of the goals that it is. */
    private final List<IntList> goalsOf = new ArrayList<>();

    /** The goals that can hold in a state that no label names. */
    private final IntList generalGoals = new IntArrayList();

    /** For each fact, its general rules that can apply in such a state, and then the rules of the present case. */
    private final List<List<Rule>> active = new ArrayList<>();

    private final int[] generalRules;
    private final int[] generalLabels;
    private final int[] labels;
    private final IntArrayList touched = new IntArrayList();
    private final boolean[] isTouched;
    private Diagram diagram;
    private int generalNodes;

    private Cases(Slice slice, Variable variable, Budget budget) {
        this.variable = variable;
        this.budget = budget;
        rules = new CaseRules(slice, variable);
        int facts = rules.users.size();
        for (int fact = 0; fact < facts; fact++) {
            active.add(new ArrayList<>(0));
            goalsOf.add(IntList.of());
        }
        goals = new int[slice.goalCount()];
        for (int goal = 0; goal < goals.length; goal++) {
            goals[goal] = slice.goal(goal);
            goalsOf.set(goals[goal], new IntArrayList(goalsOf.get(goals[goal])));
            goalsOf.get(goals[goal]).add(goal);
        }
        generalRules = new int[facts];
        generalLabels = new int[facts];
        labels = new int[facts];
        isTouched = new boolean[facts];
        diagram = new Diagram(budget);
        labelGeneralCase();
    }

    /** The cases of a slice, if it names many states of a wide variable. */
    static Optional<Cases> of(Slice slice, Predicate<Variable> eligible, Budget budget) {
        Map<Variable, BitSet> named = new LinkedHashMap<>();
        slice.components()
                .forEach(steps -> steps.forEach(step -> step.label.forEachLeaf(leaf -> {
                    if (leaf instanceof Formula.Is is && is.variable().isWide() && eligible.test(is.variable())) {
                        named.computeIfAbsent(is.variable(), unused -> new BitSet())
                                .set(is.state());
                    }
                })));
        return named.entrySet().stream()
                .filter(states -> states.getValue().cardinality() >= FEWEST_NAMED)
                .max(Comparator.comparingInt(states -> states.getValue().cardinality()))
                .map(states -> new Cases(slice, states.getKey(), budget));
    }

    Variable variable() {
        return variable;
    }

    private void labelGeneralCase() {
        reset();
        Arrays.fill(labels, FALSE);
        active.forEach(List::clear);
        trace(rules.general, CaseRules.ANY);
        labelTouched();
        System.arraycopy(labels, 0, generalLabels, 0, labels.length);
        for (int fact : touched) {
            active.get(fact).removeIf(rule -> apply(rule) == FALSE);
        }
        Arrays.setAll(generalRules, fact -> active.get(fact).size());
        generalGoals.clear();
        for (int goal = 0; goal < goals.length; goal++) {
            if (labels[goals[goal]] != FALSE) {
                generalGoals.add(goal);
            }
        }
        generalNodes = diagram.nodeCount();
    }

    /** The workspace of the next case. */
    Diagram workspace() {
        if (diagram.nodeCount() > 2 * generalNodes + WORKSPACE_NODES) {
            diagram = new Diagram(budget);
            labelGeneralCase();
        }
        return diagram;
    }

    /**
     * Turns to the case of one state.
     *
     * @return the indexes of the lineages that may hold in it; the others do not
     */
    IntList enter(int state) {
        IntList found = label(state);
        generalGoals.forEach((int goal) -> {
            if (!isTouched[goals[goal]]) {
                found.add(goal);
            }
        });
        return found;
    }

    /** The worlds of a lineage in the present case, as a function of the other variables. */
    int function(int lineage) {
        return labels[goals[lineage]];
    }

    /** The boundary of each lineage. */
    List<Boundary> boundaries() {
        List<IntList> changes = new ArrayList<>();
        Arrays.stream(goals).forEach(goal -> changes.add(new IntArrayList(0)));
        for (int state = 0; state < variable.size(); state++) {
            for (int goal : label(state)) {
                changes.get(goal).add(state);
                changes.get(goal).add(function(goal));
            }
        }
        List<Boundary> boundaries = new ArrayList<>();
        int[] children = new int[variable.size()];
        for (int goal = 0; goal < goals.length; goal++) {
            Arrays.fill(children, generalLabels[goals[goal]]);
            for (int i = 0; i < changes.get(goal).size(); i += 2) {
                children[changes.get(goal).getInt(i)] = changes.get(goal).getInt(i + 1);
            }
            boundaries.add(diagram.export(diagram.choose(variable, children)));
        }
        return boundaries;
    }

    /** Returns the goals whose labels may differ from the general ones. If there are none, nothing is labelled. */
    private IntList label(int state) {
        budget.checkTime();
        reset();
        trace(rules.byState.get(state), state);
        IntList found = new IntArrayList();
        for (int i = 0; i < touched.size(); i++) {
            found.addAll(goalsOf.get(touched.getInt(i)));
        }
        if (!found.isEmpty()) {
            labelTouched();
        }
        return found;
    }

    private void reset() {
        for (int i = 0; i < touched.size(); i++) {
            int fact = touched.getInt(i);
            isTouched[fact] = false;
            labels[fact] = generalLabels[fact];
            List<Rule> own = active.get(fact);
            while (own.size() > generalRules[fact]) {
                own.remove(own.size() - 1);
            }
        }
        touched.clear();
    }

    /** Forward chaining with no regard to labels or absent facts, which finds all that the first rules can change. */
    private void trace(List<Rule> first, int state) {
        first.forEach(this::fire);
        for (int i = 0; i < touched.size(); i++) {
            for (Rule rule : rules.users.get(touched.getInt(i))) {
                if (rule.state() == CaseRules.ANY || rule.state() == state) {
                    fire(rule);
                }
            }
        }
    }

    /** A rule with several touched premises may be listed several times, which changes no label. */
    @SuppressWarnings("ReferenceEquality") // Each rule is made once.
    private void fire(Rule rule) {
        for (int premise : rule.premises()) {
            if (labels[premise] == FALSE && !isTouched[premise]) {
                return;
            }
        }
        List<Rule> own = active.get(rule.conclusion());
        if (own.isEmpty() || own.get(own.size() - 1) != rule) {
            own.add(rule);
        }
        if (!isTouched[rule.conclusion()]) {
            isTouched[rule.conclusion()] = true;
            touched.add(rule.conclusion());
        }
    }

    /** The least fixpoint of each stratum in turn. One pass settles a stratum of a single fact. */
    private void labelTouched() {
        touched.unstableSort((int a, int b) -> Integer.compare(rules.strata.getInt(a), rules.strata.getInt(b)));
        touched.forEach((int fact) -> labels[fact] = FALSE);
        int end;
        for (int start = 0; start < touched.size(); start = end) {
            int stratum = rules.strata.getInt(touched.getInt(start));
            end = start + 1;
            while (end < touched.size() && rules.strata.getInt(touched.getInt(end)) == stratum) {
                end++;
            }
            boolean again = true;
            while (again) {
                again = relabel(start, end) && end > start + 1;
            }
        }
    }

    private boolean relabel(int start, int end) {
        boolean changed = false;
        for (int i = start; i < end; i++) {
            int fact = touched.getInt(i);
            int label = labels[fact];
            for (Rule rule : active.get(fact)) {
                label = diagram.or(label, apply(rule));
            }
            changed |= label != labels[fact];
            labels[fact] = label;
        }
        return changed;
    }

    private int apply(Rule rule) {
        int result = diagram.of(rule.label());
        for (int premise : rule.premises()) {
            result = diagram.and(result, labels[premise]);
        }
        for (int absent : rule.absent()) {
            result = diagram.and(result, diagram.not(labels[absent]));
        }
        return result;
    }
}
