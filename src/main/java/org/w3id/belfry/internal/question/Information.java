package org.w3id.belfry.internal.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.sparql.engine.binding.Binding;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.lineage.CaseWeigher;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Weight;
import org.w3id.belfry.internal.pattern.Solution;

/**
 * How much the truth of a row tells about something else: the mutual information H(row) − H(row | other).
 *
 * @param chance that of the row
 */
public record Information(Binding binding, Chance chance, double bits) {
    /** A difference of two entropies that is below this share of the first is rounding. */
    private static final double ROUNDING = 1e-13;

    private static Information of(Solution row, Chance chance, double remaining) {
        double bits = chance.entropy() - remaining;
        return new Information(row.binding(), chance, bits > ROUNDING * chance.entropy() ? bits : 0);
    }

    /** The information given the weights with which the row holds and fails in each of some exhaustive cases. */
    private static Information of(Solution row, List<Chance> cases) {
        Chance chance = Chance.sum(cases);
        return of(
                row,
                chance,
                cases.stream()
                        .mapToDouble(each -> each.holds().plus(each.fails()).toDouble() * each.entropy())
                        .sum());
    }

    /** What some rows that share their derivations tell about a variable. */
    static List<Information> about(Variable variable, List<Solution> rows, Conditioned conditioned) {
        List<Formula> events =
                rows.stream().map(row -> conditioned.event(row.formula())).toList();
        Optional<CaseWeigher> byCases = byCases(variable, events, conditioned);
        List<Information> found = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            found.add(
                    byCases.isPresent()
                            ? of(
                                    rows.get(i),
                                    byCases.get().chance(i),
                                    byCases.get().remainingEntropy(i))
                            : of(
                                    rows.get(i),
                                    conditioned
                                            .distribution()
                                            .jointly(
                                                    conditioned.worlds(events.get(i)),
                                                    List.of(variable),
                                                    conditioned.budget())
                                            .apply(variable)));
        }
        return found;
    }

    private static Optional<CaseWeigher> byCases(Variable variable, List<Formula> events, Conditioned conditioned) {
        if (!variable.isWide() || conditioned.mayBeInconsistent()) {
            return Optional.empty();
        }
        List<Formula> lineages = events.stream()
                .map(event -> conditioned.parsed().reasoner().ifConsistent(event, conditioned.budget()))
                .toList();
        return CaseWeigher.of(lineages, variable::equals, conditioned.distribution(), conditioned.budget());
    }

    /** What some rows that share their derivations tell about an event. */
    static List<Information> about(Formula other, List<Solution> rows, Conditioned conditioned) {
        Formula event = conditioned.holding(other);
        Chance sides = conditioned.chance(event);
        List<Formula> joint = new ArrayList<>();
        for (Solution row : rows) {
            joint.add(conditioned.event(row.formula()));
            joint.add(Formula.and(List.of(conditioned.event(row.formula()), event)));
        }
        List<Chance> chances = conditioned.listing().apply(joint);
        List<Information> found = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Chance chance = chances.get(2 * i);
            double with = chances.get(2 * i + 1).holds().toDouble();
            double without = chance.holds().toDouble() - with;
            double remaining = entropy(with, sides.holds().toDouble())
                    + entropy(without, sides.fails().toDouble());
            found.add(of(rows.get(i), chance, remaining));
        }
        return found;
    }

    /** The entropy of a part of a case, times the probability of that case. */
    private static double entropy(double part, double whole) {
        return part <= 0 || part >= whole ? 0 : whole * new Chance(Weight.of(part), Weight.of(whole - part)).entropy();
    }
}
