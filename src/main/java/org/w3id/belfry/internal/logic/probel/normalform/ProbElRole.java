package org.w3id.belfry.internal.logic.probel.normalform;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A role name, with what is told of it. It does not change once the axioms are indexed. */
public final class ProbElRole {
    /**
     * This role ∘ second ⊑ result.
     *
     * @param transitive whether the result is under both steps, so that it is never needed as the first
     */
    public record Chain(ProbElRole second, ProbElRole result, boolean transitive) {}

    public final List<ToldStep<ProbElRole>> supers = new ArrayList<>(0);
    public final List<Chain> chains = new ArrayList<>(0);

    /** Whether it is the second step of a chain. */
    public boolean continuesChain;

    /** What its targets are, if it or a role above it has a range. */
    @Nullable
    ProbElConcept range;
}
