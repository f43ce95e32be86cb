package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Weight;

/**
 * Weighs many lineages by their {@link Cases}: P(row) is the sum of P(state) × P(row | state). Only the states that the
 * evidence leaves possible are visited, and in each only the rows that can hold there. No diagram spans the states.
 */
public final class CaseWeigher {
    /** A remainder below this has lost too many digits to subtraction. */
    private static final double LEAST_REMAINDER = 1e-3;

    /** The sums for one lineage, over the states visited so far. */
    private static final class Sum {
        final BitSet states = new BitSet();
        Chance chance = new Chance(Weight.ZERO, Weight.ZERO);
        double entropy;
    }

    private final Cases cases;
    private final List<Weight> shares;
    private final List<Sum> sums = new ArrayList<>();
    private final Budget budget;

    private CaseWeigher(Cases cases, int lineages, Distribution distribution, Budget budget) {
        this.cases = cases;
        this.budget = budget;
        Variable variable = cases.variable();
        shares = distribution.marginal(variable, budget);
        for (int i = 0; i < lineages; i++) {
            sums.add(new Sum());
        }
        Distribution others = distribution.withoutEvidenceOn(variable);
        for (int state = 0; state < variable.size(); state++) {
            if (!shares.get(state).isZero()) {
                Formula.Is literal = new Formula.Is(variable, state);
                visit(
                        literal,
                        distribution.evidenceOn(variable),
                        others.network().isIndependent(variable)
                                ? others
                                : others.given(Boundary.of(literal, budget), budget)
                                        .orElseThrow());
            }
        }
    }

    /** Weighs the lineages, if they name many states of a wide variable that is eligible. */
    public static Optional<CaseWeigher> of(
            List<Formula> lineages, Predicate<Variable> eligible, Distribution distribution, Budget budget) {
        return distribution.network().hasWideVariable()
                ? Cases.of(new Slice(lineages, budget), eligible, budget)
                        .map(cases -> new CaseWeigher(cases, lineages.size(), distribution, budget))
                : Optional.empty();
    }

    /**
     * Adds one case.
     *
     * @param evidence the part that bears on the variable
     * @param others the distribution given the state and the rest of the evidence
     */
    private void visit(Formula.Is literal, Boundary evidence, Distribution others) {
        Diagram diagram = cases.workspace();
        int observed = diagram.of(evidence, literal);
        Weight total = null;
        Int2ObjectMap<Chance> known = new Int2ObjectOpenHashMap<>();
        known.put(observed, Chance.CERTAIN);
        known.put(Diagram.FALSE, Chance.IMPOSSIBLE);
        for (int lineage : cases.enter(literal.state())) {
            int function = cases.function(lineage);
            int both = diagram.and(function, observed);
            Chance chance = known.get(both);
            if (chance == null) {
                Weight given = total == null ? others.weigh(diagram.export(observed), budget) : total;
                total = given;
                chance = Chance.of(
                        others.weigh(diagram.export(both), budget).over(given),
                        () -> others.weigh(diagram.export(diagram.and(diagram.not(function), observed)), budget)
                                .over(given));
                known.put(both, chance);
            }
            Sum sum = sums.get(lineage);
            Weight share = shares.get(literal.state());
            sum.states.set(literal.state());
            sum.chance = sum.chance.plus(share, chance);
            sum.entropy += share.toDouble() * chance.entropy();
        }
    }

    /** The chance of a lineage, by its index. It fails in the states in which it was not visited. */
    public Chance chance(int lineage) {
        Sum sum = sums.get(lineage);
        double remainder = 1 - sum.chance.holds().plus(sum.chance.fails()).toDouble();
        Weight unvisited = remainder < LEAST_REMAINDER ? Weight.ZERO : Weight.of(remainder);
        for (int state = 0; remainder < LEAST_REMAINDER && state < shares.size(); state++) {
            unvisited = sum.states.get(state) ? unvisited : unvisited.plus(shares.get(state));
        }
        return sum.chance.plus(unvisited, Chance.IMPOSSIBLE);
    }

    /** The entropy that a lineage has once the variable is known, in bits. */
    public double remainingEntropy(int lineage) {
        return sums.get(lineage).entropy;
    }
}
