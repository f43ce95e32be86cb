package org.w3id.belfry.internal.learn;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Table;
import org.w3id.belfry.internal.rdf.scan.NumberSources;
import org.w3id.belfry.internal.rdf.scan.StatedNumber;

/**
 * The stated numbers behind some variables' tables, laid out as one vector. A number that many coins or rows share is
 * in it once. Immutable.
 */
final class Unknowns {
    /**
     * A row of a table that is made from the vector.
     *
     * @param chances one distribution, or several independent chances of which any makes a coin come up
     * @param reversed whether the probability is that of the second of two states
     */
    private record Row(int start, List<Unknown> chances, boolean reversed) {
        int entry(int outcome) {
            return start + (reversed ? 1 - outcome : outcome);
        }
    }

    private final Network network;
    private final Map<StatedNumber, Unknown> unknowns = new LinkedHashMap<>();
    private final Map<Variable, List<Row>> rows = new LinkedHashMap<>();
    private final DoubleArrayList stated = new DoubleArrayList();

    /**
     * Lays out the numbers of the variables.
     *
     * @param free says which numbers may change
     */
    Unknowns(Network network, List<Variable> variables, NumberSources sources, Predicate<StatedNumber> free) {
        this.network = network;
        for (Variable variable : variables) {
            Table table = network.table(variable);
            int count = table.probabilities().length / variable.size();
            boolean trueIsSecond = table.causes().isEmpty() && variable.trueState() == 1;
            List<Row> made = new ArrayList<>(count);
            for (int row = 0; row < count; row++) {
                List<Unknown> chances = new ArrayList<>(1);
                for (StatedNumber number : sources.of(variable, row)) {
                    chances.add(unknown(number, variable, row, free));
                }
                if (chances.stream().anyMatch(Unknown::free)) {
                    made.add(new Row(
                            row * variable.size(),
                            chances,
                            trueIsSecond && !chances.get(0).stated().isList()));
                }
            }
            if (!made.isEmpty()) {
                rows.put(variable, made);
            }
        }
    }

    private Unknown unknown(StatedNumber number, Variable variable, int row, Predicate<StatedNumber> free) {
        return unknowns.computeIfAbsent(number, unused -> {
            stated.addAll(number.values());
            return new Unknown(
                    number, variable, row, stated.size() - number.values().size(), free.test(number));
        });
    }

    /** The distributions that are to be learned. */
    List<Unknown> free() {
        return unknowns.values().stream().filter(Unknown::free).toList();
    }

    /** Those of them that a variable's table has. */
    Stream<Unknown> free(Variable variable) {
        return rows.getOrDefault(variable, List.of()).stream()
                .flatMap(row -> row.chances().stream())
                .filter(Unknown::free);
    }

    /** A new vector of the numbers as they are stated. */
    double[] stated() {
        return stated.toDoubleArray();
    }

    /** The network's tables with the numbers of a vector. */
    Function<Variable, Table> tables(double[] vector) {
        Map<Variable, Table> tables = new HashMap<>(2 * rows.size());
        rows.forEach((variable, made) -> {
            Table table = network.table(variable);
            double[] entries = table.probabilities();
            for (Row row : made) {
                double[] distribution = distribution(row, vector);
                for (int outcome = 0; outcome < distribution.length; outcome++) {
                    entries[row.entry(outcome)] = distribution[outcome];
                }
            }
            tables.put(variable, table.with(entries));
        });
        return Likelihood.overriding(tables, network::table);
    }

    private static double[] distribution(Row row, double[] vector) {
        Unknown first = row.chances().get(0);
        double[] distribution = Arrays.copyOfRange(vector, first.start(), first.end());
        for (Unknown chance : row.chances().subList(1, row.chances().size())) {
            distribution[0] += distribution[1] * vector[chance.start()];
            distribution[1] *= vector[chance.start() + 1];
        }
        return distribution;
    }

    /** The expected counts of a vector's entries, given those of its tables' entries. */
    double[] counts(Map<Variable, double[]> byTable, double[] vector) {
        double[] counts = new double[vector.length];
        rows.forEach((variable, made) -> {
            double[] entries = byTable.get(variable);
            if (entries != null) {
                made.forEach(row -> addCounts(row, entries, vector, counts));
            }
        });
        return counts;
    }

    private static void addCounts(Row row, double[] entries, double[] vector, double[] counts) {
        Unknown first = row.chances().get(0);
        if (row.chances().size() == 1) {
            for (int entry = first.start(); entry < first.end(); entry++) {
                counts[entry] += entries[row.entry(entry - first.start())];
            }
            return;
        }
        double up = entries[row.entry(0)];
        double any = distribution(row, vector)[0];
        for (Unknown chance : row.chances()) {
            double share = up == 0 ? 0 : Math.min(1, vector[chance.start()] / any);
            counts[chance.start()] += up * share;
            counts[chance.start() + 1] += up * (1 - share) + entries[row.entry(1)];
        }
    }
}
