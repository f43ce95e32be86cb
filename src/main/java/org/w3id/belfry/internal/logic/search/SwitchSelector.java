package org.w3id.belfry.internal.logic.search;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;

/** Picks the next set of switches to ask about: the fullest that an undecided world allows. */
final class SwitchSelector {
    private final Switches switches;
    private final Diagram diagram;

    /** For each state of a variable, how many more labels it favours than hinders. */
    private final Map<Variable, int[]> scores = new HashMap<>();

    /** The variables that have mattered so far, each with its best state. The others are left open. */
    private final Map<Variable, Integer> relevant = new HashMap<>();

    SwitchSelector(Switches switches, Diagram diagram) {
        this.switches = switches;
        this.diagram = diagram;
        for (int i = 0; i < switches.size(); i++) {
            score(switches.label(i), 1);
        }
    }

    private void score(Formula formula, int sign) {
        if (formula instanceof Formula.Is is) {
            scores.computeIfAbsent(is.variable(), variable -> new int[variable.size()])[is.state()] += sign;
        }
        formula.operands().forEach(operand -> score(operand, formula instanceof Formula.Not ? -sign : sign));
    }

    /** From now on the variables of these switches get a state, so that no proof joins labels that no world does. */
    void notice(BitSet proof) {
        proof.stream()
                .forEach(number -> switches.label(number)
                        .forEachVariable(
                                variable -> relevant.computeIfAbsent(variable, key -> best(key, state -> true))));
    }

    /** Every switch that is on in some world of one path of the diagram, which must not be empty. */
    BitSet next(int undecided) {
        Map<Variable, Integer> states = new HashMap<>(relevant);
        int node = undecided;
        while (node != Diagram.TRUE) {
            int parent = node;
            int state = best(diagram.variable(node), each -> diagram.child(parent, each) != Diagram.FALSE);
            states.put(diagram.variable(node), state);
            node = diagram.child(node, state);
        }
        BitSet on = new BitSet(switches.size());
        for (int i = 0; i < switches.size(); i++) {
            on.set(i, canBe(true, switches.label(i), states));
        }
        return on;
    }

    private int best(Variable variable, IntPredicate allowed) {
        int[] score = scores.computeIfAbsent(variable, key -> new int[key.size()]);
        int best = -1;
        for (int state = 0; state < score.length; state++) {
            if (allowed.test(state) && (best < 0 || score[state] > score[best])) {
                best = state;
            }
        }
        return best;
    }

    /** Three-valued evaluation: exact if all variables have a state, and else it errs towards yes. */
    private static boolean canBe(boolean value, Formula formula, Map<Variable, Integer> states) {
        if (formula instanceof Formula.Is is) {
            Integer state = states.get(is.variable());
            return state == null || (state == is.state()) == value;
        } else if (formula instanceof Formula.Not not) {
            return canBe(!value, not.operand(), states);
        } else if (formula instanceof Formula.Constant constant) {
            return constant.value() == value;
        }
        return formula instanceof Formula.And == value
                ? formula.operands().stream().allMatch(operand -> canBe(value, operand, states))
                : formula.operands().stream().anyMatch(operand -> canBe(value, operand, states));
    }
}
