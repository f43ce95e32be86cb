package org.w3id.belfry.internal.description;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.lineage.Compiled;

/**
 * A world in which a lineage fails. Its variables get their states only as they are asked for, and so that as little as
 * possible holds.
 */
final class Counterexample {
    private final Judge judge;
    private final boolean careful;
    private final Map<Variable, Integer> states = new HashMap<>();

    /** The world is one in which none of these holds. */
    private final List<Formula> avoided = new ArrayList<>();

    /**
     * Starts a world.
     *
     * @param failing worlds whose complement has positive probability
     * @param careful whether each choice is weighed, so that the world is sure to be {@link #isPossible possible}
     */
    Counterexample(Boundary failing, Judge judge, boolean careful) {
        this.judge = judge;
        this.careful = careful;
        avoided.add(Compiled.of(failing));
        liesIn(failing);
    }

    /** Whether the states that are chosen so far have positive probability. */
    boolean isPossible() {
        return !judge.isSure(Formula.or(avoided));
    }

    boolean liesIn(Boundary worlds) {
        int node = worlds.root();
        while (worlds.level(node) >= 0) {
            Integer state = states.get(worlds.variable(node));
            node = worlds.child(node, state != null ? state : choose(worlds, node));
        }
        return node == Diagram.TRUE;
    }

    private int choose(Boundary worlds, int node) {
        Variable variable = worlds.variable(node);
        List<Integer> preferred = IntStream.range(0, variable.size())
                .boxed()
                .sorted(Comparator.comparing((Integer state) -> worlds.child(node, state) != Diagram.FALSE)
                        .thenComparing(state -> worlds.child(node, state) == Diagram.TRUE))
                .toList();
        for (int state : preferred) {
            avoided.add(Formula.not(new Formula.Is(variable, state)));
            if (!careful || isPossible()) {
                states.put(variable, state);
                return state;
            }
            avoided.remove(avoided.size() - 1);
        }
        throw new IllegalStateException("A possible world has no state for " + variable);
    }
}
