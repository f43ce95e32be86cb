package org.w3id.belfry.internal.description;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.w3id.belfry.internal.description.CanonicalModel.Step;
import org.w3id.belfry.internal.description.CanonicalModel.Vertex;
import org.w3id.belfry.internal.description.DescriptionTree.Restriction;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;

/** Finds the worlds in which an element is in a tree. Different worlds may have different successors for one branch. */
final class TreeLineage {
    private final CanonicalModel model;
    private final ModelView certain;
    private final ModelView possible;
    private final Budget budget;
    private final Long2ObjectMap<Formula> known = new Long2ObjectOpenHashMap<>();

    TreeLineage(CanonicalModel model, ModelView certain, ModelView possible, Budget budget) {
        this.model = model;
        this.certain = certain;
        this.possible = possible;
        this.budget = budget;
    }

    /** The lineage of a thing being in the tree, if only because it is a class without members. */
    Formula of(Vertex thing, DescriptionTree tree) {
        Formula own = inside(thing, tree);
        return own == Formula.Constant.TRUE ? own : Formula.or(List.of(own, emptiness(thing)));
    }

    Formula emptiness(Vertex thing) {
        return thing.types().getOrDefault(model.nothing, Formula.Constant.FALSE);
    }

    private Formula inside(Vertex element, DescriptionTree tree) {
        if (certain.isIn(element, tree)) {
            return Formula.Constant.TRUE;
        } else if (!possible.isIn(element, tree)) {
            return Formula.Constant.FALSE;
        }
        Formula lineage = known.get(tree.with(element.id));
        if (lineage == null) {
            budget.checkTime();
            List<Formula> parts = new ArrayList<>();
            tree.classes.stream().forEach(type -> parts.add(element.types().get(type)));
            tree.restrictions.forEach(restriction -> parts.add(inside(element, restriction)));
            lineage = Formula.and(parts);
            known.put(tree.with(element.id), lineage);
        }
        return lineage;
    }

    private Formula inside(Vertex element, Restriction restriction) {
        if (certain.isIn(element, restriction)) {
            return Formula.Constant.TRUE;
        }
        List<Formula> ways = new ArrayList<>();
        for (Step step : element.steps(restriction.property())) {
            Formula filled = inside(step.target(), restriction.filler());
            if (filled != Formula.Constant.FALSE) {
                ways.add(Formula.and(List.of(step.lineage(), filled)));
            }
        }
        return Formula.or(ways);
    }
}
