package org.w3id.belfry.internal.description;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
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

/**
 * A world in which little holds. Its variables get their states only as they are asked for, each so that the label at
 * hand fails. Lineages are evaluated in it directly, which costs far less than their diagrams.
 */
final class Counterexample {
    private record Pending(Derived conclusion, List<Formula> premises) {}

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
        return satisfies(lineage, false);
    }

    /** Evaluates a lineage, and steers its literals towards the wanted value. */
    private boolean satisfies(Formula lineage, boolean wanted) {
        if (lineage instanceof Formula.Constant constant) {
            return constant.value();
        } else if (lineage instanceof Formula.Is is) {
            return stateOf(is.variable(), state -> (state == is.state()) == wanted ? 0 : 1) == is.state();
        } else if (lineage instanceof Derived derived) {
            Boolean known = atoms.get(derived);
            return known != null ? known : derives(derived);
        } else if (lineage instanceof Formula.And) {
            return lineage.operands().stream().allMatch(operand -> satisfies(operand, wanted));
        } else if (lineage instanceof Formula.Or) {
            return lineage.operands().stream().anyMatch(operand -> satisfies(operand, wanted));
        } else if (lineage instanceof Formula.Not not && !not.mentions(Formula.Atom.class)) {
            return !satisfies(not.operand(), !wanted);
        }
        // A search has no inferences, and a negated atom must not be read while a fixpoint is under way.
        return atoms.computeIfAbsent(lineage, unused -> liesIn(Lineages.boundary(lineage, budget)));
    }

    /** Settles the atom and all that it rests on, by a least fixpoint over the inferences whose labels hold. */
    private boolean derives(Derived goal) {
        List<Pending> pending = new ArrayList<>();
        Deque<Formula> open = new ArrayDeque<>(List.of(goal));
        while (!open.isEmpty()) {
            budget.checkTime();
            Formula next = open.pop();
            if (next instanceof Derived atom && atoms.putIfAbsent(atom, false) == null) {
                for (Inference inference : atom.inferences(budget)) {
                    if (satisfies(inference.label())) {
                        pending.add(new Pending(atom, inference.premises()));
                        inference.premises().forEach(open::push);
                    }
                }
            } else if (!(next instanceof Formula.Not)) {
                next.operands().forEach(open::push);
            }
        }
        // Premises were found after their conclusions, so few rounds are needed in this order.
        Collections.reverse(pending);
        while (pending.removeIf(this::applies)) {
            budget.checkTime();
        }
        return requireNonNull(atoms.get(goal));
    }

    private boolean applies(Pending inference) {
        boolean applies = inference.premises().stream().allMatch(this::satisfies);
        if (applies) {
            atoms.put(inference.conclusion(), true);
        }
        return applies;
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
