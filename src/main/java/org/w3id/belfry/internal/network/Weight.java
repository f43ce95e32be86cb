package org.w3id.belfry.internal.network;

/**
 * A probability that cannot underflow: {@code mantissa × 2^(-256 × shifts)}. It is zero only if it is zero in exact
 * arithmetic, so "possible" and "almost sure" do not depend on rounding.
 *
 * @param mantissa zero, or at least 2^-256; below 1 unless there are no shifts
 */
public record Weight(double mantissa, int shifts) implements Comparable<Weight> {
    public static final Weight ZERO = new Weight(0, 0);
    public static final Weight ONE = new Weight(1, 0);

    static final double SHIFT = 0x1p-256;
    private static final int SHIFT_BITS = 256;
    private static final int SHIFTS_PAST_DOUBLE = 8;

    public static Weight of(double value) {
        return normal(value, 0);
    }

    private static Weight normal(double mantissa, int shifts) {
        if (mantissa == 0) {
            return ZERO;
        } else if (mantissa < SHIFT) {
            return normal(mantissa / SHIFT, shifts + 1);
        } else if (shifts < 0 || (shifts > 0 && mantissa >= 1)) {
            return shifts < 0 ? normal(mantissa / SHIFT, shifts + 1) : normal(mantissa * SHIFT, shifts - 1);
        }
        return new Weight(mantissa, shifts);
    }

    public boolean isZero() {
        return mantissa == 0;
    }

    public Weight times(Weight other) {
        return normal(mantissa * other.mantissa, shifts + other.shifts);
    }

    /** The quotient by a weight that is not zero, and not smaller than this one but for rounding. */
    public Weight over(Weight other) {
        return normal(mantissa / other.mantissa, shifts - other.shifts);
    }

    public Weight plus(Weight other) {
        if (compareTo(other) < 0) {
            return other.plus(this);
        }
        return other.isZero() ? this : normal(mantissa + scaled(other.mantissa, other.shifts - shifts), shifts);
    }

    /** The nearest double, which is 0 below about 5e-324. */
    public double toDouble() {
        return scaled(mantissa, shifts);
    }

    /** The natural logarithm, which is finite unless the weight is zero. */
    public double log() {
        return Math.log(mantissa) - shifts * (SHIFT_BITS * Math.log(2));
    }

    private static double scaled(double value, int shifts) {
        return Math.scalb(value, -SHIFT_BITS * Math.min(shifts, SHIFTS_PAST_DOUBLE));
    }

    @Override
    public int compareTo(Weight other) {
        return shifts == other.shifts || isZero() || other.isZero()
                ? Double.compare(mantissa, other.mantissa)
                : Integer.compare(other.shifts, shifts);
    }
}
