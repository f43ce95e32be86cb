package org.w3id.belfry.internal.description;

import java.util.BitSet;
import java.util.List;

/**
 * An EL class expression as a tree: the conjunction of some classes and of one existential restriction for each branch.
 * Classes and properties are numbers. A tree with one conjunct is an <em>atom</em>. {@link TreeLattice} makes each tree
 * once, so trees are compared by identity, and none is ever changed.
 */
final class DescriptionTree {
    /** The restriction ∃property.filler. */
    record Restriction(int property, DescriptionTree filler) {}

    final int id;
    final BitSet classes;

    /** In order of property. None implies another. */
    final List<Restriction> restrictions;

    DescriptionTree(int id, BitSet classes, List<Restriction> restrictions) {
        this.id = id;
        this.classes = classes;
        this.restrictions = restrictions;
    }

    /** A key for this tree together with something else that has a number. */
    long with(int other) {
        return (long) id << Integer.SIZE | other;
    }
}
