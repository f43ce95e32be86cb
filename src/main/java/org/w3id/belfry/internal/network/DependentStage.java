package org.w3id.belfry.internal.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/** The levels of variables that depend on each other. They are crossed by an {@link Elimination} of their ancestors. */
final class DependentStage implements Stage {
    private final List<Variable> variables;
    private final int[] entries;
    private final int[] exits;
    private final EliminationPlan plan;

    DependentStage(
            Function<Variable, Table> tables,
            Elimination.Levels levels,
            Collection<Variable> wanted,
            boolean backward,
            Budget budget) {
        List<Variable> seeds = new ArrayList<>(levels.tested());
        seeds.addAll(wanted);
        variables = List.copyOf(Table.withAncestors(tables, seeds));
        List<Scope> scopes = new ArrayList<>();
        variables.forEach(variable -> tables.apply(variable).factors().forEach(factor -> scopes.add(factor.scope())));
        Elimination elimination = new Elimination(scopes, levels, backward, budget);
        entries = levels.entries().toIntArray();
        exits = elimination.exits().toIntArray();
        plan = elimination.plan();
    }

    @Override
    public Return forward(Function<Variable, Table> tables, Weights above, boolean backward, Budget budget) {
        List<Weights> inputs = new ArrayList<>(variables.size() + 2);
        for (Variable variable : variables) {
            tables.apply(variable).factors().forEach(factor -> inputs.add(factor.weights()));
        }
        Weights entering = new Weights(entries.length);
        for (int row = 0; row < entries.length; row++) {
            entering.set(row, entries[row] == BYPASS ? Weight.ONE : above.get(entries[row]));
        }
        EliminationPlan.Sum sum = plan.sum(inputs, entering, backward, budget);
        Weights leaving = sum.output();
        for (int row = 0; row < exits.length; row++) {
            if (exits[row] != BYPASS) {
                above.add(exits[row], leaving.get(row));
            }
        }
        return new Return() {
            @Override
            public void forEachExit(Exit exit) {
                for (int row = 0; row < exits.length; row++) {
                    if (exits[row] != BYPASS) {
                        exit.accept(exits[row], leaving.get(row));
                    }
                }
            }

            @Override
            public void backward(Weights below, Weight bypassing, Marginals marginals) {
                Weights byOutput = new Weights(exits.length);
                for (int row = 0; row < exits.length; row++) {
                    byOutput.set(row, exits[row] == BYPASS ? bypassing : below.get(exits[row]));
                }
                List<Weights> derivatives = List.of(sum.backward(byOutput, budget));
                int slot = 0;
                for (Variable variable : variables) {
                    int end = slot + tables.apply(variable).factors().size();
                    marginals.put(variable, derivatives.subList(slot, end));
                    slot = end;
                }
                for (int row = 0; row < entries.length; row++) {
                    if (entries[row] != BYPASS) {
                        below.set(entries[row], derivatives.get(slot).get(row));
                    }
                }
            }
        };
    }
}
