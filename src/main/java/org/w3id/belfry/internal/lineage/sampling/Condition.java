package org.w3id.belfry.internal.lineage.sampling;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Disjuncts;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.lineage.Slice;
import org.w3id.belfry.internal.network.Network;

/**
 * Evidence as a sampler needs it.
 *
 * @param compiled conjuncts that worlds are drawn from, so that it does not matter how unlikely they are
 * @param hard parts that are too hard to compile whole, independent of those and of each other
 */
public record Condition(List<Boundary> compiled, List<HardPart> hard) {
    private static final long PART_NODES = 200_000;

    /**
     * Some conjuncts that worlds are drawn from, and the rest, which rejects worlds.
     *
     * @param groups those of all the variables
     */
    public record HardPart(List<Boundary> compiled, Formula rest, Set<Variable.Group> groups) {}

    /** Evidence that is compiled already. */
    public static Condition of(List<Boundary> conjuncts) {
        return new Condition(conjuncts, List.of());
    }

    /** Splits the lineage of the evidence, and compiles what is cheap to compile. */
    public static Condition of(Formula evidence, Network network, Budget budget) {
        if (Lineages.needsSearch(evidence)) {
            // Which variables a search will meet is not known before it is over.
            return new Condition(List.of(), List.of(new HardPart(List.of(), evidence, Set.of())));
        }
        Budget room = budget.atMost(Map.of(Limit.DIAGRAM_NODES, PART_NODES));
        List<Boundary> compiled = new ArrayList<>();
        List<HardPart> hard = new ArrayList<>();
        for (Disjuncts.Part part : Disjuncts.parts(Formula.not(evidence), network, budget)) {
            avoiding(part.lineage(), room).ifPresentOrElse(compiled::add, () -> hard.add(partly(part, room)));
        }
        return new Condition(compiled, hard);
    }

    private static Optional<Boundary> avoiding(Formula lineage, Budget room) {
        return Refusals.withinLimits(() -> Lineages.boundary(lineage, room).not());
    }

    private static HardPart partly(Disjuncts.Part part, Budget room) {
        List<Boundary> compiled = new ArrayList<>();
        part.clusters().forEach(cluster -> avoiding(cluster, room).ifPresent(compiled::add));
        return new HardPart(compiled, Formula.not(part.lineage()), groups(List.of(part.lineage()), room));
    }

    private static Set<Variable.Group> groups(List<Formula> lineages, Budget budget) {
        return new Slice(lineages, budget)
                .variables().stream().map(Variable::group).collect(Collectors.toSet());
    }

    /** Whether a conjunct holds in no world. */
    boolean isContradictory() {
        return compiled.stream().anyMatch(Boundary::isNever);
    }

    /** The indexes of the hard parts that may bear on a ratio. */
    IntList hardPartsOf(Ratio ratio, Budget budget) {
        if (hard.isEmpty()) {
            return IntList.of();
        }
        boolean known = !ratio.needsSearch();
        Set<Variable.Group> touched = known ? groups(List.of(ratio.pro(), ratio.contra()), budget) : Set.of();
        return IntList.of(IntStream.range(0, hard.size())
                .filter(part -> !known
                        || hard.get(part).groups().isEmpty()
                        || touched.stream().anyMatch(hard.get(part).groups()::contains))
                .toArray());
    }
}
