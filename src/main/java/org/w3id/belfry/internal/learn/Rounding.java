package org.w3id.belfry.internal.learn;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Makes the numbers of a distribution fit to be written: short decimals that sum to exactly 1. */
final class Rounding {
    private static final MathContext DIGITS = new MathContext(6);

    private Rounding() {}

    /** The largest number takes up what the others lose, so that a small one keeps its digits. */
    static List<BigDecimal> of(double[] distribution) {
        List<BigDecimal> rounded = new ArrayList<>();
        int largest = 0;
        for (int entry = 0; entry < distribution.length; entry++) {
            largest = distribution[entry] > distribution[largest] ? entry : largest;
            rounded.add(new BigDecimal(distribution[entry], DIGITS));
        }
        rounded.set(largest, BigDecimal.ZERO);
        rounded.set(largest, rounded.stream().reduce(BigDecimal.ONE, BigDecimal::subtract));
        return rounded;
    }
}
