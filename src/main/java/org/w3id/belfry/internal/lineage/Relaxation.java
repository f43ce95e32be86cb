package org.w3id.belfry.internal.lineage;

import java.util.Map;
import java.util.Optional;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;

/**
 * Bounds the boundary of a slice by compiling it with only some of its labels. From below the others are false, and
 * from above true; either way most of the slice then falls away.
 */
final class Relaxation {
    private static final long NODES_PER_SIZE = 2000;
    private static final double GROWTH = 1.25;
    private static final int FIRST_LABELS = 8;

    private Relaxation() {}

    /** Bounds on the first goal, from as many labels as the effort has room for. */
    static Bounds bounds(Slice slice, Effort effort, Budget budget) {
        long nodes = NODES_PER_SIZE * effort.size();
        Budget room = budget.atMost(Map.of(Limit.DIAGRAM_NODES, nodes));
        // Once a smaller effort has had all the room that there is, the limit is what stops the work.
        if (nodes / 2 >= budget.limit(Limit.DIAGRAM_NODES)) {
            budget.check(Limit.DIAGRAM_NODES, effort.size() > 1 ? nodes : 0, "The boundary");
        }
        if (slice.isExact()) {
            return compiled(slice, room).map(Bounds::exactly).orElseGet(() -> {
                Slice reduced = SliceReduction.of(slice, budget);
                return new Bounds(bound(reduced, false, effort, room), bound(reduced, true, effort, room));
            });
        }
        Slice both = slice.bounding(label -> label != Branch.Unknown.LABEL);
        return new Bounds(
                bound(side(both, false, budget), false, effort, room),
                bound(side(both, true, budget), true, effort, room));
    }

    private static Slice side(Slice both, boolean fromAbove, Budget budget) {
        return SliceReduction.of(both.ofGoal(fromAbove ? 1 : 0, label -> label), budget);
    }

    private static Boundary bound(Slice slice, boolean fromAbove, Effort effort, Budget room) {
        DerivationsAndCuts labels = new DerivationsAndCuts(slice, fromAbove, effort.likelihoods(), room);
        Boundary best = fromAbove ? Boundary.ALWAYS : Boundary.NEVER;
        do {
            labels.choose(FIRST_LABELS + (int) (GROWTH * labels.chosenCount()));
            Optional<Boundary> next = compiled(side(slice.bounding(labels::isChosen), fromAbove, room), room);
            if (next.isEmpty()) {
                break;
            }
            best = next.get();
        } while (!labels.isComplete());
        return best;
    }

    private static Optional<Boundary> compiled(Slice slice, Budget room) {
        return Refusals.withinLimits(() -> Labelling.boundaries(slice, room).get(0));
    }
}
