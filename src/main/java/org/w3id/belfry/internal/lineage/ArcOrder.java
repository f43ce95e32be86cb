package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/**
 * An order of a graph's arcs with few facts pending at a time. Unlike a {@link Schedule} it need not follow the
 * derivations, so it is that of the facts, greedily from several starts, as for the pathwidth of the undirected graph.
 */
final class ArcOrder {
    private static final int MOST_ATTEMPTS = 300;

    /** About how much the states of a sweep multiply with each pending fact. */
    private static final double STATES_A_FACT = 3;

    /** About how many facts can be considered in the time that a sweep takes for one state. */
    private static final double WORK_A_STATE = 2;

    private final int[][] neighbours;
    private final SplittableRandom random = new SplittableRandom(0);
    private double least = Double.POSITIVE_INFINITY;
    private int[] best;
    private double work;

    private ArcOrder(int[][] neighbours) {
        this.neighbours = neighbours;
        best = IntStream.range(0, neighbours.length).toArray();
    }

    /** The arcs from the top of the diagram down. */
    static List<Arc> of(List<Arc> arcs, int goal, Budget budget) {
        Int2IntMap vertices = new Int2IntOpenHashMap();
        vertices.put(goal, 0);
        arcs.forEach(arc -> vertices.putIfAbsent(arc.conclusion(), vertices.size()));
        List<IntSet> adjacent = Stream.<IntSet>generate(() -> new IntLinkedOpenHashSet(4))
                .limit(vertices.size())
                .toList();
        ToIntFunction<Arc> to = arc -> vertices.get(arc.conclusion());
        ToIntFunction<Arc> from = arc -> vertices.getOrDefault(arc.premise(), to.applyAsInt(arc));
        for (Arc arc : arcs) {
            if (arc.premise() != Arc.NONE) {
                adjacent.get(from.applyAsInt(arc)).add(to.applyAsInt(arc));
                adjacent.get(to.applyAsInt(arc)).add(from.applyAsInt(arc));
            }
        }
        ArcOrder search = new ArcOrder(adjacent.stream().map(IntSet::toIntArray).toArray(int[][]::new));
        double room = (double) budget.limit(Limit.DIAGRAM_NODES);
        for (int i = 0; i < MOST_ATTEMPTS && search.work < WORK_A_STATE * Math.min(room, search.least); i++) {
            budget.checkTime();
            search.attempt(i == 0 ? 0 : search.random.nextInt(vertices.size()), i % 3);
        }
        int[] places = search.best;
        ToIntFunction<Arc> later = arc -> Math.max(places[from.applyAsInt(arc)], places[to.applyAsInt(arc)]);
        ToIntFunction<Arc> earlier = arc ->
                arc.premise() == Arc.NONE ? -1 : Math.min(places[from.applyAsInt(arc)], places[to.applyAsInt(arc)]);
        return arcs.stream()
                .sorted(Comparator.comparingInt(later).thenComparingInt(earlier))
                .toList();
    }

    /**
     * Always takes the neighbour that leaves the fewest facts pending, and then the fewest arcs.
     *
     * @param noise how much chance may upset the second count; with none, ties go to the oldest neighbour
     */
    private void attempt(int start, int noise) {
        int[] places = new int[neighbours.length];
        Arrays.fill(places, -1);
        int[] open = Arrays.stream(neighbours).mapToInt(some -> some.length).toArray();
        IntLinkedOpenHashSet candidates = IntLinkedOpenHashSet.of(start);
        int pending = 0;
        int unplaced = 0;
        double cost = 0;
        for (int place = 0; place < places.length; place++) {
            while (candidates.isEmpty() && places[unplaced] >= 0) {
                unplaced++;
            }
            int next = candidates.isEmpty() ? unplaced : choose(candidates, places, open, noise);
            cost += Math.pow(STATES_A_FACT, pending + 1.0);
            pending += growth(next, places, open);
            if (cost >= least || pending > Long.SIZE) {
                return;
            }
            places[next] = place;
            candidates.remove(next);
            for (int neighbour : neighbours[next]) {
                open[neighbour]--;
                if (places[neighbour] < 0) {
                    candidates.add(neighbour);
                }
            }
        }
        least = cost;
        best = places;
    }

    private int choose(IntSet candidates, int[] places, int[] open, int noise) {
        int chosen = -1;
        double lowest = Double.POSITIVE_INFINITY;
        for (int candidate : candidates) {
            double arcs =
                    noise == 0 ? 0 : 2 * open[candidate] - neighbours[candidate].length + noise * random.nextDouble();
            double score = growth(candidate, places, open) + arcs / Long.SIZE;
            if (score < lowest) {
                lowest = score;
                chosen = candidate;
            }
        }
        work += candidates.size();
        return chosen;
    }

    /** How taking a fact changes the number that are pending, given how many neighbours each still waits for. */
    private int growth(int fact, int[] places, int[] open) {
        int growth = open[fact] > 0 ? 1 : 0;
        for (int neighbour : neighbours[fact]) {
            growth -= places[neighbour] >= 0 && open[neighbour] == 1 ? 1 : 0;
        }
        return growth;
    }
}
