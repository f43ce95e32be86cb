package org.w3id.belfry.internal.network;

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
        return new Chance(fails, holds);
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

    /** The start of a sum over cases. */
    public static Chance of(Weight share, Chance inCase) {
        return new Chance(share.times(inCase.holds), share.times(inCase.fails));
    }
}
