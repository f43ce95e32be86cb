package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.lineage.Slice.Step;

/**
 * The steps of a slice, indexed by the state of one variable that they need. A label that mentions the variable in any
 * other way than by a conjunct {@code variable = state} is taken apart into further facts.
 */
final class CaseRules {
    /** Stands for the state of a rule that applies in all. */
    static final int ANY = -1;

    /**
     * One way to derive a fact.
     *
     * @param label free of the variable
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Rule(int state, Formula label, int[] premises, int[] absent, int conclusion) {}

    private static final int[] NONE = {};

    private final Variable variable;

    /** For each state, the rules that need it. */
    final List<List<Rule>> byState = new ArrayList<>();

    /** The rules that need no state, with premises before conclusions. */
    final List<Rule> general = new ArrayList<>();

    /** For each fact, the rules that have it as a premise, present or absent. */
    final List<List<Rule>> users = new ArrayList<>();

    /** For each fact, a number that is greater than those of its premises, or equal on a cycle. */
    final IntArrayList strata = new IntArrayList();

    private int stratum;

    CaseRules(Slice slice, Variable variable) {
        this.variable = variable;
        for (int state = 0; state < variable.size(); state++) {
            byState.add(new ArrayList<>(0));
        }
        for (int fact = 0; fact < slice.factCount(); fact++) {
            newFact();
        }
        for (List<Step> component : slice.components()) {
            for (Step step : component) {
                add(step.label, step.premises, step.absent, step.conclusion);
            }
            stratum++;
            component.forEach(step -> strata.set(step.conclusion, stratum));
        }
    }

    private int newFact() {
        users.add(new ArrayList<>(0));
        strata.add(0);
        return users.size() - 1;
    }

    private void add(Formula label, int[] premises, int[] absent, int conclusion) {
        if (label instanceof Formula.Or && mentionsVariable(label)) {
            label.operands().forEach(operand -> add(operand, premises, absent, conclusion));
            return;
        }
        int state = ANY;
        Formula rest = Formula.Constant.TRUE;
        int[] present = premises;
        int[] lacking = absent;
        for (Formula conjunct : label instanceof Formula.And ? label.operands() : List.of(label)) {
            if (conjunct instanceof Formula.Is is && is.variable() == variable) {
                if (state != ANY && state != is.state()) {
                    return;
                }
                state = is.state();
            } else if (!mentionsVariable(conjunct)) {
                rest = rest == Formula.Constant.TRUE ? conjunct : Formula.and(List.of(rest, conjunct));
            } else if (conjunct instanceof Formula.Not not) {
                lacking = with(lacking, fact(not.operand()));
            } else {
                present = with(present, fact(conjunct));
            }
        }
        Rule rule = new Rule(state, rest, present, lacking, conclusion);
        (state == ANY ? general : byState.get(state)).add(rule);
        for (int[] facts : List.of(present, lacking)) {
            for (int fact : facts) {
                users.get(fact).add(rule);
            }
        }
    }

    private int fact(Formula formula) {
        int fact = newFact();
        add(formula, NONE, NONE, fact);
        strata.set(fact, ++stratum);
        return fact;
    }

    private static int[] with(int[] facts, int fact) {
        int[] longer = Arrays.copyOf(facts, facts.length + 1);
        longer[facts.length] = fact;
        return longer;
    }

    private boolean mentionsVariable(Formula formula) {
        if (formula instanceof Formula.Is is) {
            return is.variable() == variable;
        }
        for (Formula operand : formula.operands()) {
            if (mentionsVariable(operand)) {
                return true;
            }
        }
        return false;
    }
}
