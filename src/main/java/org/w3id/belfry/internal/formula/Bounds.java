package org.w3id.belfry.internal.formula;

import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.limit.Budget;

/**
 * What is known of a boundary that may be too hard to find.
 *
 * @param lower worlds that are sure to lie in it
 * @param upper the worlds that may lie in it, those of {@code lower} among them
 */
public record Bounds(Boundary lower, Boundary upper) {
    /** Nothing is known. */
    public static final Bounds UNKNOWN = new Bounds(Boundary.NEVER, Boundary.ALWAYS);

    public static Bounds exactly(Boundary boundary) {
        return new Bounds(boundary, boundary);
    }

    /** The bounds on the worlds that lie in all of some boundaries. */
    public static Bounds all(List<Bounds> operands, Budget budget) {
        return join(operands, boundaries -> Boundary.all(boundaries, budget));
    }

    /** The bounds on the worlds that lie in any of some boundaries. */
    public static Bounds any(List<Bounds> operands, Budget budget) {
        return join(operands, boundaries -> Boundary.any(boundaries, budget));
    }

    private static Bounds join(List<Bounds> operands, Function<List<Boundary>, Boundary> junction) {
        Boundary lower = junction.apply(operands.stream().map(Bounds::lower).toList());
        return operands.stream().allMatch(Bounds::isExact)
                ? exactly(lower)
                : new Bounds(
                        lower,
                        junction.apply(operands.stream().map(Bounds::upper).toList()));
    }

    /** The bounds on the other worlds. */
    public Bounds not() {
        return isExact() ? exactly(lower.not()) : new Bounds(upper.not(), lower.not());
    }

    public boolean isExact() {
        return lower.equals(upper);
    }
}
