package org.w3id.belfry.internal.network;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Variable;

/**
 * The distributions of some variables given a set of worlds, as a {@link Circuit} finds them. The weight of the worlds
 * is linear in each table, so an entry times the derivative by it is the weight of the worlds that use that entry.
 */
public final class Marginals {
    private final Weight evidence;
    private final Function<Variable, Table> tables;
    private final Map<Variable, List<Weights>> derivatives = new LinkedHashMap<>();

    Marginals(Weight evidence, Function<Variable, Table> tables) {
        this.evidence = evidence;
        this.tables = tables;
    }

    void put(Variable variable, List<Weights> byFactors) {
        derivatives.put(variable, byFactors);
    }

    /** The probability of the worlds. If it is 0, there are no variables. */
    public Weight evidence() {
        return evidence;
    }

    public Set<Variable> variables() {
        return Collections.unmodifiableSet(derivatives.keySet());
    }

    /** For each state, its probability given the worlds: exactly 0 or 1 where it is so. */
    public List<Weight> states(Variable variable) {
        return sums(variable).shares();
    }

    /** For each state, the weight of the worlds that have it, as a share of some total. */
    List<Weight> joint(Variable variable, Weight total) {
        Weights sums = evidence.isZero() ? new Weights(variable.size()) : sums(variable);
        return IntStream.range(0, variable.size())
                .mapToObj(state -> sums.get(state).over(total))
                .toList();
    }

    private Weights sums(Variable variable) {
        List<Factor> factors = tables.apply(variable).factors();
        Weights table = factors.get(factors.size() - 1).weights();
        Weights byTable = derivatives(variable).get(factors.size() - 1);
        Weights sums = new Weights(variable.size());
        for (int entry = 0; entry < table.size(); entry++) {
            sums.accumulate(entry % sums.size(), table, entry, byTable, entry, false);
        }
        return sums;
    }

    /**
     * Adds the expected counts of some observations of the worlds: P(parents, variable | worlds) times their number.
     *
     * @param counts laid out as {@link Table#probabilities}
     */
    public void addCounts(Variable variable, double observations, double[] counts) {
        Table table = tables.apply(variable);
        List<Weights> byFactors = derivatives(variable);
        table.noisyOr()
                .ifPresentOrElse(
                        chain -> chain.addCounts(
                                (factor, entry) -> observations * share(table, factor, byFactors, entry), counts),
                        () -> {
                            for (int entry = 0; entry < counts.length; entry++) {
                                counts[entry] += observations * share(table, 0, byFactors, entry);
                            }
                        });
    }

    private double share(Table table, int factor, List<Weights> byFactors, int entry) {
        Weight derivative = byFactors.get(factor).get(entry);
        return derivative.isZero()
                ? 0
                : derivative
                        .times(table.factors().get(factor).weights().get(entry))
                        .over(evidence)
                        .toDouble();
    }

    private List<Weights> derivatives(Variable variable) {
        return requireNonNull(derivatives.get(variable), "a variable that the circuit was not planned for");
    }
}
