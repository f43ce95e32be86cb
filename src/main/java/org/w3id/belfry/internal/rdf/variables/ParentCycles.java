package org.w3id.belfry.internal.rdf.variables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.w3id.belfry.internal.rdf.scan.Problems;

/**
 * Finds the cycles among the parents of stated variables.
 *
 * @param variables by their IRIs
 */
record ParentCycles(Map<String, StatedVariable> variables) {
    private static final int CYCLE_SHOWN = 10;

    /** Those of the candidates whose ancestors are all candidates and lie on no cycle. */
    Set<String> wellFounded(Set<String> candidates) {
        Map<String, List<String>> children = new HashMap<>();
        Map<String, Integer> waiting = new HashMap<>();
        Deque<String> ready = new ArrayDeque<>();
        for (String iri : candidates) {
            List<String> parents = variable(iri).parents().stream()
                    .filter(variables::containsKey)
                    .toList();
            parents.forEach(parent -> children.computeIfAbsent(parent, unused -> new ArrayList<>())
                    .add(iri));
            waiting.put(iri, parents.size());
            if (parents.isEmpty()) {
                ready.add(iri);
            }
        }
        Set<String> founded = new HashSet<>();
        while (!ready.isEmpty()) {
            String iri = ready.remove();
            founded.add(iri);
            for (String child : children.getOrDefault(iri, List.of())) {
                if (waiting.merge(child, -1, Integer::sum) == 0) {
                    ready.add(child);
                }
            }
        }
        return founded;
    }

    /** Each variable that is not acyclic has a parent that is not either, so a walk up from it ends in a cycle. */
    void reportCycles(Problems problems) {
        Set<String> acyclic = wellFounded(variables.keySet());
        Set<String> visited = new HashSet<>(acyclic);
        for (String start : variables.keySet()) {
            List<String> walk = new ArrayList<>();
            String iri = start;
            while (visited.add(iri)) {
                walk.add(iri);
                iri = variable(iri).parents().stream()
                        .filter(parent -> variables.containsKey(parent) && !acyclic.contains(parent))
                        .findFirst()
                        .orElseThrow();
            }
            int entry = walk.indexOf(iri);
            if (entry >= 0) {
                List<String> cycle = walk.subList(entry, walk.size());
                String names = cycle.stream()
                        .limit(CYCLE_SHOWN)
                        .map(member -> variable(member).name())
                        .collect(joining(", "));
                problems.error(
                        variable(iri).node(),
                        "The " + variable(iri).title() + " is its own ancestor: "
                                + (CauseReader.isNoisyOr(variable(iri).description()) ? "bel:cause" : "bel:parents")
                                + " runs in a cycle through "
                                + names
                                + (cycle.size() > CYCLE_SHOWN
                                        ? " and " + (cycle.size() - CYCLE_SHOWN) + " more."
                                        : "."));
            }
        }
    }

    private StatedVariable variable(String iri) {
        return requireNonNull(variables.get(iri));
    }
}
