package org.w3id.belfry.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.w3id.belfry.internal.formula.Variable;

/** The variables of a table. Its entries are laid out with the last variable changing fastest. */
record Scope(List<Variable> variables) {
    static final Scope EMPTY = new Scope(List.of());

    /** The number of entries, as a double because it is asked before it is known to be small. */
    double size() {
        double size = 1;
        for (Variable variable : variables) {
            size *= variable.size();
        }
        return size;
    }

    boolean contains(Variable variable) {
        return variables.contains(variable);
    }

    Scope union(Scope other) {
        List<Variable> union = new ArrayList<>(variables);
        for (Variable variable : other.variables) {
            if (!contains(variable)) {
                union.add(variable);
            }
        }
        return new Scope(union);
    }

    /** How far apart the entries for neighbouring states of the variable are; 0 if it does not occur. */
    int stride(Variable variable) {
        int stride = 1;
        for (int i = variables.size() - 1; i >= 0; i--) {
            if (variables.get(i) == variable) {
                return stride;
            }
            stride *= variables.get(i).size();
        }
        return 0;
    }

    /** The entry for a world. */
    int index(ToIntFunction<Variable> world) {
        int index = 0;
        for (Variable variable : variables) {
            index = index * variable.size() + world.applyAsInt(variable);
        }
        return index;
    }

    /** The states that an entry stands for. */
    ToIntFunction<Variable> world(int entry) {
        return variable -> entry / stride(variable) % variable.size();
    }

    /** For each entry here, the entry of the other scope that agrees with it, with other variables at state 0. */
    int[] projectionTo(Scope other) {
        int[] indexes = new int[(int) size()];
        int filled = 1;
        for (int i = variables.size() - 1; i >= 0; i--) {
            int stride = other.stride(variables.get(i));
            int end = filled * variables.get(i).size();
            for (int entry = filled; entry < end; entry++) {
                indexes[entry] = indexes[entry - filled] + stride;
            }
            filled = end;
        }
        return indexes;
    }
}
