package org.w3id.belfry.internal.network;

import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/**
 * One level whose variable depends on no other, such as a coin. It takes the usual weighted count, edge by edge.
 *
 * @param top the level's highest node
 * @param bottom its lowest
 */
record IndependentStage(Boundary worlds, int top, int bottom) implements Stage {
    @Override
    public Return forward(Function<Variable, Table> tables, Weights above, boolean backward, Budget budget) {
        Variable variable = worlds.variable(top);
        Weights table = tables.apply(variable).factors().get(0).weights();
        for (int node = top; node >= bottom; node--) {
            for (int state = 0; state < table.size(); state++) {
                above.accumulate(worlds.child(node, state), above, node, table, state, false);
            }
        }
        return new Return() {
            @Override
            public void forEachExit(Exit exit) {
                for (int node = top; node >= bottom; node--) {
                    for (int state = 0; state < table.size(); state++) {
                        if (worlds.child(node, state) != Diagram.FALSE) {
                            exit.accept(
                                    worlds.child(node, state), above.get(node).times(table.get(state)));
                        }
                    }
                }
            }

            @Override
            public void backward(Weights below, Weight bypassing, Marginals marginals) {
                Weights derivatives = new Weights(table.size());
                for (int state = 0; state < table.size(); state++) {
                    derivatives.set(state, bypassing);
                    for (int node = top; node >= bottom; node--) {
                        derivatives.accumulate(state, above, node, below, worlds.child(node, state), false);
                        below.accumulate(node, table, state, below, worlds.child(node, state), false);
                    }
                }
                marginals.put(variable, List.of(derivatives));
            }
        };
    }
}
