package org.w3id.belfry.internal.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.w3id.belfry.internal.limit.Budget;

/** Conjunction and disjunction of boundaries, in a variable order that disturbs theirs as little as it can. */
final class Junction {
    private Junction() {}

    static Boundary of(List<Boundary> operands, boolean conjunction, Budget budget) {
        Boundary neutral = conjunction ? Boundary.ALWAYS : Boundary.NEVER;
        Boundary absorbing = neutral.not();
        if (operands.contains(absorbing)) {
            return absorbing;
        }
        List<Boundary> proper = operands.stream()
                .filter(operand -> !operand.equals(neutral))
                .distinct()
                .toList();
        if (proper.size() <= 1) {
            return proper.isEmpty() ? neutral : proper.get(0);
        }
        Diagram diagram = new Diagram(budget);
        for (List<Boundary> related : Partition.bySharedKeys(proper, Boundary::groups)) {
            mergeOrders(related, diagram);
        }
        int[] functions = proper.stream().mapToInt(diagram::of).toArray();
        return diagram.export(conjunction ? diagram.all(functions) : diagram.any(functions));
    }

    /** The largest boundary keeps its order. Each further group goes next to its neighbour in its own boundary. */
    private static void mergeOrders(List<Boundary> related, Diagram diagram) {
        List<Boundary> largestFirst = new ArrayList<>(related);
        largestFirst.sort(Comparator.comparingInt(Boundary::size).reversed());
        Variable.Group end = new Variable.Group();
        Map<Variable.Group, Variable.Group> above = new HashMap<>(Map.of(end, end));
        Map<Variable.Group, Variable.Group> below = new HashMap<>(Map.of(end, end));
        for (Boundary boundary : largestFirst) {
            List<Variable.Group> groups = boundary.groups();
            Variable.Group anchor =
                    groups.stream().filter(above::containsKey).findFirst().orElse(end);
            Variable.Group previous = below.getOrDefault(anchor, end);
            for (Variable.Group group : groups) {
                if (!above.containsKey(group)) {
                    Variable.Group next = above.getOrDefault(previous, end);
                    above.put(previous, group);
                    above.put(group, next);
                    below.put(next, group);
                    below.put(group, previous);
                }
                previous = group;
            }
        }
        for (Variable.Group group = above.getOrDefault(end, end);
                group != end;
                group = above.getOrDefault(group, end)) {
            diagram.place(group);
        }
    }
}
