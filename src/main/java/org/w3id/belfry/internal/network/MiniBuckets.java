package org.w3id.belfry.internal.network;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/**
 * Draws from a product of tables, by eliminating the variables and then drawing them in the opposite order.
 *
 * <p>Where the tables of one variable are too large to multiply, they are split into mini-buckets (Dechter and Rish).
 * The first is summed and drawn from. Each other is maximised, and accepts a world by its share of that maximum. So
 * the accepted worlds have just the wanted distribution, and small tables cost only rejections.
 */
final class MiniBuckets {
    private static final double ALL_ENTRIES = 4e6;
    private static final double LARGEST_TABLE = 1 << 20;

    /** A table of logarithms, since thousands of observations may bear on one variable. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Potential(Scope scope, double[] logs) {}

    private final ToIntFunction<Variable> numbers;
    private final double largest;
    private final Map<Variable, List<Potential>> buckets = new LinkedHashMap<>();
    private final Map<Variable, Integer> turns = new HashMap<>();
    private final Deque<Draw> draws = new ArrayDeque<>();

    /** The logarithm of a bound on the total weight. The share of accepted worlds is that weight over the bound. */
    private double bound;

    private boolean rejects;

    private MiniBuckets(
            List<Potential> potentials, List<Variable> order, ToIntFunction<Variable> numbers, Budget budget) {
        this.numbers = numbers;
        largest = Math.min(
                (double) budget.limit(Limit.TABLE_SIZE), Math.min(LARGEST_TABLE, ALL_ENTRIES / (order.size() + 1)));
        for (Variable variable : order) {
            turns.put(variable, turns.size());
            buckets.put(variable, new ArrayList<>());
        }
        potentials.forEach(this::place);
        buckets.forEach((variable, bucket) -> {
            budget.checkTime();
            eliminate(variable, bucket);
        });
    }

    /**
     * The draws for all variables of the factors but the observed ones; empty if the product is found to be 0.
     *
     * @param factors each the table of its last variable, and after those of its other variables
     */
    static Optional<List<Draw>> draws(
            List<Factor> factors, Map<Variable, Integer> observed, ToIntFunction<Variable> numbers, Budget budget) {
        List<Potential> potentials =
                factors.stream().map(factor -> restricted(factor, observed)).toList();
        List<Variable> variables = potentials.stream()
                .flatMap(potential -> potential.scope().variables().stream())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        MiniBuckets best = new MiniBuckets(potentials, leastFill(potentials, variables, budget), numbers, budget);
        if (best.rejects) {
            // Children first, each variable's own table is the one that is summed: no worse than likelihood weighting.
            Collections.reverse(variables);
            MiniBuckets forwards = new MiniBuckets(potentials, variables, numbers, budget);
            best = forwards.bound < best.bound ? forwards : best;
        }
        return best.bound == Double.NEGATIVE_INFINITY ? Optional.empty() : Optional.of(List.copyOf(best.draws));
    }

    private static Potential restricted(Factor factor, Map<Variable, Integer> observed) {
        Scope free = new Scope(factor.scope().variables().stream()
                .filter(variable -> !observed.containsKey(variable))
                .toList());
        int offset = factor.scope().index(variable -> observed.getOrDefault(variable, 0));
        return new Potential(
                free,
                Arrays.stream(free.projectionTo(factor.scope()))
                        .mapToDouble(
                                entry -> factor.weights().get(offset + entry).log())
                        .toArray());
    }

    private static List<Variable> leastFill(List<Potential> potentials, List<Variable> variables, Budget budget) {
        Object2IntMap<Variable> vertices = new Object2IntOpenHashMap<>();
        variables.forEach(variable -> vertices.put(variable, vertices.size()));
        EliminationOrder.Graph graph = new EliminationOrder.Graph(
                IntList.of(variables.stream().mapToInt(Variable::size).toArray()),
                potentials.stream()
                        .map(potential -> potential.scope().variables().stream()
                                .mapToInt(vertices::getInt)
                                .toArray())
                        .toList(),
                IntList.of());
        return EliminationOrder.greedy(graph, budget)
                .vertices()
                .intStream()
                .mapToObj(variables::get)
                .toList();
    }

    private void place(Potential potential) {
        potential.scope().variables().stream()
                .min(Comparator.comparing(variable -> turns.getOrDefault(variable, 0)))
                .ifPresentOrElse(
                        first -> requireNonNull(buckets.get(first)).add(potential),
                        () -> bound += potential.logs()[0]);
    }

    private void eliminate(Variable variable, List<Potential> bucket) {
        List<List<Potential>> parts = new ArrayList<>();
        List<Scope> scopes = new ArrayList<>();
        for (Potential potential : bucket) {
            int part = 0;
            while (part < parts.size() && !fits(scopes.get(part), potential.scope())) {
                part++;
            }
            if (part == parts.size()) {
                parts.add(new ArrayList<>());
                scopes.add(Scope.EMPTY);
            }
            parts.get(part).add(potential);
            scopes.set(part, scopes.get(part).union(potential.scope()));
        }
        bucket.clear();
        rejects |= parts.size() > 1;
        for (int part = parts.size() - 1; part >= 0; part--) {
            List<Variable> others = new ArrayList<>(scopes.get(part).variables());
            others.remove(variable);
            eliminate(variable, new Scope(others), parts.get(part), part == 0);
        }
    }

    private boolean fits(Scope first, Scope second) {
        return first.union(second).size() <= Math.max(largest, Math.max(first.size(), second.size()));
    }

    private void eliminate(Variable variable, Scope others, List<Potential> potentials, boolean summed) {
        Scope scope = others.union(new Scope(List.of(variable)));
        double[] entries = new double[(int) scope.size()];
        for (Potential potential : potentials) {
            int[] projection = scope.projectionTo(potential.scope());
            Arrays.setAll(entries, entry -> entries[entry] + potential.logs()[projection[entry]]);
        }
        int size = variable.size();
        double[] message = new double[entries.length / size];
        for (int row = 0; row < message.length; row++) {
            double most = Double.NEGATIVE_INFINITY;
            double sum = 0;
            for (int entry = row * size; entry < (row + 1) * size; entry++) {
                most = Math.max(most, entries[entry]);
            }
            for (int entry = row * size; entry < (row + 1) * size; entry++) {
                entries[entry] = most == Double.NEGATIVE_INFINITY ? 0 : Math.exp(entries[entry] - most);
                sum += entries[entry];
            }
            message[row] = summed ? most + Math.log(sum) : most;
        }
        draws.push(summed ? Draw.last(scope, entries, numbers) : Draw.accepting(scope, entries, numbers));
        place(new Potential(others, message));
    }
}
