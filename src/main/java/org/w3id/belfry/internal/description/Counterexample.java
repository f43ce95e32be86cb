package org.w3id.belfry.internal.description;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Compiled;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Slice;

/**
 * A world in which little holds. Its variables get their states only as they are asked for, each so that the label at
 * hand fails. A lineage is then left without labels, and needs no diagram.
 */
final class Counterexample {
    /** An atom with just the inferences that may apply in the world. */
    private record Restricted(Derived atom, Counterexample world) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return atom.inferences(budget).stream()
                    .filter(inference -> world.satisfies(inference.label()))
                    .map(inference -> world.restricted(Formula.and(inference.premises()), false))
                    .filter(premises -> premises != Formula.Constant.FALSE)
                    .map(premises -> Inference.from(List.of(premises)))
                    .toList();
        }
    }

    private final ClaimWeigher judge;
    private final boolean careful;
    private final Budget budget;
    private final Map<Variable, Integer> states = new HashMap<>();
    private final Map<Formula, Boolean> atoms = new HashMap<>();

    /** The world is one in which none of these holds. */
    private final List<Formula> avoided = new ArrayList<>();

    /**
     * Starts a world.
     *
     * @param outside worlds that it must not be among, and whose complement has positive probability
     * @param careful whether each choice is weighed with the earlier ones, so that it is sure to be {@link #isPossible}
     */
    Counterexample(Boundary outside, boolean careful, ClaimWeigher judge, Budget budget) {
        this.judge = judge;
        this.careful = careful;
        this.budget = budget;
        avoided.add(Compiled.of(outside));
        liesIn(outside);
    }

    /** Whether the states that are chosen so far have positive probability. */
    boolean isPossible() {
        return !judge.isSure(Formula.or(avoided));
    }

    boolean satisfies(Formula lineage) {
        Formula left = restricted(lineage, false).replacing(atom -> Formula.Constant.of(holds((Restricted) atom)));
        return left == Formula.Constant.TRUE;
    }

    private boolean holds(Restricted goal) {
        if (!atoms.containsKey(goal.atom())) {
            Slice.truth(goal, budget).forEach((fact, holds) -> {
                if (fact instanceof Restricted settled) {
                    atoms.put(settled.atom(), holds);
                }
            });
        }
        return requireNonNull(atoms.get(goal.atom()));
    }

    /** What is left of a lineage once its literals have their states, which are steered towards the wanted value. */
    private Formula restricted(Formula lineage, boolean wanted) {
        if (lineage instanceof Formula.Is is) {
            return Formula.Constant.of(stateOf(is.variable(), state -> (state == is.state()) == wanted ? 0 : 1)
                    == is.state());
        } else if (lineage instanceof Derived derived && !atoms.containsKey(derived)) {
            return new Restricted(derived, this);
        } else if (lineage instanceof Formula.And || lineage instanceof Formula.Or) {
            List<Formula> operands = lineage.operands().stream()
                    .map(operand -> restricted(operand, wanted))
                    .toList();
            return lineage instanceof Formula.And ? Formula.and(operands) : Formula.or(operands);
        } else if (lineage instanceof Formula.Not not && !not.mentions(Formula.Atom.class)) {
            return Formula.not(restricted(not.operand(), !wanted));
        }
        // A search has no inferences, and a negated atom must not be read while a fixpoint is under way.
        return lineage instanceof Formula.Constant
                ? lineage
                : Formula.Constant.of(
                        atoms.computeIfAbsent(lineage, unused -> liesIn(Lineages.boundary(lineage, budget))));
    }

    private boolean liesIn(Boundary worlds) {
        int node = worlds.root();
        while (worlds.level(node) >= 0) {
            int from = node;
            node = worlds.child(node, stateOf(worlds.variable(node), state -> nearness(worlds.child(from, state))));
        }
        return node == Diagram.TRUE;
    }

    private static int nearness(int node) {
        return node == Diagram.FALSE ? 0 : node == Diagram.TRUE ? 2 : 1;
    }

    /** The variable's state, which is the possible one of least rank if it has none yet. */
    private int stateOf(Variable variable, IntUnaryOperator rank) {
        return states.computeIfAbsent(variable, unused -> {
            int chosen = IntStream.range(0, variable.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(rank::applyAsInt))
                    .filter(state -> allows(Formula.not(new Formula.Is(variable, state))))
                    .findFirst()
                    .orElseThrow();
            avoided.add(Formula.not(new Formula.Is(variable, chosen)));
            return chosen;
        });
    }

    private boolean allows(Formula avoiding) {
        return !judge.isSure(careful ? Formula.or(List.of(Formula.or(avoided), avoiding)) : avoiding);
    }
}
