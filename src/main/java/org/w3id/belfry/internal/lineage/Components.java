package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Tarjan's strongly connected components, without recursion. */
public final class Components {
    private static final int FINISHED = Integer.MAX_VALUE;

    private final IntFunction<int[]> successors;
    private final int[] discovered;
    private final int[] lowest;
    private final int[] nextEdge;
    private final int[][] edges;
    private final IntArrayList path = new IntArrayList();
    private final IntArrayList open = new IntArrayList();
    private final List<IntList> components = new ArrayList<>();
    private int clock;

    private Components(int size, IntFunction<int[]> successors) {
        this.successors = successors;
        discovered = new int[size];
        lowest = new int[size];
        nextEdge = new int[size];
        edges = new int[size][];
    }

    /** The components that the roots reach, each after all that it reaches. Vertices are numbered below the size. */
    public static List<IntList> of(int size, int[] roots, IntFunction<int[]> successors) {
        Components search = new Components(size, successors);
        for (int root : roots) {
            if (search.discovered[root] == 0) {
                search.explore(root);
            }
        }
        return search.components;
    }

    private void explore(int root) {
        enter(root);
        while (!path.isEmpty()) {
            int vertex = path.topInt();
            if (nextEdge[vertex] == edges[vertex].length) {
                leave(path.popInt());
            } else if (discovered[edges[vertex][nextEdge[vertex]]] == 0) {
                enter(edges[vertex][nextEdge[vertex]]);
            } else {
                lowest[vertex] = Math.min(lowest[vertex], lowest[edges[vertex][nextEdge[vertex]++]]);
            }
        }
    }

    private void enter(int vertex) {
        discovered[vertex] = ++clock;
        lowest[vertex] = clock;
        edges[vertex] = successors.apply(vertex);
        path.push(vertex);
        open.push(vertex);
    }

    private void leave(int vertex) {
        if (lowest[vertex] == discovered[vertex]) {
            IntList component = new IntArrayList(1);
            int member;
            do {
                member = open.popInt();
                lowest[member] = FINISHED;
                component.add(member);
            } while (member != vertex);
            components.add(component);
        }
    }
}
