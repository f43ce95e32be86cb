package org.w3id.belfry.internal.limit;

import java.util.Optional;
import java.util.function.Supplier;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.BelfryException.Kind;

/** Short ways to make and to catch a {@link BelfryException}. */
public final class Refusals {
    private Refusals() {}

    /** The result of some work, unless it is past a limit of size. */
    public static <T> Optional<T> withinLimits(Supplier<T> work) {
        return unless(Kind.LIMIT, work);
    }

    /** The result of some work, unless its time runs out. */
    public static <T> Optional<T> inTime(Supplier<T> work) {
        return unless(Kind.TIMEOUT, work);
    }

    private static <T> Optional<T> unless(Kind kind, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (BelfryException refusal) {
            if (refusal.kind() != kind) {
                throw refusal;
            }
            return Optional.empty();
        }
    }

    /** Bad data or a bad question. */
    public static BelfryException invalid(String message) {
        return new BelfryException(Kind.INVALID, message);
    }

    /** Bad data or a bad question, first noticed by a library. */
    public static BelfryException invalid(String message, Throwable cause) {
        BelfryException refusal = invalid(message);
        refusal.initCause(cause);
        return refusal;
    }
}
