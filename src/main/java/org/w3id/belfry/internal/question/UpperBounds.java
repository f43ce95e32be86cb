package org.w3id.belfry.internal.question;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.network.Distribution;

/**
 * Bounds a lineage's probability from above by looking only at its last steps, so that {@code belf:atLeast} can drop a
 * row that would be hard to weigh. A conjunction is no likelier than any operand, and a disjunction no likelier than
 * the sum of them, whatever depends on what. For one thread.
 */
final class UpperBounds {
    /** How many inferences deep it looks. That of a path and that of its last triple make two. */
    private static final int DEPTH = 2;

    private final Distribution distribution;
    private final Budget budget;
    private final Map<Formula.Is, Double> dependent = new HashMap<>();

    UpperBounds(Distribution distribution, Budget budget) {
        this.distribution = distribution;
        this.budget = budget;
    }

    double of(Formula lineage) {
        return of(lineage, DEPTH);
    }

    private double of(Formula lineage, int depth) {
        if (lineage instanceof Formula.Is literal) {
            return probability(literal);
        } else if (lineage instanceof Formula.And) {
            return all(lineage.operands(), depth);
        } else if (lineage instanceof Formula.Or) {
            return any(lineage.operands(), operand -> of(operand, depth));
        } else if (lineage instanceof Derived derived && depth > 0) {
            return any(
                    derived.inferences(budget),
                    inference -> Math.min(of(inference.label(), 0), all(inference.premises(), depth - 1)));
        }
        return lineage == Formula.Constant.FALSE ? 0 : 1;
    }

    private double all(List<Formula> operands, int depth) {
        double least = 1;
        for (Formula operand : operands) {
            least = Math.min(least, of(operand, depth));
        }
        return least;
    }

    private static <T> double any(List<T> ways, ToDoubleFunction<T> bound) {
        double sum = 0;
        for (int i = 0; i < ways.size() && sum < 1; i++) {
            sum += bound.applyAsDouble(ways.get(i));
        }
        return Math.min(1, sum);
    }

    private double probability(Formula.Is literal) {
        Variable variable = literal.variable();
        return distribution.network().isIndependent(variable) && !distribution.isObserved(variable)
                ? distribution.network().table(variable).probability(unused -> literal.state())
                : dependent.computeIfAbsent(
                        literal,
                        key -> distribution
                                .probability(Boundary.of(key, budget), budget)
                                .toDouble());
    }
}
