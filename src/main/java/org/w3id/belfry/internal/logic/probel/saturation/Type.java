package org.w3id.belfry.internal.logic.probel.saturation;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.logic.el.ElConcept;

/** The concepts that one element has in one kind of situation. */
public final class Type {
    final Element element;

    /** What is known of the probability of such situations; null if it may be 0. */
    final @Nullable Threshold mass;

    /** The concepts, in the order of their derivation. */
    public final List<ElConcept> concepts = new ArrayList<>(4);

    /** How many of the concepts have set off their rules. */
    int done;

    boolean queued;

    /** Those of the concepts done that matter to a predecessor. */
    final List<ElConcept> fillers = new ArrayList<>(0);

    /** The edges that lead here, and pass on each filler as it comes. */
    final List<Edge> edges = new ArrayList<>(0);

    /** The steps of traces that start here, and take all fillers at once. */
    final List<Traces.Step> steps = new ArrayList<>(0);

    private final Int2ObjectMap<ProbElFact> facts = new Int2ObjectOpenHashMap<>(4);

    Type(Element element, @Nullable Threshold mass) {
        this.element = element;
        this.mass = mass;
    }

    boolean isPositive() {
        return mass != null;
    }

    public @Nullable ProbElFact find(ElConcept concept) {
        return find(concept.id);
    }

    @Nullable
    ProbElFact find(int conceptId) {
        return facts.get(conceptId);
    }

    /** The fact for a concept that the type has. */
    ProbElFact fact(ElConcept concept) {
        return requireNonNull(facts.get(concept.id));
    }

    /** The fact for a concept, which the type has from now on. */
    ProbElFact add(ElConcept concept) {
        ProbElFact fact = facts.get(concept.id);
        if (fact == null) {
            fact = new ProbElFact();
            facts.put(concept.id, fact);
            concepts.add(concept);
        }
        return fact;
    }
}
