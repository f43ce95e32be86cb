package org.w3id.belfry.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An array of {@link Weight} values, at first all zero, with the arithmetic of the inner loops. */
final class Weights {
    private final double[] mantissas;

    /** Absent until an entry is too small for its mantissa alone. */
    private int @Nullable [] shifts;

    Weights(int size) {
        mantissas = new double[size];
    }

    static Weights of(double... values) {
        Weights weights = new Weights(values.length);
        System.arraycopy(values, 0, weights.mantissas, 0, values.length);
        weights.normalise();
        return weights;
    }

    int size() {
        return mantissas.length;
    }

    Weight get(int i) {
        return new Weight(mantissas[i], shifts(i));
    }

    private int shifts(int i) {
        return shifts == null ? 0 : shifts[i];
    }

    void set(int i, Weight weight) {
        mantissas[i] = weight.mantissa();
        if (shifts == null && weight.shifts() != 0) {
            shifts = new int[mantissas.length];
        }
        if (shifts != null) {
            shifts[i] = weight.shifts();
        }
    }

    void add(int i, Weight weight) {
        set(i, get(i).plus(weight));
    }

    /** Adds {@code a[j] × b[k]} to entry i or, when maximising, keeps the greater of the two. */
    void accumulate(int i, Weights a, int j, Weights b, int k, boolean maximise) {
        double product = a.mantissas[j] * b.mantissas[k];
        if (product >= Weight.SHIFT && (a.shifts(j) | b.shifts(k) | shifts(i)) == 0) {
            mantissas[i] = maximise ? Math.max(mantissas[i], product) : mantissas[i] + product;
        } else if (product != 0) {
            accumulateTiny(i, a.get(j).times(b.get(k)), maximise);
        }
    }

    private void accumulateTiny(int i, Weight product, boolean maximise) {
        if (!maximise) {
            add(i, product);
        } else if (product.compareTo(get(i)) > 0) {
            set(i, product);
        }
    }

    /** Whether the mantissas are the values. The product of two such values cannot underflow. */
    boolean isPlain() {
        return shifts == null;
    }

    /** The values of a plain array, for a loop that calls {@link #normalise} once it has changed them. */
    double[] plain() {
        return mantissas;
    }

    void normalise() {
        for (int i = 0; i < mantissas.length; i++) {
            if (mantissas[i] < Weight.SHIFT && mantissas[i] != 0) {
                set(i, Weight.of(mantissas[i]));
            }
        }
    }

    /** Each entry's share of the sum, which is not 0. */
    List<Weight> shares() {
        List<Weight> weights = IntStream.range(0, size()).mapToObj(this::get).toList();
        Weight sum = weights.stream().reduce(Weight.ZERO, Weight::plus);
        return weights.stream().map(weight -> weight.over(sum)).toList();
    }

    double[] toDoubles() {
        double[] values = new double[mantissas.length];
        Arrays.setAll(values, i -> get(i).toDouble());
        return values;
    }
}
