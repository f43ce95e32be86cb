package org.w3id.belfry.internal.lineage;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Chance;

/** A node of a lineage that has been freed of cycles. It belongs to one {@link Gates}, and so to one thread. */
final class Gate implements Derived {
    enum Kind {
        LITERAL,
        DIAGRAM,
        NOT,
        AND,
        OR;

        Kind dual() {
            return this == AND ? OR : AND;
        }

        /** The input that a junction of this kind can do without. */
        Gate neutral() {
            return this == AND ? TRUE : FALSE;
        }
    }

    static final Gate TRUE = constant(Kind.AND, Chance.CERTAIN);
    static final Gate FALSE = constant(Kind.OR, Chance.IMPOSSIBLE);

    final int id;
    final Kind kind;
    final List<Gate> inputs;

    /** The literal or the {@link Compiled} diagram that it stands for, if it has no inputs. */
    final Formula leaf;

    /** The numbers of its variables' {@linkplain Distribution#block blocks}, in ascending order. */
    final int[] blocks;

    /** Whether no two inputs have a block in common. */
    final boolean decomposable;

    /** Whether it rests on literals alone, each of a variable that no other variable and no evidence bears on. */
    final boolean free;

    final int depth;

    @Nullable
    Chance chance;

    /** Whether it has proved too tangled to weigh without a diagram. */
    boolean hard;

    Gate(int id, Kind kind, Formula leaf, int[] blocks, boolean free) {
        this.id = id;
        this.kind = kind;
        this.inputs = List.of();
        this.leaf = leaf;
        this.blocks = blocks;
        this.decomposable = true;
        this.free = free;
        this.depth = 0;
    }

    Gate(int id, Kind kind, List<Gate> inputs, int[] blocks, boolean decomposable) {
        boolean allFree = true;
        int deepest = 0;
        for (Gate input : inputs) {
            allFree &= input.free;
            deepest = Math.max(deepest, input.depth);
        }
        this.id = id;
        this.kind = kind;
        this.inputs = inputs;
        this.leaf = Formula.Constant.FALSE;
        this.blocks = blocks;
        this.decomposable = decomposable;
        this.free = allFree;
        this.depth = deepest + 1;
    }

    private static Gate constant(Kind kind, Chance chance) {
        Gate gate = new Gate(-1, kind, Formula.Constant.of(kind == Kind.AND), new int[0], true);
        gate.chance = chance;
        return gate;
    }

    boolean has(int block) {
        return Arrays.binarySearch(blocks, block) >= 0;
    }

    /** This gate as a lineage, with any diagrams among its inputs in view. */
    Formula lineage() {
        if (kind == Kind.NOT || inputs.stream().noneMatch(input -> input.kind == Kind.DIAGRAM)) {
            return premise();
        }
        List<Formula> premises = inputs.stream().map(Gate::premise).toList();
        return kind == Kind.AND ? Formula.and(premises) : Formula.or(premises);
    }

    private Formula premise() {
        if (kind == Kind.NOT) {
            return Formula.not(inputs.get(0).premise());
        }
        return inputs.isEmpty() ? leaf : this;
    }

    @Override
    public List<Inference> inferences(Budget budget) {
        return kind == Kind.AND
                ? List.of(inference())
                : inputs.stream().map(Gate::inference).toList();
    }

    /** A conjunction is one step, which keeps the shape of a graph whose edges have labels. */
    private Inference inference() {
        return Inference.from((kind == Kind.AND ? inputs : List.of(this))
                .stream().map(Gate::premise).toList());
    }
}
