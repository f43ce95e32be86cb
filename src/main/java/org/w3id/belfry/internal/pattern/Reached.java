package org.w3id.belfry.internal.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.w3id.belfry.internal.formula.Formula;

/** That a repeated path leads to a node, from the one start that all these atoms share. They may form cycles. */
public final class Reached implements Defined {
    private final List<Formula> ways = new ArrayList<>();

    private final Object search;

    private Reached(Object search) {
        this.search = search;
    }

    /** An object that the atoms from one start have in common. They are best weighed together. */
    public Object search() {
        return search;
    }

    /** Searches the triples of all worlds, breadth first, and notes each way into each node. */
    static List<Walk.Step> from(Node start, Walk.Repetition path, Evaluator evaluator) {
        Map<Node, Reached> reached = new LinkedHashMap<>();
        Object search = new Object();
        Deque<Walk.Step> open = new ArrayDeque<>(List.of(new Walk.Step(start, Formula.Constant.TRUE)));
        while (!open.isEmpty()) {
            Walk.Step here = open.remove();
            List<Walk.Step> steps = path.step().from(here.node(), evaluator);
            evaluator.hold(steps.size());
            for (Walk.Step step : steps) {
                boolean back = step.node().equals(start);
                boolean loop = step.node().equals(here.node());
                if (back ? path.optional() : loop) {
                    continue;
                }
                Reached target = reached.get(step.node());
                if (target == null) {
                    target = new Reached(search);
                    reached.put(step.node(), target);
                    if (path.repeated() && !back) {
                        open.add(new Walk.Step(step.node(), target));
                    }
                }
                target.ways.add(Solution.and(here.worlds(), step.worlds()));
            }
        }
        List<Walk.Step> ends = new ArrayList<>();
        if (path.optional()) {
            ends.add(new Walk.Step(start, Formula.Constant.TRUE));
        }
        reached.forEach((node, atom) -> ends.add(new Walk.Step(node, atom)));
        return ends;
    }

    @Override
    public Formula definition() {
        return Formula.or(ways);
    }
}
