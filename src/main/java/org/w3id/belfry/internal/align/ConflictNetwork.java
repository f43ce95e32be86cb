package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Definition;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Table;

/** Conflicts as a Bayesian network: the mappings are its roots, and a chain of conjunctions tells if a conflict is complete. */
final class ConflictNetwork {
    private final Map<Integer, Variable> roots = new HashMap<>();
    private final List<String> complete = new ArrayList<>();
    private final Network network;

    ConflictNetwork(List<IntList> conflicts, Budget budget) {
        IntList members = Conflicts.members(conflicts);
        List<Definition> definitions = new ArrayList<>();
        members.forEach((int each) -> definitions.add(define(name(each), List.of(), 0.5, 0.5)));
        for (IntList conflict : conflicts) {
            String all = name(conflict.getInt(0));
            for (int i = 1; i < conflict.size(); i++) {
                String longer = "and" + definitions.size();
                definitions.add(define(longer, List.of(all, name(conflict.getInt(i))), 1, 0, 0, 1, 0, 1, 0, 1));
                all = longer;
            }
            complete.add(all);
        }
        network = Network.EMPTY.with(definitions, budget);
        members.forEach((int each) -> roots.put(each, network.withIri(name(each))));
    }

    private static String name(int mapping) {
        return "mapping" + mapping;
    }

    private static Definition define(String name, List<String> parents, double... rows) {
        return new Definition(name, name, Variable.BOOLEAN, parents, rows, false);
    }

    /** The variable of a mapping; null if it is in no conflict. */
    @Nullable
    Variable variable(int mapping) {
        return roots.get(mapping);
    }

    /** The network in which each mapping has the chance. */
    Network with(IntFunction<Chance> chances) {
        return network.withTables(roots.entrySet().stream()
                .map(root -> Table.of(root.getValue(), chances.apply(root.getKey())))
                .toList());
    }

    /** The worlds in which no conflict is complete. */
    Boundary coherent(Budget budget) {
        return Boundary.of(
                Formula.and(complete.stream()
                        .<Formula>map(name -> new Formula.Is(network.withIri(name), 1))
                        .toList()),
                budget);
    }
}
