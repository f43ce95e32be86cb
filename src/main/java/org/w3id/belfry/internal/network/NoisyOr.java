package org.w3id.belfry.internal.network;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;

/**
 * What stands for the table of a two-state variable that is true if any of its causes fires. Each cause whose context
 * holds does so with its own probability, independently. A leak is a cause whose context always holds.
 */
public record NoisyOr(List<Cause> causes) {
    /** One way to make the variable true. */
    public record Cause(Formula context, double probability) {}

    /** The state that a cause brings about: {@code true} or {@code yes}, or else the first. */
    public static int firedState(Variable variable) {
        return Math.max(0, variable.trueState());
    }

    /** The variables of the contexts. */
    public List<Variable> parents() {
        Set<Variable> parents = new LinkedHashSet<>();
        causes.forEach(cause -> cause.context().forEachVariable(parents::add));
        return new ArrayList<>(parents);
    }

    /** The probability that the variable is true, or false, in a world. Both are accurate however near 0 they are. */
    public double probability(boolean value, ToIntFunction<Variable> world) {
        double silent = 1;
        double fired = 0;
        for (Cause cause : causes) {
            if (cause.context().holdsIn(world)) {
                fired += silent * cause.probability();
                silent *= 1 - cause.probability();
            }
        }
        return value ? (silent == 0 ? 1 : fired) : silent;
    }

    /** The same causes, over other variables with the same states. */
    NoisyOr over(UnaryOperator<Variable> replace) {
        return new NoisyOr(causes.stream()
                .map(cause -> new Cause(over(cause.context(), replace), cause.probability()))
                .toList());
    }

    private static Formula over(Formula formula, UnaryOperator<Variable> replace) {
        if (formula instanceof Formula.Is is) {
            return new Formula.Is(replace.apply(is.variable()), is.state());
        } else if (formula instanceof Formula.Not not) {
            return Formula.not(over(not.operand(), replace));
        }
        List<Formula> operands =
                formula.operands().stream().map(each -> over(each, replace)).toList();
        return formula instanceof Formula.And
                ? Formula.and(operands)
                : formula instanceof Formula.Or ? Formula.or(operands) : formula;
    }
}
