package org.w3id.belfry.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;

/**
 * An order in which to eliminate variables, chosen greedily by least weighted fill-in.
 *
 * <p>The variables of a diagram must go in the diagram's order. One extra vertex, the cursor, stands for the diagram
 * nodes reached so far: each of those variables is joined to it when its turn comes.
 */
final class EliminationOrder {
    /** Roughly how many table entries can be computed in the time that planning takes for one vertex. */
    private static final double PLANNING_COST = 20_000;

    private static final int MOST_ATTEMPTS = 200;

    /** Past this degree the fill-in is not counted but assumed to be complete. */
    private static final int COUNTED_DEGREE = 48;

    /**
     * What is to be ordered.
     *
     * @param sizes the number of states of each vertex
     * @param cliques the scopes of the tables
     * @param sequence vertices that must be eliminated in this order
     */
    record Graph(IntList sizes, List<int[]> cliques, IntList sequence) {}

    private record Candidate(double score, int vertex, int version) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return score == other.score ? Integer.compare(vertex, other.vertex) : Double.compare(score, other.score);
        }
    }

    private final Graph graph;
    private final @Nullable SplittableRandom noise;
    private final int cursor;
    private final List<IntSet> neighbours = new ArrayList<>();
    private final double[] logSizes;
    private final boolean[] waiting;
    private final int[] versions;
    private final PriorityQueue<Candidate> candidates = new PriorityQueue<>();
    private final IntArrayList order = new IntArrayList();
    private int turn;
    private double cost;
    private double largest;
    private double stored;

    private EliminationOrder(Graph graph, @Nullable SplittableRandom noise, Budget budget) {
        this.graph = graph;
        this.noise = noise;
        cursor = graph.sizes().size();
        logSizes = new double[cursor + 1];
        waiting = new boolean[cursor + 1];
        versions = new int[cursor + 1];
        for (int vertex = 0; vertex <= cursor; vertex++) {
            neighbours.add(new IntLinkedOpenHashSet(4));
            logSizes[vertex] = Math.log(vertex == cursor ? 4 : graph.sizes().getInt(vertex));
        }
        graph.cliques().forEach(this::connect);
        graph.sequence().forEach((int vertex) -> waiting[vertex] = true);
        waiting[cursor] = true;
        admitNext();
        for (int vertex = 0; vertex < cursor; vertex++) {
            rescore(vertex);
        }
        while (order.size() < cursor) {
            budget.checkTime();
            Candidate best = candidates.remove();
            if (best.version() == versions[best.vertex()]) {
                eliminate(best.vertex());
            }
        }
    }

    /** The greedy order; where that is costly, the best of as many randomised ones as are worth their time. */
    static EliminationOrder best(Graph graph, Budget budget) {
        EliminationOrder best = greedy(graph, budget);
        SplittableRandom noise = new SplittableRandom(0);
        double attemptCost = PLANNING_COST * (graph.sizes().size() + 1);
        for (int attempt = 1; attempt < MOST_ATTEMPTS && attempt * attemptCost < best.cost; attempt++) {
            EliminationOrder other = new EliminationOrder(graph, noise, budget);
            best = other.cost < best.cost ? other : best;
        }
        return best;
    }

    static EliminationOrder greedy(Graph graph, Budget budget) {
        return new EliminationOrder(graph, null, budget);
    }

    IntList vertices() {
        return order;
    }

    /** About how many multiplications the elimination takes. */
    double cost() {
        return cost;
    }

    /** About how many entries its largest product has. */
    double largest() {
        return largest;
    }

    /** About how many entries its results have together. */
    double stored() {
        return stored;
    }

    /** The vertex outside the sequence whose tables cost most, or -1. */
    int heaviest() {
        double[] loads = new double[cursor + 1];
        for (int vertex = 0; vertex < cursor; vertex++) {
            int[] around = neighbours.get(vertex).toIntArray();
            double size = Math.exp(logSizes[vertex] + logSize(around));
            for (int neighbour : around) {
                loads[neighbour] += graph.sizes().getInt(vertex) > 1 ? size : 0;
            }
        }
        graph.sequence().forEach((int vertex) -> loads[vertex] = 0);
        int best = -1;
        for (int vertex = 0; vertex < cursor; vertex++) {
            boolean splits = graph.sizes().getInt(vertex) > 1;
            best = splits && loads[vertex] > (best < 0 ? 0 : loads[best]) ? vertex : best;
        }
        return best;
    }

    /** The neighbours that the vertex had when it was eliminated. */
    IntSet separator(int vertex) {
        return neighbours.get(vertex);
    }

    private void eliminate(int vertex) {
        int[] around = neighbours.get(vertex).toIntArray();
        order.add(vertex);
        waiting[vertex] = true;
        versions[vertex]++;
        double result = Math.exp(logSize(around));
        cost += result * graph.sizes().getInt(vertex);
        largest = Math.max(largest, result * graph.sizes().getInt(vertex));
        stored += result;
        for (int neighbour : around) {
            neighbours.get(neighbour).remove(vertex);
        }
        IntSet affected = connect(around);
        affected.addAll(neighbours.get(vertex));
        if (turn > 0 && vertex == graph.sequence().getInt(turn - 1)) {
            affected.addAll(admitNext());
        }
        affected.forEach(this::rescore);
    }

    /** Lets the next vertex of the sequence compete, and returns the vertices whose scores that changes. */
    private IntSet admitNext() {
        if (turn == graph.sequence().size()) {
            return IntSet.of();
        }
        int next = graph.sequence().getInt(turn++);
        waiting[next] = false;
        IntSet clique = new IntLinkedOpenHashSet(neighbours.get(cursor));
        clique.add(cursor);
        clique.add(next);
        clique.addAll(connect(clique.toIntArray()));
        return clique;
    }

    /** Makes a clique, and returns the vertices that a new edge spares some fill-in. */
    private IntSet connect(int[] clique) {
        IntSet spared = new IntLinkedOpenHashSet(4);
        for (int i = 0; i < clique.length; i++) {
            IntSet first = neighbours.get(clique[i]);
            for (int j = 0; j < i; j++) {
                IntSet second = neighbours.get(clique[j]);
                if (first.add(clique[j]) && second.add(clique[i]) && !order.isEmpty()) {
                    addCommon(first, second, spared);
                }
            }
        }
        return spared;
    }

    private static void addCommon(IntSet first, IntSet second, IntSet common) {
        IntSet smaller = first.size() < second.size() ? first : second;
        IntSet larger = first.size() < second.size() ? second : first;
        smaller.forEach((int vertex) -> {
            if (larger.contains(vertex)) {
                common.add(vertex);
            }
        });
    }

    private void rescore(int vertex) {
        if (!waiting[vertex]) {
            double jitter = noise == null ? 1 : 1 + noise.nextDouble() / 2;
            candidates.add(new Candidate(jitter * score(vertex), vertex, ++versions[vertex]));
        }
    }

    private double score(int vertex) {
        int degree = neighbours.get(vertex).size();
        if (degree > COUNTED_DEGREE) {
            return (double) degree * degree * COUNTED_DEGREE;
        }
        int[] around = neighbours.get(vertex).toIntArray();
        double fill = 0;
        for (int i = 0; i < degree; i++) {
            IntSet known = neighbours.get(around[i]);
            for (int j = 0; j < i; j++) {
                fill += known.contains(around[j]) ? 0 : logSizes[around[i]] * logSizes[around[j]];
            }
        }
        return fill + logSize(around) / COUNTED_DEGREE;
    }

    private double logSize(int[] vertices) {
        double sum = 0;
        for (int vertex : vertices) {
            sum += logSizes[vertex];
        }
        return sum;
    }
}
