package org.w3id.belfry.internal.description;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.w3id.belfry.internal.description.DescriptionTree.Restriction;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/**
 * The trees of one question, ordered by what follows from their form alone. A tree implies an atom only if one of its
 * own atoms does, which is why {@link #without} has a single result.
 */
final class TreeLattice {
    /** The subject of a refusal. */
    static final String TOO_LARGE = "The description, which a smaller belf:depth would shorten,";

    private static final Comparator<Restriction> ORDER =
            Comparator.comparingInt(Restriction::property).thenComparingInt(restriction -> restriction.filler().id);

    private record Shape(BitSet classes, List<Restriction> restrictions) {}

    private final Budget budget;
    private final Map<Shape, DescriptionTree> trees = new HashMap<>();
    private final Long2ObjectMap<Boolean> implications = new Long2ObjectOpenHashMap<>();

    /** owl:Thing. */
    final DescriptionTree top;

    TreeLattice(Budget budget) {
        this.budget = budget;
        top = of(new BitSet(), List.of());
    }

    /** The conjunction, less the restrictions that others imply. It keeps the set. */
    DescriptionTree of(BitSet classes, Collection<Restriction> restrictions) {
        budget.checkTime();
        budget.check(Limit.SEARCH_STATES, trees.size() + implications.size(), TOO_LARGE);
        List<Restriction> sorted = new ArrayList<>(restrictions);
        sorted.sort(ORDER);
        List<Restriction> kept = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < sorted.size(); i++) {
            Restriction next = sorted.get(i);
            if (i > 0 && sorted.get(i - 1).property() != next.property()) {
                first = kept.size();
            }
            List<Restriction> siblings = kept.subList(first, kept.size());
            if (!implies(siblings, next)) {
                siblings.removeIf(sibling -> implies(next.filler(), sibling.filler()));
                siblings.add(next);
                budget.check(Limit.DESCRIPTION_SIZE, siblings.size(), TOO_LARGE);
            }
        }
        return trees.computeIfAbsent(
                new Shape(classes, kept), shape -> new DescriptionTree(trees.size(), classes, kept));
    }

    DescriptionTree some(int property, DescriptionTree filler) {
        return of(new BitSet(), List.of(new Restriction(property, filler)));
    }

    DescriptionTree and(Collection<DescriptionTree> conjuncts) {
        BitSet classes = new BitSet();
        List<Restriction> restrictions = new ArrayList<>();
        for (DescriptionTree conjunct : conjuncts) {
            classes.or(conjunct.classes);
            restrictions.addAll(conjunct.restrictions);
        }
        return of(classes, restrictions);
    }

    /** The conjuncts, classes first. */
    List<DescriptionTree> atoms(DescriptionTree tree) {
        List<DescriptionTree> atoms = new ArrayList<>();
        tree.classes.stream().forEach(type -> {
            BitSet one = new BitSet();
            one.set(type);
            atoms.add(of(one, List.of()));
        });
        tree.restrictions.forEach(restriction -> atoms.add(some(restriction.property(), restriction.filler())));
        return atoms;
    }

    /** Whether the second tree can be mapped into the first. */
    boolean implies(DescriptionTree sub, DescriptionTree sup) {
        if (sub == sup) {
            return true;
        }
        for (int type = sup.classes.nextSetBit(0); type >= 0; type = sup.classes.nextSetBit(type + 1)) {
            if (!sub.classes.get(type)) {
                return false;
            }
        }
        if (sup.restrictions.isEmpty() || sub.restrictions.isEmpty()) {
            return sup.restrictions.isEmpty();
        }
        long key = sub.with(sup.id);
        Boolean all = implications.get(key);
        if (all == null) {
            all = true;
            for (int i = 0; all && i < sup.restrictions.size(); i++) {
                all = implies(sub.restrictions, sup.restrictions.get(i));
            }
            implications.put(key, all);
        }
        return all;
    }

    private boolean implies(List<Restriction> restrictions, Restriction wanted) {
        for (Restriction restriction : restrictions) {
            if (restriction.property() == wanted.property() && implies(restriction.filler(), wanted.filler())) {
                return true;
            }
        }
        return false;
    }

    /** The most specific tree that follows from the given one and does not imply the atom. */
    DescriptionTree without(DescriptionTree tree, DescriptionTree atom) {
        BitSet classes = (BitSet) tree.classes.clone();
        classes.andNot(atom.classes);
        List<Restriction> restrictions = new ArrayList<>();
        for (Restriction restriction : tree.restrictions) {
            if (atom.restrictions.isEmpty() || !implies(List.of(restriction), atom.restrictions.get(0))) {
                restrictions.add(restriction);
                continue;
            }
            for (DescriptionTree part : atoms(atom.restrictions.get(0).filler())) {
                restrictions.add(new Restriction(restriction.property(), without(restriction.filler(), part)));
            }
        }
        return of(classes, restrictions);
    }

    /** The atom with as much left out of it as the test allows. The atom itself must pass. */
    DescriptionTree generalised(DescriptionTree atom, Predicate<DescriptionTree> test) {
        if (atom.restrictions.isEmpty()) {
            return atom;
        }
        int property = atom.restrictions.get(0).property();
        Predicate<List<DescriptionTree>> passes = parts -> test.test(some(property, and(parts)));
        List<DescriptionTree> parts = atoms(atom.restrictions.get(0).filler());
        for (int i = parts.size() - 1; i >= 0; i--) {
            DescriptionTree part = parts.remove(i);
            if (!passes.test(parts)) {
                parts.add(generalised(
                        part,
                        weaker -> passes.test(
                                Stream.concat(parts.stream(), Stream.of(weaker)).toList())));
            }
        }
        return some(property, and(parts));
    }
}
