package org.w3id.belfry.internal.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Table;

/**
 * One factor of an observation's probability: the sum, over some hidden variables, of the tables that hold them.
 * Observed variables cut a network into such factors, and the same few recur in row after row.
 *
 * @param families the variables whose tables are multiplied
 * @param observed the observed states among those variables, their parents, and the variables of the constraints
 * @param constraints what else is known of the hidden variables
 */
record LikelihoodFactor(List<Variable> families, List<Formula.Is> observed, List<Boundary> constraints) {
    /** A variable's table or a constraint, with the variables that it reads. */
    private record Piece(
            @Nullable Variable family, @Nullable Boundary constraint, List<Variable> scope) {}

    /**
     * The factors of the probability that some variables have some states, and that some constraints hold. A variable
     * that is no ancestor of these sums to 1, and is left out.
     */
    static List<LikelihoodFactor> of(Map<Variable, Formula.Is> states, List<Boundary> constraints, Network network) {
        List<Variable> named = new ArrayList<>(states.keySet());
        List<Piece> pieces = new ArrayList<>();
        for (Boundary constraint : constraints) {
            named.addAll(constraint.variables());
            pieces.add(new Piece(null, constraint, constraint.variables()));
        }
        List<Variable> variables = new ArrayList<>(Table.withAncestors(network::table, named));
        variables.sort(Comparator.comparingInt(Variable::rank));
        for (Variable variable : variables) {
            List<Variable> scope = new ArrayList<>(network.table(variable).parents());
            scope.add(variable);
            pieces.add(new Piece(variable, null, scope));
        }
        List<LikelihoodFactor> factors = new ArrayList<>();
        for (List<Piece> joined : Partition.bySharedKeys(pieces, piece -> hidden(piece, states))) {
            factors.add(of(joined, states));
        }
        return factors;
    }

    private static List<Variable> hidden(Piece piece, Map<Variable, Formula.Is> states) {
        List<Variable> hidden = new ArrayList<>(piece.scope());
        hidden.removeIf(states::containsKey);
        return hidden;
    }

    private static LikelihoodFactor of(List<Piece> pieces, Map<Variable, Formula.Is> states) {
        List<Variable> families = new ArrayList<>(pieces.size());
        List<Boundary> constraints = new ArrayList<>(0);
        Set<Formula.Is> observed = new LinkedHashSet<>();
        for (Piece piece : pieces) {
            Optional.ofNullable(piece.family()).ifPresent(families::add);
            Optional.ofNullable(piece.constraint()).ifPresent(constraints::add);
            for (Variable variable : piece.scope()) {
                Optional.ofNullable(states.get(variable)).ifPresent(observed::add);
            }
        }
        return new LikelihoodFactor(List.copyOf(families), List.copyOf(observed), List.copyOf(constraints));
    }

    /** The worlds that agree with all that is known here. */
    Boundary worlds(Budget budget) {
        List<Boundary> all = new ArrayList<>(constraints);
        if (!observed.isEmpty()) {
            all.add(Boundary.of(Formula.and(observed), budget));
        }
        return all.size() == 1 ? all.get(0) : Boundary.all(all, budget);
    }

    /** The observed states whose own tables belong to other factors. */
    List<Formula.Is> borrowed() {
        Set<Variable> own = new HashSet<>(families);
        return observed.stream()
                .filter(state -> !own.contains(state.variable()))
                .toList();
    }
}
