package org.w3id.belfry.internal.description;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.description.CanonicalModel.Vertex;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.ModelElement;
import org.w3id.belfry.internal.network.Chance;

/**
 * Finds the most specific EL class expressions that hold some things. The product of their trees in the model of all
 * axioms implies every answer, and is generalised until it is probable enough. For one question on one thread.
 */
public final class Describer {
    /** An expression, and the probability that all the things lie in it. */
    public record Described(OWLClassExpression expression, double probability) {}

    private final List<OWLObject> things;
    private final ClaimWeigher judge;
    private final Budget budget;
    private final CanonicalModel model;
    private final TreeLattice trees;
    private final ModelView certain;
    private final ModelView possible;
    private final TreeLineage lineage;
    private final TreeWriter writer;
    private final List<Vertex> elements;

    /**
     * Prepares to describe.
     *
     * @param things individuals and class expressions, at least one
     */
    public Describer(List<OWLObject> things, Logic logic, ClaimWeigher judge, Budget budget) {
        this.things = things;
        this.judge = judge;
        this.budget = budget;
        model = new CanonicalModel(logic, budget);
        trees = new TreeLattice(budget);
        certain = new ModelView(model, trees, Formula.Constant.TRUE::equals);
        possible = new ModelView(model, trees, any -> true);
        lineage = new TreeLineage(model, certain, possible, budget);
        writer = new TreeWriter(model, trees, certain, judge, budget);
        elements = things.stream().map(model::of).distinct().toList();
    }

    /** The one most specific expression that holds them all with probability 1. */
    public Described almostSure(int depth) {
        // The bound comes from the first thing, so the others come first and take most away.
        List<Vertex> reversed = new ArrayList<>(elements);
        Collections.reverse(reversed);
        CertainTreeSearch sure = new CertainTreeSearch(model, trees, certain, lineage, judge, budget);
        OWLClassExpression expression = bound(depth, chance -> chance.fails().isZero(), 1)
                .map(tree -> write(sure.above(tree, reversed)))
                .orElse(OWL.getOWLNothing());
        return new Described(expression, 1);
    }

    /** At most {@code top} of the most specific expressions whose chance is enough, likeliest first. */
    public List<Described> probable(int depth, Predicate<Chance> enough, int top) {
        SpecificTreeSearch rivals = new SpecificTreeSearch(trees, this::lineage, judge, enough, budget);
        return bound(depth, enough, elements.size())
                .map(tree -> rivals.above(tree, top).stream().map(this::write))
                .orElse(Stream.of(OWL.getOWLNothing()))
                .distinct()
                // Beyond EL the model's lineage may miss some worlds, so the logic is asked.
                .map(expression -> new Described(
                        expression, entailment(expression).probability().toDouble()))
                .sorted(Comparator.comparingDouble(described -> -described.probability()))
                .toList();
    }

    private Chance entailment(OWLClassExpression expression) {
        return judge.entailment(things.stream()
                .map(thing -> ModelElement.membership(thing, expression))
                .toList());
    }

    private Formula lineage(DescriptionTree tree) {
        return Formula.and(
                elements.stream().map(element -> lineage.of(element, tree)).toList());
    }

    /**
     * A tree that implies every answer, unless the answer is owl:Nothing.
     *
     * @param factors of how many things at most it is the product
     */
    private Optional<DescriptionTree> bound(int depth, Predicate<Chance> enough, int factors) {
        budget.check(Limit.NESTING, 2L * depth, TreeLattice.TOO_LARGE);
        if (enough.test(judge.chance(
                Formula.and(elements.stream().map(lineage::emptiness).toList())))) {
            return Optional.empty();
        }
        // A class lies in anything where it is empty, so it bounds the answers only if that is not often enough.
        List<Vertex> inhabited = elements.stream()
                .filter(element -> !enough.test(judge.chance(lineage.emptiness(element))))
                .limit(factors)
                .toList();
        if (inhabited.isEmpty()) {
            return Optional.of(trees.and(elements.stream()
                    .map(element -> possible.unravel(element, depth))
                    .toList()));
        }
        DescriptionTree product = possible.unravel(inhabited.get(0), depth);
        for (Vertex element : inhabited.subList(1, inhabited.size())) {
            product = possible.product(product, element, certain);
        }
        return Optional.of(product);
    }

    private OWLClassExpression write(DescriptionTree tree) {
        return new Shortener(judge, budget).shorten(writer.write(tree));
    }
}
