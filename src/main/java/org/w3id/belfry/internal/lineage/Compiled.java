package org.w3id.belfry.internal.lineage;

import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;

/** An atom of a lineage whose worlds are known. */
public record Compiled(Boundary boundary) implements Searched {
    /** The lineage of the worlds, which is a constant if they are all or none. */
    public static Formula of(Boundary boundary) {
        return boundary.variables().isEmpty() ? Formula.Constant.of(boundary.isAlways()) : new Compiled(boundary);
    }

    @Override
    public Bounds bounds(Effort effort, Budget budget) {
        return Bounds.exactly(boundary);
    }
}
