package org.w3id.belfry.internal.lineage;

import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;

/**
 * Turns lineage into gates. A derivation never needs the atom that it is deriving, so an atom counts as false inside
 * its own inferences. That removes small cycles, such as a class and its definition, at little cost; on large ones it
 * gives up. What does not depend on the atoms being derived is remembered, so a hub is expanded once for all rows.
 */
final class Unfolding {
    private static final int DEEPEST = 120;

    /** So many atoms may be expanded on cycles, and so many more for each that is finished. */
    private static final int ON_CYCLES = 200;

    private static final int ON_CYCLES_AN_ATOM = 4;
    private static final long LARGEST = 8_000_000;
    private static final int NONE = Integer.MAX_VALUE;

    /** An expansion of an atom that is under way, or was. */
    private static final class Visit {
        final int depth;
        boolean over;

        Visit(int depth) {
            this.depth = depth;
        }
    }

    /** What is known of an atom. */
    private static final class Entry {
        @Nullable
        List<Inference> inferences;

        @Nullable
        Visit visit;

        @Nullable
        Gate gate;

        /** The least depth of an atom that the gate takes to be false. */
        int assumes = NONE;

        /** The expansion for whose duration the gate holds, if it assumes anything. */
        @Nullable
        Visit scope;
    }

    private final Gates gates;
    private final Budget budget;
    private final Map<Formula, Entry> entries = new Object2ObjectOpenHashMap<>();
    private Visit current = new Visit(0);
    private int assumed = NONE;
    private long allowance;

    Unfolding(Gates gates, Budget budget) {
        this.gates = gates;
        this.budget = budget;
    }

    int size() {
        return entries.size();
    }

    /** The gate of a lineage; empty if it is too deep, too large or too cyclic. */
    Optional<Gate> of(Formula lineage) {
        allowance = ON_CYCLES;
        assumed = NONE;
        return gates.within(LARGEST, () -> gate(lineage));
    }

    private Gate gate(Formula formula) {
        if (formula instanceof Formula.Is is) {
            if (is.variable().isWide()) {
                throw new Gates.TooLarge(); // Its states are better taken as Cases.
            }
            return gates.literal(is);
        } else if (formula instanceof Formula.Constant constant) {
            return constant.value() ? Gate.TRUE : Gate.FALSE;
        } else if (formula instanceof Formula.Not not) {
            return gates.not(gate(not.operand()));
        } else if (formula instanceof Formula.And and) {
            return junction(Gate.Kind.AND, Gate.TRUE, and.operands());
        } else if (formula instanceof Formula.Or or) {
            return junction(Gate.Kind.OR, Gate.FALSE, or.operands());
        }
        Entry entry = entries.computeIfAbsent(formula, unused -> new Entry());
        if (isUnderWay(entry)) {
            return Gate.FALSE;
        } else if (entry.gate == null || (entry.scope != null && entry.scope.over)) {
            entry.gate = formula instanceof Derived derived
                    ? expand(derived, entry)
                    : gates.diagram(((Searched) formula)
                            .bounds(Effort.EXHAUSTIVE, budget)
                            .lower());
        }
        assumed = Math.min(assumed, entry.assumes);
        return entry.gate;
    }

    private boolean isUnderWay(@Nullable Entry entry) {
        if (entry == null || entry.visit == null) {
            return false;
        }
        assumed = Math.min(assumed, entry.visit.depth);
        return true;
    }

    private Gate junction(Gate.Kind kind, Gate first, List<Formula> operands) {
        if (operands.isEmpty() || (operands.size() == 1 && first == kind.neutral())) {
            return operands.isEmpty() ? first : gate(operands.get(0));
        }
        List<Gate> inputs = new ArrayList<>(operands.size() + 1);
        Gate absorbing = kind.dual().neutral();
        for (int i = 0; i < operands.size(); i++) {
            Gate input = gate(operands.get(i));
            if (input == absorbing) {
                return input;
            }
            inputs.add(input);
        }
        if (first != kind.neutral()) {
            inputs.add(first);
        }
        return gates.junction(kind, inputs);
    }

    private Gate expand(Derived atom, Entry entry) {
        if (current.depth == DEEPEST || allowance < 0) {
            throw new Gates.TooLarge();
        } else if (entry.inferences == null) {
            budget.checkTime();
            entry.inferences = atom.inferences(budget);
        }
        Visit outer = current;
        Visit visit = new Visit(outer.depth + 1);
        int assumedBefore = assumed;
        current = visit;
        entry.visit = visit;
        assumed = NONE;
        try {
            Gate gate = any(entry.inferences);
            boolean finished = assumed >= visit.depth;
            entry.assumes = finished ? NONE : assumed;
            entry.scope = finished ? null : outer;
            entry.inferences = finished ? null : entry.inferences;
            allowance += finished ? ON_CYCLES_AN_ATOM : -1;
            return gate;
        } finally {
            visit.over = true;
            entry.visit = null;
            current = outer;
            assumed = assumedBefore;
        }
    }

    private Gate any(List<Inference> inferences) {
        List<Gate> ways = new ArrayList<>(inferences.size());
        for (Inference inference : inferences) {
            Gate way = leadsBack(inference.premises())
                    ? Gate.FALSE
                    : junction(Gate.Kind.AND, gate(inference.label()), inference.premises());
            if (way == Gate.TRUE) {
                return way;
            } else if (way != Gate.FALSE) {
                ways.add(way);
            }
        }
        return gates.junction(Gate.Kind.OR, ways);
    }

    /** Looks ahead, so that no premise is expanded in vain. */
    private boolean leadsBack(List<Formula> premises) {
        for (int i = 1; i < premises.size(); i++) {
            if (isUnderWay(entries.get(premises.get(i)))) {
                return true;
            }
        }
        return false;
    }
}
