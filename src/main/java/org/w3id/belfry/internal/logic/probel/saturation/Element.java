package org.w3id.belfry.internal.logic.probel.saturation;

import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.w3id.belfry.internal.kb.Threshold;
import org.w3id.belfry.internal.logic.el.ElConcept;

/**
 * An element of the least model: it is made to satisfy one concept in one situation, its birth, and has whatever
 * follows from that in the others.
 */
final class Element {
    /** Q(A) in the paper, if the birth has positive probability. */
    final Type birth;

    /** What holds in every situation of positive probability: Q<sub>cert</sub>(A), or cert(C<sub>A</sub>). */
    final Type sure;

    /** What holds in every situation at all. Where nothing can tell the difference, this is the sure type. */
    final Type always;

    /** For each demand P~p B, the situations that meet it. */
    final Map<ElConcept, Type> witnesses = new Object2ObjectOpenHashMap<>(0);

    /** The witnesses and the types of traces: the situations that the element brings about itself. */
    final List<Type> sides = new ArrayList<>(0);

    /** The rigid edges from predecessors, along which its sides are passed up. */
    final List<Edge> bonds = new ArrayList<>(0);

    /** The concepts that were put into the sure type from outside. Any positive type derives the rest again. */
    final Set<ElConcept> sureSeeds = new ObjectLinkedOpenHashSet<>(0);

    /** The same for the always type. */
    final Set<ElConcept> alwaysSeeds = new ObjectLinkedOpenHashSet<>(0);

    /**
     * Makes the types, all empty.
     *
     * @param positive whether the birth is known to have positive probability
     * @param seenAtZero whether a predecessor may look at it in a situation of probability 0
     */
    Element(boolean positive, boolean seenAtZero) {
        birth = new Type(this, positive ? Threshold.POSSIBLE : null);
        sure = new Type(this, Threshold.CERTAIN);
        always = positive && !seenAtZero ? sure : new Type(this, null);
    }
}
