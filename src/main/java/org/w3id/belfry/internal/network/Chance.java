package org.w3id.belfry.internal.network;

import java.util.List;
import java.util.function.Supplier;

/** The probability of an event and that of its complement. Neither is found by subtraction, so each keeps its digits when it is tiny. */
public record Chance(Weight holds, Weight fails) {
    public static final Chance CERTAIN = new Chance(Weight.ONE, Weight.ZERO);
    public static final Chance IMPOSSIBLE = new Chance(Weight.ZERO, Weight.ONE);

    /** Closer to 1 than this, a sum may be 1 but for rounding, so the complement has to be weighed. */
    static final double NEARLY_ONE = 0.999;

    /** The probability: exactly 0 or 1 where it is so. */
    public Weight probability() {
        return holds.toDouble() < NEARLY_ONE ? holds : Weight.of(1 - fails.toDouble());
    }

    public Chance not() {
        return new Chance(/* holds= */ fails, /* fails= */ holds);
    }

    /** The chance that this event and an independent one both hold. */
    public Chance and(Chance other) {
        return new Chance(holds.times(other.holds), fails.plus(holds.times(other.fails)));
    }

    /** The chance that this event or an independent one holds. */
    public Chance or(Chance other) {
        return new Chance(holds.plus(fails.times(other.holds)), fails.times(other.fails));
    }

    /** This sum with one more case, which has a probability of its own and gives the event a chance. */
    public Chance plus(Weight share, Chance inCase) {
        return new Chance(holds.plus(share.times(inCase.holds)), fails.plus(share.times(inCase.fails)));
    }

    /** The chance of an event whose complement is weighed only if subtraction would lose its digits. */
    public static Chance of(Weight holds, Supplier<Weight> fails) {
        double rounded = holds.toDouble();
        return new Chance(holds, rounded < NEARLY_ONE ? Weight.of(1 - rounded) : fails.get());
    }

    /** The chance of an event, given the weights with which it holds and fails in each of some exhaustive cases. */
    public static Chance sum(List<Chance> cases) {
        return cases.stream().reduce(new Chance(Weight.ZERO, Weight.ZERO), (sum, next) -> sum.plus(Weight.ONE, next));
    }

    /** The chance within a case, given the weights with which the event holds and fails there. Not both are 0. */
    public Chance normalised() {
        Weight total = holds.plus(fails);
        return new Chance(holds.over(total), fails.over(total));
    }

    /** How many bits it takes to tell whether the event holds, if the two weights are all that there is. */
    public double entropy() {
        if (holds.isZero() || fails.isZero()) {
            return 0;
        }
        double rarer = (holds.compareTo(fails) < 0 ? holds : fails)
                .over(holds.plus(fails))
                .toDouble();
        return rarer == 0 ? 0 : -(rarer * Math.log(rarer) + (1 - rarer) * Math.log1p(-rarer)) / Math.log(2);
    }

    /** The start of a sum over cases. */
    public static Chance of(Weight share, Chance inCase) {
        return new Chance(share.times(inCase.holds), share.times(inCase.fails));
    }
}
