package org.w3id.belfry.internal.align;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Diagram;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.LimitSharing;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.lineage.Lineages;
import org.w3id.belfry.internal.network.Circuit;
import org.w3id.belfry.internal.network.Marginals;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.network.Table;
import org.w3id.belfry.internal.network.Weight;

/**
 * The probabilities of mappings, given that the result is coherent. That evidence is compiled for one group at a time,
 * and one pass backwards gives all the posteriors of the group. Where it is too large they are intervals.
 */
final class Posteriors {
    /** The diagram nodes that a group gets for each conflict or clause, before it has to share. */
    private static final int NODES_FOR_A_CLAUSE = 200;

    /** With more conflicts than this for a mapping, they are too dense for elimination. */
    private static final int SPARSE = 4;

    /** The steps of {@link Unrolling} for each search state that is allowed. */
    private static final int STEPS_FOR_A_STATE = 4;

    /** The probability that a case of a group is coherent, and the posteriors in it. */
    private record Weighed(Weight coherent, IntToDoubleFunction posterior) {}

    private final MappingSwitches switches;
    private final List<Correspondence> mappings;

    Posteriors(MappingSwitches switches, List<Correspondence> mappings) {
        this.switches = switches;
        this.mappings = mappings;
    }

    /** For each member of a group, its posterior. */
    Map<Integer, Interval> of(Repairs repairs, Budget budget) {
        List<Conflicting> groups = repairs.groups();
        List<Optional<IntToDoubleFunction>> exact = LimitSharing.spend(
                groups,
                Limit.DIAGRAM_NODES,
                group -> group instanceof Group
                        ? (long) NODES_FOR_A_CLAUSE
                                * (group.conflicts().size() + group.members().size())
                        : 0,
                (group, share) -> group instanceof Group listed
                        ? Refusals.withinLimits(() -> exactly(listed, share))
                        : exactly((UnlistedGroup) group, share),
                Optional::isPresent,
                budget.atMost(Map.of(Limit.DIAGRAM_NODES, budget.limit(Limit.DIAGRAM_NODES) / 4 + 1)));
        long steps = STEPS_FOR_A_STATE
                * budget.limit(Limit.SEARCH_STATES)
                / Math.max(1, exact.stream().filter(Optional::isEmpty).count());
        Map<Integer, Interval> posteriors = new HashMap<>();
        for (int i = 0; i < groups.size(); i++) {
            Conflicting group = groups.get(i);
            IntFunction<Interval> posterior = exact.get(i)
                    .<IntFunction<Interval>>map(found -> each -> Interval.exactly(found.applyAsDouble(each)))
                    .orElseGet(() -> group instanceof Group listed
                            ? bounds(listed, steps, budget)
                            : SampledPosteriors.of((UnlistedGroup) group, switches, this::prior, budget));
            group.members().forEach((int each) -> posteriors.put(each, posterior.apply(each)));
        }
        return posteriors;
    }

    /** A posterior is a mean of those in the cases. */
    private IntToDoubleFunction exactly(Group group, Budget budget) {
        Priors priors = group.priors();
        List<Weighed> cases = new ArrayList<>();
        for (Group.Case each : group.cases()) {
            Weighed weighed = weigh(each, priors, budget);
            cases.add(new Weighed(weighed.coherent().times(Weight.of(each.weight())), weighed.posterior()));
        }
        Weight total = cases.stream().map(Weighed::coherent).reduce(Weight.ZERO, Weight::plus);
        return mapping -> cases.stream()
                .mapToDouble(each -> each.coherent().over(total).toDouble()
                        * each.posterior().applyAsDouble(mapping))
                .sum();
    }

    /** A diagram suits conflicts that overlap much, and elimination those that branch like a tree. */
    private Weighed weigh(Group.Case chosen, Priors priors, Budget budget) {
        List<IntList> conflicts = chosen.conflicts();
        Supplier<Weighed> byDiagram = () -> weigh(avoiding(conflicts, budget), chosen.prior(), priors, budget);
        return conflicts.size() > SPARSE * Conflicts.members(conflicts).size()
                ? byDiagram.get()
                : Refusals.withinLimits(byDiagram).orElseGet(() -> byElimination(chosen, priors, budget));
    }

    private Boundary avoiding(List<IntList> conflicts, Budget budget) {
        Diagram diagram = new Diagram(budget);
        IntList order = Conflicts.narrowOrder(conflicts);
        for (int i = order.size() - 1; i >= 0; i--) {
            diagram.place(switches.of(order.getInt(i)).group());
        }
        int[] avoided = conflicts.stream()
                .mapToInt(conflict -> diagram.any(conflict.intStream()
                        .map(each -> diagram.literal(switches.of(each), 1))
                        .toArray()))
                .toArray();
        return diagram.export(diagram.all(avoided));
    }

    private Weighed weigh(Boundary coherent, IntToDoubleFunction prior, Priors priors, Budget budget) {
        Map<Variable, Table> tables = new HashMap<>();
        coherent.variables()
                .forEach(variable -> tables.put(
                        variable, Table.of(variable, priors.chance(prior.applyAsDouble(switches.mapping(variable))))));
        return weigh(coherent, variable -> requireNonNull(tables.get(variable)), switches::of, prior, budget);
    }

    private static Weighed byElimination(Group.Case chosen, Priors priors, Budget budget) {
        Budget limits = budget.atMost(Map.of(Limit.TABLE_SIZE, budget.limit(Limit.DIAGRAM_NODES)));
        ConflictNetwork conflicts = new ConflictNetwork(chosen.conflicts(), limits);
        Network network = conflicts.with(each -> priors.chance(chosen.prior().applyAsDouble(each)));
        return weigh(conflicts.coherent(limits), network::table, conflicts::variable, chosen.prior(), limits);
    }

    private static Weighed weigh(
            Boundary coherent,
            Function<Variable, Table> tables,
            IntFunction<@Nullable Variable> variables,
            IntToDoubleFunction prior,
            Budget budget) {
        Marginals marginals = Circuit.of(tables, coherent, List.of(), budget).marginals(tables, budget);
        return new Weighed(marginals.evidence(), mapping -> {
            Variable variable = variables.apply(mapping);
            double before = prior.applyAsDouble(mapping);
            return variable != null && marginals.variables().contains(variable)
                    ? Math.min(before, marginals.states(variable).get(0).toDouble())
                    : before;
        });
    }

    private static IntFunction<Interval> bounds(Group group, long steps, Budget budget) {
        List<Group.Case> cases = group.cases();
        List<Unrolling> unrolled = cases.stream()
                .map(each -> new Unrolling(each.conflicts(), each.prior(), steps / cases.size(), budget))
                .toList();
        return mapping -> unrolled.stream()
                .map(each -> each.posterior(mapping))
                .reduce(Interval::hull)
                .map(hull -> Interval.between(hull.low(), hull.high()))
                .orElseThrow();
    }

    /** Countless conflicts may still have a small diagram. It is not tried with fewer nodes than it is likely to need. */
    private Optional<IntToDoubleFunction> exactly(UnlistedGroup group, Budget budget) {
        if (group.isTrusted()
                || budget.limit(Limit.DIAGRAM_NODES)
                        < (long) NODES_FOR_A_CLAUSE * group.proofs().size()) {
            return Optional.empty();
        }
        return Refusals.withinLimits(() -> weigh(
                        Lineages.boundary(group.proofs().lineage(), budget).not(),
                        this::prior,
                        new Priors(group.members(), mappings),
                        budget)
                .posterior());
    }

    private double prior(int mapping) {
        return mappings.get(mapping).prior();
    }
}
