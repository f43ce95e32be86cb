package org.w3id.belfry.internal.logic.probel.saturation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.kb.LabelledAxiom;

/** Something derived, with the ways to derive it. One that needs no uncertain axiom forgets them. */
public final class ProbElFact {
    /** One way to derive a fact, with the uncertain axiom that it applies. */
    public record Step(@Nullable LabelledAxiom axiom, List<ProbElFact> premises) {}

    static final ProbElFact GIVEN = new ProbElFact();

    static {
        GIVEN.add(null);
    }

    private static final List<Step> FOR_NOTHING = List.of(new Step(null, List.of()));

    private List<Step> steps = List.of();
    private boolean certain;
    private boolean blurred;

    /** A fact that always holds but never counts as certain, so that what follows from it is traced back to it. */
    static ProbElFact marker() {
        ProbElFact marker = new ProbElFact();
        marker.steps = FOR_NOTHING;
        return marker;
    }

    /** Notes a way to derive this fact. The premises must have been derived before. */
    public void add(@Nullable LabelledAxiom uncertain, ProbElFact... premises) {
        if (certain) {
            return;
        } else if (uncertain == null && allCertain(premises)) {
            certain = true;
            steps = List.of();
            return;
        } else if (steps.isEmpty()) {
            steps = new ArrayList<>(1);
        }
        steps.add(new Step(uncertain, List.of(premises)));
    }

    private static boolean allCertain(ProbElFact[] facts) {
        for (ProbElFact fact : facts) {
            if (!fact.certain) {
                return false;
            }
        }
        return true;
    }

    /** If so it holds in every world. If not, it may all the same. */
    public boolean isCertain() {
        return certain;
    }

    public boolean isDerived() {
        return certain || !steps.isEmpty();
    }

    /** Following the first step of each fact gives a proof without a cycle. */
    public List<Step> steps() {
        return certain ? FOR_NOTHING : steps;
    }

    /** Notes that steps from this marker may combine in a way that no world bears out; see {@link Traces}. */
    void blur() {
        blurred = true;
    }

    public boolean isBlurred() {
        return blurred;
    }
}
