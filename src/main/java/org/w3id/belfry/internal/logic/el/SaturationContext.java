package org.w3id.belfry.internal.logic.el;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;

/**
 * What one concept X is derived to imply: the assertions (X, A) and (X, r, Y) of the BEL paper, without their labels.
 * (The word is ELK's, and has nothing to do with the context of an axiom.) It does not change once it is saturated.
 */
final class SaturationContext {
    /** The assertion (X, role, target). */
    record Link(ElRole role, SaturationContext target) {}

    final ElConcept root;

    /** In order of derivation. */
    final List<ElConcept> subsumers = new ArrayList<>();

    /** In order of derivation. */
    final List<Link> links = new ArrayList<>(0);

    /** The subsumers that are the filler of some {@link ElConcept.Premise}, and so matter to predecessors. */
    final List<ElConcept> fillers = new ArrayList<>(0);

    private final IntSet subsumerIds = new IntOpenHashSet(8);
    private final LongSet linkIds = new LongOpenHashSet(0);

    SaturationContext(ElConcept root) {
        this.root = root;
    }

    boolean has(int conceptId) {
        return subsumerIds.contains(conceptId);
    }

    boolean has(ElConcept concept) {
        return has(concept.id);
    }

    boolean has(ElRole role, ElConcept target) {
        return linkIds.contains(id(role, target));
    }

    boolean add(ElConcept concept) {
        return subsumerIds.add(concept.id) && subsumers.add(concept);
    }

    boolean add(ElRole role, SaturationContext target) {
        return linkIds.add(id(role, target.root)) && links.add(new Link(role, target));
    }

    private static long id(ElRole role, ElConcept target) {
        return (long) role.id << Integer.SIZE | target.id;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SaturationContext context && root == context.root;
    }

    @Override
    public int hashCode() {
        return root.hashCode();
    }
}
