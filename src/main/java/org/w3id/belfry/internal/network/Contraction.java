package org.w3id.belfry.internal.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Variable;

/**
 * One step of an {@link EliminationPlan}: the product of two tables, with at most one variable summed out. The left
 * table and the result have a row for each node on a cut through a diagram, or just one.
 *
 * <p>It holds only where the numbers lie, so it serves any numbers, and its derivative walks the same terms.
 */
final class Contraction {
    /** The innermost loop runs over about this many entries, which keeps its offsets in the processor's cache. */
    private static final int BLOCK = 256;

    /**
     * A table to be read.
     *
     * @param slot where the plan keeps its numbers
     * @param layout the variables by which they are laid out
     * @param free those of them whose state is not fixed
     */
    record Operand(int slot, Scope layout, Scope free) {}

    /** The terms for one block of the result: where each starts in the result, the left table and the right. */
    private interface Block {
        void visit(int to, int from, int by);
    }

    final int left;
    final int right;
    private final int[] targets;
    private final int rows;
    private final int states;
    private final int leftRowSize;
    private final int leftStride;
    private final int rightStride;
    private final int[] leftOuter;
    private final int[] rightOuter;
    private final int[] leftInner;
    private final int[] rightInner;

    /**
     * Plans the step.
     *
     * @param targets for each row on the left and each state of the summed variable, the row of the result or -1
     * @param rows how many the result has
     */
    Contraction(Operand left, Operand right, @Nullable Variable summed, Scope result, int[] targets, int rows) {
        this.left = left.slot();
        this.right = right.slot();
        this.targets = targets;
        this.rows = rows;
        states = summed == null ? 1 : summed.size();
        leftRowSize = (int) left.layout().size();
        leftStride = summed == null ? 0 : left.layout().stride(summed);
        rightStride = summed == null ? 0 : right.layout().stride(summed);
        List<Variable> variables = result.variables();
        int split = variables.size();
        for (int size = 1; split > 0 && size < BLOCK; split--) {
            size *= variables.get(split - 1).size();
        }
        Scope outer = new Scope(variables.subList(0, split));
        Scope inner = new Scope(variables.subList(split, variables.size()));
        leftOuter = outer.projectionTo(left.layout());
        rightOuter = outer.projectionTo(right.layout());
        leftInner = inner.projectionTo(left.layout());
        rightInner = inner.projectionTo(right.layout());
    }

    private int rowSize() {
        return leftOuter.length * leftInner.length;
    }

    private void forEachBlock(int[] offsets, Block block) {
        for (int outer = 0; outer < leftOuter.length; outer++) {
            int from = offsets[left] + leftOuter[outer];
            int by = offsets[right] + rightOuter[outer];
            for (int edge = 0; edge < targets.length; from += leftRowSize) {
                for (int state = 0; state < states; state++, edge++) {
                    if (targets[edge] >= 0) {
                        int to = targets[edge] * rowSize() + outer * leftInner.length;
                        block.visit(to, from + state * leftStride, by + state * rightStride);
                    }
                }
            }
        }
    }

    /**
     * Computes the result.
     *
     * @param offsets for each slot, where its entries start, given the states that are fixed
     */
    Weights forward(Weights[] values, int[] offsets, boolean maximise) {
        Weights a = values[left];
        Weights b = values[right];
        Weights result = new Weights(rows * rowSize());
        if (!maximise && a.isPlain() && b.isPlain()) {
            forEachBlock(offsets, (to, from, by) -> multiply(result.plain(), to, a.plain(), from, b.plain(), by));
            result.normalise();
        } else {
            forEachBlock(offsets, (to, from, by) -> {
                for (int i = 0; i < leftInner.length; i++) {
                    result.accumulate(to + i, a, from + leftInner[i], b, by + rightInner[i], maximise);
                }
            });
        }
        return result;
    }

    private void multiply(double[] result, int to, double[] a, int from, double[] b, int by) {
        for (int i = 0; i < leftInner.length; i++) {
            result[to + i] += a[from + leftInner[i]] * b[by + rightInner[i]];
        }
    }

    /** The chain rule: given the derivatives by the result's entries, adds to those by the operands' entries. */
    void backward(Weights[] values, int[] offsets, Weights byResult, Weights byLeft, Weights byRight) {
        Weights a = values[left];
        Weights b = values[right];
        if (a.isPlain() && b.isPlain() && byResult.isPlain() && byLeft.isPlain() && byRight.isPlain()) {
            forEachBlock(offsets, (to, from, by) -> {
                double[] result = byResult.plain();
                double[] leftValues = a.plain();
                double[] rightValues = b.plain();
                double[] leftSums = byLeft.plain();
                double[] rightSums = byRight.plain();
                for (int i = 0; i < leftInner.length; i++) {
                    int j = from + leftInner[i];
                    int k = by + rightInner[i];
                    leftSums[j] += result[to + i] * rightValues[k];
                    rightSums[k] += result[to + i] * leftValues[j];
                }
            });
            byLeft.normalise();
            byRight.normalise();
        } else {
            forEachBlock(offsets, (to, from, by) -> {
                for (int i = 0; i < leftInner.length; i++) {
                    byLeft.accumulate(from + leftInner[i], byResult, to + i, b, by + rightInner[i], false);
                    byRight.accumulate(by + rightInner[i], byResult, to + i, a, from + leftInner[i], false);
                }
            });
        }
    }

    /** Notes, in the operands' slots, the two entries whose product is the greatest term of an entry of the result. */
    void traceBack(Weights[] values, int[] offsets, int entry, int[] chosen) {
        int outer = entry % rowSize() / leftInner.length;
        int inner = entry % leftInner.length;
        Weight best = Weight.ZERO;
        for (int state = 0; state < states; state++) {
            int by = offsets[right] + rightOuter[outer] + rightInner[inner] + state * rightStride;
            int from = offsets[left] + leftOuter[outer] + leftInner[inner] + state * leftStride;
            for (int edge = state; edge < targets.length; edge += states, from += leftRowSize) {
                Weight term = values[left].get(from).times(values[right].get(by));
                if (targets[edge] == entry / rowSize() && term.compareTo(best) > 0) {
                    best = term;
                    chosen[left] = from;
                    chosen[right] = by;
                }
            }
        }
    }
}
