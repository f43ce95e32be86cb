package org.w3id.belfry.internal.learn;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Circuit;
import org.w3id.belfry.internal.network.Marginals;
import org.w3id.belfry.internal.network.Table;
import org.w3id.belfry.internal.network.Weight;

/**
 * The probability of a file's observations as a function of the tables: a product of powers of circuits. Immutable.
 *
 * @param file its name
 * @param observations how many worlds were observed
 */
record Likelihood(String file, double observations, List<Power> powers) {
    /**
     * A {@link LikelihoodFactor}, ready to be weighed.
     *
     * @param borrowed tables that are certain of the observed states which other factors weigh
     * @param exponent negative for a factor of the given event
     * @param line the first with an observation that has the factor
     */
    record Power(Circuit circuit, List<Variable> families, Map<Variable, Table> borrowed, double exponent, long line) {
        Weight weight(Function<Variable, Table> tables, Budget budget) {
            return circuit.weight(overriding(borrowed, tables), budget);
        }
    }

    /** The result of an E step. Counts are laid out as {@link Table#probabilities}. */
    static final class Expectation {
        private final Map<Variable, double[]> observed = new HashMap<>();
        private final Map<Variable, double[]> given = new HashMap<>();
        private double logarithm;

        double logLikelihood() {
            return logarithm;
        }

        /** How often each entry of a table is expected to have been used in the observed worlds. */
        Map<Variable, double[]> observed() {
            return observed;
        }

        /** The same, for as many worlds of which only the given event is known. */
        Map<Variable, double[]> given() {
            return given;
        }

        private void add(Power power, Function<Variable, Table> tables, Budget budget) {
            budget.checkTime();
            Marginals marginals = power.circuit().marginals(overriding(power.borrowed(), tables), budget);
            logarithm += logarithm(marginals.evidence(), power);
            if (!marginals.evidence().isZero()) {
                Map<Variable, double[]> counts = power.exponent() > 0 ? observed : given;
                for (Variable variable : power.families()) {
                    double[] sums = counts.computeIfAbsent(
                            variable, key -> new double[tables.apply(key).probabilities().length]);
                    marginals.addCounts(variable, Math.abs(power.exponent()), sums);
                }
            }
        }

        private void add(Expectation other) {
            logarithm += other.logarithm;
            other.observed.forEach((variable, counts) -> observed.merge(variable, counts, Expectation::sum));
            other.given.forEach((variable, counts) -> given.merge(variable, counts, Expectation::sum));
        }

        private static double[] sum(double[] sums, double[] more) {
            Arrays.setAll(sums, entry -> sums[entry] + more[entry]);
            return sums;
        }
    }

    /** The tables, of which some are replaced. */
    static Function<Variable, Table> overriding(Map<Variable, Table> some, Function<Variable, Table> tables) {
        return variable -> {
            Table table = some.get(variable);
            return table != null ? table : tables.apply(variable);
        };
    }

    /** Where the given event is impossible, so is the observation. */
    private static double logarithm(Weight weight, Power power) {
        return weight.isZero() ? Double.NEGATIVE_INFINITY : power.exponent() * weight.log();
    }

    /** The variables whose tables it depends on. */
    Stream<Variable> variables() {
        return powers.stream().flatMap(power -> power.families().stream()).distinct();
    }

    double logarithm(Function<Variable, Table> tables, Budget budget) {
        return powers.parallelStream()
                .mapToDouble(power -> logarithm(power.weight(tables, budget), power))
                .sum();
    }

    Expectation expectation(Function<Variable, Table> tables, Budget budget) {
        return powers.parallelStream()
                .collect(Expectation::new, (sum, power) -> sum.add(power, tables, budget), Expectation::add);
    }

    /** The factors that are 0, in the order of their lines. */
    List<Power> zeros(Function<Variable, Table> tables, Budget budget) {
        return powers.parallelStream()
                .filter(power -> power.weight(tables, budget).isZero())
                .toList();
    }
}
