package org.w3id.belfry.internal.align;

/** What is known of a probability. The ends are equal if it is exact. */
public record Interval(double low, double high, Basis basis) {
    /** The least probability with which a sampled interval holds the true value. */
    public static final double CONFIDENCE = 0.999_999;

    /** Why the probability lies between the ends. */
    public enum Basis {
        EXACT,
        BOUNDED,
        SAMPLED
    }

    static Interval exactly(double probability) {
        return new Interval(probability, probability, Basis.EXACT);
    }

    /** Guaranteed bounds. */
    static Interval between(double low, double high) {
        return new Interval(low, high, Basis.BOUNDED);
    }

    Interval hull(Interval other) {
        return between(Math.min(low, other.low), Math.max(high, other.high));
    }
}
