package org.w3id.belfry.internal.lineage;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;

/** Compiles lineages to decision diagrams. */
public final class Lineages {
    private Lineages() {}

    /** The worlds in which the lineage holds. */
    public static Boundary boundary(Formula lineage, Budget budget) {
        return bounds(lineage, Effort.EXHAUSTIVE, budget).lower();
    }

    /** The boundaries of lineages that share much of their derivations, which are then labelled once. */
    public static List<Boundary> boundaries(List<Formula> lineages, Budget budget) {
        List<Formula> sliced = lineages.stream().filter(Lineages::needsOneSlice).toList();
        Iterator<Boundary> labelled = sliced.isEmpty()
                ? Collections.emptyIterator()
                : Labelling.boundaries(new Slice(sliced, budget), budget).iterator();
        return lineages.stream()
                .map(lineage -> needsOneSlice(lineage) ? labelled.next() : boundary(lineage, budget))
                .toList();
    }

    /** Bounds on the boundary. The caller raises the effort for as long as it has time; with enough they are exact. */
    public static Bounds bounds(Formula lineage, Effort effort, Budget budget) {
        if (lineage instanceof Formula.Constant constant) {
            return Bounds.exactly(constant.value() ? Boundary.ALWAYS : Boundary.NEVER);
        } else if (lineage instanceof Searched searched) {
            return searched.bounds(effort, budget);
        } else if (!lineage.mentions(Formula.Atom.class) && !needsOneSlice(lineage)) {
            return Bounds.exactly(Boundary.of(lineage, budget));
        } else if (lineage instanceof Formula.Not not) {
            return bounds(not.operand(), effort, budget).not();
        } else if (needsOneSlice(lineage) && (effort.isExhaustive() || !negatesAtom(lineage))) {
            Slice slice = new Slice(List.of(lineage), effort, budget);
            return effort.isExhaustive()
                    ? Bounds.exactly(Labelling.boundaries(slice, budget).get(0))
                    : Relaxation.bounds(slice, effort, budget);
        }
        List<Bounds> operands = lineage.operands().stream()
                .map(operand -> bounds(operand, effort, budget))
                .toList();
        return lineage instanceof Formula.And ? Bounds.all(operands, budget) : Bounds.any(operands, budget);
    }

    /** Whether the lineage has a search in view that is not over yet. */
    public static boolean needsSearch(Formula lineage) {
        return lineage instanceof Searched
                ? !(lineage instanceof Compiled)
                : lineage.operands().stream().anyMatch(Lineages::needsSearch);
    }

    /** A search's diagram keeps the order that it comes in, so a formula over searches is joined from its operands. */
    private static boolean needsOneSlice(Formula lineage) {
        return (lineage.mentions(Derived.class) || mayHaveCases(lineage)) && !lineage.mentions(Searched.class);
    }

    /** Derivations and cuts are chosen for one direction, so what is negated is better bounded on its own. */
    private static boolean negatesAtom(Formula lineage) {
        return lineage instanceof Formula.Not
                ? lineage.mentions(Formula.Atom.class)
                : lineage.operands().stream().anyMatch(Lineages::negatesAtom);
    }

    private static boolean mayHaveCases(Formula formula) {
        for (Formula operand : formula.operands()) {
            if (operand instanceof Formula.Is is ? is.variable().isWide() : mayHaveCases(operand)) {
                return true;
            }
        }
        return false;
    }
}
