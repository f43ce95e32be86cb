package org.w3id.belfry.internal.logic.probel.normalform;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Threshold;

/**
 * A basic concept of the normal form, equal only to itself. An expression has two: as a conclusion, which is taken
 * apart, and as a condition, which is put together. So what has been recognised is never taken apart again.
 */
public final class ProbElConcept {
    /** What a conclusion asks for beyond the concepts that are told to be above it. */
    public sealed interface Demand {
        ProbElConcept filler();
    }

    /**
     * ∃α.filler.
     *
     * @param range for P&gt;0 r, the demand P&gt;0 C that the range C of r makes of the successor
     */
    public record Successor(
            Modality modality,
            ProbElRole role,
            ProbElConcept filler,
            @Nullable ProbElConcept range) implements Demand {}

    /** P~p filler. */
    public record Likelihood(Threshold threshold, ProbElConcept filler) implements Demand {}

    /** The condition ∃α.A, filed under A. */
    public record Premise(Modality modality, ProbElRole role, ProbElConcept condition) {}

    /** The condition P~p A, filed under A. */
    public record Measure(Threshold threshold, ProbElConcept condition) {}

    /**
     * The rules that a concept sets off.
     *
     * @param conjunctions the condition A ⊓ B, filed under A by B and under B by A
     */
    public record Triggers(
            List<ToldStep<ProbElConcept>> supers,
            Map<ProbElConcept, ProbElConcept> conjunctions,
            List<Premise> premises,
            List<Measure> measures) {
        public static final Triggers NONE = new Triggers(List.of(), Map.of(), List.of(), List.of());

        Triggers copy() {
            return new Triggers(
                    new ArrayList<>(supers),
                    new LinkedHashMap<>(conjunctions),
                    new ArrayList<>(premises),
                    new ArrayList<>(measures));
        }
    }

    /** The class or individual that is recognised by this concept. */
    public final @Nullable OWLObject name;

    /** Set while the normal form is made, since a probabilistic concept may occur in its own operand. */
    public @Nullable Demand demand;

    ProbElConcept(@Nullable OWLObject name) {
        this.name = name;
    }

    public static ProbElConcept demanding(Demand demand) {
        ProbElConcept concept = new ProbElConcept(null);
        concept.demand = demand;
        return concept;
    }
}
