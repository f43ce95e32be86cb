package org.w3id.belfry.internal.lineage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.w3id.belfry.internal.formula.Formula;

/** A step with one premise, or with {@link #NONE}. */
record Arc(Formula label, int premise, int conclusion) {
    static final int NONE = -1;

    /** The steps, if all are arcs. */
    static Optional<List<Arc>> graph(List<Slice.Step> steps) {
        List<Arc> arcs = new ArrayList<>();
        for (Slice.Step step : steps) {
            if (step.premises.length > 1 || step.absent.length > 0) {
                return Optional.empty();
            }
            arcs.add(new Arc(step.label, step.premises.length == 0 ? NONE : step.premises[0], step.conclusion));
        }
        return Optional.of(arcs);
    }
}
