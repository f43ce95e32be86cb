package org.w3id.belfry.internal.description;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.w3id.belfry.internal.description.CanonicalModel.Vertex;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Lineages;

/**
 * Generalises a tree until some things lie in it almost surely. That tree is the product over all things and all
 * possible worlds, and a few worlds in which little holds are usually enough to reach it.
 */
record CertainTreeSearch(
        CanonicalModel model,
        TreeLattice trees,
        ModelView certain,
        TreeLineage lineage,
        ClaimWeigher judge,
        Budget budget) {
    /** The most specific tree that follows from the bound and holds all the things with probability 1. */
    DescriptionTree above(DescriptionTree bound, List<Vertex> things) {
        DescriptionTree tree = bound;
        for (Vertex thing : things) {
            Formula empty = lineage.emptiness(thing);
            if (!certain.isIn(thing, tree) && !judge.isSure(empty)) {
                tree = product(tree, thing, Lineages.boundary(empty, budget), false)
                        .orElse(tree);
            }
        }
        for (Vertex thing : things) {
            tree = above(tree, thing);
        }
        return tree;
    }

    private DescriptionTree above(DescriptionTree bound, Vertex thing) {
        DescriptionTree tree = bound;
        Set<DescriptionTree> seen = new HashSet<>();
        Deque<DescriptionTree> open = new ArrayDeque<>(trees.atoms(tree));
        while (!open.isEmpty()) {
            DescriptionTree atom = open.pop();
            if (seen.add(atom) && !judge.isSure(lineage.of(thing, atom))) {
                tree = refuted(tree, thing, Lineages.boundary(lineage.of(thing, atom), budget));
                open = new ArrayDeque<>(trees.atoms(tree));
            }
        }
        return tree;
    }

    /** Most worlds are possible, so one is first chosen with little weighing. */
    private DescriptionTree refuted(DescriptionTree tree, Vertex thing, Boundary holding) {
        return product(tree, thing, holding, false)
                .or(() -> product(tree, thing, holding, true))
                .orElseThrow();
    }

    /** The product with the thing's tree in a world outside the boundary, unless that world proves impossible. */
    private Optional<DescriptionTree> product(DescriptionTree tree, Vertex thing, Boundary outside, boolean careful) {
        Counterexample world = new Counterexample(outside, careful, judge, budget);
        DescriptionTree product = new ModelView(model, trees, world::satisfies).product(tree, thing, certain);
        return world.isPossible() ? Optional.of(product) : Optional.empty();
    }
}
