package org.w3id.belfry.internal.network;

import java.util.Arrays;
import java.util.List;
import org.w3id.belfry.internal.limit.Budget;

/**
 * The arithmetic that an {@link Elimination} comes to, ready to be done on any numbers by any thread.
 *
 * <p>Numbers lie in slots: first the inputs, then the result of each step. Each result is read once. The output is one
 * slot times all those that are single numbers, summed over the cases, which are the states of the cutset.
 */
final class EliminationPlan {
    /** One variable of the cutset: its number of states, and how far each moves the entries of each input. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Conditioned(int states, int[] strides) {}

    private static final Weights ONE = Weights.of(1);
    private static final Weights RELEASED = new Weights(0);

    private final int[] inputOffsets;
    private final List<Conditioned> cutset;
    private final List<Contraction> steps;
    private final int[] scalars;
    private final int output;
    private final int cases;

    EliminationPlan(int[] inputOffsets, List<Conditioned> cutset, List<Contraction> steps, int[] scalars, int output) {
        this.inputOffsets = inputOffsets;
        this.cutset = List.copyOf(cutset);
        this.steps = List.copyOf(steps);
        this.scalars = scalars;
        this.output = output;
        cases = cutset.stream().mapToInt(Conditioned::states).reduce(1, Math::multiplyExact);
    }

    /** The numbers of one case. */
    private final class Pass {
        final int[] offsets = Arrays.copyOf(inputOffsets, inputOffsets.length + steps.size());
        final Weights[] values;
        Weight constant = Weight.ONE;

        Pass(Weights[] inputs, int number, boolean maximise, boolean keep, Budget budget) {
            int rest = number;
            for (Conditioned variable : cutset) {
                for (int slot = 0; slot < inputs.length; slot++) {
                    offsets[slot] += rest % variable.states() * variable.strides()[slot];
                }
                rest /= variable.states();
            }
            values = Arrays.copyOf(inputs, offsets.length);
            for (int i = 0; i < steps.size(); i++) {
                budget.checkTime();
                Contraction step = steps.get(i);
                values[inputs.length + i] = step.forward(values, offsets, maximise);
                if (!keep) {
                    values[step.left] = RELEASED;
                    values[step.right] = step.right < inputs.length ? values[step.right] : RELEASED;
                }
            }
            for (int slot : scalars) {
                constant = constant.times(values[slot].get(offsets[slot]));
            }
        }

        void addOutputTo(Weights sum) {
            for (int row = 0; row < sum.size(); row++) {
                sum.add(row, values[output].get(row).times(constant));
            }
        }

        void backward(Weights byOutput, Weights[] byInputs, Budget budget) {
            if (constant.isZero()) {
                return;
            }
            Weights[] derivatives = Arrays.copyOf(byInputs, values.length);
            Weight total = Weight.ZERO;
            for (int row = 0; row < byOutput.size(); row++) {
                Weight derivative = byOutput.get(row).times(constant);
                at(derivatives, output).add(row, derivative);
                total = total.plus(derivative.times(values[output].get(row)));
            }
            for (int slot : scalars) {
                at(derivatives, slot).add(offsets[slot], total.over(values[slot].get(offsets[slot])));
            }
            for (int i = steps.size() - 1; i >= 0; i--) {
                budget.checkTime();
                Contraction step = steps.get(i);
                int slot = byInputs.length + i;
                Weights byResult = at(derivatives, slot);
                values[slot] = RELEASED;
                derivatives[slot] = RELEASED;
                step.backward(values, offsets, byResult, at(derivatives, step.left), at(derivatives, step.right));
            }
        }

        private Weights at(Weights[] derivatives, int slot) {
            if (derivatives[slot] == null) {
                derivatives[slot] = new Weights(values[slot].size());
            }
            return derivatives[slot];
        }
    }

    /** The output for some inputs, and the way back to them. */
    final class Sum {
        private final Weights[] inputs;
        private final Weights result;

        /** The only case, if it was kept. Several are computed again, since the cutset is there to save memory. */
        private final List<Pass> kept;

        private Sum(Weights[] inputs, boolean keep, Budget budget) {
            this.inputs = inputs;
            Pass first = new Pass(inputs, 0, false, keep, budget);
            kept = keep ? List.of(first) : List.of();
            result = new Weights(first.values[output].size());
            first.addOutputTo(result);
            for (int number = 1; number < cases; number++) {
                new Pass(inputs, number, false, false, budget).addOutputTo(result);
            }
        }

        Weights output() {
            return result;
        }

        /**
         * The derivatives by the inputs, given those by the output. Where an input is 0, its own may be left too small.
         * To be called once.
         */
        Weights[] backward(Weights byOutput, Budget budget) {
            Weights[] byInputs = new Weights[inputs.length];
            Arrays.setAll(byInputs, slot -> new Weights(inputs[slot].size()));
            for (int number = 0; number < cases; number++) {
                Pass pass = kept.isEmpty() ? new Pass(inputs, number, false, true, budget) : kept.get(0);
                pass.backward(byOutput, byInputs, budget);
            }
            return byInputs;
        }
    }

    /** Computes the output, and keeps what a backward pass needs if one is to follow. */
    Sum sum(List<Weights> tables, Weights entering, boolean backward, Budget budget) {
        return new Sum(inputs(tables, entering), backward && cases == 1, budget);
    }

    private Weights[] inputs(List<Weights> tables, Weights entering) {
        Weights[] inputs = tables.toArray(new Weights[inputOffsets.length]);
        inputs[tables.size()] = entering;
        inputs[tables.size() + 1] = ONE;
        return inputs;
    }

    /** The greatest term of an output of one entry. Unless that is 0, {@code entries} gets its entry of each table. */
    Weight maximum(List<Weights> tables, int[] entries, Budget budget) {
        Weights[] inputs = inputs(tables, ONE);
        Weight best = Weight.ZERO;
        for (int number = 0; number < cases; number++) {
            Pass pass = new Pass(inputs, number, true, true, budget);
            Weight weight = pass.values[output].get(0).times(pass.constant);
            if (weight.compareTo(best) > 0) {
                best = weight;
                int[] chosen = pass.offsets.clone();
                for (int i = steps.size() - 1; i >= 0; i--) {
                    steps.get(i).traceBack(pass.values, pass.offsets, chosen[inputs.length + i], chosen);
                }
                System.arraycopy(chosen, 0, entries, 0, entries.length);
            }
        }
        return best;
    }
}
