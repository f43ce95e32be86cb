package org.w3id.belfry.internal.align;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.lineage.sampling.Accuracy;
import org.w3id.belfry.internal.lineage.sampling.Condition;
import org.w3id.belfry.internal.lineage.sampling.ConfidenceInterval;
import org.w3id.belfry.internal.lineage.sampling.Ratio;
import org.w3id.belfry.internal.lineage.sampling.Sampler;
import org.w3id.belfry.internal.network.Chance;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Table;
import org.w3id.belfry.internal.network.Weight;

/** Intervals for a group that has neither a list of its conflicts nor a diagram, from drawn worlds that are coherent. */
final class SampledPosteriors {
    private static final Accuracy ACCURACY = new Accuracy(0.02, false, Interval.CONFIDENCE, 0);

    /** Drawing stops after the round that passes so many worlds, or so many times the clauses of the group. */
    private static final long WORLDS = 100_000;

    private static final long WORLDS_BY_CLAUSES = 2_000_000_000;

    /** Where the dropped mappings are less likely than this to be absent, hardly a drawn world is coherent. */
    private static final double HOPELESS = 1e-7;

    /** One atom for the lineage, which all rows share. */
    private static final class Incoherent implements Derived {
        private final List<Inference> inferences;

        Incoherent(Formula lineage) {
            inferences = List.of(Inference.from(List.of(lineage)));
        }

        @Override
        public List<Inference> inferences(Budget budget) {
            return inferences;
        }
    }

    private SampledPosteriors() {}

    /** The interval of each member. Conflicts never raise a probability, so none reaches above its prior. */
    static IntFunction<Interval> of(
            UnlistedGroup group, MappingSwitches switches, IntToDoubleFunction prior, Budget budget) {
        double absent = group.dropped()
                .intStream()
                .mapToDouble(each -> 1 - prior.applyAsDouble(each))
                .reduce(1, (a, b) -> a * b);
        Map<Integer, ConfidenceInterval> sampled =
                group.isTrusted() || absent < HOPELESS ? Map.of() : sample(group, switches, prior, budget);
        boolean certainStay =
                !group.isTrusted() && group.dropped().intStream().allMatch(each -> prior.applyAsDouble(each) < 1);
        return each -> {
            double most = prior.applyAsDouble(each);
            ConfidenceInterval found = sampled.getOrDefault(each, ConfidenceInterval.UNKNOWN);
            if (certainStay && most == 1) {
                return Interval.exactly(1);
            }
            return found.low() == 0 && found.high() >= most
                    ? Interval.between(0, most)
                    : new Interval(Math.min(found.low(), most), Math.min(found.high(), most), Interval.Basis.SAMPLED);
        };
    }

    private static Map<Integer, ConfidenceInterval> sample(
            UnlistedGroup group, MappingSwitches switches, IntToDoubleFunction prior, Budget budget) {
        Formula coherent = Formula.not(new Incoherent(group.proofs().lineage()));
        List<Table> tables = new ArrayList<>();
        List<Ratio> ratios = new ArrayList<>();
        group.members().forEach((int each) -> {
            Variable variable = switches.of(each);
            double chance = prior.applyAsDouble(each);
            tables.add(Table.of(variable, new Chance(Weight.of(chance), Weight.of(1 - chance))));
            ratios.add(new Ratio(
                    Formula.and(List.of(new Formula.Is(variable, 0), coherent)),
                    Formula.and(List.of(new Formula.Is(variable, 1), coherent))));
        });
        Sampler sampler = new Sampler(Network.EMPTY.withTables(tables), Condition.of(List.of()), ACCURACY);
        long worlds = Math.min(WORLDS, WORLDS_BY_CLAUSES / group.proofs().size());
        List<ConfidenceInterval> found = sampler.intervals(ratios, budget.until(() -> sampler.worlds() > worlds))
                .orElse(List.of());
        budget.checkTime();
        Map<Integer, ConfidenceInterval> byMapping = new HashMap<>();
        IntStream.range(0, found.size())
                .forEach(i -> byMapping.put(group.members().getInt(i), found.get(i)));
        return byMapping;
    }
}
