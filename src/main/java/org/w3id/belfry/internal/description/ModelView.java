package org.w3id.belfry.internal.description;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.w3id.belfry.internal.description.CanonicalModel.Step;
import org.w3id.belfry.internal.description.CanonicalModel.Vertex;
import org.w3id.belfry.internal.description.DescriptionTree.Restriction;
import org.w3id.belfry.internal.formula.Formula;

/** The model with only some of its classes and links: those of one world, the certain ones, or all. */
final class ModelView {
    private final CanonicalModel model;
    private final TreeLattice trees;
    private final Predicate<Formula> present;
    private final Long2ObjectMap<Boolean> memberships = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectMap<DescriptionTree> products = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectMap<DescriptionTree> unravelled = new Long2ObjectOpenHashMap<>();

    ModelView(CanonicalModel model, TreeLattice trees, Predicate<Formula> present) {
        this.model = model;
        this.trees = trees;
        this.present = present;
    }

    boolean isIn(Vertex element, int type) {
        Formula lineage = element.types().get(type);
        return lineage != null && present.test(lineage);
    }

    boolean isIn(Vertex element, DescriptionTree tree) {
        for (int type = tree.classes.nextSetBit(0); type >= 0; type = tree.classes.nextSetBit(type + 1)) {
            if (!isIn(element, type)) {
                return false;
            }
        }
        if (tree.restrictions.isEmpty()) {
            return true;
        }
        long key = tree.with(element.id);
        Boolean all = memberships.get(key);
        if (all == null) {
            all = true;
            for (int i = 0; all && i < tree.restrictions.size(); i++) {
                all = isIn(element, tree.restrictions.get(i));
            }
            memberships.put(key, all);
        }
        return all;
    }

    boolean isIn(Vertex element, Restriction restriction) {
        for (Step step : element.steps(restriction.property())) {
            if (present.test(step.lineage()) && isIn(step.target(), restriction.filler())) {
                return true;
            }
        }
        return false;
    }

    /** The most specific tree of the depth that the element is in, but for owl:Nothing. */
    DescriptionTree unravel(Vertex element, int depth) {
        long key = (long) depth << Integer.SIZE | element.id;
        DescriptionTree tree = unravelled.get(key);
        if (tree == null) {
            BitSet classes = new BitSet();
            element.types()
                    .forEach((type, lineage) -> classes.set(type, type != model.nothing && present.test(lineage)));
            List<Restriction> restrictions = new ArrayList<>();
            if (depth > 0) {
                element.steps()
                        .forEach((property, steps) -> steps.stream()
                                .filter(step -> present.test(step.lineage()))
                                .forEach(step -> restrictions.add(
                                        new Restriction(property, unravel(step.target(), depth - 1)))));
            }
            tree = trees.of(classes, restrictions);
            unravelled.put(key, tree);
        }
        return tree;
    }

    /**
     * The most specific tree that follows from the given one and that the element is in.
     *
     * @param certain a view that this one includes, and that is asked first
     */
    DescriptionTree product(DescriptionTree tree, Vertex element, ModelView certain) {
        long key = tree.with(element.id);
        DescriptionTree product = products.get(key);
        if (product == null) {
            BitSet classes = new BitSet();
            for (int type = tree.classes.nextSetBit(0); type >= 0; type = tree.classes.nextSetBit(type + 1)) {
                classes.set(type, isIn(element, type));
            }
            List<Restriction> restrictions = new ArrayList<>();
            for (Restriction restriction : tree.restrictions) {
                if (certain.isIn(element, restriction)) {
                    restrictions.add(restriction);
                    continue;
                }
                for (Step step : element.steps(restriction.property())) {
                    if (present.test(step.lineage())) {
                        DescriptionTree filler = product(restriction.filler(), step.target(), certain);
                        restrictions.add(new Restriction(restriction.property(), filler));
                    }
                }
            }
            product = trees.of(classes, restrictions);
            products.put(key, product);
        }
        return product;
    }
}
