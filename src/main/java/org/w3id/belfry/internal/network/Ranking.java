package org.w3id.belfry.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/**
 * The order in which diagrams test the variables of one connected network: a walk of its elimination tree, children
 * first and the larger subtree before the smaller. Weighing follows this order, and at any point of such a walk few
 * of the variables passed still bear on those to come.
 */
final class Ranking {
    private Ranking() {}

    static List<Definition> of(List<Definition> connected, Budget budget) {
        if (connected.size() == 1) {
            return connected;
        }
        EliminationOrder order = EliminationOrder.greedy(graph(connected), budget);
        IntList vertices = order.vertices();
        int[] positions = new int[vertices.size()];
        int[] subtreeSizes = new int[vertices.size()];
        List<IntList> children = new ArrayList<>();
        for (int position = 0; position < positions.length; position++) {
            positions[vertices.getInt(position)] = position;
            children.add(new IntArrayList());
        }
        for (int position = 0; position < positions.length - 1; position++) {
            int parent = order.separator(vertices.getInt(position))
                    .intStream()
                    .map(vertex -> positions[vertex])
                    .min()
                    .orElseThrow();
            children.get(parent).add(position);
            subtreeSizes[parent] += subtreeSizes[position] + 1;
        }
        List<Definition> walk = new ArrayList<>();
        IntArrayList stack = IntArrayList.of(positions.length - 1);
        while (!stack.isEmpty()) {
            int position = stack.popInt();
            if (vertices.getInt(position) < connected.size()) {
                walk.add(connected.get(vertices.getInt(position)));
            }
            children.get(position).sort((int a, int b) -> Integer.compare(subtreeSizes[b], subtreeSizes[a]));
            stack.addAll(children.get(position));
        }
        Collections.reverse(walk);
        return walk;
    }

    /** The definitions are the first vertices. The auxiliary variables of noisy ORs follow. */
    private static EliminationOrder.Graph graph(List<Definition> definitions) {
        Object2IntOpenHashMap<String> vertices = new Object2IntOpenHashMap<>();
        IntList sizes = new IntArrayList();
        for (Definition definition : definitions) {
            vertices.put(definition.iri(), sizes.size());
            sizes.add(definition.states().size());
        }
        List<int[]> cliques = new ArrayList<>();
        for (List<String> scope : definitions.stream().flatMap(Ranking::scopes).toList()) {
            for (String iri : scope) {
                if (!vertices.containsKey(iri)) {
                    vertices.put(iri, sizes.size());
                    sizes.add(Variable.BOOLEAN.size());
                }
            }
            cliques.add(scope.stream().mapToInt(vertices::getInt).toArray());
        }
        return new EliminationOrder.Graph(sizes, cliques, IntList.of());
    }

    private static Stream<List<String>> scopes(Definition definition) {
        NoisyOr causes = definition.causes();
        if (causes == null) {
            return Stream.of(Stream.concat(Stream.of(definition.iri()), definition.parents().stream())
                    .toList());
        }
        Variable standIn = Variable.independent(definition.name(), definition.iri(), definition.states());
        return new CauseChain(standIn, causes)
                .factors().stream()
                        .map(factor -> factor.scope().variables().stream()
                                .map(Variable::iri)
                                .toList());
    }
}
