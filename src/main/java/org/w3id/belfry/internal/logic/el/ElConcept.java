package org.w3id.belfry.internal.logic.el;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;

/**
 * A concept name of the normal form, with the rules that it triggers. It stands for a class, an individual or a class
 * expression on one side of an inclusion, and does not change once its {@link ElIndex} is built.
 */
public final class ElConcept {
    /** The one axiom of the normal form, other than a {@link ToldInclusion} inclusion, that may define a name A. */
    public sealed interface Definition {}

    /** left ⊓ right ⊑ A. */
    public record Conjunction(ElConcept left, ElConcept right) implements Definition {}

    /** ∃role.filler ⊑ A. */
    public record Premise(ElRole role, ElConcept filler) implements Definition {}

    /** A ⊑ ∃role.filler. */
    public record Successor(ElRole role, ElConcept filler) implements Definition {}

    public final int id;

    /** The class or individual that it stands for, if it is no auxiliary name. */
    public final @Nullable OWLObject name;

    public final @Nullable Definition definition;

    /** Whether it is on the right side of a question only, so that no rule derives it and it must be traced back. */
    final boolean asked;

    public final List<ToldInclusion<ElConcept>> supers = new ArrayList<>(0);
    public final List<ToldInclusion<ElConcept>> subs = new ArrayList<>(0);

    private Int2ObjectMap<ElConcept> premises = Int2ObjectMaps.emptyMap();
    private Int2ObjectMap<ElConcept> conjunctions = Int2ObjectMaps.emptyMap();

    ElConcept(int id, @Nullable OWLObject name, @Nullable Definition definition, boolean asked) {
        this.id = id;
        this.name = name;
        this.definition = definition;
        this.asked = asked;
    }

    /** The concepts defined by a {@link Conjunction} with this one, by the id of the other conjunct. */
    public Int2ObjectMap<ElConcept> conjunctions() {
        return conjunctions;
    }

    /** The concepts defined by a {@link Premise} with this filler, by the id of its role. */
    public Int2ObjectMap<ElConcept> premises() {
        return premises;
    }

    /**
     * Files the rule that recognises this concept, if its definition is one.
     *
     * @param holders gives for each concept that triggers the rule the one that is to hold it
     */
    public void fileUnder(UnaryOperator<ElConcept> holders) {
        if (definition instanceof Premise some) {
            ElConcept filler = holders.apply(some.filler);
            filler.premises = with(filler.premises, some.role.id, this);
        } else if (definition instanceof Conjunction both) {
            ElConcept left = holders.apply(both.left);
            ElConcept right = holders.apply(both.right);
            left.conjunctions = with(left.conjunctions, right.id, this);
            right.conjunctions = with(right.conjunctions, left.id, this);
        }
    }

    /** A holder of further rules, which starts with this concept's conjunctions and premises. */
    public ElConcept copy() {
        ElConcept copy = new ElConcept(id, name, definition, asked);
        copy.premises = new Int2ObjectOpenHashMap<>(premises);
        copy.conjunctions = new Int2ObjectOpenHashMap<>(conjunctions);
        return copy;
    }

    private static Int2ObjectMap<ElConcept> with(Int2ObjectMap<ElConcept> map, int key, ElConcept value) {
        Int2ObjectMap<ElConcept> modifiable = map.isEmpty() ? new Int2ObjectOpenHashMap<>(2) : map;
        modifiable.put(key, value);
        return modifiable;
    }
}
