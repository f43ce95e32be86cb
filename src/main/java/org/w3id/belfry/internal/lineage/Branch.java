package org.w3id.belfry.internal.lineage;

import java.util.List;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/** The worlds under one node of a boundary. This is how a finished diagram takes part in derivations. */
record Branch(Boundary boundary, int node) implements Derived {
    /** A label that is false in a lower bound and true in an upper one. No exact slice has it. */
    enum Unknown implements Formula.Atom {
        LABEL
    }

    /** The inferences for an atom whose worlds lie within the bounds. */
    static List<Inference> inferences(Bounds bounds) {
        Inference sure =
                Inference.from(List.of(under(bounds.lower(), bounds.lower().root())));
        if (bounds.isExact()) {
            return List.of(sure);
        }
        Boundary upper = bounds.upper();
        return List.of(
                sure, new Inference(Unknown.LABEL, upper.isAlways() ? List.of() : List.of(under(upper, upper.root()))));
    }

    private static Formula under(Boundary boundary, int node) {
        return node <= Diagram.TRUE ? Formula.Constant.of(node == Diagram.TRUE) : new Branch(boundary, node);
    }

    @Override
    public List<Inference> inferences(Budget budget) {
        Variable variable = boundary.variable(node);
        return IntStream.range(0, variable.size())
                .filter(state -> boundary.child(node, state) != Diagram.FALSE)
                .mapToObj(state -> new Inference(
                        new Formula.Is(variable, state), List.of(under(boundary, boundary.child(node, state)))))
                .toList();
    }
}
