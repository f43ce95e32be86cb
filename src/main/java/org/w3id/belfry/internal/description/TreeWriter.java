package org.w3id.belfry.internal.description;

import static java.util.Objects.requireNonNull;
import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.w3id.belfry.internal.description.CanonicalModel.Vertex;
import org.w3id.belfry.internal.description.DescriptionTree.Restriction;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/**
 * Writes trees as class expressions. A tree holds all that follows, so most of it is redundant. What the model shows to
 * be so is left out here, at little cost; {@link Shortener} finds the rest.
 */
final class TreeWriter {
    private final CanonicalModel model;
    private final TreeLattice trees;
    private final ModelView certain;
    private final ClaimWeigher judge;
    private final Budget budget;
    private final Map<DescriptionTree, OWLClassExpression> written = new HashMap<>();
    private final Map<DescriptionTree, Long> sizes = new HashMap<>();
    private final Map<List<Integer>, Boolean> subProperties = new HashMap<>();

    TreeWriter(CanonicalModel model, TreeLattice trees, ModelView certain, ClaimWeigher judge, Budget budget) {
        this.model = model;
        this.trees = trees;
        this.certain = certain;
        this.judge = judge;
        this.budget = budget;
    }

    OWLClassExpression write(DescriptionTree tree) {
        OWLClassExpression expression = written.get(tree);
        if (expression == null) {
            budget.checkTime();
            List<Integer> types = Shortener.strongest(
                    tree.classes.stream().boxed().toList(), (sub, sup) -> certain.isIn(element(sub), sup));
            List<Restriction> further = tree.restrictions.stream()
                    .filter(restriction -> types.stream().noneMatch(type -> certain.isIn(element(type), restriction)))
                    .toList();
            List<OWLClassExpression> conjuncts = new ArrayList<>();
            types.forEach(type -> conjuncts.add(model.classes.name(type)));
            long size = types.size();
            for (Restriction restriction : Shortener.strongest(further, this::implies)) {
                conjuncts.add(OWL.getOWLObjectSomeValuesFrom(
                        model.properties.name(restriction.property()), write(restriction.filler())));
                size += 1 + requireNonNull(sizes.get(restriction.filler()));
                budget.check(Limit.DESCRIPTION_SIZE, size, TreeLattice.TOO_LARGE);
            }
            expression = ClassExpressions.and(conjuncts);
            written.put(tree, expression);
            sizes.put(tree, size);
        }
        return expression;
    }

    private Vertex element(int type) {
        return model.of(model.classes.name(type));
    }

    private boolean implies(Restriction sub, Restriction sup) {
        return trees.implies(sub.filler(), sup.filler())
                && subProperties.computeIfAbsent(
                        List.of(sub.property(), sup.property()),
                        unused -> judge.isSure(OWL.getOWLSubObjectPropertyOfAxiom(
                                model.properties.name(sub.property()), model.properties.name(sup.property()))));
    }
}
