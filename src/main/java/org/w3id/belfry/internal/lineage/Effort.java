package org.w3id.belfry.internal.lineage;

import java.util.Arrays;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Variable;

/**
 * How hard to work on bounds.
 *
 * @param size a positive multiple of the least useful amount of work
 * @param likelihoods a rough probability for each state of a variable: it guides the work, and never makes it wrong
 */
public record Effort(int size, Function<Variable, double[]> likelihoods) {
    /** As hard as it takes to make the bounds exact. */
    public static final Effort EXHAUSTIVE = new Effort(Integer.MAX_VALUE, Effort::evenly);

    private static final long ROUNDS_PER_SIZE = 4;

    public boolean isExhaustive() {
        return size == Integer.MAX_VALUE;
    }

    /** How many questions a search may put. */
    public int rounds() {
        return (int) Math.min(Integer.MAX_VALUE, ROUNDS_PER_SIZE * size);
    }

    private static double[] evenly(Variable variable) {
        double[] weights = new double[variable.size()];
        Arrays.fill(weights, 1);
        return weights;
    }
}
