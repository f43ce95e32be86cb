package org.w3id.belfry.internal.description;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Chance;

/**
 * Searches for the most specific trees that are probable enough. It starts from a tree that implies them all, and takes
 * an atom of it that is in doubt: a result either implies that atom, or follows from the tree without it.
 */
final class SpecificTreeSearch {
    /** Once there are enough results, so many more cases are tried for likelier ones. */
    private static final int FURTHER_CASES = 200;

    private static final double ROUNDING = 1 + 1e-12;

    /** The results that follow from the bound, imply what is kept, and imply none of the atoms that are given up. */
    private record Case(DescriptionTree bound, DescriptionTree kept, List<DescriptionTree> givenUp) {}

    private final TreeLattice trees;
    private final Function<DescriptionTree, Formula> lineage;
    private final ClaimWeigher judge;
    private final Predicate<Chance> enough;
    private final Budget budget;
    private final Map<DescriptionTree, Chance> chances = new HashMap<>();

    /**
     * Prepares a search.
     *
     * @param lineage gives the worlds in which a tree holds all the things
     */
    SpecificTreeSearch(
            TreeLattice trees,
            Function<DescriptionTree, Formula> lineage,
            ClaimWeigher judge,
            Predicate<Chance> enough,
            Budget budget) {
        this.trees = trees;
        this.lineage = lineage;
        this.judge = judge;
        this.enough = enough;
        this.budget = budget;
    }

    /** The likeliest of the results that are found, likeliest first. */
    List<DescriptionTree> above(DescriptionTree bound, int top) {
        List<DescriptionTree> found = new ArrayList<>();
        Deque<Case> open = new ArrayDeque<>(List.of(new Case(bound, trees.top, List.of())));
        for (int further = 0; !open.isEmpty() && further < FURTHER_CASES; further += found.size() < top ? 0 : 1) {
            Case next = open.pop();
            if (next.givenUp().stream().anyMatch(atom -> follows(atom, next.kept()))) {
                continue;
            }
            DescriptionTree narrowed = affordable(next.bound(), next.kept());
            if (!isEnough(narrowed, next.kept())) {
                DescriptionTree atom = leastLikely(narrowed, next.kept());
                List<DescriptionTree> givenUp = new ArrayList<>(next.givenUp());
                givenUp.add(atom);
                open.push(new Case(trees.without(narrowed, atom), next.kept(), givenUp));
                open.push(new Case(narrowed, both(next.kept(), atom), next.givenUp()));
            } else if (next.givenUp().stream().noneMatch(atom -> enough.test(chance(both(narrowed, atom))))) {
                found.add(narrowed);
            }
        }
        found.sort(Comparator.comparingDouble(tree -> -probability(tree)));
        return found.subList(0, Math.min(top, found.size()));
    }

    /** A few of the least likely atoms often show that it is not, and cost less to weigh than all of them. */
    private boolean isEnough(DescriptionTree bound, DescriptionTree kept) {
        List<DescriptionTree> atoms = trees.atoms(bound);
        atoms.sort(Comparator.comparingDouble(atom -> probability(both(kept, atom))));
        for (int count = 2; count < atoms.size(); count *= 2) {
            if (!enough.test(chance(both(kept, trees.and(atoms.subList(0, count)))))) {
                return false;
            }
        }
        return enough.test(chance(bound));
    }

    /** Whether the atom comes at no cost with what is kept, so that no result can do without it. */
    private boolean follows(DescriptionTree atom, DescriptionTree kept) {
        return probability(both(kept, atom)) * ROUNDING >= probability(kept)
                && judge.isSure(Formula.or(List.of(Formula.not(lineage.apply(kept)), lineage.apply(atom))));
    }

    /** The bound without the atoms that are too unlikely together with what is kept. */
    private DescriptionTree affordable(DescriptionTree bound, DescriptionTree kept) {
        Predicate<DescriptionTree> tooUnlikely = atom -> !enough.test(chance(both(kept, atom)));
        DescriptionTree rest = bound;
        while (true) {
            Optional<DescriptionTree> atom =
                    trees.atoms(rest).stream().filter(tooUnlikely).findFirst();
            if (atom.isEmpty()) {
                return rest;
            }
            rest = trees.without(rest, trees.generalised(atom.get(), tooUnlikely));
        }
    }

    /** The atom that costs most, less those of its parts that cost nothing. */
    private DescriptionTree leastLikely(DescriptionTree bound, DescriptionTree kept) {
        DescriptionTree least = trees.atoms(bound).stream()
                .filter(atom -> !trees.implies(kept, atom))
                .min(Comparator.comparingDouble(atom -> probability(both(kept, atom))))
                .orElseThrow();
        double left = probability(both(kept, least)) * ROUNDING;
        return trees.generalised(least, atom -> !trees.implies(kept, atom) && probability(both(kept, atom)) <= left);
    }

    private DescriptionTree both(DescriptionTree first, DescriptionTree second) {
        return trees.and(List.of(first, second));
    }

    private double probability(DescriptionTree tree) {
        return chance(tree).probability().toDouble();
    }

    private Chance chance(DescriptionTree tree) {
        budget.checkTime();
        return chances.computeIfAbsent(tree, unused -> judge.chance(lineage.apply(tree)));
    }
}
