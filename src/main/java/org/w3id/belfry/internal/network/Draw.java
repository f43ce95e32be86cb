package org.w3id.belfry.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Variable;

/** One move in drawing a world, whose variables are numbered. Immutable. */
interface Draw {
    /** Sets some states, given those set before, and says whether the world is still accepted. */
    boolean into(int[] states, SplittableRandom random);

    /**
     * Draws the last variable of a table given the others.
     *
     * @param rows weights that need not sum to 1; the array is taken over
     */
    static Draw last(Scope scope, double[] rows, ToIntFunction<Variable> numbers) {
        List<Variable> variables = scope.variables();
        Variable drawn = variables.get(variables.size() - 1);
        int number = numbers.applyAsInt(drawn);
        int size = drawn.size();
        ToIntFunction<int[]> row = entry(new Scope(variables.subList(0, variables.size() - 1)), numbers);
        accumulate(rows, size);
        return (states, random) -> {
            states[number] = state(rows, row.applyAsInt(states) * size, size, random);
            return true;
        };
    }

    /** Accepts the world with the probability that a table has for it. */
    static Draw accepting(Scope scope, double[] probabilities, ToIntFunction<Variable> numbers) {
        ToIntFunction<int[]> entry = entry(scope, numbers);
        return (states, random) -> random.nextDouble() < probabilities[entry.applyAsInt(states)];
    }

    /** Draws the variables of a diagram, which are independent but for lying in its worlds; empty if they cannot. */
    static Optional<Draw> within(Boundary worlds, Network network, ToIntFunction<Variable> numbers) {
        double[][] priors = worlds.variables().stream()
                .map(variable -> network.table(variable).probabilities())
                .toArray(double[][]::new);
        Weights below = new Weights(worlds.size());
        below.set(Diagram.TRUE, Weight.ONE);
        double[][] branches = new double[worlds.size()][];
        for (int node = Diagram.TRUE + 1; node < worlds.size(); node++) {
            double[] prior = priors[worlds.level(node)];
            Weight[] shares = new Weight[prior.length];
            for (int state = 0; state < prior.length; state++) {
                shares[state] = Weight.of(prior[state]).times(below.get(worlds.child(node, state)));
                below.add(node, shares[state]);
            }
            Weight total = below.get(node);
            branches[node] = Arrays.stream(shares)
                    .mapToDouble(share -> share.isZero() ? 0 : share.over(total).toDouble())
                    .toArray();
            accumulate(branches[node], prior.length);
        }
        Arrays.stream(priors).forEach(prior -> accumulate(prior, prior.length));
        int[] byLevel = worlds.variables().stream().mapToInt(numbers).toArray();
        Draw walk = (states, random) -> {
            int node = worlds.root();
            for (int level = byLevel.length - 1; level >= 0; level--) {
                boolean tested = worlds.level(node) == level;
                double[] sums = tested ? branches[node] : priors[level];
                int state = state(sums, 0, sums.length, random);
                states[byLevel[level]] = state;
                node = tested ? worlds.child(node, state) : node;
            }
            return true;
        };
        return below.get(worlds.root()).isZero() ? Optional.empty() : Optional.of(walk);
    }

    private static ToIntFunction<int[]> entry(Scope scope, ToIntFunction<Variable> numbers) {
        int[] numbered = scope.variables().stream().mapToInt(numbers).toArray();
        int[] strides = scope.variables().stream().mapToInt(scope::stride).toArray();
        return states -> {
            int entry = 0;
            for (int i = 0; i < numbered.length; i++) {
                entry += strides[i] * states[numbered[i]];
            }
            return entry;
        };
    }

    private static void accumulate(double[] rows, int size) {
        for (int entry = 1; entry < rows.length; entry++) {
            rows[entry] += entry % size == 0 ? 0 : rows[entry - 1];
        }
    }

    /** The first state whose running sum lies above a random point, and so never one of weight 0. */
    private static int state(double[] sums, int start, int size, SplittableRandom random) {
        double point = random.nextDouble() * sums[start + size - 1];
        int low = 0;
        int high = size - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sums[start + middle] > point) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
