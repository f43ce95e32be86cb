package org.w3id.belfry.internal.network;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Decomposition;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/** The most probable explanation: one {@link Elimination} of the whole network, which keeps the greatest terms. */
final class LikeliestWorld {
    private LikeliestWorld() {}

    /**
     * A likeliest world of a boundary that is not {@code NEVER}; its states mean nothing if its weight is zero.
     *
     * @param variables the boundary's among them, and the parents of each
     */
    static World of(Function<Variable, Table> tables, List<Variable> variables, Boundary worlds, Budget budget) {
        List<Factor> factors = variables.stream()
                .map(variable -> tables.apply(variable).writtenOut(budget))
                .toList();
        Elimination.Levels levels = Elimination.Levels.of(
                worlds,
                IntList.of(worlds.root()),
                worlds.variables().size() - 1,
                0,
                Decomposition.forcedStates(worlds));
        int[] entries = new int[factors.size()];
        Weight weight = new Elimination(factors.stream().map(Factor::scope).toList(), levels, true, budget)
                .plan()
                .maximum(factors.stream().map(Factor::weights).toList(), entries, budget);
        List<Formula.Is> states = new ArrayList<>();
        for (int i = 0; i < entries.length; i++) {
            states.add(new Formula.Is(
                    variables.get(i), entries[i] % variables.get(i).size()));
        }
        return new World(states, weight);
    }
}
