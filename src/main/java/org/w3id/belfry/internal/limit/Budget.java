package org.w3id.belfry.internal.limit;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.BelfryException.Kind;

/** The time and the sizes granted to one piece of work. Long loops poll it. Immutable, and safe to share. */
public final class Budget {
    /** The standard limits, and all the time in the world. */
    public static final Budget STANDARD = new Budget(Map.of(), () -> false);

    private final Map<Limit, Long> limits;
    private final BooleanSupplier expired;

    private Budget(Map<Limit, Long> limits, BooleanSupplier expired) {
        this.limits = limits;
        this.expired = expired;
    }

    /** This budget with the given limits in place of its own. */
    public Budget withLimits(Map<Limit, Long> values) {
        Map<Limit, Long> all = new EnumMap<>(Limit.class);
        all.putAll(limits);
        all.putAll(values);
        return new Budget(all, expired);
    }

    /** This budget with those of the given limits that are lower than its own. */
    public Budget atMost(Map<Limit, Long> values) {
        Map<Limit, Long> lower = new EnumMap<>(Limit.class);
        values.forEach((limit, value) -> lower.put(limit, Math.min(value, limit(limit))));
        return withLimits(lower);
    }

    /** This budget with no bound at the limit, unless a value has been configured for it. */
    public Budget lifting(Limit limit) {
        return limits.containsKey(limit) ? this : withLimits(Map.of(limit, Long.MAX_VALUE));
    }

    /** This budget, ending too as soon as the signal is true. */
    public Budget until(BooleanSupplier signal) {
        return new Budget(limits, () -> expired.getAsBoolean() || signal.getAsBoolean());
    }

    /** This budget, ending at the latest when the given time has passed from now. */
    public Budget within(Duration time) {
        long start = System.nanoTime();
        long nanos = time.toNanos();
        return until(() -> System.nanoTime() - start >= nanos);
    }

    /** Whether the time is up. */
    public boolean isExpired() {
        return expired.getAsBoolean();
    }

    /** Refuses to go on if the time is up. */
    public void checkTime() {
        if (isExpired()) {
            throw new BelfryException(Kind.TIMEOUT, "The work was stopped at its time limit (timeout).");
        }
    }

    /** The greatest size that the limit allows. */
    public long limit(Limit limit) {
        return limits.getOrDefault(limit, limit.standard());
    }

    /**
     * Refuses a size past its limit.
     *
     * @param what the thing that has the size, as the subject of a sentence
     */
    public void check(Limit limit, long size, String what) {
        if (size > limit(limit)) {
            throw new BelfryException(
                    Kind.LIMIT,
                    String.format(
                            Locale.ROOT,
                            "%s needs more than %,d %s (limit %s).",
                            what,
                            limit(limit),
                            limit.unit(),
                            limit.setting()));
        }
    }
}
