package org.w3id.belfry.internal.lineage;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Weight;

/** Weighs gates: independent inputs by multiplying, a few shared variables by cases, and the rest by diagrams. */
final class Decomposer {
    /** The gates that taking cases may make for one tangled gate: so many, and so many more for each of its blocks. */
    private static final int CASES = 48;

    private static final int CASES_A_BLOCK = 4;

    /** Cases are taken by recursion. */
    private static final int DEEPEST = 600;

    private final Gates gates;
    private final Network network;
    private final Function<Formula, Chance> compiler;

    /**
     * Prepares to weigh.
     *
     * @param compiler weighs a lineage by way of its diagram
     */
    Decomposer(Gates gates, Network network, Function<Formula, Chance> compiler) {
        this.gates = gates;
        this.network = network;
        this.compiler = compiler;
    }

    /** The chance, if it needs no diagram. */
    @Nullable
    Chance directly(Gate gate) {
        if (gate.chance != null || gate.hard || !gate.free) {
            return gate.chance;
        } else if (gate.decomposable) {
            gate.chance = combine(gate, this::directly);
        } else {
            long allowance = (long) Gates.OVERHEAD * (CASES + CASES_A_BLOCK * gate.blocks.length);
            gate.chance = gates.within(allowance, () -> byCases(gate, 0)).orElse(null);
        }
        gate.hard = gate.chance == null;
        return gate.chance;
    }

    /** The chance, with a diagram for each independent factor that needs one. */
    Chance anyhow(Gate gate) {
        Chance chance = directly(gate);
        if (chance == null) {
            chance = gate.decomposable && !gate.inputs.isEmpty()
                    ? requireNonNull(combine(gate, this::anyhow))
                    : compiler.apply(gate.lineage());
            gate.chance = chance;
        }
        return chance;
    }

    private Chance byCases(Gate gate, int depth) {
        if (gate.chance != null) {
            return gate.chance;
        } else if (gate.hard || depth > DEEPEST) {
            throw new Gates.TooLarge();
        } else if (gate.decomposable) {
            gate.chance = requireNonNull(combine(gate, input -> byCases(input, depth + 2)));
            return gate.chance;
        }
        Variable variable = gates.variable(Overlap.of(gate.inputs).busiest(gate.inputs));
        Chance sum = new Chance(Weight.ZERO, Weight.ZERO);
        for (int state = 0; state < variable.size(); state++) {
            Gate rest = gates.cofactor(gate, gates.literal(new Formula.Is(variable, state)));
            sum = sum.plus(weight(variable, state), byCases(rest, depth + 1));
        }
        gate.chance = sum;
        return sum;
    }

    private @Nullable Chance combine(Gate gate, Function<Gate, @Nullable Chance> inputs) {
        if (gate.leaf instanceof Formula.Is literal) {
            return chance(literal);
        }
        Chance result = null;
        for (Gate input : gate.inputs) {
            Chance chance = inputs.apply(input);
            if (chance == null) {
                return null;
            } else if (result == null) {
                result = gate.kind == Gate.Kind.NOT ? chance.not() : chance;
            } else {
                result = gate.kind == Gate.Kind.AND ? result.and(chance) : result.or(chance);
            }
        }
        return result;
    }

    private Chance chance(Formula.Is literal) {
        Weight others = Weight.ZERO;
        for (int state = 0; state < literal.variable().size(); state++) {
            others = state == literal.state() ? others : others.plus(weight(literal.variable(), state));
        }
        return new Chance(weight(literal.variable(), literal.state()), others);
    }

    private Weight weight(Variable variable, int state) {
        return Weight.of(network.table(variable).probability(unused -> state));
    }
}
