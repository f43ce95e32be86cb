package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Decomposition;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Distribution;
import org.w3id.belfry.internal.network.Network;

/** Splits a disjunction, such as that of all conflicts, into parts over independent variables before it is compiled. */
public final class Disjuncts {
    /** A disjunct, and something that it has in common with each other that it may depend on. */
    private record Disjunct(Formula lineage, Collection<?> keys) {}

    /** Disjuncts that depend on each other. */
    public static final class Part {
        /** A diagram over no more groups of variables than this is most likely small. */
        private static final int CLUSTER = 24;

        private final List<Disjunct> members;

        private Part(List<Disjunct> members) {
            this.members = members;
        }

        public Formula lineage() {
            return any(members);
        }

        /** Disjunctions of some of the members, each over a few variables of its own. */
        public List<Formula> clusters() {
            Map<Object, Set<Object>> clusters = new HashMap<>();
            List<Disjunct> taken = new ArrayList<>();
            for (Disjunct member : members) {
                Set<Object> joined = new HashSet<>(member.keys());
                member.keys().forEach(key -> joined.addAll(clusters.getOrDefault(key, Set.of())));
                if (joined.size() <= CLUSTER && joined.stream().noneMatch(Derived.class::isInstance)) {
                    joined.forEach(key -> clusters.put(key, joined));
                    taken.add(member);
                }
            }
            return Partition.bySharedKeys(taken, Disjunct::keys).stream()
                    .map(Part::any)
                    .toList();
        }

        private static Formula any(List<Disjunct> some) {
            return Formula.or(some.stream().map(Disjunct::lineage).toList());
        }
    }

    private final Gates gates;
    private final Unfolding unfolding;
    private final Budget budget;
    private final List<Disjunct> found = new ArrayList<>();
    private final Set<Formula> traced = new HashSet<>();
    private final Set<Gate> positive = new HashSet<>();
    private final Set<Gate> negative = new HashSet<>();

    private Disjuncts(Network network, Budget budget) {
        this.gates = new Gates(Distribution.of(network), budget);
        this.unfolding = new Unfolding(gates, budget);
        this.budget = budget;
    }

    /** Boundaries over separate groups of variables, none of them empty, whose union is that of the lineage. */
    public static List<Boundary> independent(Formula lineage, Network network, Budget budget) {
        List<Boundary> parts = new ArrayList<>();
        for (Part related : parts(lineage, network, budget)) {
            budget.checkTime();
            Boundary part =
                    union(related.members.stream().map(Disjunct::lineage).toList(), network, budget);
            if (part.isAlways()) {
                return List.of(part);
            }
            Decomposition.independentConjuncts(part.not()).forEach(conjunct -> parts.add(conjunct.not()));
        }
        return parts;
    }

    /** Findings come here negated. As a conjunction again, they let {@link Cases} pass over each state that lacks one. */
    private static Boundary union(List<Formula> lineages, Network network, Budget budget) {
        return network.hasWideVariable() && lineages.stream().anyMatch(Formula.Not.class::isInstance)
                ? Lineages.boundary(
                                Formula.and(lineages.stream().map(Formula::not).toList()), budget)
                        .not()
                : Lineages.boundary(Formula.or(lineages), budget);
    }

    /** The disjunctions over separate groups of variables whose union is the lineage, with nothing compiled. */
    public static List<Part> parts(Formula lineage, Network network, Budget budget) {
        Disjuncts disjuncts = new Disjuncts(network, budget);
        disjuncts.add(lineage instanceof Derived derived ? unfolded(derived, budget) : lineage);
        return Partition.bySharedKeys(disjuncts.found, Disjunct::keys).stream()
                .map(Part::new)
                .toList();
    }

    private static Formula unfolded(Derived atom, Budget budget) {
        return Formula.or(atom.inferences(budget).stream()
                .map(inference -> Formula.and(List.of(inference.label(), Formula.and(inference.premises()))))
                .toList());
    }

    private void add(Formula lineage) {
        if (lineage instanceof Formula.Or) {
            lineage.operands().forEach(this::add);
        } else if (lineage instanceof Formula.Not not && not.operand() instanceof Formula.And and) {
            and.operands().forEach(operand -> add(Formula.not(operand)));
        } else {
            unfolding.of(lineage).ifPresentOrElse(gate -> add(gate, true), () -> trace(lineage));
        }
    }

    private void add(Gate gate, boolean holding) {
        if (!(holding ? positive : negative).add(gate)) {
            return;
        } else if (gate.kind == Gate.Kind.NOT) {
            add(gate.inputs.get(0), !holding);
        } else if (gate.kind == (holding ? Gate.Kind.OR : Gate.Kind.AND)) {
            gate.inputs.forEach(input -> add(input, holding));
        } else {
            found.add(new Disjunct(holding ? gate.lineage() : Formula.not(gate.lineage()), IntList.of(gate.blocks)));
        }
    }

    /** Finds the keys of a lineage that has no gate. An atom is a key too, so that it is followed only once. */
    private void trace(Formula lineage) {
        Set<Object> keys = new HashSet<>();
        Deque<Formula> open = new ArrayDeque<>(List.of(lineage));
        while (!open.isEmpty()) {
            budget.checkTime();
            open.pop().forEachLeaf(leaf -> {
                if (leaf instanceof Formula.Is is) {
                    keys.add(gates.block(is.variable()));
                } else if (leaf instanceof Derived derived && keys.add(leaf) && traced.add(leaf)) {
                    open.push(unfolded(derived, budget));
                } else if (leaf instanceof Searched) {
                    Lineages.boundary(leaf, budget).variables().forEach(variable -> keys.add(gates.block(variable)));
                }
            });
        }
        found.add(new Disjunct(lineage, keys));
    }
}
