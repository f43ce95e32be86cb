package org.w3id.belfry.internal.lineage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Distribution;

/**
 * Finds the probabilities of the rows of one question, and splits before it compiles: a lineage that is nearly
 * read-once over independent variables needs no diagram. For one thread.
 */
public final class LineageWeigher {
    /** The gates of earlier rows are kept until they are about so many, beside a few times those of the largest row. */
    private static final long KEPT_GATES = 50_000;

    private final Distribution distribution;
    private final Function<Boundary, Chance> diagrams;
    private final Budget budget;
    private Gates gates;
    private Unfolding unfolding;
    private Decomposer decomposer;
    private long largest;

    /**
     * Prepares to weigh.
     *
     * @param diagrams gives the chance of a boundary under the distribution, which it may remember
     */
    public LineageWeigher(Distribution distribution, Function<Boundary, Chance> diagrams, Budget budget) {
        this.distribution = distribution;
        this.diagrams = diagrams;
        this.budget = budget;
        forget();
    }

    private void forget() {
        gates = new Gates(distribution, budget);
        unfolding = new Unfolding(gates, budget);
        decomposer = new Decomposer(gates, distribution.network(), this::compiled);
    }

    /**
     * The chance of a lineage that is asked about on its own.
     *
     * @param compiler gives the boundary of a lineage that is equivalent to this one, which it may remember
     */
    public Chance chance(Formula lineage, Function<Formula, Boundary> compiler) {
        Formula searched = searched(lineage);
        Chance chance = split(searched, false, true);
        return chance != null ? chance : diagrams.apply(compiler.apply(searched));
    }

    /**
     * The chances of lineages that share much of their derivations. Once one of several needs a diagram, the rest are
     * labelled with it, which costs little more.
     */
    public List<Chance> chances(List<Formula> lineages) {
        List<Chance> chances = new ArrayList<>(lineages.size());
        for (int i = 0; i < lineages.size(); i++) {
            Formula lineage = searched(lineages.get(i));
            Chance chance = split(lineage, i == lineages.size() - 1, lineages.size() == 1);
            if (chance == null) {
                List<Formula> rest = new ArrayList<>(lineages.subList(i, lineages.size()));
                rest.set(0, lineage);
                chances.addAll(labelled(rest));
                break;
            }
            chances.add(chance);
        }
        return chances;
    }

    private List<Chance> labelled(List<Formula> lineages) {
        return CaseWeigher.of(lineages, variable -> true, distribution, budget)
                .map(cases -> IntStream.range(0, lineages.size())
                        .mapToObj(cases::chance)
                        .toList())
                .orElseGet(() -> Lineages.boundaries(lineages, budget).stream()
                        .map(diagrams)
                        .toList());
    }

    /** Runs the searches in view, so that none is run again if the lineage is compiled after all. */
    private Formula searched(Formula lineage) {
        return lineage.mentions(Searched.class)
                ? lineage.replacing(
                        atom -> atom instanceof Searched ? Compiled.of(Lineages.boundary(atom, budget)) : atom)
                : lineage;
    }

    /**
     * The chance, unless the lineage is best compiled whole. That is never so where it meets several parts of the
     * evidence, since one diagram for them all can be as large as their product.
     *
     * @param alone whether no other row would share a diagram's cost
     * @param sole whether there is no other row at all
     */
    private @Nullable Chance split(Formula lineage, boolean alone, boolean sole) {
        if (lineage instanceof Formula.Constant constant) {
            return constant.value() ? Chance.CERTAIN : Chance.IMPOSSIBLE;
        } else if (size() > KEPT_GATES + 4 * largest) {
            forget();
        }
        long before = size();
        Gate gate = unfolding.of(lineage).orElse(null);
        Chance chance = gate != null ? decomposer.directly(gate) : (sole ? undirected(lineage) : null);
        if (gate != null && chance == null && ((alone && gate.decomposable) || meetsSeveralParts(gate))) {
            chance = decomposer.anyhow(gate);
        }
        largest = Math.max(largest, size() - before);
        return chance;
    }

    private @Nullable Chance undirected(Formula lineage) {
        return lineage.mentions(Searched.class)
                ? null
                : ReachabilityCompiler.equallyProbable(lineage, distribution, budget)
                        .map(diagrams)
                        .orElse(null);
    }

    private long size() {
        return gates.size() / Gates.OVERHEAD + unfolding.size();
    }

    private boolean meetsSeveralParts(Gate gate) {
        return IntStream.of(gate.blocks)
                        .filter(block -> distribution.isObserved(gates.variable(block)))
                        .count()
                > 1;
    }

    private Chance compiled(Formula lineage) {
        return diagrams.apply(Lineages.boundary(lineage, budget));
    }
}
