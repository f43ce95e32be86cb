package org.w3id.belfry.internal.logic.el;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;

/**
 * A concept name of the normal form, with the rules that it triggers. It stands for a class, an individual or a class
 * expression on one side of an inclusion, and does not change once its {@link ElIndex} is built.
 */
final class ElConcept {
    /** The one axiom of the normal form, other than a {@link ToldInclusion} inclusion, that may define a name A. */
    sealed interface Definition {}

    /** left ⊓ right ⊑ A. */
    record Conjunction(ElConcept left, ElConcept right) implements Definition {}

    /** ∃role.filler ⊑ A. */
    record Premise(ElRole role, ElConcept filler) implements Definition {}

    /** A ⊑ ∃role.filler. */
    record Successor(ElRole role, ElConcept filler) implements Definition {}

    final int id;

    /** The class or individual that it stands for, if it is no auxiliary name. */
    final @Nullable OWLObject name;

    final @Nullable Definition definition;

    /** Whether it is on the right side of a question only, so that no rule derives it and it must be traced back. */
    final boolean asked;

    final List<ToldInclusion<ElConcept>> supers = new ArrayList<>(0);
    final List<ToldInclusion<ElConcept>> subs = new ArrayList<>(0);

    private Int2ObjectMap<ElConcept> premises = Int2ObjectMaps.emptyMap();
    private Int2ObjectMap<ElConcept> conjunctions = Int2ObjectMaps.emptyMap();

    ElConcept(int id, @Nullable OWLObject name, @Nullable Definition definition, boolean asked) {
        this.id = id;
        this.name = name;
        this.definition = definition;
        this.asked = asked;
    }

    /** The concepts defined by a {@link Conjunction} with this one, by the id of the other conjunct. */
    Int2ObjectMap<ElConcept> conjunctions() {
        return conjunctions;
    }

    void addConjunction(ElConcept partner, ElConcept conjunction) {
        conjunctions = with(conjunctions, partner.id, conjunction);
    }

    /** The concepts defined by a {@link Premise} with this filler, by the id of its role. */
    Int2ObjectMap<ElConcept> premises() {
        return premises;
    }

    void addPremise(ElRole role, ElConcept premise) {
        premises = with(premises, role.id, premise);
    }

    private static Int2ObjectMap<ElConcept> with(Int2ObjectMap<ElConcept> map, int key, ElConcept value) {
        Int2ObjectMap<ElConcept> modifiable = map.isEmpty() ? new Int2ObjectOpenHashMap<>(2) : map;
        modifiable.put(key, value);
        return modifiable;
    }
}
